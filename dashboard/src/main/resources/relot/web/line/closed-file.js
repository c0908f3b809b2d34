// Closed days from a sheet or an .ics file, which the planner looks over first.
import { DomView } from '../components/page.js';
import { h, html, useLayoutEffect, useRef, useState } from '../components/preact.js';
import { post } from '../lib/api.js';
import { count } from '../lib/format.js';
import { query, refusal } from '../setup/doubt.js';
import { dropZone } from '../setup/drop-zone.js';
import { daysOf, lengthOf, spanIn, spanName } from './days.js';
import { isClosed } from './hours.js';

/** @typedef {{ file: File, settings: string[][], answer: { closed?: string[], error?: string, doubt?: object } }} Reading */

/** @param {{ draft: import('./use-draft.js').Draft }} props */
export function ClosedFile({ draft: { terms, add } }) {
  const [reading, setReading] = useState(/** @type {Reading | null} */ (null));
  const [passed, setPassed] = useState(/** @type {string[]} */ ([]));
  const shown = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    if (reading) shown.current?.scrollIntoView({ block: 'nearest' });
  }, [reading]);

  /** @param {File} file @param {string[][]} settings */
  async function read(file, settings) {
    setReading(null);
    const body = new FormData();
    body.append('calendar', file);
    setReading({ file, settings, answer: await post(`closed-days?${query(settings)}`, body) });
    setPassed([]);
  }

  /** @param {Reading} reading */
  function found({ file, settings, answer }) {
    /** @param {string[][]} more */
    const settle = (more) => read(file, [...settings, ...more]);
    if (!answer.closed)
      return h(DomView, { draw: () => refusal({ error: answer.error, doubt: answer.doubt }, settle) });
    const fresh = answer.closed.filter((text) => !daysOf(spanIn(text)).every((day) => isClosed(terms, day)));
    const close = fresh.filter((text) => !passed.includes(text)).map(spanIn);
    const days = count(
      close.reduce((sum, span) => sum + lengthOf(span), 0),
      'day',
    );
    /** @param {string} text */
    const tick = (text) => html`
      <label key=${text}>
        <input type="checkbox" name="take ${text}" disabled=${!fresh.includes(text)} checked=${!passed.includes(text)}
          onChange=${() => setPassed(passed.includes(text) ? passed.filter((other) => other !== text) : [...passed, text])} />
        ${' '}${spanName(spanIn(text))}${!fresh.includes(text) && html`<small class="muted"> closed already</small>`}
      </label>`;
    function take() {
      add({ words: `Close ${days} from ${file.name}`, close });
      setReading(null);
    }
    return html`
      <p role="status"><b>${file.name}</b> ${fresh.length > 0 ? 'has these days. Untick any on which you work.' : 'has no days that are not closed already.'}</p>
      <div class="found">${answer.closed.map(tick)}</div>
      <div class="actions">
        ${close.length > 0 && html`<button class="button primary" name="close found" onClick=${take}>Close ${days}</button>`}
        <button class="button" onClick=${() => setReading(null)}>Cancel</button>
      </div>`;
  }

  const text = 'Drop a sheet of closed days or a calendar file (.ics) here, or choose one. You see its days first.';
  const zone = () =>
    dropZone({ name: 'calendar', text, multiple: false }, (/** @type {File[]} */ [file]) => read(file, []));
  return html`${h(DomView, { draw: zone })}${reading && html`<div class="stack" ref=${shown}>${found(reading)}</div>`}`;
}
