// Every import and every change of costs, each of which can be withdrawn.
import { page } from '../components/page.js';
import { badge, button, empty, pageHead, showMore, stackingTable } from '../components/parts.js';
import { html, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { usePoll } from '../components/use-poll.js';
import { moment } from '../item/activity.js';
import { call } from '../lib/api.js';
import { count, fullDate, quantity } from '../lib/format.js';

/** @import { ImportRow } from '../components/use-poll.js' */

const PAGE_ROWS = 50;

/** @param {ImportRow} row */
const contents = ({ kind, source, first, last, items, reading }) =>
  [
    kind === 'master' && 'Item master',
    count(items, 'item'),
    last && `sales from ${fullDate(first)} to ${fullDate(last)}`,
    reading && 'keeps a reading',
    source && source !== 'main' && `source: ${source}`,
  ]
    .filter(Boolean)
    .join(', ');

/** @param {ImportRow} row */
const consequence = (row) =>
  row.kind === 'files'
    ? `Its sales, stock and orders will no longer count, and what it replaced counts again.${row.reading ? ' The answers that were confirmed with it are forgotten.' : ''}`
    : 'Its items and lines go back to what they were, and any that it set up are no longer planned.';

function Imports() {
  const [reply, refresh] = usePoll('imports');
  const [limit, setLimit] = useState(PAGE_ROWS);
  const { act, outcome } = useAction();

  /** @param {ImportRow} row */
  async function withdraw(row) {
    if (!confirm(`Withdraw “${row.name}”? ${consequence(row)}`)) return;
    await act(() => call(`imports/${row.id}`, { method: 'DELETE' }), `Withdrawn: ${row.name}. New plans follow.`);
    refresh();
  }

  /** @type {import('../components/parts.js').Column<ImportRow>[]} */
  const columns = [
    { title: 'What', text: true, cell: (row) => html`${row.name}<small class="muted">${contents(row)}</small>` },
    { title: 'When', cell: (row) => moment(row.made_at) },
    { title: 'Who', text: true, cell: (row) => row.by },
    { title: 'Added', cell: (row) => quantity(row.added) },
    { title: 'Changed', cell: (row) => quantity(row.changed) },
    { title: 'Removed', cell: (row) => quantity(row.removed) },
    {
      title: 'Undo',
      cell: (row) =>
        row.withdrawn_at
          ? badge('plain', row.withdrawn_by ? `withdrawn by ${row.withdrawn_by}` : 'withdrawn')
          : button('Withdraw', row.name, () => withdraw(row)),
    },
  ];
  const rows = reply ? [...reply.imports, ...reply.changes].sort((a, b) => b.id - a.id) : [];
  return html`
    ${pageHead(
      'Imports',
      'Files, item masters and changes of costs or lines, newest first. Withdraw one that was a mistake.',
      html`<a class="button" href="#/import">Import files</a>`,
    )}
    ${reply && rows.length === 0 && empty('Nothing has been imported', 'Each import will be listed here.')}
    ${rows.length > 0 && html`<div class="card imports">${stackingTable(columns, rows.slice(0, limit), (row) => String(row.id))}</div>`}
    ${showMore(limit, rows.length, setLimit)}
    ${outcome}`;
}

export const importsPage = page(Imports);
