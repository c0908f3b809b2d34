import { withFullDates } from '../lib/format.js';
import { html, useRef, useState } from './preact.js';

/** @typedef {{ error?: string }} Answer */

/** Sends one request at a time, and shows what came of it. */
export function useAction() {
  const [said, say] = useState(/** @type {{ tone: string, text: string } | null} */ (null));
  const busy = useRef(false);

  /** Resolves to whether it was done. @param {() => Promise<Answer>} request @param {string} success */
  async function act(request, success) {
    if (busy.current) return false;
    busy.current = true;
    document.body.ariaBusy = 'true';
    const { error } = await request();
    busy.current = false;
    document.body.ariaBusy = null;
    say(error ? { tone: 'bad', text: withFullDates(error) } : { tone: 'good', text: success });
    return !error;
  }

  const dismiss = html`<button class="link" aria-label="Dismiss" onClick=${() => say(null)}>✕</button>`;
  const notice = said && html`<p class="notice ${said.tone}"><span>${said.text}</span>${dismiss}</p>`;
  return { act, outcome: html`<div class="outcome" role="status">${notice}</div>` };
}
