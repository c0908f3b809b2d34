// A list of items to search and tick, and to put somewhere together.
import { choice, submitting } from '../components/fields.js';
import { searchBar, showMore, stackingTable } from '../components/parts.js';
import { html, useState } from '../components/preact.js';
import { count, quantity } from '../lib/format.js';
import { byName, matcher } from '../lib/search.js';

/** @typedef {{ item: string, line?: string, family?: string }} Placed */

const PAGE_ROWS = 100;

/** No name has a space at its start. */
export const NOWHERE = ' none';

/**
 * @param {object} props
 * @param {Placed[]} props.items
 * @param {'line' | 'family'} props.kind What they are put in.
 * @param {string[]} props.places
 * @param {(items: string[], place: string | null) => Promise<boolean>} props.move
 */
export function ItemMover({ items, kind, places, move }) {
  const none = `No ${kind}`;
  const [choices, setChoices] = useState({ search: '', filter: 'All' });
  const [limit, setLimit] = useState(PAGE_ROWS);
  const [ticks, setTicks] = useState(/** @type {Set<string>} */ (new Set()));
  const [wanted, setWanted] = useState('');
  const target = [...places, NOWHERE].includes(wanted) ? wanted : '';
  const matches = matcher(choices.search);
  const rows = items
    .filter((row) => choices.filter === 'All' || !row[kind])
    .filter((row) => [row.item, row.line ?? '', row.family ?? ''].some(matches))
    .sort((a, b) => byName(a.item, b.item));
  const ticked = items.map(({ item }) => item).filter((item) => ticks.has(item));
  const inView = rows.filter(({ item }) => ticks.has(item)).length;

  /** @type {(some: Placed[]) => (event: import('../components/fields.js').Typed) => void} */
  const ticking = (some) => (event) => {
    const next = new Set(ticks);
    for (const { item } of some) next[event.currentTarget.checked ? 'add' : 'delete'](item);
    setTicks(next);
  };

  async function submit() {
    if (await move(ticked, target === NOWHERE ? null : target)) setTicks(new Set());
  }

  /** @type {(key: 'line' | 'family', title: string) => import('../components/parts.js').Column<Placed>[]} */
  const column = (key, title) =>
    key === kind || items.some((row) => row[key])
      ? [{ title, text: true, cell: (row) => row[key] ?? html`<span class="muted">none</span>` }]
      : [];
  /** @param {Placed} row */
  const tick = (row) => html`
    <label class="ticked">
      <input type="checkbox" name="tick ${row.item}" checked=${ticks.has(row.item)} onChange=${ticking([row])} />${row.item}
    </label>`;
  const columns = [{ title: 'Item', text: true, cell: tick }, ...column('line', 'Line'), ...column('family', 'Family')];
  const targets = [['', `Choose a ${kind}`], ...places.map((name) => [name, name]), [NOWHERE, none]];
  return html`
    ${searchBar(['All', none], choices, (change) => setChoices({ ...choices, ...change }))}
    <form class="toolbar mover" onSubmit=${submitting(submit)}>
      <label>
        <input type="checkbox" name="tick all" checked=${rows.length > 0 && inView === rows.length} onChange=${ticking(rows)} />
        ${' '}Select all ${quantity(rows.length)}
      </label>
      <label>Move to ${choice('target', targets, target, setWanted)}</label>
      <button class="button primary" name="move" disabled=${ticked.length === 0 || !target}>Move ${count(ticked.length, 'item')}</button>
      ${ticked.length > inView && html`<small class="muted">The search hides ${quantity(ticked.length - inView)} of them.</small>`}
    </form>
    ${
      rows.length === 0
        ? html`<p class="muted">No item matches.</p>`
        : html`<div class="placed">${stackingTable(columns, rows.slice(0, limit), (row) => row.item)}</div>`
    }
    ${showMore(limit, rows.length, setLimit)}`;
}
