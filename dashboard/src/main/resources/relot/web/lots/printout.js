// The production list on paper: every lot, and no controls.
import { h } from '../lib/dom.js';
import { amount, quantity } from '../lib/format.js';
import { table, warningNotice } from '../lib/parts.js';
import { OPERATIONS, goodOf, hasLots } from './decisions.js';
import { groupTitle } from './group.js';
import { byFamily, familyTitle, lineOvertime, ownOvertime } from './hours.js';
import { findingOf } from './remedies.js';

/** An item with a warning or no usable plan is listed too, so that it is not taken to need nothing. */
export const printout = (byLine, lines) => [
  h('p.muted', `Printed ${new Date().toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })}.`),
  [...byLine].map(([line, all]) => {
    const rows = all.filter((row) => hasLots(row) || row.reasons.length > 0 || !('manufacture' in row));
    const load = lines.find((each) => each.line === line);
    const overtime = lineOvertime(load, all[0].unit);
    const columns = [
      { title: 'Item', text: true, cell: (row) => [h('b', row.item), ownOvertime(row) && h('small', ownOvertime(row)), row.reasons.map((reason) => h('small', findingOf(reason)))] },
      ...Object.entries(OPERATIONS).filter(([key]) => rows.some((row) => row[key] > 0)).map(([key, title]) => ({ title, cell: (row) => [quantity(row[key]), goodOf(row, key) && h('small', goodOf(row, key))] })),
      ...(line ? [{ title: 'Hours', cell: (row) => amount(row.line_time) }] : []),
      { title: 'Status', cell: (row) => row.status.replaceAll('_', ' ') },
    ];
    const families = Map.groupBy(rows.sort(byFamily), (row) => row.family);
    return [
      h('h2', groupTitle(line, byLine.size === 1)),
      overtime && h('p.overtime', overtime),
      load?.warnings.map(warningNotice),
      rows.length === 0 && h('p', 'Nothing to start.'),
      [...families].map(([family, own]) => [rows[0].family && h('h3', familyTitle(family, load)), table(columns, own)]),
    ];
  }),
];
