// Finding and ordering items by name.
import { h } from './dom.js';

export const byName = new Intl.Collator('en', { numeric: true }).compare;

const folded = (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Whatever the case and the accents. */
export function matcher(search) {
  const wanted = folded(search.trim());
  return (name) => !wanted || folded(name).includes(wanted);
}

/** `choices` has the `search` and `filter` to begin with. */
export const searchBar = (filters, choices, choose) =>
  h('div.toolbar', { hidden: true },
    h('input', { type: 'search', placeholder: 'Search items', ariaLabel: 'Search items', value: choices.search, oninput: (event) => choose({ search: event.target.value }) }),
    h('div.segments', filters.map((filter) =>
      h('label', h('input', { type: 'radio', name: 'filter', value: filter, checked: filter === choices.filter, onchange: () => choose({ filter }) }), filter))));
