// A count sheet: what is on the shelf now, for any number of items.
import { itemPath, post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { NONE, age, count, quantity } from '../lib/format.js';
import { liveTable } from '../lib/live-table.js';
import { badge } from '../lib/parts.js';
import { button, notANumber, numberIn, numberInput, onEnter, single } from '../forms/controls.js';

export const STOCKS = { serviceable: 'In stock', returns: 'Returns on hand' };

/** The body of a request, from the texts by item. Throws a sentence if one is no count. */
export const countsIn = (drafts) => [...drafts].flatMap(([item, { texts, countedAt }]) => {
  const counts = Object.entries(texts).filter(([, text]) => numberIn(text) !== null);
  const [, bad] = counts.find(([, text]) => Number.isNaN(numberIn(text))) ?? [];
  if (bad) throw notANumber(item, bad);
  if (numberIn(texts.returns ?? '') < 0) throw `${item}: the returns on hand cannot be negative.`;
  return counts.length > 0 ? [{ item, counted_at: countedAt, ...Object.fromEntries(counts.map(([key, text]) => [key, numberIn(text)])) }] : [];
});

export function countSheet({ status, refresh, ofList }) {
  const drafts = new Map();
  const shown = new Map();
  let saves = 0;

  const save = single(async () => {
    let body;
    try {
      body = countsIn(drafts);
    } catch (message) {
      return status.say('bad', message);
    }
    if (body.length === 0) return status.say('plain', 'Type at least one count first.');
    const answer = await post('counts', body);
    if (!answer.error) {
      drafts.clear();
      saves += 1;
    }
    await refresh();
    if (answer.httpStatus === 409) drafts.forEach((draft, item) => (draft.countedAt = shown.get(item).counted_at));
    return answer.error ? status.say('bad', answer.error) : status.say('good', `Counted ${body.length === 1 ? body[0].item : count(body.length, 'item')}. A new plan follows.`);
  });

  /** Enter goes down the column, as in a spreadsheet. */
  function downOrSave({ target }) {
    const cell = target.closest('td');
    const below = cell.parentNode.nextSibling?.cells[cell.cellIndex].querySelector('input');
    return below ? below.focus() : save();
  }

  const input = (row, key) => numberInput({
    name: `${key} ${row.item}`,
    ariaLabel: `${STOCKS[key]}: ${row.item}`,
    value: drafts.get(row.item)?.texts[key] ?? '',
    onkeydown: onEnter(downOrSave),
    oninput(event) {
      if (!drafts.has(row.item)) drafts.set(row.item, { texts: {}, countedAt: row.counted_at });
      drafts.get(row.item).texts[key] = event.target.value;
    },
  });

  const table = liveTable(() => [
    ofList && { title: 'Item', text: true, cell: (row) => [h('a', { href: `#/${itemPath(row.item)}` }, row.item), ' ', row.status === 'out_of_date' && badge('warn', 'out of date')] },
    { title: 'Last counted', text: !ofList, cell: (row) => row.age ?? NONE },
    ...Object.entries(STOCKS).map(([key, title]) => ({ title, cell: (row) => [input(row, key), h('small.muted', `ledger: ${quantity(row[key])}`)] })),
  ]);
  return Object.assign(
    h('div.counts', table, h('div.toolbar', button('.button.primary', { name: 'save counts' }, save, ofList ? 'Save counts' : 'Save count'),
      h('small.muted', 'Count what is on the shelf now, before you accept lots. An empty box changes nothing, and Enter goes down a row. Orders that wait are negative stock.'))),
    {
      update(rows) {
        rows.forEach((row) => shown.set(row.item, row));
        table.update(rows.map(({ replanning, ...row }) => ({ ...row, saves, age: row.counted_at && age(row.counted_at) })));
      },
    });
}
