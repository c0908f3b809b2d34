// One line's part of the production list, or that of the items on no line.
import { linePath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { amount, count, hours, quantity } from '../lib/format.js';
import { badge, notice } from '../lib/parts.js';
import { button } from '../forms/controls.js';
import { hasLots } from './decisions.js';
import { familyTitle, lineOvertime } from './hours.js';
import { withRemedy } from './remedies.js';

export const groupTitle = (line, alone) => line ?? (alone ? 'Items' : 'Items on no shared line');

const lineTime = ({ line_time: time, capacity, time_left: left, changeovers }, unit) => [
  ` All the lots take ${hours(time)}${changeovers.some((each) => each.line_time > 0) ? ', with the changeovers' : ''}.`,
  capacity != null && ` The ${unit} has ${amount(capacity)}${left < capacity ? `, of which ${amount(left)} are still free` : ''}.`,
];

export function group(line, lots, redraw) {
  let rows = [];
  let asked = 0;
  const table = lots.table(true);
  const head = slot(({ title, load, unit, starting, waiting, accepted, toLook, open, ticked }) => [
    h('div.group-head',
      h('div',
        h('h2', line ? h('a', { href: `#/${linePath(line)}` }, title) : title, ' ', toLook > 0 && badge('warn', `${quantity(toLook)} to look at`), ' ', load?.replanning && badge('plain', 'replanning…')),
        h('p.muted', starting > 0 ? [`Accepted: ${quantity(accepted)} of the ${count(starting, 'item')} with lots.`, load && lineTime(load, unit)] : waiting ? 'The plans are on their way.' : 'No lots.')),
      h('div.actions', { tabIndex: -1, id: `accept ${line}` }, open > 0 && [
        h('label', h('input', { type: 'checkbox', name: `all ${line}`, checked: ticked === open, onchange: (event) => lots.tickAll(rows, event.target.checked) }), ' Select all'),
        button('.button.primary', { name: `accept ${line}`, disabled: ticked === 0 }, () => lots.accept(rows.filter(lots.isTicked)), `Accept ${quantity(ticked)} selected`),
      ])),
    lineOvertime(load, unit) && notice('plain.overtime', lineOvertime(load, unit)),
    load?.warning_details.map((note) => notice('warn', withRemedy(note, { line }))),
  ]);
  const foot = slot(({ shown, all }) => shown < all && h('p.footnote.muted', `Showing ${quantity(shown)} of ${count(all, 'item')}. `,
    button('.link', { name: `more ${line}` }, () => { asked = Math.max(50, 3 * shown); redraw(); }, 'Show more')));

  return Object.assign(h('section.card.group', head, table, foot), {
    /** Shows `room` rows, or as many as the user has asked for. */
    update(matching, { title, load, room }) {
      rows = matching;
      const shown = rows.slice(0, Math.max(room, asked));
      const tally = (test) => rows.filter(test).length;
      head.update({
        title,
        load,
        unit: rows[0].unit,
        starting: tally(hasLots),
        waiting: rows.some((row) => row.replanning),
        accepted: tally((row) => hasLots(row) && row.status === 'accepted'),
        toLook: tally((row) => row.reasons.length > 0),
        open: tally(lots.canAccept),
        ticked: tally(lots.isTicked),
      });
      const opensFamily = (row, index) => row.family !== shown[index - 1]?.family;
      table.update(shown.map((row, index) => (opensFamily(row, index) ? { ...row, heading: familyTitle(row.family, load) } : row)));
      foot.update({ shown: shown.length, all: rows.length });
    },
  });
}
