// Every live line.
import { linePath, poll } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { NONE, age, amount, count, fullDate, quantity } from '../lib/format.js';
import { badge, empty, pageHead, stackingTable } from '../lib/parts.js';

const COLUMNS = [
  {
    title: 'Line',
    text: true,
    cell: (row) => [
      h('a', { href: `#/${linePath(row.line)}` }, row.line),
      ' ',
      row.out_of_date ? badge('warn', 'out of date') : row.warnings > 0 && badge('warn', count(row.warnings, 'warning')),
    ],
  },
  { title: 'Items', cell: (row) => quantity(row.items) },
  { title: 'Load now', cell: (row) => amount(row.load) },
  { title: 'Capacity', cell: (row) => amount(row.capacity) },
  { title: 'Period from', cell: (row) => (row.period_start ? fullDate(row.period_start) : NONE) },
  { title: 'Planned', cell: (row) => row.age ?? badge('plain', 'no plan yet') },
];

export function linesPage(signal) {
  const list = slot((rows) => (rows.length > 0
    ? h('div.card', stackingTable(COLUMNS, rows))
    : empty('No live lines yet', 'Items that share a capacity are planned together, so that their lots fit.',
      h('a.button.primary', { href: '#/import' }, 'Import sales, and name their line'))));
  poll('lines', signal, 2000, ({ lines }) => list.update(lines.map((row) => ({ ...row, age: row.made_at && age(row.made_at) }))));
  return [pageHead('Lines', 'Items that share one capacity.'), list];
}
