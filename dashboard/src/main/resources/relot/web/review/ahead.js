// What the current plans come to in each month.
import { empty } from '../components/parts.js';
import { html } from '../components/preact.js';
import { amount, count } from '../lib/format.js';
import { monthTables, nameOf } from './months.js';

/** @import { Column } from '../components/parts.js' */
/** @import { Ahead, Group, Range, Review } from './months.js' */

/**
 * A simulation does not tell more than three digits.
 * @param {number} value
 */
const about = (value) => amount(value < 10 ? Number(value.toFixed(1)) : Math.round(Number(value.toPrecision(3))));

/** @param {Range} range */
const ranged = ({ mean, low, high }) =>
  html`${about(mean)}${about(low) !== about(high) && html`<small class="muted">${about(low)} to ${about(high)}</small>`}`;

/** @typedef {Column<Ahead> & { isUsed: (row: Ahead, group: Group) => boolean }} AheadColumn */

/** @type {(title: string, key: 'load' | 'overtime' | 'manufacture' | 'remanufacture' | 'buy' | 'stock' | 'cost') => AheadColumn} */
const figure = (title, key) => ({ title, cell: (row) => ranged(row[key]), isUsed: (row) => row[key].mean > 0 });

/** @type {AheadColumn[]} */
const COLUMNS = [
  { title: 'Items', cell: (row) => amount(row.items), isUsed: (row, group) => row.items !== group.items },
  figure('Load, hours', 'load'),
  { title: 'Hours left', cell: (row) => amount(row.capacity), isUsed: (row) => row.capacity !== null },
  figure('Overtime', 'overtime'),
  { title: 'Already released', cell: (row) => amount(row.released), isUsed: (row) => row.released > 0 },
  { ...figure('Make', 'manufacture'), isUsed: () => true },
  figure('Remanufacture', 'remanufacture'),
  figure('Cores to buy', 'buy'),
  { ...figure('Closing stock', 'stock'), isUsed: () => true },
  figure('Cost', 'cost'),
];

/** @param {Review} review @param {Group} group @param {Group[]} parts */
export function lookingAhead(review, group, parts) {
  if (group.ahead.length === 0) {
    return empty(
      'No current plan',
      'The coming months appear with the next plan. To start says what any item is waiting for.',
    );
  }
  const tables = {
    rows: group.ahead,
    parts: parts.map((part) => ({ name: nameOf(part), rows: part.ahead })),
    columns: COLUMNS.filter((column) => group.ahead.some((row) => column.isUsed(row, group))),
  };
  return html`
    <p class="lead">What the plans come to on average, beyond the lots already released. Below each is the range that holds nine futures in ten.</p>
    ${review.without_outlook > 0 && html`<p class="notice warn">This leaves out ${count(review.without_outlook, 'item')} of the plant with no current plan.</p>`}
    ${monthTables(tables)}
    <p class="muted footnote">
      The ranges allow for chance in each item’s sales, returns and yield, but not for a market that turns for all of them.${' '}
      They cannot be added up. Load includes changeovers, and cost includes holding and shortage.
    </p>`;
}
