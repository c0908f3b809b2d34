// What a line's terms say of a day, and the steps by which a planner changes them.
import { between, daysOf, holds, joined, periodOf, periodsOf, spanIn, spanText, weekday, without } from './days.js';

/** @import { Span, Unit } from './days.js' */
/** @typedef {Span & { capacity: number }} Change */
/** @typedef {{ item: string, family?: string, manufacturing: { unit_time?: number | number[] } }} Member */

/**
 * Of a line, or of an item.
 * @typedef {object} Terms
 * @property {string} etag
 * @property {string} [line]
 * @property {{ period: Unit, working_days: number, closed?: string[] }} calendar
 * @property {number | 'unlimited' | number[]} [capacity]
 * @property {Change[]} [capacity_changes]
 * @property {{ limit?: number | number[], cost?: number | number[] }} [overtime]
 * @property {Record<string, { setup_time: number, setup_cost: number }>} [families]
 * @property {Member[]} [items]
 */

/**
 * An edit that is not saved yet. It can be laid over whatever somebody else saves meanwhile.
 * @typedef {{ words: string, fault?: string } & (
 *   | { close: Span[] }
 *   | { reopen: Span }
 *   | { over: Span, changes: Change[] }
 *   | { path: string[], text: string, value: number | null }
 * )} Step
 */

/** @param {Terms} terms */
export const closuresOf = (terms) => (terms.calendar.closed ?? []).map(spanIn);

/** @type {(terms: Terms, day: string) => boolean} */
export const isClosed = (terms, day) => closuresOf(terms).some((span) => holds(span, day));

/** @type {(terms: Terms, span: Span) => string[]} */
export const workingDays = (terms, span) => daysOf(span).filter((day) => weekday(day) < terms.calendar.working_days);

/** @type {(terms: Terms, span: Span) => string[]} */
export const openDays = (terms, span) => workingDays(terms, span).filter((day) => !isClosed(terms, day));

/** @type {(terms: Terms, day: string) => Change | undefined} */
export const changeOn = (terms, day) => terms.capacity_changes?.findLast((change) => holds(change, day));

/**
 * For where the server has no figure: an edit that is not saved, or an item. NaN where a list decides.
 * @type {(terms: Terms, span: Span) => number}
 */
export function hoursIn(terms, span) {
  const { capacity = 'unlimited', calendar } = terms;
  const usual = capacity === 'unlimited' ? Infinity : Array.isArray(capacity) ? NaN : capacity;
  /** @param {string} day */
  const share = (day) =>
    (changeOn(terms, day)?.capacity ?? usual) / workingDays(terms, periodOf(day, calendar.period)).length;
  return openDays(terms, span).reduce((sum, day) => sum + share(day), 0);
}

/**
 * The same for overtime, which is worked on each week's first day off unless periods are days.
 * @type {(terms: Terms, span: Span) => number}
 */
export function overtimeIn(terms, span) {
  const limit = Number(terms.overtime?.limit);
  const open = openDays(terms, span).length;
  if (terms.calendar.period === 'day' || open === 0) return limit * open;
  const daysOff = daysOf(span).filter((day) => weekday(day) === terms.calendar.working_days);
  return limit * (1 - daysOff.filter((day) => isClosed(terms, day)).length / (daysOff.length || 1));
}

/**
 * A change states what a whole period would have, whereas a planner says what the open days do have.
 * @type {(terms: Terms, span: Span, hours: number, per: Unit) => Change[]}
 */
export function changesFor(terms, span, hours, per) {
  /** @type {Change[]} */
  const changes = [];
  for (const period of periodsOf(span, terms.calendar.period)) {
    const all = workingDays(terms, period).length || 1;
    const sharing = per === 'day' ? 1 : openDays(terms, period).length || all;
    const capacity = Number(((hours * all) / sharing).toPrecision(12));
    const through = between(period.through, span.through).from;
    const last = changes.at(-1);
    if (last?.capacity === capacity) last.through = through;
    else changes.push({ from: last ? period.from : span.from, through, capacity });
  }
  return changes;
}

/**
 * A copy with another value at a path, or with none.
 * @type {(whole: any, path: string[], value: unknown) => any}
 */
function withValue(whole, [key, ...rest], value) {
  const isNone = value === null || (Array.isArray(value) && value.length === 0);
  return { ...whole, [key]: rest.length > 0 ? withValue(whole?.[key], rest, value) : isNone ? undefined : value };
}

/** @type {(terms: Terms, step: Step) => Terms} */
function taken(terms, step) {
  if ('path' in step) {
    const isGone = step.path[0] === 'families' && !terms.families?.[step.path[1]];
    return step.fault || isGone ? terms : withValue(terms, step.path, step.value);
  }
  if ('over' in step) {
    const others = without(terms.capacity_changes ?? [], step.over);
    return withValue(terms, ['capacity_changes'], [...others, ...step.changes]);
  }
  const closed = closuresOf(terms);
  const spans = 'close' in step ? joined([...closed, ...step.close]) : without(closed, step.reopen);
  return withValue(terms, ['calendar', 'closed'], spans.map(spanText));
}

/** @type {(terms: Terms, steps: Step[]) => Terms} */
export function edited(terms, steps) {
  const result = steps.reduce(taken, terms);
  const isDropped = result.overtime !== terms.overtime && result.overtime?.limit === undefined;
  return isDropped ? { ...result, overtime: undefined } : result;
}

/**
 * The JSON merge patch from one value to another, or undefined if they are the same.
 * @type {(was: any, now: any) => unknown}
 */
export function patchFrom(was, now) {
  if (was?.constructor !== Object || now?.constructor !== Object) {
    return JSON.stringify(was) === JSON.stringify(now) ? undefined : (now ?? null);
  }
  const parts = Object.keys({ ...was, ...now })
    .map((key) => [key, patchFrom(was[key], now[key])])
    .filter(([, part]) => part !== undefined);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}
