// Every live item, with the lots to make now.
import { itemPath, poll } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { NONE, age, chance, count, fullDate, percent, quantity, withFullDates } from '../lib/format.js';
import { badge, empty, pageHead, stackingTable } from '../lib/parts.js';
import { byName, matcher, searchBar } from '../lib/search.js';
import { unregistered, welcome } from './welcome.js';

const PAGE_ROWS = 100;
const HIGH_RISK = 0.2;

const FILTERS = {
  All: () => true,
  'To make': (row) => !row.out_of_date && (row.manufacture > 0 || row.remanufacture > 0 || row.scrap > 0),
  'At risk': (row) => row.shortage_chance >= HIGH_RISK || row.doubts.length > 0,
};

const lot = (row, size) => h(row.out_of_date ? 's.muted' : size > 0 ? 'b' : 'span.muted', quantity(size));

/** The first doubt's first sentence; the item's page has the rest. */
const name = ({ item, doubts, out_of_date: stale }) => [
  h('a', { href: `#/${itemPath(item)}` }, item),
  ' ',
  doubts.length > 0 && [
    badge('warn', stale ? 'out of date' : count(doubts.length, 'warning')),
    !stale && h('small.doubt', withFullDates(doubts[0]).split(/(?<=\.) /)[0]),
  ],
];

const COLUMNS = [
  { key: 'item', title: 'Item', text: true, cell: name },
  { key: 'manufacture', title: 'Make', cell: (row) => lot(row, row.manufacture) },
  { key: 'remanufacture', title: 'Remanufacture', cell: (row) => lot(row, row.remanufacture) },
  { key: 'scrap', title: 'Scrap', optional: true, cell: (row) => lot(row, row.scrap) },
  { key: 'shortage_chance', title: 'Shortage risk', cell: ({ shortage_chance: risk }) => (risk >= HIGH_RISK ? badge('bad', chance(risk)) : chance(risk)) },
  { key: 'serviceable', title: 'Stock', cell: (row) => quantity(row.serviceable) },
  { key: 'under_way', title: 'Under way', optional: true, cell: (row) => quantity(row.under_way) },
  { key: 'returns', title: 'Returns', cell: (row) => quantity(row.returns) },
  { key: 'period_start', title: 'Period from', cell: (row) => (row.period_start ? fullDate(row.period_start) : NONE) },
  { key: 'made_at', title: 'Planned', cell: (row) => row.age ?? badge('plain', 'no plan yet') },
];

// Kept while the user looks at an item, so that the list is as they left it.
const choices = { search: '', filter: 'All', key: 'item', descending: false, limit: PAGE_ROWS };

function chosenRows(items) {
  const { key, descending, filter } = choices;
  const matches = matcher(choices.search);
  const order = (a, b) => (typeof a === 'string' ? byName(a, b) : a - b) * (descending ? -1 : 1);
  return items
    .filter((row) => FILTERS[filter](row) && matches(row.item))
    .sort((a, b) => (a[key] == null || b[key] == null ? (a[key] == null) - (b[key] == null) : order(a[key], b[key])));
}

export function itemsPage(signal) {
  let items = [];
  const list = slot((shown) => listOf(shown, choose));
  const strays = slot(unregistered);
  const tools = searchBar(Object.keys(FILTERS), choices, (change) => choose({ ...change, limit: PAGE_ROWS }));
  const download = h('a.button', { href: 'api/items.xlsx', download: '', hidden: true }, 'Download for Excel');

  function choose(change) {
    Object.assign(choices, change);
    const rows = chosenRows(items);
    tools.hidden = download.hidden = items.length === 0;
    list.update({
      ...choices,
      all: items.length,
      matching: rows.length,
      rows: rows.slice(0, choices.limit).map((row) => ({ ...row, age: row.made_at && age(row.made_at) })),
    });
  }

  poll('items', signal, 2000, (answer) => {
    items = answer.items;
    strays.update(answer.unregistered);
    choose({});
  });
  return [pageHead('Items', 'Each item’s newest plan, which renews itself when a period closes. Its lots are beyond any that you have accepted.', download), strays, tools, list];
}

function listOf({ all, matching, rows, key, descending, limit }, choose) {
  if (all === 0) return welcome();
  if (matching === 0) return empty('No item matches', 'Shorten the search, or choose All.');
  const sortable = (column) => ({
    ...column,
    sort: column.key === key ? (descending ? 'descending' : 'ascending') : null,
    heading: h('button.link', {
      onclick: () => choose({ key: column.key, descending: column.key === key ? !descending : !column.text }),
    }, column.title),
  });
  return [
    h('div.card.items', stackingTable(COLUMNS.filter((column) => !column.optional || rows.some((row) => row[column.key] != null)).map(sortable), rows)),
    h('p.muted.footnote',
      `Showing ${quantity(rows.length)} of ${count(matching, 'item')}. `,
      matching > limit && h('button.link', { onclick: () => choose({ limit: limit * 5 }) }, 'Show more'),
      h('br'),
      `Stock and returns are what the plan started from; negative stock is backlog. Shortage risk is the chance that the period ends with demand unmet, marked from ${percent(HIGH_RISK, 0)}.`),
  ];
}
