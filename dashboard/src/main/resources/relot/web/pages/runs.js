// The latest runs.
import { poll, runPath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age, amount, quantity } from '../lib/format.js';
import { badge, empty, pageHead, stackingTable } from '../lib/parts.js';

export const statusBadge = (status) => badge({ running: 'plain', done: 'good', failed: 'bad' }[status], status);

const COLUMNS = [
  { title: 'Item', text: true, cell: (row) => [h('a', { href: `#/${runPath(row.run)}` }, row.item), ' ', row.what_if && badge('warn', 'what-if')] },
  { title: 'Status', text: true, cell: (row) => statusBadge(row.status) },
  { title: 'Make', cell: (row) => quantity(row.manufacture) },
  { title: 'Remanufacture', cell: (row) => quantity(row.remanufacture) },
  { title: 'Expected cost', cell: (row) => amount(row.mean_cost) },
  { title: 'Started', cell: (row) => row.age },
];

export function runsPage(signal) {
  const list = slot((rows) => (rows.length > 0
    ? h('div.card', stackingTable(COLUMNS, rows))
    : empty('No runs yet', 'A run plans one problem and shows the work as it happens. An example takes a few seconds.',
      h('a.button.primary', { href: '#/new' }, 'Start a run'))));
  poll('runs', signal, 2000, ({ runs }) => list.update(runs.map((row) => ({ ...row, age: age(row.submitted_at) }))));
  return [pageHead('Runs', 'Problems planned once, what-ifs, and studies of live items. They are kept for 7 days.', h('a.button', { href: '#/new' }, 'New run')), list];
}
