// Says that a feed's records were refused, since the lots below are planned without them.
import { html, useState } from '../components/preact.js';
import { count } from '../lib/format.js';

/** @typedef {{ failed_at: string, origin: { topic: string } | null }} Failure */

const WEEK_MS = 7 * 86_400_000;
const DEALT_WITH = 'unread records dealt with';

/** @param {{ failures: Failure[] }} props */
export function UnreadRecords({ failures }) {
  const [dealtWith, setDealtWith] = useState(Number(localStorage.getItem(DEALT_WITH)));
  const times = failures
    .filter((failure) => /(movements|items)$/.test(failure.origin?.topic ?? ''))
    .map((failure) => Date.parse(failure.failed_at))
    .filter((time) => time > Math.max(dealtWith, Date.now() - WEEK_MS));
  if (times.length === 0) return null;
  const dismiss = () => {
    localStorage.setItem(DEALT_WITH, String(Math.max(...times)));
    setDealtWith(Math.max(...times));
  };
  return html`
    <p class="notice warn" id="unread">
        relot could not use ${count(times.length, 'record')} from a feed, so a stock or a cost may be wrong.${' '}
        <a href="#/failures">See why</a>, then mend them at their source or count the stock.${' '}
        <button type="button" class="link" onClick=${dismiss}>That is done</button>
    </p>`;
}
