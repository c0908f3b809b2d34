// Months of days to choose from, with each period's hours.
import { html, useLayoutEffect, useRef } from '../components/preact.js';
import { amount, fullDate, NONE, periodName } from '../lib/format.js';
import { after, between, daysOf, holds, periodOf, periodsOf, today, WEEKDAYS, weekday } from './days.js';
import { changeOn, hoursIn, isClosed, overtimeIn } from './hours.js';

/** @import { PeriodHours } from '../components/use-poll.js' */
/** @import { Span } from './days.js' */
/** @import { Terms } from './hours.js' */

/** The chosen days lie between the two, and the keys move `cursor`. @typedef {{ anchor: string, cursor: string }} Choice */

/** @type {Record<string, (day: string) => string>} */
const KEYS = {
  ArrowLeft: (day) => after(day, -1),
  ArrowRight: (day) => after(day, 1),
  ArrowUp: (day) => after(day, -7),
  ArrowDown: (day) => after(day, 7),
  Home: (day) => periodOf(day, 'week').from,
  End: (day) => periodOf(day, 'week').through,
  PageUp: (day) => periodOf(day, 'month', -1).from,
  PageDown: (day) => periodOf(day, 'month', 1).from,
};

/** @param {number} hours */
const inWords = (hours) => (Number.isNaN(hours) ? NONE : hours === Infinity ? 'any' : amount(hours));

/** @type {(terms: Terms, day: string) => { kind: string, words: string, hours?: string }} */
function stateOf(terms, day) {
  if (isClosed(terms, day)) return { kind: 'closed', words: 'closed' };
  if (weekday(day) >= terms.calendar.working_days) return { kind: 'off', words: 'day off' };
  if (!changeOn(terms, day)) return { kind: 'open', words: 'working day' };
  const hours = inWords(hoursIn(terms, between(day, day)));
  return { kind: 'changed', words: `changed to ${hours} hours`, hours };
}

/**
 * @param {object} props
 * @param {Span} props.shown
 * @param {Terms} props.saved
 * @param {Terms} props.terms With the edits.
 * @param {PeriodHours[]} props.periods The server's hours, which know nothing of the edits.
 * @param {Choice} props.choice
 * @param {(choice: Choice) => void} props.choose
 * @param {(period: Span) => void} props.choosePeriod
 */
export function Months({ shown, saved, terms, periods, choice, choose, choosePeriod }) {
  const holder = useRef(/** @type {HTMLElement | null} */ (null));
  const isKeyed = useRef(false);
  useLayoutEffect(() => {
    const cursor = holder.current?.querySelector('[tabindex="0"]');
    if (isKeyed.current && cursor instanceof HTMLElement) cursor.focus();
    isKeyed.current = false;
  });
  const chosen = between(choice.anchor, choice.cursor);
  const entry = holds(shown, choice.cursor) ? choice.cursor : shown.from;
  const isMonthly = terms.calendar.period === 'month';
  const now = today();

  /** @type {(day: string, extending: boolean) => void} */
  const go = (day, extending) => choose({ anchor: extending ? choice.anchor : day, cursor: day });

  /** @type {(event: KeyboardEvent, day: string) => void} */
  function press(event, day) {
    if (!KEYS[event.key] || event.altKey) return;
    event.preventDefault();
    isKeyed.current = true;
    go(KEYS[event.key](day), event.shiftKey);
  }

  /** @param {string} day */
  function dayCell(day) {
    const { kind, words, hours } = stateOf(terms, day);
    const isEdited = words !== stateOf(saved, day).words;
    const label = `${WEEKDAYS[weekday(day)]} ${fullDate(day)}: ${words}${isEdited ? ', not saved yet' : ''}`;
    return html`
      <td key=${day} aria-selected=${holds(chosen, day)}>
        <button class="day ${kind} ${isEdited ? 'edited' : ''}" name=${day} tabindex=${day === entry ? 0 : -1}
          aria-label=${label} title=${label} aria-current=${day === now ? 'date' : undefined}
          onClick=${(/** @type {MouseEvent} */ event) => go(day, event.shiftKey)}
          onKeyDown=${(/** @type {KeyboardEvent} */ event) => press(event, day)}>
          ${Number(day.slice(8))}${hours && html`<small>${hours} h</small>`}
        </button>
      </td>`;
  }

  /** @param {Span} span */
  function hoursButton(span) {
    const own = hoursIn(terms, span);
    const isEdited = [hoursIn, overtimeIn].some((figure) => !Object.is(figure(terms, span), figure(saved, span)));
    const known = periods.filter(({ start }) => holds(span, start));
    const isKnown = !isEdited && known.length === periodsOf(span, terms.calendar.period).length;
    const hours = isKnown ? known.reduce((sum, { capacity }) => sum + (capacity ?? Infinity), 0) : own;
    const overtime = isKnown ? known.reduce((sum, period) => sum + period.overtime_limit, 0) : overtimeIn(terms, span);
    const label = `Hours of ${periodName(span.from, isMonthly ? 'month' : 'week')}: ${inWords(hours)}${overtime > 0 ? `, and up to ${amount(overtime)} of overtime` : ''}`;
    return html`
      <button class="hours ${isEdited ? 'edited' : ''}" name="hours ${span.from}" tabindex="-1" aria-label=${label} title=${label}
        onClick=${() => choosePeriod(span)}>
        ${inWords(hours)}${isMonthly && ' hours'}${overtime > 0 && html`<small>+${amount(overtime)}</small>`}
      </button>`;
  }

  /** @param {Span} month */
  function monthTable(month) {
    /** @param {Span} week */
    const row = (week) => html`
      <tr key=${week.from}>
        ${daysOf(week).map((day) => (holds(month, day) ? dayCell(day) : html`<td key=${day} />`))}
        ${!isMonthly && html`<td>${hoursButton(week)}</td>`}
      </tr>`;
    return html`
      <table key=${month.from} role="grid" aria-multiselectable="true">
        <caption>${periodName(month.from, 'month')} ${isMonthly && hoursButton(month)}</caption>
        <thead>
          <tr>
            ${WEEKDAYS.map((name) => html`<th scope="col" abbr=${name}>${name.slice(0, 2)}</th>`)}
            ${!isMonthly && html`<th scope="col" class="week">Hours</th>`}
          </tr>
        </thead>
        <tbody>${periodsOf(month, 'week').map(row)}</tbody>
      </table>`;
  }

  return html`<div class="months" ref=${holder}>${periodsOf(shown, 'month').map(monthTable)}</div>`;
}
