// The calendar of a line, or of an item on no line: its usual week, closed days and changed hours.
import { field, choice as select } from '../components/fields.js';
import { button } from '../components/parts.js';
import { h, html, useEffect, useState } from '../components/preact.js';
import { call } from '../lib/api.js';
import { amount } from '../lib/format.js';
import { ChosenDays } from './chosen-days.js';
import { ClosedFile } from './closed-file.js';
import { byStart, holds, periodOf, spanName, today, WEEKDAYS } from './days.js';
import { closuresOf, hoursIn } from './hours.js';
import { Months } from './months.js';

/** @import { PeriodHours } from '../components/use-poll.js' */
/** @import { Span } from './days.js' */
/** @import { Choice } from './months.js' */
/** @import { Draft } from './use-draft.js' */

const MONTHS_SHOWN = 3;

export const WORKING_WEEKS = WEEKDAYS.map((last, index) => [
  String(index + 1),
  index === 0 ? 'Monday only' : `Monday to ${last}`,
]);

/** @param {Draft} draft */
function usualHours({ terms, box }) {
  const unit = terms.calendar.period;
  const days = box(['calendar', 'working_days'], 'Working days a week');
  /** @type {(keys: string[], label: string, blank: string, help: string) => unknown} */
  const figure = (keys, label, blank, help) => field(label, box(keys, label, blank).input, help);
  return html`
    <section class="card stack">
      <h2>Usual hours and overtime</h2>
      <div class="fields"><div>
        ${field('Working days', select('working days', WORKING_WEEKS, days.text, days.type), 'A closed one takes its share of the hours.')}
        ${figure(['capacity'], `Hours a ${unit}`, 'no limit', 'For lots, setups and changeovers.')}
        ${figure(['overtime', 'limit'], `Overtime hours a ${unit}`, 'none', `The most that you can book${unit === 'day' ? ' on a working day' : ', such as a Saturday'}. The plan says when it pays.`)}
        ${figure(['overtime', 'cost'], 'Cost of an overtime hour', 'none', 'What it costs on top of the usual.')}
      </div></div>
    </section>`;
}

/** Those still to come, in or beyond the months shown. @param {Draft} draft */
function exceptions(draft) {
  const { terms, add } = draft;
  /** @param {Span} span */
  const isAhead = (span) => span.through >= today();
  const closed = closuresOf(terms)
    .filter(isAhead)
    .map((span) => {
      const name = spanName(span);
      return html`<li key=${name}>${name} ${button('Reopen', name, () => add({ words: `Reopen ${name}`, reopen: span }))}</li>`;
    });
  const changed = (terms.capacity_changes ?? [])
    .filter(isAhead)
    .sort(byStart)
    .map((span) => {
      const name = spanName(span);
      const undo = () => add({ words: `Usual hours, ${name}`, over: span, changes: [] });
      const hours = amount(hoursIn({ ...terms, capacity_changes: [span] }, span));
      return html`<li>${name}: ${hours} hours in all ${button('Usual hours', name, undo)}</li>`;
    });
  return html`
    <h2>Closed days ahead</h2>
    ${closed.length > 0 ? html`<ul class="chips" id="closed">${closed}</ul>` : html`<p class="muted">None. Choose days in the calendar, or take them from a file.</p>`}
    <p class="muted">Enter past holidays and shutdowns too. Otherwise they are learned as days without demand.</p>
    ${h(ClosedFile, { draft })}
    ${changed.length > 0 && html`<h2>Changed hours ahead</h2><ul class="chips" id="changed">${changed}</ul>`}`;
}

/** @param {{ draft: Draft, hoursPath?: string }} props An item has no path that gives its hours. */
export function Calendar({ draft, hoursPath }) {
  const { saved, terms } = draft;
  const [first, setFirst] = useState(today());
  const [choice, setChoice] = useState({ anchor: first, cursor: first });
  const [known, setKnown] = useState({ etag: '', periods: /** @type {PeriodHours[]} */ ([]) });
  const shown = { from: periodOf(first, 'month').from, through: periodOf(first, 'month', MONTHS_SHOWN - 1).through };
  const asked =
    hoursPath &&
    `${hoursPath}?from=${periodOf(shown.from, 'week').from}&through=${periodOf(shown.through, 'week').through}`;
  useEffect(() => {
    const leaving = new AbortController();
    if (asked)
      call(asked, { signal: leaving.signal }).then(({ periods }) => periods && setKnown({ etag: saved.etag, periods }));
    return () => leaving.abort();
  }, [asked, saved.etag]);

  /** @param {Choice} next */
  function choose(next) {
    setChoice(next);
    if (!holds(shown, next.cursor)) setFirst(next.cursor);
  }

  /** @param {Span} period */
  function choosePeriod({ from, through }) {
    setChoice({ anchor: through, cursor: from });
    /** @type {HTMLElement | null} */ (document.querySelector('[name=hours]'))?.focus();
  }

  /** @param {number} way */
  const turn = (way) => () => setFirst(periodOf(first, 'month', way * MONTHS_SHOWN).from);
  const periods = known.etag === saved.etag ? known.periods : [];
  return html`
    <section class="card stack calendar">
      <div class="group-head">
        <h2>Calendar</h2>
        <div class="toolbar">
          <button class="button" name="earlier" onClick=${turn(-1)}>‹ Earlier</button>
          <button class="button" onClick=${() => choose({ anchor: today(), cursor: today() })}>Today</button>
          <button class="button" name="later" onClick=${turn(1)}>Later ›</button>
        </div>
      </div>
      ${h(ChosenDays, { draft, choice, choose })}
      ${h(Months, { shown, saved, terms, periods, choice, choose, choosePeriod })}
      <ul class="key">
        <li><i class="off" />Day off</li><li><i class="closed" />Closed</li><li><i class="changed" />Changed hours</li>
        <li><i class="edited" />Not saved yet</li>${terms.overtime && html`<li>+ Overtime that can be booked</li>`}
      </ul>
      <p class="footnote muted">
        Click a day, or the hours of a ${terms.calendar.period === 'month' ? 'month' : 'week'}. The arrow keys move too. Hold Shift for several days.
      </p>
    </section>
    ${usualHours(draft)}
    <section class="card stack">${exceptions(draft)}</section>`;
}
