// Days, as text such as 2027-03-01, and spans of them.
import { fullDate, periodStart } from '../lib/format.js';

/** @typedef {{ from: string, through: string }} Span */
/** @typedef {'day' | 'week' | 'month'} Unit */

export const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

/** @type {(day: string, days: number) => string} */
export const after = (day, days) => periodStart(day, 'day', days);

/** Sweden writes its dates in this form. */
export const today = () => new Date().toLocaleDateString('sv');

/** Monday is 0. @param {string} day */
export const weekday = (day) => (new Date(day).getUTCDay() + 6) % 7;

/** @type {(one: string, other: string) => Span} */
export const between = (one, other) => (one < other ? { from: one, through: other } : { from: other, through: one });

/** @type {(span: Span, day: string) => boolean} */
export const holds = ({ from, through }, day) => from <= day && day <= through;

/** @param {Span} span */
export const lengthOf = ({ from, through }) => (Date.parse(through) - Date.parse(from)) / 86_400_000 + 1;

/** @param {Span} span */
export const daysOf = (span) => Array.from({ length: lengthOf(span) }, (_, index) => after(span.from, index));

/** @type {(day: string, unit: Unit, offset?: number) => Span} */
export function periodOf(day, unit, offset = 0) {
  const first = unit === 'month' ? `${day.slice(0, 8)}01` : after(day, unit === 'week' ? -weekday(day) : 0);
  return { from: periodStart(first, unit, offset), through: after(periodStart(first, unit, offset + 1), -1) };
}

/** Those that hold any of the days. @type {(span: Span, unit: Unit) => Span[]} */
export const periodsOf = (span, unit) =>
  daysOf(span)
    .filter((day) => day === span.from || periodOf(day, unit).from === day)
    .map((day) => periodOf(day, unit));

/** What is left of the spans outside `cut`. @type {<Each extends Span>(spans: Each[], cut: Span) => Each[]} */
export const without = (spans, cut) =>
  spans.flatMap((span) =>
    span.through < cut.from || span.from > cut.through
      ? [span]
      : [
          { ...span, through: after(cut.from, -1) },
          { ...span, from: after(cut.through, 1) },
        ].filter(({ from, through }) => from <= through),
  );

/** @type {(a: Span, b: Span) => number} */
export const byStart = (a, b) => a.from.localeCompare(b.from);

/** In order, with those that touch made one. @param {Span[]} spans */
export function joined(spans) {
  /** @type {Span[]} */
  const apart = [];
  for (const span of spans.toSorted(byStart)) {
    const last = apart.at(-1);
    if (!last || after(last.through, 1) < span.from) apart.push({ ...span });
    else if (span.through > last.through) last.through = span.through;
  }
  return apart;
}

/** From 2027-01-01 or 2027-08-02/2027-08-15. @param {string} text */
export const spanIn = (text) => ({ from: text.slice(0, 10), through: text.slice(-10) });

/** @param {Span} span */
export const spanText = ({ from, through }) => (from === through ? from : `${from}/${through}`);

/** @param {Span} span */
export const spanName = ({ from, through }) =>
  from === through
    ? `${WEEKDAYS[weekday(from)].slice(0, 3)} ${fullDate(from)}`
    : `${fullDate(from)} to ${fullDate(through)}`;
