// Every line, and which items are on which.
import { page } from '../components/page.js';
import { badge, button, pageHead, stackingTable } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { usePoll } from '../components/use-poll.js';
import { call, linePath, post } from '../lib/api.js';
import { age, amount, count, firstOf, fullDate, NONE, quantity } from '../lib/format.js';
import { ItemMover } from '../line/item-mover.js';
import { AddLine, RemoveLine, RenameLine } from '../line/line-forms.js';

/** @import { LineRow } from '../components/use-poll.js' */

/** @param {LineRow} row */
const name = ({ line, out_of_date: stale, warnings = 0 }) => [
  html`<a href="#/${linePath(line)}">${line}</a>`,
  ' ',
  stale ? badge('warn', 'out of date') : warnings > 0 && badge('warn', count(warnings, 'warning')),
];

/** @param {LineRow} row */
const planned = (row) => (row.made_at ? age(row.made_at) : badge('plain', row.items > 0 ? 'no plan yet' : 'no items'));

/**
 * An item that was set up with no limit on its hours was never asked for them.
 * @param {string[]} items @param {string | null} line
 */
async function moved(items, line) {
  const answer = await post('moves', { items, line });
  if (answer.error || line === null) return answer;
  /** @type {import('../line/hours.js').Terms} */
  const terms = await call(linePath(line));
  const timeless = (terms.items ?? []).filter((each) => each.manufacturing.unit_time === 0).map(({ item }) => item);
  return timeless.length === 0
    ? answer
    : {
        warning: `Making ${firstOf(timeless)} takes no hours, so lots may not fit. Give them under the line’s Edit costs.`,
      };
}

function Lines() {
  const [reply, refreshLines] = usePoll('lines');
  const [list, refreshItems] = usePoll('lots');
  const [open, setOpen] = useState(/** @type {{ Form: typeof AddLine, line: string } | null} */ (null));
  const { act, refuse, clear, outcome } = useAction();
  const rows = reply?.lines ?? [];
  const lines = rows.map(({ line }) => line);
  const items = list?.items ?? [];

  /** @type {typeof act} */
  const saving = (request, success) =>
    act(() => request().finally(() => Promise.all([refreshLines(), refreshItems()])), success);

  /** @type {(Form: typeof AddLine, line?: string) => () => void} */
  const opening =
    (Form, line = '') =>
    () => {
      clear();
      setOpen({ Form, line });
    };

  /** @type {(some: string[], line: string | null) => Promise<boolean>} */
  const move = (some, line) =>
    saving(
      () => moved(some, line),
      `Moved ${firstOf(some)} ${line ? `to ${line}.` : 'to no line. Each keeps its calendar, and has all those hours to itself.'}`,
    );

  /** @param {LineRow} row */
  const actions = ({ line }) => html`
    <div class="actions">
      <a class="button" href="#/calendar/${linePath(line)}" aria-label="Calendar: ${line}">Calendar</a>
      ${button('Rename', line, opening(RenameLine, line), `rename ${line}`)}
      ${button('Remove', line, opening(RemoveLine, line), `remove ${line}`)}
    </div>`;
  /** @type {import('../components/parts.js').Column<LineRow>[]} */
  const columns = [
    { title: 'Line', text: true, cell: name },
    { title: 'Items', cell: (row) => quantity(row.items) },
    { title: 'Hours still to start', cell: (row) => amount(row.load) },
    { title: 'Hours left', cell: (row) => amount(row.capacity) },
    { title: 'Period from', cell: (row) => (row.period_start ? fullDate(row.period_start) : NONE) },
    { title: 'Planned', cell: planned },
    { title: 'Change', cell: actions },
  ];
  const form =
    open &&
    list &&
    h(open.Form, {
      key: open.line,
      line: open.line,
      lines,
      members: items.filter(({ line }) => line === open.line).map(({ item }) => item),
      save: async (request, success) => (await saving(request, success)) && setOpen(null),
      refuse,
      cancel: () => setOpen(null),
    });
  return html`
    ${pageHead(
      'Lines',
      'The items of a line share its hours, calendar and overtime, and are planned together.',
      html`<button class="button primary" name="add line" onClick=${opening(AddLine)}>Add a line</button>`,
    )}
    ${rows.length > 0 && html`<div class="card lines">${stackingTable(columns, rows, (row) => row.line)}</div>`}
    ${
      reply &&
      rows.length === 0 &&
      !open &&
      html`
        <div class="card empty">
          <h2>No live lines yet</h2>
          <p class="muted">Add a line and move items to it, or <a href="#/import">import sales</a> and name their line.</p>
        </div>`
    }
    ${form}
    ${
      rows.length > 0 &&
      items.length > 0 &&
      html`
        <section class="card stack">
          <h2>Move items</h2>
          <p class="muted">An item takes its costs, stock, lots and family along. To undo a move, withdraw it under Imports.</p>
          ${h(ItemMover, { items, kind: 'line', places: lines, move })}
        </section>`
    }
    ${outcome}`;
}

export const linesPage = page(Lines);
