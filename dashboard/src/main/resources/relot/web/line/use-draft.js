// Edits of a line's or an item's terms, which are gathered, and then saved or tried first.
import { faultIn, numberBox } from '../components/fields.js';
import { DomView } from '../components/page.js';
import { button } from '../components/parts.js';
import { h, html, useEffect, useLayoutEffect, useRef, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { asTyped, numberIn } from '../forms/controls.js';
import { comparison } from '../item/comparison.js';
import { call, poll, post, runPath } from '../lib/api.js';
import { count } from '../lib/format.js';
import { keep, kept } from '../lib/kept.js';
import { edited, patchFrom } from './hours.js';

/** @import { Step, Terms } from './hours.js' */
/** @typedef {{ run: string, live: object }} Begun */
/** @typedef {{ status?: string, policies?: object, failure?: { message: string }, error?: string }} Tried */
/** @typedef {NonNullable<ReturnType<typeof useDraft>['draft']>} Draft */

const OVERTAKEN =
  'Nothing was saved, since somebody else has changed this meanwhile. The page now shows their changes, with yours on top. Check them, and try again.';

/** @param {Begun} props */
function Trial({ run, live }) {
  const [tried, setTried] = useState(/** @type {Tried | null} */ (null));
  const heading = useRef(/** @type {HTMLElement | null} */ (null));
  useEffect(() => {
    const leaving = new AbortController();
    poll(runPath(run), leaving.signal, 500, (/** @type {Tried} */ answer) => {
      if (answer.status !== 'running') setTried(answer);
      return answer.status === 'running';
    });
    return () => leaving.abort();
  }, [run]);
  useLayoutEffect(() => {
    if (tried) heading.current?.scrollIntoView();
    else heading.current?.focus();
  }, [tried]);
  return html`
    <h2 tabindex="-1" ref=${heading}>Side by side</h2>
    ${!tried && html`<div class="card"><p role="status">Planning with the changes…</p><progress /></div>`}
    ${tried?.policies && h(DomView, { draw: comparison, data: { live, tried } })}
    ${tried && !tried.policies && html`<p class="notice bad">${tried.failure?.message ?? tried.error}</p>`}`;
}

/**
 * `draft` is there once the terms have come. `foot` lists the edits, with the buttons and any comparison.
 * @param {string} path
 */
export function useDraft(path) {
  const [saved, setSaved] = useState(/** @type {Terms & { error?: string } | null} */ (null));
  const [steps, setSteps] = useState(kept(`edits of ${path}`, /** @type {Step[]} */ ([])));
  const [trial, setTrial] = useState(/** @type {Begun | null} */ (null));
  const { act, refuse, clear, outcome } = useAction();
  useEffect(() => {
    call(path).then(setSaved);
  }, [path]);
  if (!saved || saved.error) return { foot: saved && html`<p class="notice bad">${saved.error}</p>` };

  const { etag } = saved;
  const terms = edited(saved, steps);

  /** @param {Step[]} next */
  function revise(next) {
    keep(`edits of ${path}`, next);
    setSteps(next);
    setTrial(null);
    clear();
  }

  async function reload() {
    const now = await call(path);
    if (now.httpStatus !== 0) setSaved(now);
    setTrial(null);
    return now;
  }

  /** @param {unknown} problem @param {string} [query] */
  async function send(problem, query = '') {
    const answer = await post(`${path}/changes${query}`, { problem }, etag);
    return answer.httpStatus === 409 && (await reload()).etag !== etag ? { error: OVERTAKEN } : answer;
  }

  /** @param {boolean} isTrial */
  function submit(isTrial) {
    const patch = patchFrom(saved, terms);
    const fault = steps.find((step) => step.fault)?.fault;
    if (fault) return refuse(fault);
    if (terms.overtime && terms.overtime.cost === undefined) {
      return refuse('Give the cost of an hour of overtime. Type 0 if there is none.');
    }
    if (!terms.overtime && steps.some((step) => 'path' in step && step.path[0] === 'overtime' && step.value)) {
      return refuse('Give the hours of overtime too, or undo its cost.');
    }
    if (!patch) return refuse('These changes leave all as it is saved. Discard them, or change something else.');
    return act(
      async () => {
        const answer = await send(patch, isTrial ? '?preview=true' : '');
        if (answer.error) return answer;
        if (isTrial) setTrial(answer);
        else await reload().then(() => revise([]));
        return answer;
      },
      isTrial ? '' : 'Saved. To undo it, withdraw it under Imports.',
    );
  }

  /**
   * The box for the figure at a path. `blank` says what an empty one means, if it may be empty.
   * @param {string[]} keys @param {string} label @param {string} [blank]
   */
  function box(keys, label, blank) {
    const name = keys.join('.');
    const stands = keys.reduce((/** @type {any} */ part, key) => part?.[key], saved);
    const start = typeof stands === 'number' ? asTyped(stands) : '';
    const own = steps.filter((step) => 'path' in step).find((step) => step.path.join('.') === name);
    /** @param {string} text */
    function type(text) {
      const words = `${label}: ${text.trim() || blank || '?'}${start && `, was ${start}`}`;
      const step = { words, path: keys, text, value: numberIn(text), fault: faultIn(label, text, !blank) };
      revise([...steps.filter((other) => other !== own), ...(text === start ? [] : [step])]);
    }
    const placeholder = Array.isArray(stands) ? 'differs by period' : blank;
    return {
      text: own?.text ?? start,
      type,
      input: numberBox(name, own?.text ?? start, type, { placeholder, 'aria-label': label }),
    };
  }

  /** @param {Step} step */
  const listed = (step) => html`
    <li>${step.words} ${button('Undo', step.words, () => revise(steps.filter((other) => other !== step)))}</li>`;
  const canTry = path.startsWith('items') || saved.items;
  const foot = html`
    ${trial && h(Trial, { key: trial.run, ...trial })}
    <div class="foot">
      ${outcome}
      ${
        steps.length > 0 &&
        html`
          <section class="card unsaved">
            <div><b>${count(steps.length, 'change')} not saved yet</b><ul class="chips">${steps.toReversed().map(listed)}</ul></div>
            <div class="actions">
              <button class="button primary" name="save" onClick=${() => submit(false)}>Save</button>
              ${canTry && !trial && html`<button class="button" name="try" onClick=${() => submit(true)}>Try as a what-if</button>`}
              <button class="button" name="discard" onClick=${() => revise([])}>Discard</button>
            </div>
          </section>`
      }
    </div>`;
  /** @param {Step} step */
  const add = (step) => revise([...steps, step]);
  return { foot, draft: { saved, terms, add, box, send, reload, act, refuse } };
}
