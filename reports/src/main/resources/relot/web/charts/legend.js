import { h } from '../lib/dom.js';

export const swatch = ({ colour, kind = 'bar' }) => h(`i.swatch.${kind}`, { style: { color: `var(--${colour})` } });

/** Entries are { name, colour, kind }. */
export const legend = (entries) => h('ul.legend', entries.map((entry) => h('li', swatch(entry), entry.name)));
