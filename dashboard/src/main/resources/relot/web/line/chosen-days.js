// What can be done with the days that are chosen in the calendar.
import { faultIn, field, numberBox, choice as select, submitting } from '../components/fields.js';
import { html, useState } from '../components/preact.js';
import { numberIn } from '../forms/controls.js';
import { quantity } from '../lib/format.js';
import { between, daysOf, holds, lengthOf, periodOf, spanName } from './days.js';
import { changeOn, changesFor, isClosed, openDays, workingDays } from './hours.js';

/** @import { Choice } from './months.js' */
/** @import { Draft } from './use-draft.js' */

/** The longest closure that the server takes. */
const MOST_DAYS = 300;

/** A year that is still being typed reads as 0002, 0020 and 0202. */
const WHOLE_DATE = /^2\d{3}-/;

/** @param {{ draft: Draft, choice: Choice, choose: (choice: Choice) => void }} props */
export function ChosenDays({ draft: { terms, add, refuse }, choice, choose }) {
  const [text, setText] = useState('');
  const [wanted, setWanted] = useState('');
  const [typed, setTyped] = useState({ choice, ...between(choice.anchor, choice.cursor) });
  const span =
    typed.choice === choice ? { from: typed.from, through: typed.through } : between(choice.anchor, choice.cursor);
  const unit = terms.calendar.period;
  const fault = faultInDates();
  const days = fault ? [] : daysOf(span);
  const isWhole =
    !fault &&
    unit !== 'day' &&
    [span.from, span.through]
      .flatMap((day) => workingDays(terms, periodOf(day, unit)))
      .every((day) => holds(span, day));
  const per = isWhole && wanted !== 'day' ? unit : 'day';

  function faultInDates() {
    if (!WHOLE_DATE.test(span.from) || !WHOLE_DATE.test(span.through)) return 'Give both dates in full.';
    if (span.through < span.from) return 'The last day is before the first. Correct one of them.';
    return lengthOf(span) > MOST_DAYS ? `Choose at most ${MOST_DAYS} days at once. Check the years.` : undefined;
  }

  /** @param {'from' | 'through'} end */
  function dateBox(end) {
    /** @param {import('../components/fields.js').Typed} event */
    function type({ currentTarget: { value } }) {
      const next = end === 'from' ? { from: value, through: value } : { ...span, through: value };
      const isSound = WHOLE_DATE.test(next.from) && WHOLE_DATE.test(next.through) && next.from <= next.through;
      const chosen = isSound ? { anchor: next.through, cursor: next.from } : choice;
      setTyped({ choice: chosen, ...next });
      choose(chosen);
    }
    return html`<input type="date" name=${end} max="2999-12-31" value=${span[end]} onInput=${type} />`;
  }

  function setHours() {
    const wrong = fault ?? faultIn('Hours', text);
    if (wrong) return refuse(wrong);
    if (openDays(terms, span).length === 0) {
      return refuse('None of these days is worked. Reopen them, or give more working days or overtime below.');
    }
    const hours = Number(numberIn(text));
    const words = `${quantity(hours)} hours a ${per}, ${spanName(span)}`;
    add({ words, over: span, changes: changesFor(terms, span, hours, per) });
    setText('');
  }

  /** @type {(name: string, label: string, step: () => import('./hours.js').Step) => unknown} */
  const action = (name, label, step) =>
    html`<button type="button" class="button" name=${name} onClick=${() => (fault ? refuse(fault) : add(step()))}>${label}</button>`;
  const these = days.length > 1 ? `these ${days.length} days` : 'this day';
  const units = [...(isWhole ? [unit] : []), 'day'].map((each) => [each, `a ${each}`]);
  return html`
    <form class="chosen" onSubmit=${submitting(setHours)}>
      <div>${field('First day', dateBox('from'))}${field('Last day', dateBox('through'))}</div>
      <div>
        ${action('close', `Close ${these}`, () => ({ words: `Close ${spanName(span)}`, close: [span] }))}
        ${days.some((day) => isClosed(terms, day)) && action('reopen', 'Reopen', () => ({ words: `Reopen ${spanName(span)}`, reopen: span }))}
      </div>
      <div>
        ${field('Other hours', numberBox('hours', text, setText))}
        <label><span class="unseen">Those hours are for</span>${select('per', units, per, setWanted)}</label>
        <button class="button" name="set hours">Set</button>
        ${days.some((day) => changeOn(terms, day)) && action('usual', 'Usual hours', () => ({ words: `Usual hours, ${spanName(span)}`, over: span, changes: [] }))}
      </div>
    </form>`;
}
