// Which item this one replaces, and when it ends.
import { field, submitting, textBox } from '../components/fields.js';
import { html, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { fullDate } from '../lib/format.js';
import { changeTerms } from './corrections.js';

/** @typedef {{ replaces?: string, ends?: string }} Terms */

/** @param {{ item: string, terms?: Terms, refresh: () => Promise<unknown> }} props */
export function Life({ item, terms, refresh }) {
  const [draft, setDraft] = useState(/** @type {Terms} */ ({}));
  const { act, refuse, outcome } = useAction();
  if (!terms) return null;
  const { replaces = '', ends = '' } = { ...terms, ...draft };

  const save = async () => {
    const problem = Object.fromEntries(Object.entries(draft).map(([key, text]) => [key, text.trim() || null]));
    if (Object.keys(problem).length === 0) return refuse('Type an item or a day first.');
    const saved = await act(
      () => changeTerms(item, problem),
      'Saved. A new plan follows, and Imports can withdraw this.',
    );
    await refresh();
    if (saved) setDraft({});
  };
  const said = [terms.replaces && `replaces ${terms.replaces}`, terms.ends && `ends on ${fullDate(terms.ends)}`].filter(
    Boolean,
  );
  return html`
    <details class="card" id="life">
      <summary>${said.length > 0 ? `It ${said.join(', and ')}` : 'It replaces an item, or ends'}</summary>
      <form class="toolbar" onSubmit=${submitting(save)}>
        ${field(
          'Replaces',
          textBox('replaces', replaces, (text) => setDraft({ ...draft, replaces: text })),
          'The older item’s code. This one takes over its history and cores.',
        )}
        ${field(
          'Ends on',
          textBox('ends', ends, (text) => setDraft({ ...draft, ends: text }), { type: 'date' }),
          'The last day that it is sold. It then makes only what it can still sell.',
        )}
        <button class="button primary" name="save life">Save</button>
      </form>
      ${outcome}
    </details>
  `;
}
