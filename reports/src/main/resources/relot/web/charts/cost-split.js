// Costs by cause, as bars on one scale.
import { h } from '../lib/dom.js';
import { amount, percent } from '../lib/format.js';
import { table } from '../lib/parts.js';
import { swatch } from './legend.js';

const CAUSES = [
  { key: 'production', name: 'Production', colour: 'make' },
  { key: 'purchases', name: 'Bought cores', colour: 'past', optional: true },
  { key: 'setups', name: 'Setups', colour: 'both' },
  { key: 'overtime', name: 'Overtime', colour: 'remake', optional: true },
  { key: 'holding', name: 'Holding', colour: 'stock' },
  { key: 'shortage', name: 'Shortage', colour: 'bad' },
];

const total = (split) => CAUSES.reduce((sum, { key }) => sum + (split[key] ?? 0), 0);

/** Rows are { name, split }. */
export function costSplit(rows) {
  const causes = CAUSES.filter(({ key, optional }) => !optional || rows.some(({ split }) => split[key] > 0));
  const largest = Math.max(...rows.map(({ split }) => total(split))) || 1;
  const part = (split, cause) => h('span', {
    title: `${cause.name}: ${percent(split[cause.key] / (total(split) || 1), 0)}`,
    style: { width: `${(100 * split[cause.key]) / largest}%`, background: `var(--${cause.colour})` },
  });
  return [
    h('div.split', rows.map(({ name, split }) => [
      h('span', name),
      h('div.split-bar', causes.map((cause) => part(split, cause))),
      h('b', amount(total(split))),
    ])),
    table([
      { title: 'Cause', text: true, cell: (cause) => [swatch(cause), cause.name] },
      ...rows.map(({ name, split }) => ({ title: name, cell: (cause) => amount(split[cause.key]) })),
    ], causes),
  ];
}
