// Every value that a master's items will be planned with, beside any that it replaces.
import { h } from '../lib/dom.js';
import { count } from '../lib/format.js';

/** @typedef {{ item: string, calendar: { period: string }, was?: object }} Item */
/** @typedef {Map<string, unknown>} Values By key path. */

/** These have columns of their own, or are no keys. */
const ELSEWHERE = ['item', 'opening_stock', 'registered', 'was', 'unset'];
const COLUMNS_IN_VIEW = 7;
const ALWAYS_COLUMNS = /^manufacturing\.(unit|setup)_cost$|^holding_cost\.serviceable$/;

/** @type {(key: string, name: string) => string[][]} */
const operation = (key, name) => [
  [`${key}.unit_cost`, `${name}: unit cost`],
  [`${key}.setup_cost`, `${name}: setup cost`],
  [`${key}.unit_time`, `${name}: hours a unit`],
  [`${key}.setup_time`, `${name}: hours a setup`],
  [`${key}.lead_time`, `${name}: lead time`],
  [`${key}.min_lot`, `${name}: smallest lot`],
  [`${key}.lot_multiple`, `${name}: multiples of`],
  [`${key}.yield`, `${name}: yield`],
];

/** In the order in which they are shown. Any other key follows under its own name. */
const TITLES = Object.fromEntries([
  ['line', 'Line'],
  ['family', 'Family'],
  ['replaces', 'Replaces'],
  ['ends', 'Ends on'],
  ['calendar.period', 'Planned each'],
  ...operation('manufacturing', 'Making'),
  ['holding_cost.serviceable', 'Holding a unit a PERIOD'],
  ['shortage.backlog_cost', 'A unit a PERIOD late'],
  ['shortage.lost_sale_cost', 'A lost sale'],
  ['shortage.fill_rate', 'Share on time'],
  ...operation('remanufacturing', 'Remaking'),
  ['holding_cost.returns', 'Holding a return a PERIOD'],
  ['disposal.unit_cost', 'Scrapping a return'],
  ['returns_from_sales.share', 'Share of sales that comes back'],
  ['returns_from_sales.delay', 'They come back after'],
  ['core_purchase.unit_cost', 'Price of a core'],
  ['core_purchase.limit', 'Most cores bought a PERIOD'],
  ['core_purchase.lead_time', 'Bought cores: lead time'],
  ['capacity', 'Hours a PERIOD'],
  ['overtime.limit', 'Overtime hours a PERIOD'],
  ['overtime.cost', 'An hour of overtime'],
  ['calendar.working_days', 'Working days a week'],
  ['periods', 'Periods ahead'],
]);

/** @type {(value: unknown, path: string) => [string, unknown][]} */
const leaves = (value, path) =>
  value instanceof Object && !Array.isArray(value)
    ? Object.entries(value).flatMap(([key, part]) => leaves(part, `${path}.${key}`))
    : [[path, value]];

/** @type {(problem: object) => Values} */
const byPath = (problem) =>
  new Map(Object.entries(problem).flatMap(([key, part]) => (ELSEWHERE.includes(key) ? [] : leaves(part, key))));

const digits = new Intl.NumberFormat('en', {
  maximumSignificantDigits: 4,
  maximumFractionDigits: 2,
  roundingPriority: 'morePrecision',
});

/** @type {(value: unknown) => string} */
function inWords(value) {
  if (typeof value === 'number') return digits.format(value);
  if (Array.isArray(value)) return value.map(inWords).join('; ');
  if (value instanceof Object) return Object.values(value).map(inWords).join(' ');
  return String(value ?? 'none');
}

/** @type {(values: Values | undefined, path: string) => string} */
function shownAs(values, path) {
  const value = values?.get(path);
  return path.endsWith('lead_time') && typeof value === 'number'
    ? count(value, String(values?.get('calendar.period')))
    : inWords(value);
}

/** @type {(a: unknown, b: unknown) => boolean} */
const differ = (a, b) => JSON.stringify(a) !== JSON.stringify(b);

/** A value that differs by item, or that changes, gets a column. The others are listed once. @param {Item[]} items */
export function valuesOf(items) {
  const rows = new Map(items.map((item) => [item, { now: byPath(item), was: item.was && byPath(item.was) }]));
  const all = [...rows.values()];
  const given = new Set(all.flatMap(({ now, was }) => [...now.keys(), ...(was?.keys() ?? [])]));
  const paths = [...new Set([...Object.keys(TITLES), ...given])].filter((path) => given.has(path));
  const periods = new Set(items.map((item) => item.calendar.period));

  /** @param {string} path */
  const titleOf = (path) =>
    TITLES[path]?.replace('PERIOD', periods.size > 1 ? 'period' : [...periods][0]) ?? path.replace(/[._]/g, ' ');
  /** @type {(item: Item, path: string) => boolean} */
  const changes = (item, path) => {
    const row = rows.get(item);
    return Boolean(row?.was && differ(row.now.get(path), row.was.get(path)));
  };
  /** @param {string} path */
  const isColumn = (path) =>
    ALWAYS_COLUMNS.test(path) || all.some(({ now }) => differ(now.get(path), all[0].now.get(path)));
  /** @type {(item: Item, path: string) => unknown} */
  function cell(item, path) {
    const row = rows.get(item);
    const now = shownAs(row?.now, path);
    return changes(item, path) ? [h('b', now), h('small.muted', `was ${shownAs(row?.was, path)}`)] : now;
  }

  const changing = paths.filter((path) => items.some((item) => changes(item, path)));
  const shown = [...new Set([...changing, ...paths.filter(isColumn)])];
  const changed = new Set(items.filter((item) => changing.some((path) => changes(item, path))));
  const registered = items.filter((item) => item.was).length;
  return {
    changedFirst: [...changed, ...items.filter((item) => !changed.has(item))],
    summary:
      registered > 0 &&
      h(
        'p',
        h('b', `Values change for ${changed.size} of ${count(registered, 'planned item')}.`),
        changed.size > 0 && ' Those come first, each above the one that it replaces.',
      ),
    columns: shown.map((path) => ({
      title: titleOf(path),
      text: ['line', 'family', 'replaces'].includes(path),
      cell: (/** @type {Item} */ item) => cell(item, path),
    })),
    shared: h(
      'div',
      shown.length > COLUMNS_IN_VIEW &&
        h(
          'p.footnote.muted',
          `The table has ${shown.length} values for each item. Scroll it sideways for any that are hidden.`,
        ),
      h('h3', items.length > 1 ? 'The same for all of them' : 'Its other values'),
      h(
        'dl.shared-values',
        paths
          .filter((path) => !shown.includes(path))
          .map((path) => h('div', h('dt.muted', titleOf(path)), h('dd', shownAs(all[0].now, path)))),
      ),
    ),
  };
}
