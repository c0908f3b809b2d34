// The settings that are of one import's files together, and that no file can show.
import { field } from '../components/fields.js';
import { html } from '../components/preact.js';

/** @param {import('./findings.js').Settle} settle */
export function otherReading(settle) {
  /** @param {SubmitEvent & { currentTarget: HTMLFormElement }} event */
  function submit(event) {
    event.preventDefault();
    const typed = [...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value).trim()]);
    event.currentTarget.reset();
    settle(typed.filter(([, value]) => value));
  }
  const overlap = html`
    <select name="overlap">
      <option value="">As detected</option><option value="later">The same sales</option><option value="both">Different sales</option>
    </select>`;
  return html`
    <details class="fields">
      <summary>Read it differently</summary>
      <form onSubmit=${submit}>
        ${field('Branch or system', html`<input type="text" name="source" />`, 'A name, if its files count beside another’s. Give the same each week.')}
        ${field('Stock and orders as of', html`<input type="datetime-local" name="as_of" />`, 'When the ERP wrote them.')}
        ${field('Last day covered', html`<input type="date" name="through" />`, 'If that is later than the last sale.')}
        ${field('Rows to leave out', html`<input type="text" name="skip" />`, 'As in Customer=Own shop.')}
        ${field('Sheets to read', html`<input type="text" name="sheet" />`, 'As in 2025,2026.')}
        ${field('Files that share days hold', overlap)}
        <div class="wide"><button class="button">Read it again</button></div>
      </form>
    </details>`;
}
