// The second step: the costs of new items, from a form and perhaps an item master.
import { call, itemPath, linePath, post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { count, firstOf } from '../lib/format.js';
import { keep, keepFiles, kept, keptFiles } from '../lib/kept.js';
import { button, field, numberIn, numberInput, select, single } from '../forms/controls.js';
import { termsForm, valueAt } from '../forms/terms.js';
import { query, refusal } from './doubt.js';
import { dropZone } from './drop-zone.js';
import { zone } from './use-files.js';

export const HORIZONS = { day: 28, week: 13, month: 12 };
const UNITS = Object.keys(HORIZONS);
const LINE_KEYS = ['capacity', 'calendar', 'periods', 'timing'];

/** `onChecked` gets the items as they would be and a function that registers them, or null. */
export function costsStep(onChecked) {
  let sales = { unregistered: [], items: [] };
  let afresh = false;
  let master;
  let settings = [];
  let terms;
  let typed = {};
  let texts = [];
  let needed = [];
  const result = h('div.stack');
  const lead = h('p.muted');
  const masterRow = h('div');
  const termsSlot = h('div');
  const lines = h('datalist', { id: 'lines' });
  const line = h('input', { type: 'text', name: 'line', autocomplete: 'off' });
  const unit = select({ name: 'period', onchange: () => { periods.value = HORIZONS[unit.value]; drawTerms(); } }, UNITS.map((each) => [each, `Each ${each}`]), 'week');
  const periods = numberInput({ name: 'periods', value: HORIZONS.week });
  line.setAttribute('list', 'lines');
  call('lines').then((answer) => fill(lines, answer.lines?.map((each) => h('option', { value: each.line }))));

  const names = () => (afresh ? sales.items.map(({ item }) => item) : sales.unregistered);

  function hasReturns() {
    const own = new Set(names());
    return sales.items.some((item) => item.returns > 0 && own.has(item.item));
  }

  function drawTerms() {
    texts = terms?.texts() ?? texts;
    terms = termsForm({ problems: [typed], unit: unit.value, withCapacity: true, withDays: true, withReturns: hasReturns() });
    terms.retype(texts);
    fill(termsSlot, terms, hasReturns() && h('p.footnote.muted', 'The sales include returns, so their costs are needed. If you do not remanufacture, open the file’s reading above, and make a negative quantity, or the type of those rows, mean a cancellation.'));
  }

  function useMaster(file) {
    master = file;
    settings = [];
    keepFiles('import master', file ?? undefined);
    changed();
    fill(masterRow, file && h('div.toolbar', h('b', file.name), button('.link', {}, () => useMaster(null), 'Remove')));
  }

  function changed() {
    onChecked(null);
    fill(result);
  }

  function remember() {
    keep('import costs', { line: line.value, unit: unit.value, periods: periods.value, texts: terms.texts() });
  }

  /** Items that join a line take its terms. */
  async function problem() {
    const name = line.value.trim();
    const standing = name ? await call(linePath(name)) : {};
    const given = terms.patch(true);
    const own = { timing: 'decide_first', periods: numberIn(periods.value), ...given, calendar: { period: unit.value, zone, ...given.calendar } };
    if (standing.calendar) {
      if (standing.calendar.period !== unit.value) throw `The line ${name} is planned each ${standing.calendar.period}. Choose that, and give the costs for such a period.`;
      const differs = (path) => ![undefined, valueAt(standing, path)].includes(valueAt(own, path));
      if (['capacity', 'calendar.working_days'].some(differs)) throw `The line ${name} has its hours already. Leave those boxes empty, and change them on the line's page.`;
      LINE_KEYS.forEach((key) => delete own[key]);
    }
    const needsHours = name && !standing.calendar;
    const operations = ['manufacturing', ...(hasReturns() ? ['remanufacturing'] : [])];
    const isTimed = needsHours || ![undefined, 'unlimited'].includes(standing.capacity ?? own.capacity);
    const keys = ['unit_cost', 'setup_cost', ...(isTimed ? ['unit_time'] : [])];
    const costs = [...operations.flatMap((operation) => keys.map((key) => `${operation}.${key}`)), 'holding_cost.serviceable', 'shortage'];
    terms.require([...(needsHours ? ['capacity'] : []), ...(master ? [] : costs)]);
    needed = costs;
    // Hours that play no part are 0, where a problem file would have one hour a unit.
    for (const operation of ['manufacturing', 'remanufacturing']) {
      if (!needed.includes(`${operation}.unit_time`)) own[operation] = { unit_time: 0, ...own[operation] };
    }
    return { ...own, ...(name && { line: name }), ...(!master && { items: names() }) };
  }

  const check = single(async (_, moreSettings = []) => {
    const subject = ([name, value]) => `${name} ${value.split(/=| in /)[0]}`;
    settings = [...settings.filter((old) => !moreSettings.map(subject).includes(subject(old))), ...moreSettings];
    changed();
    const body = new FormData();
    let given;
    const attach = () => body.set('problem', new Blob([JSON.stringify(given)]), 'problem');
    try {
      given = await problem();
      attach();
    } catch (message) {
      return fill(result, refusal({ error: String(message) }));
    }
    if (master) body.append('master', master);
    const path = `items?${query([...settings, ['update', !afresh], ['ask', true]])}`;
    const answer = await post(`${path}&preview=true`, body);
    // An answer may be what is wrong, so the questions are asked again.
    if (answer.error && !answer.doubt) settings = [];
    if (answer.error) return fill(result, refusal({ ...answer, error: terms.inWords(answer.error) }, (answers) => check(null, answers))).querySelector('[type=radio], select')?.focus();
    const lacking = answer.items.filter((item) => (afresh || !item.registered) && item.unset.some((key) => needed.includes(key)));
    try {
      terms.require(needed.filter((key) => lacking.some((item) => item.unset.includes(key))));
    } catch (message) {
      return fill(result, refusal({ error: `The master lacks figures of ${firstOf(lacking.map(({ item }) => item))}. ${message}` }));
    }
    const { items: planned = [] } = await call('lots');
    const before = new Map(planned.map((row) => [row.item, row]));
    const moving = answer.items.filter((item) => item.registered && item.line !== before.get(item.item)?.line).map(({ item }) => item);
    // In this browser's zone their sales could fall in other periods.
    if (moving.length > 0 && !afresh && given.calendar) {
      given.calendar.zone = (await call(itemPath(moving[0]))).calendar?.zone ?? zone;
      attach();
    }
    return onChecked({ ...answer, moving, afresh, send: () => post(path, body, answer.revision) });
  });

  const element = h('section.card.stack', { hidden: true },
    h('h2', '2. Costs'),
    lead,
    h('form.stack', { onsubmit: check, oninput() { changed(); remember(); } },
      h('div.fields', h('div',
        field('Plan', unit, 'How often you decide on lots.'),
        field('Periods ahead', periods, 'Well beyond the lead time and any peak.'),
        field('Shared line', line, 'A name, if the items compete for the same hours. A line that exists keeps its hours, so leave those empty.'), lines)),
      termsSlot,
      dropZone({
        name: 'master',
        text: [h('b', 'Optional: drop an item master here, or choose one'), h('small.muted', 'A sheet with a row for each item, and costs, times or stock under your own headings. The form fills in what it lacks.')],
      }, ([file]) => useMaster(file)),
      masterRow,
      h('div', h('button.button.primary', { name: 'check' }, 'Check the costs'))),
    result);

  return Object.assign(element, {
    /** Without sales it takes a master alone. */
    show(reading, replacing = false) {
      afresh = replacing;
      sales = reading ?? { unregistered: [], items: [], shortest_period: 'day' };
      [...unit.options].forEach((option) => (option.disabled = UNITS.indexOf(option.value) < UNITS.indexOf(sales.shortest_period)));
      if (unit.selectedOptions[0].disabled) {
        unit.value = sales.shortest_period;
        periods.value = HORIZONS[unit.value];
      }
      fill(lead, reading ? `For ${afresh ? `all ${count(sales.items.length, 'item')}` : `the ${count(sales.unregistered.length, 'new item')}`}. Use one currency. Rough figures do: you can change each item's later.`
        : 'Upload an item master. Items that are planned already take its filled cells, and keep all else. Name a line to move them to it. The costs in the form are for new items only.');
      drawTerms();
      changed();
      element.hidden = false;
    },
    /** Resolves to whether a master had been chosen. */
    async resume() {
      const begun = kept('import costs');
      if (begun) [line.value, unit.value, periods.value, texts] = [begun.line, begun.unit, begun.periods, begun.texts];
      const file = await keptFiles('import master');
      if (file) useMaster(file);
      return Boolean(file);
    },
    preset(example) {
      typed = example.problem;
      line.value = example.problem.line;
      useMaster(example.master);
    },
  });
}
