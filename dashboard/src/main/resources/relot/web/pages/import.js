// From the ERP's files and costs to the first plans, and each later week's files.
import { poll, post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { count, quantity } from '../lib/format.js';
import { keep, keepFiles, kept } from '../lib/kept.js';
import { pageHead } from '../lib/parts.js';
import { button, outcome, single, withoutLine } from '../forms/controls.js';
import { costsStep } from '../setup/costs.js';
import { example } from '../setup/example.js';
import { review } from '../setup/review.js';
import { salesStep } from '../setup/sales.js';

const PATIENCE_MS = 60_000;

function forget() {
  ['import files', 'import master'].forEach((key) => keepFiles(key));
  ['import stocks', 'import costs'].forEach((key) => keep(key));
}

export function importPage(signal, preset) {
  let sales;
  const typedStocks = new Map(kept('import stocks', []));
  const status = outcome();
  const last = h('section.card.stack', { hidden: true });
  const onlySales = h('div');
  const onlyMaster = h('p.footnote', button('.link', {}, () => { costs.show(null); onlyMaster.hidden = true; }, 'Or upload an item master alone, to change the costs of many items'));

  const costs = costsStep((checked) => {
    last.hidden = !checked;
    if (!checked) return;
    const table = review(checked, sales, typedStocks);
    fill(last, h('h2', { tabIndex: -1 }, '3. Stock'), table, h('div', button('.button.primary', { name: 'start' }, () => start(null, checked, table), 'Start planning')));
    last.firstChild.focus();
  });

  const exports = salesStep((reading) => {
    sales = reading;
    const isNew = reading?.unregistered.length > 0;
    costs.hidden = last.hidden = true;
    onlyMaster.hidden = Boolean(reading);
    if (isNew) costs.show(reading);
    fill(onlySales, reading && (reading.unregistered.length < reading.items.length || !isNew) && h('div.toolbar',
      button(isNew ? '.button' : '.button.primary', { name: 'import' }, () => start(), 'Import'),
      isNew && h('span.muted', `Or give costs below, to plan its ${count(reading.unregistered.length, 'new item')} too.`),
      reading.items.length > 0 && button('.link', {}, () => costs.show(reading, true), 'Set all its items up afresh, as for another line')));
  });
  exports.append(onlySales);
  const steps = h('div.stack', { oninput: () => keep('import stocks', [...typedStocks]) }, exports, onlyMaster, costs, last);

  /** Each part may be sent again, so a failure leaves the page as it is, to be tried once more. */
  const start = single(async (_, checked, table) => {
    let counts;
    try {
      counts = table?.counts() ?? [];
    } catch (message) {
      return status.say('bad', message);
    }
    const parts = [
      sales && ['Importing the files…', sales.send],
      checked && [`Registering ${count(checked.items.length, 'item')}…`, checked.send],
      counts.length > 0 && ['Sending the stock…', () => post('counts', counts)],
    ].filter(Boolean);
    steps.inert = true;
    for (const [text, send] of parts) {
      status.say('plain', text, h('progress'));
      const { error } = await send();
      if (error) {
        steps.inert = false;
        return status.say('bad', withoutLine(error), ' Nothing counts twice if you try again.');
      }
    }
    steps.hidden = true;
    forget();
    return awaitPlans(new Set((checked?.items ?? [...sales.items, ...sales.changes]).map(({ item }) => item)), checked ? 'Planning' : 'The files are in. Planning');
  });

  function awaitPlans(names, verb) {
    // An item with no sales gets no plan. One whose sales are still being taken in looks the same.
    const sold = new Set(sales?.items.map(({ item }) => item));
    let seen = { done: -1 };
    poll('lots', signal, 1000, ({ items }) => {
      const own = items.filter(({ item }) => names.has(item));
      const done = own.filter((row) => !row.replanning || (row.status === 'no_plan' && row.reasons.length > 0 && !sold.has(row.item))).length;
      if (done !== seen.done) seen = { done, at: Date.now() };
      if (done === own.length) location.hash = '#/';
      status.say('plain', `${verb}: ${quantity(done)} of ${count(own.length, 'item')} done. `, own.some((row) => row.line) && 'A line’s plans come all at once. ',
        h('progress', done > 0 ? { max: own.length, value: done } : {}),
        h('a', { href: '#/' }, 'Go to the production list'),
        Date.now() - seen.at > PATIENCE_MS && [', or see whether anything has ', h('a', { href: '#/failures' }, 'failed'), '.']);
    });
  }

  if (preset === 'example') {
    signal.addEventListener('abort', forget);
    example().then((loaded) => {
      costs.preset(loaded);
      loaded.stocks.forEach(([item, texts]) => typedStocks.set(item, texts));
      exports.addExample(loaded.sales);
    }, () => status.say('bad', 'The example cannot be loaded.'));
  } else {
    costs.resume().then((hasMaster) => {
      if (hasMaster && !kept('import files')) costs.show(null);
      exports.resume();
    });
  }
  const lead = preset === 'example' ? 'An invented workshop with three items on one line. Its costs are filled in, so check them and start.' : 'From the ERP’s files to this period’s lots.';
  return [pageHead('Import', lead), steps, status];
}
