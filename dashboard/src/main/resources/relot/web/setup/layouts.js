// A table's reading as the API gives it, and the changes that a planner can make to it.

/**
 * @typedef {object} Layout
 * @property {string} holds
 * @property {string} file
 * @property {string[]} headings
 * @property {boolean} partial
 * @property {Record<string, string>} columns
 * @property {Record<string, string>} settings
 * @property {Record<string, Record<string, string>>} values
 */
/** @typedef {{ column: string, value: string, rows: number, line: number, counts: string, is_new: boolean }} Value */
/** @typedef {{ heading: string, role: string, is_new: boolean }} Column */
/** @typedef {{ files: string[], columns: Column[], rows: string[][], values: Value[], packs: string[], seen: boolean, news: string[], reading: Layout }} Table */

export const OPEN = '?';
export const MARKS = '(rows)';
export const VALUES = 'values';
const SETTINGS = ['date_order', 'decimal', 'negative', 'weeks', 'fiscal_year'];

/** @param {Layout} layout */
export const keyOf = ({ holds, headings }) => JSON.stringify([holds, headings.toSorted()]);

/** @param {Table} table */
export const hasNews = ({ news, values }) => news.length > 0 || values.some((value) => value.is_new);

/** With each of `newer` in place of the one with its key. @type {(layouts: Layout[], newer: Layout[]) => Layout[]} */
export const withLayouts = (layouts, newer) => [
  ...layouts.filter((layout) => !newer.some((each) => keyOf(each) === keyOf(layout))),
  ...newer,
];

/** One that leaves everything to be detected again. @type {(layout: Layout, holds?: string) => Layout} */
export const blank = (layout, holds = layout.holds) => ({
  ...layout,
  holds,
  partial: true,
  columns: {},
  settings: {},
  values: {},
});

/** @type {(layout: Layout, key: string, value: string) => Layout} */
export const withSetting = (layout, key, value) => ({ ...layout, settings: { ...layout.settings, [key]: value } });

/** @param {Value} value */
export const isNegative = ({ column, value }) => column === MARKS && value === 'negative quantity';

/** @type {(layout: Layout, value: Value) => string} */
export const meaningOf = (layout, value) =>
  (isNegative(value) ? layout.settings.negative : layout.values[value.column]?.[value.value]) ?? 'counts';

/** @type {(layout: Layout, value: Value, counts: string) => Layout} */
export const withMeaning = (layout, value, counts) =>
  isNegative(value)
    ? withSetting(layout, 'negative', counts)
    : {
        ...layout,
        values: { ...layout.values, [value.column]: { ...layout.values[value.column], [value.value]: counts } },
      };

/** @type {(layout: Layout, column: Column) => string} */
export function roleOf(layout, { heading }) {
  const role = Object.keys(layout.columns).find((each) => each !== 'kind' && layout.columns[each] === heading);
  return role ?? (Object.keys(layout.values).some((name) => isOf(name, heading)) ? VALUES : '');
}

/** Values may stand under a name such as "Cancelled at (filled)". @type {(name: string, heading: string) => boolean} */
const isOf = (name, heading) => name === heading || name === `${heading} (filled)` || name === `${heading} (move)`;

/** A role that loses its column has none, and is not guessed again. @type {(layout: Layout, heading: string, role: string) => Layout} */
export function withRole(layout, heading, role) {
  const rival = { quantity: 'demand', demand: 'quantity' }[role];
  const columns = Object.entries(layout.columns)
    .filter(([own, has]) => own !== rival && !(own === 'kind' && has === heading))
    .map(([own, has]) => [own, has === heading ? 'none' : has]);
  const values = Object.entries(layout.values).filter(([name]) => !isOf(name, heading));
  return {
    ...layout,
    columns: Object.fromEntries(role && role !== VALUES ? [...columns, [role, heading]] : columns),
    values: Object.fromEntries(role === VALUES ? [...values, [heading, {}]] : values),
  };
}

/**
 * The answer to a question about this table, or null if it is one about all files.
 * @type {(layout: Layout, answer: string[]) => Layout | null}
 */
export function withAnswer(layout, [name, value]) {
  if (SETTINGS.includes(name)) return withSetting(layout, name, value);
  const [, role, heading] = value.match(/^(?:\w+\.)?(\w+)=(.*)$/s) ?? [];
  return name === 'columns' && role ? withRole(layout, heading, role) : null;
}
