// What the files hold in all, and what they would change.
import { DomView } from '../components/page.js';
import { h, html } from '../components/preact.js';
import { count, fullDate, periodStart, quantity, withFullDates } from '../lib/format.js';
import { changesTable } from './changes.js';

/**
 * @typedef {object} Findings
 * @property {{ item: string, demand: number, returns: number }[]} items
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {Record<string, string>} lists
 * @property {string} source
 * @property {string} history_start
 * @property {string} history_end
 */
/** @typedef {(settings: string[][]) => void} Settle */

const DAY_MS = 24 * 3600 * 1000;
const TWO_YEARS_MS = 728 * DAY_MS;
const LONGEST_CLOSURE_DAYS = 21;

/** An export cannot show that the last days, such as a holiday, had no sales. @param {string} last @param {Settle} settle */
function quietDays(last, settle) {
  const yesterday = periodStart(new Date().toLocaleDateString('sv'), 'day', -1);
  const days = (Date.parse(yesterday) - Date.parse(last)) / DAY_MS;
  const isWeekend = days <= 2 && new Date(last).getUTCDay() >= 5 && new Date(yesterday).getUTCDay() % 6 === 0;
  if (days <= 0 || days > LONGEST_CLOSURE_DAYS || isWeekend) return null;
  return html`
    <p class="notice plain">
      The sales end on ${fullDate(last)}, so the days since are unknown.${' '}
      <button class="link" name="nothing sold" onClick=${() => settle([['through', yesterday]])}>Nothing more was sold through ${fullDate(yesterday)}</button>
      ${' '}If the plant was closed, close those days in its calendar too, or they lower the forecast.
    </p>`;
}

/** @param {Findings} preview */
export function totals({ items, history_start: first, history_end: last }) {
  /** @param {'demand' | 'returns'} key */
  const total = (key) => quantity(items.reduce((sum, item) => sum + item[key], 0));
  const days = last ? `, from ${fullDate(first)} to ${fullDate(last)}` : '';
  return (
    items.length > 0 &&
    html`<p tabindex="-1"><b>${count(items.length, 'item')}${days}: ${total('demand')} sold and ${total('returns')} returned.</b> Check these against your own totals.</p>`
  );
}

/** @param {Findings} preview @param {Settle} settle */
export function findings(preview, settle) {
  const { notes, warnings, lists, source, history_start: first, history_end: last } = preview;
  const remarks = [
    source !== 'main' && `The source is “${source}”, which counts beside the others.`,
    Object.keys(lists).length > 0 &&
      'Stock and open orders hold as of the stock file’s date, or else now, unless you give a time under Read it differently. An order that a list lacks is closed.',
    Date.parse(last) - Date.parse(first) < TWO_YEARS_MS &&
      'A yearly season is forecast only from two years of sales. Until then, override a seasonal item’s forecast on its page.',
  ].filter(Boolean);
  return html`
    ${warnings.map((warning) => html`<p class="notice warn">${withFullDates(warning)}</p>`)}
    ${last && quietDays(last, settle)}
    <ul class="reading">${[...notes.map(withFullDates), ...remarks].map((note) => html`<li>${note}</li>`)}</ul>
    ${h(DomView, { draw: changesTable, data: preview })}`;
}
