// The third step: each item's costs as they were understood, and its stock.
import { h } from '../lib/dom.js';
import { count, firstOf, quantity, withFullDates } from '../lib/format.js';
import { notice, stackingTable } from '../lib/parts.js';
import { asTyped, numberInput } from '../forms/controls.js';
import { oddCosts } from '../forms/terms.js';
import { STOCKS, countsIn } from '../lots/counts.js';
import { valuesOf } from './values.js';

const ROWS_SHOWN = 200;
const RECENT_MS = 28 * 24 * 3600 * 1000;

/** Its `counts()` are today's stocks of the new items. `typed` outlasts a change of the costs. */
export function review({ items, notes, afresh, moving }, sales, typed) {
  const inFile = new Map(sales?.changes.map((row) => [row.item, { serviceable: row.stock?.now, returns: row.returns_stock?.now }]));
  const filed = (item, key) => inFile.get(item.item)?.[key];
  const texts = (item) => Object.fromEntries([...Object.entries(item.opening_stock).map(([key, units]) => [key, asTyped(units)]), ...Object.entries(typed.get(item.item) ?? {})]
    .filter(([key]) => filed(item, key) === undefined));
  const listed = new Set(items.map(({ item }) => item));
  const sold = new Set(sales?.items.map(({ item }) => item));
  const returned = new Set(sales?.items.filter((item) => item.returns > 0).map(({ item }) => item));
  const names = (rows) => rows.map(({ item }) => item);
  const warn = (some, text) => some.length > 0 && notice('warn', text(firstOf(some)));
  const isOld = sales?.history_end && Date.now() - Date.parse(sales.history_end) > RECENT_MS;
  const values = valuesOf(items);

  const element = h('div.stack',
    notes.length > 0 && h('ul.reading', notes.map((note) => h('li', withFullDates(note)))),
    warn(names(items.filter((item) => item.registered)), (some) => (afresh
      ? `This replaces all the settings of ${some}, with any that were made outside these pages. Sales, counts and accepted lots stay.`
      : `The master’s filled cells replace the figures of ${some}. All else stays, their stock too.`)),
    [...Map.groupBy(items.filter(({ item }) => moving.includes(item)), (item) => item.line)]
      .map(([line, own]) => warn(names(own), (some) => `This moves ${some} to ${line ? `the line ${line}` : 'no line'}.`)),
    warn([...new Set(items.filter((item) => item.line && item.capacity === 'unlimited').map(({ line }) => line))],
      (some) => `There is no limit on the hours of ${some}. Give them above for a new line, or later in its calendar.`),
    warn(sales?.unregistered.filter((name) => !listed.has(name)) ?? [], (some) => `The master lacks ${some}, which will get no plan.`),
    warn(names(items.filter((item) => !item.registered && !sold.has(item.item))), (some) => `There are no sales of ${some}. Check the spelling, or import them later.`),
    warn(names(items.filter((item) => item.capacity !== 'unlimited' && returned.has(item.item) && !item.remanufacturing.unit_time)),
      (some) => `Remanufacturing a unit of ${some} takes no line time, so its lots may not fit. Give the hours above.`),
    warn(names(items.filter((item) => returned.has(item.item) && !item.remanufacturing.unit_cost)), (some) => `There are returns of ${some}, and remanufacturing one costs nothing. Check that.`),
    [...Map.groupBy(items, (item) => item.calendar.period)].flatMap(([unit, own]) => oddCosts(own, unit)).map((text) => notice('warn', text)),
    values.summary,
    items.some((item) => !item.registered && filed(item, 'serviceable') === undefined) && h('p', 'Type what is on the shelf today. ', isOld ? 'The export is over four weeks old, so an item gets a plan for today only once it is counted.' : 'An item that you leave empty starts from 0, and is marked until you count it.'),
    h('div.scrolling', stackingTable([
      { title: 'Item', text: true, cell: (row) => row.item },
      ...Object.entries(STOCKS).filter(([key]) => items.some((item) => !item.registered || filed(item, key) !== undefined)).map(([key, title]) => ({
        title,
        cell: (row) => (filed(row, key) !== undefined ? quantity(filed(row, key)) : row.registered ? h('span.muted', 'unchanged') : numberInput({
          name: `${key} ${row.item}`,
          ariaLabel: `${title}: ${row.item}`,
          value: texts(row)[key] ?? '',
          oninput: (event) => typed.set(row.item, { ...typed.get(row.item), [key]: event.target.value }),
        })),
      })),
      ...values.columns,
    ], values.changedFirst.slice(0, ROWS_SHOWN))),
    items.length > ROWS_SHOWN && h('p.footnote.muted', `These are the first ${ROWS_SHOWN} of ${count(items.length, 'item')}. Give all stocks in the master's column On hand, or count them later.`),
    values.shared);
  return Object.assign(element, { counts: () => countsIn(items.filter((item) => !item.registered).map((item) => [item.item, { texts: texts(item) }])) });
}
