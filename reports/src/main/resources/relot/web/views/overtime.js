// The overtime that a plan books, for a line or for one item.
import { h } from '../lib/dom.js';
import { amount, hours, periodAxisLabel, periodLabel } from '../lib/format.js';
import { section, table } from '../lib/parts.js';

/** @typedef {{ period: number, overtime: number, overtime_limit: number, overtime_saving: number }} Booking */

/** A mean below this would show as 0. */
const LEAST_HOURS = 0.005;

/** @param {{ overtime?: number }} period */
export const booksOvertime = ({ overtime = 0 }) => overtime >= LEAST_HOURS;

/**
 * Nothing if the plan books none.
 * @param {Booking[]} periods
 * @param {{ period_start: string, unit: string }} [live]
 */
export function overtimeSection(periods, live) {
  const booked = periods.filter(booksOvertime);
  const unit = live?.unit ?? 'period';
  /** @param {Booking} row */
  const label = ({ period }) => (live ? periodLabel(live.period_start, live.unit, period - 1) : period);
  /** @type {(title: string, key: keyof Booking) => object} */
  const figure = (title, key) => ({ title, cell: (/** @type {Booking} */ row) => amount(row[key]) });
  const columns = [
    { title: periodAxisLabel(live?.unit), text: true, cell: label },
    figure('Hours to book', 'overtime'),
    figure('Hours allowed', 'overtime_limit'),
    figure('Saves, beyond its cost', 'overtime_saving'),
  ];
  const now = booksOvertime(periods[0]) ? `Book ${hours(periods[0].overtime)}` : 'None is needed';
  const lots = live
    ? `the lots still to start this ${unit}. The production list adds those that are accepted`
    : `this ${unit}’s lots`;
  const lead = `${now} for ${lots}. Later hours are means over the simulated futures, and are settled when their ${unit} comes.`;
  return (
    booked.length > 0 && section('Overtime', lead, h('div.card.scrolling', { id: 'overtime' }, table(columns, booked)))
  );
}

/**
 * A load chart's lines for the capacity and, where there is any, the overtime above it.
 * @param {{ capacity?: number | null, overtime_limit?: number }[]} periods
 * @param {string} colour
 */
export function limits(periods, colour) {
  const most = periods.map(({ capacity, overtime_limit: limit }) =>
    capacity != null && limit ? capacity + limit : null,
  );
  return [
    { name: 'Capacity', colour, kind: 'level', values: periods.map(({ capacity }) => capacity) },
    { name: 'With all overtime', colour: 'remake', kind: 'level', values: most },
  ].filter(({ values }) => values.some((value) => value != null));
}
