// What the production list and its printout say of changeovers and overtime.
import { amount, hours } from '../lib/format.js';
import { byName } from '../lib/search.js';

/** @typedef {{ family?: string, overtime?: number, unit: string }} Row */

/**
 * @typedef {object} Load
 * @property {{ family: string, line_time: number, done: boolean }[]} changeovers
 * @property {Record<'hours' | 'limit' | 'cost' | 'saving', number>} [overtime]
 */

/** Items of no family come last. @type {(a: Row, b: Row) => number} */
export const byFamily = (a, b) => Number(!a.family) - Number(!b.family) || byName(a.family ?? '', b.family ?? '');

/** @type {(family: string | undefined, load?: Load) => string} */
export function familyTitle(family, load) {
  if (!family) return 'No family';
  const changeover = load?.changeovers.find((each) => each.family === family);
  if (!changeover?.line_time) return `Family ${family}`;
  const counted = changeover.done ? ', already counted with a lot that is accepted or under way' : '';
  return `Family ${family}: changeover of ${hours(changeover.line_time)}${counted}`;
}

/** @type {(load: Load | undefined, unit: string) => string | undefined} */
export function lineOvertime(load, unit) {
  if (!load?.overtime?.hours) return undefined;
  const { hours: booked, limit, cost, saving } = load.overtime;
  const gain = saving > 0 ? `, and saves about ${amount(saving)} beyond that` : '';
  return `Book ${hours(booked)} of overtime ${now(unit)}, of the ${amount(limit)} allowed. It costs ${amount(cost)}${gain}.`;
}

/** Of an item on no line. @param {Row} row */
export const ownOvertime = ({ overtime, unit }) =>
  overtime ? `Book ${hours(overtime)} of overtime ${now(unit)}.` : undefined;

/** @param {string} unit */
const now = (unit) => (unit === 'day' ? 'today' : `this ${unit}`);
