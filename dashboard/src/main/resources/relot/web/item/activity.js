// Who did what to an item and its line.
import { showMore, stackingTable } from '../components/parts.js';
import { html, useState } from '../components/preact.js';

/** @typedef {{ made_at: string, by: string | null, text: string }} ActivityRow */

const FIRST_ROWS = 10;

/** @param {string} instant */
export const moment = (instant) =>
  new Date(instant).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** @type {import('../components/parts.js').Column<ActivityRow>[]} */
const COLUMNS = [
  { title: 'What', text: true, cell: (row) => row.text },
  { title: 'Who', text: true, cell: (row) => row.by ?? html`<span class="muted">A feed</span>` },
  { title: 'When', text: true, cell: (row) => moment(row.made_at) },
];

/** @param {{ rows: ActivityRow[] }} props */
export function Activity({ rows }) {
  const [limit, setLimit] = useState(FIRST_ROWS);
  if (rows.length === 0) return null;
  return html`
    <section>
      <h2>Who did what</h2>
      <p class="lead">Lots, counts, imports and changes, newest first.</p>
      <div class="card" id="activity">${stackingTable(COLUMNS, rows.slice(0, limit), (row) => `${row.made_at} ${row.by} ${row.text}`)}</div>
      ${showMore(limit, rows.length, setLimit)}
    </section>`;
}
