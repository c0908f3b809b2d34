import { withoutLine } from '../forms/controls.js';
import { withFullDates } from '../lib/format.js';
import { html, useRef, useState } from './preact.js';

/** @typedef {{ error?: string, warning?: string }} Answer */

/** Sends one request at a time, and shows what came of it. */
export function useAction() {
  const [said, say] = useState(/** @type {{ tone: string, text: string } | null} */ (null));
  const busy = useRef(false);

  /** @param {string} error */
  const refuse = (error) => say({ tone: 'bad', text: withFullDates(withoutLine(error)) });
  const clear = () => say(null);

  /** Resolves to whether it was done. @param {() => Promise<Answer>} request @param {string} success */
  async function act(request, success) {
    if (busy.current) return false;
    busy.current = true;
    document.body.ariaBusy = 'true';
    const { error, warning } = await request();
    busy.current = false;
    document.body.ariaBusy = null;
    if (error) refuse(error);
    else if (warning) say({ tone: 'warn', text: `${success} ${warning}` });
    else say(success ? { tone: 'good', text: success } : null);
    return !error;
  }

  const dismiss = html`<button class="link" aria-label="Dismiss" onClick=${clear}>✕</button>`;
  const notice = said && html`<p class="notice ${said.tone}"><span>${said.text}</span>${dismiss}</p>`;
  return { act, refuse, clear, outcome: html`<div class="outcome" role="status">${notice}</div>` };
}
