// Every live item, with the lots to make now.
import { DomView, page } from '../components/page.js';
import { badge, empty, pageHead, searchBar, stackingTable } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { usePoll } from '../components/use-poll.js';
import { itemPath } from '../lib/api.js';
import { age, chance, count, fullDate, NONE, percent, quantity, withFullDates } from '../lib/format.js';
import { byName, matcher } from '../lib/search.js';
import { unregistered, welcome } from './welcome.js';

/** @import { Column } from '../components/parts.js' */
/** @import { ItemRow } from '../components/use-poll.js' */
/** @typedef {Column<ItemRow> & { key: keyof ItemRow, optional?: boolean }} ItemColumn */
/** @typedef {{ search: string, filter: string, key: keyof ItemRow, descending: boolean, limit: number }} Choices */

const PAGE_ROWS = 100;
const HIGH_RISK = 0.2;

/** @param {ItemRow} row */
const isRisky = (row) => (row.shortage_chance ?? 0) >= HIGH_RISK;

/** @type {Record<string, (row: ItemRow) => boolean>} */
const FILTERS = {
  All: () => true,
  'To make': (row) => !row.out_of_date && [row.manufacture, row.remanufacture, row.scrap, row.buy].some(Boolean),
  'At risk': (row) => isRisky(row) || row.doubts.length > 0,
};

/** @param {ItemRow} row @param {number} [size] */
function lot(row, size) {
  if (row.out_of_date) return html`<s class="muted">${quantity(size)}</s>`;
  return size ? html`<b>${quantity(size)}</b>` : html`<span class="muted">${quantity(size)}</span>`;
}

/**
 * With the first doubt's first sentence; the item's page has the rest.
 * @param {ItemRow} row
 */
const name = ({ item, doubts, out_of_date: stale }) => [
  html`<a href="#/${itemPath(item)}">${item}</a>`,
  ' ',
  doubts.length > 0 && [
    badge('warn', stale ? 'out of date' : count(doubts.length, 'warning')),
    !stale && html`<small class="doubt">${withFullDates(doubts[0]).split(/(?<=\.) /)[0]}</small>`,
  ],
];

/** @param {ItemRow} row */
const risk = (row) => (isRisky(row) ? badge('bad', chance(row.shortage_chance)) : chance(row.shortage_chance));

/** @type {ItemColumn[]} */
const COLUMNS = [
  { key: 'item', title: 'Item', text: true, cell: name },
  { key: 'manufacture', title: 'Make', cell: (row) => lot(row, row.manufacture) },
  { key: 'remanufacture', title: 'Remanufacture', cell: (row) => lot(row, row.remanufacture) },
  { key: 'scrap', title: 'Scrap', optional: true, cell: (row) => lot(row, row.scrap) },
  { key: 'buy', title: 'Buy cores', optional: true, cell: (row) => lot(row, row.buy) },
  { key: 'shortage_chance', title: 'Shortage risk', cell: risk },
  { key: 'serviceable', title: 'Stock', cell: (row) => quantity(row.serviceable) },
  { key: 'under_way', title: 'Under way', optional: true, cell: (row) => quantity(row.under_way) },
  { key: 'returns', title: 'Returns', cell: (row) => quantity(row.returns) },
  { key: 'period_start', title: 'Period from', cell: (row) => (row.period_start ? fullDate(row.period_start) : NONE) },
  { key: 'made_at', title: 'Planned', cell: (row) => (row.made_at ? age(row.made_at) : badge('plain', 'no plan yet')) },
];

/** @param {ItemRow[]} items @param {Choices} choices */
function chosenRows(items, { search, filter, key, descending }) {
  const matches = matcher(search);
  /** @param {unknown} a @param {unknown} b */
  function order(a, b) {
    // A missing figure comes last either way.
    if (a == null || b == null) return Number(a == null) - Number(b == null);
    return (typeof a === 'string' ? byName(a, String(b)) : Number(a) - Number(b)) * (descending ? -1 : 1);
  }
  return items.filter((row) => FILTERS[filter](row) && matches(row.item)).sort((a, b) => order(a[key], b[key]));
}

/** @param {ItemRow[]} items @param {Choices} choices @param {(change: Partial<Choices>) => void} choose */
function list(items, choices, choose) {
  const { key, descending, limit } = choices;
  const matching = chosenRows(items, choices);
  if (matching.length === 0) return empty('No item matches', 'Shorten the search, or choose All.');
  const rows = matching.slice(0, limit);
  /** @type {(column: ItemColumn) => ItemColumn} */
  const sortable = (column) => {
    const sortBy = () => choose({ key: column.key, descending: column.key === key ? !descending : !column.text });
    return {
      ...column,
      sort: column.key === key ? (descending ? 'descending' : 'ascending') : undefined,
      heading: html`<button class="link" onClick=${sortBy}>${column.title}</button>`,
    };
  };
  const columns = COLUMNS.filter((column) => !column.optional || rows.some((row) => row[column.key] != null));
  return html`
    <div class="card items">${stackingTable(columns.map(sortable), rows, (row) => row.item)}</div>
    <p class="muted footnote">
      Showing ${quantity(rows.length)} of ${count(matching.length, 'item')}.${' '}
      ${matching.length > limit && html`<button class="link" onClick=${() => choose({ limit: limit * 5 })}>Show more</button>`}
      <br />
      Stock and returns are what the plan started from; negative stock is backlog.${' '}
      Shortage risk is the chance that the period ends with demand unmet, marked from ${percent(HIGH_RISK, 0)}.
    </p>`;
}

/**
 * Outlives the page, so that the list is as the user left it when they come back from an item.
 * @type {Choices}
 */
let lastChoices = { search: '', filter: 'All', key: 'item', descending: false, limit: PAGE_ROWS };

function Items() {
  const [reply] = usePoll('items');
  const [choices, setChoices] = useState(lastChoices);
  /** @param {Partial<Choices>} change */
  function choose(change) {
    lastChoices = { ...lastChoices, ...change };
    setChoices(lastChoices);
  }
  const items = reply?.items ?? [];
  return html`
    ${pageHead(
      'Items',
      'Each item’s newest plan, which renews itself when a period closes. Its lots are beyond any that you have accepted.',
      items.length > 0 && html`<a class="button" href="api/items.xlsx" download="">Download for Excel</a>`,
    )}
    ${reply && h(DomView, { draw: unregistered, data: reply.unregistered })}
    ${reply && items.length === 0 && h(DomView, { draw: welcome })}
    ${items.length > 0 && searchBar(Object.keys(FILTERS), choices, (change) => choose({ ...change, limit: PAGE_ROWS }))}
    ${items.length > 0 && list(items, choices, choose)}`;
}

export const itemsPage = page(Items);
