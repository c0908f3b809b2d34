// Forecasts and recommendations beside what happened.
import { chart } from '../charts/chart.js';
import { DomView } from '../components/page.js';
import { badge, empty, stackingTable } from '../components/parts.js';
import { h, html } from '../components/preact.js';
import { itemPath } from '../lib/api.js';
import { amount, count, fullDate, NONE, percent, periodLabel, quantity } from '../lib/format.js';
import { card, monthTables, nameOf } from './months.js';

/** @import { Column } from '../components/parts.js' */
/** @import { Group, Lots, Result, Review } from './months.js' */

/** @param {number | null} bias */
function leaning(bias) {
  if (bias === null) return NONE;
  return Math.abs(bias) < 0.005 ? 'none' : `${percent(Math.abs(bias), 0)} too ${bias > 0 ? 'high' : 'low'}`;
}

/** @param {Lots} some */
const lots = (some) => html`${count(some.lots, 'lot')}<small class="muted">${amount(some.units)} units</small>`;

/** @param {Result} row */
const sales = (row) => html`
  ${row.scored ? amount(row.sales) : NONE}
  ${row.scored < row.periods && html`<small class="warning">${quantity(row.scored)} of ${count(row.periods, 'period')}</small>`}`;

/** @type {Column<Result>[]} */
const COLUMNS = [
  { title: 'Forecast', cell: (row) => (row.scored ? amount(row.forecast) : NONE) },
  { title: 'Sales', cell: sales },
  { title: 'Bias', cell: (row) => leaning(row.bias) },
  { title: 'Error', cell: (row) => percent(row.error_share, 0) },
  { title: 'Range held', cell: (row) => percent(row.held_share, 0) },
  { title: 'Recommended', cell: (row) => lots(row.recommended) },
  { title: 'Released', cell: (row) => lots(row.released) },
  { title: 'Finished', cell: (row) => lots(row.finished) },
  { title: 'Stock-outs', cell: (row) => (row.stock_outs ? badge('bad', quantity(row.stock_outs)) : '0') },
];

/** @type {Column<Result & { item: string }>} */
const ITEM = { title: 'Item', text: true, cell: ({ item }) => html`<a href="#/${itemPath(item)}">${item}</a>` };

/** @param {Group} group */
function summary({ total, past }) {
  const since = `Since ${fullDate(past[0].first)}`;
  if (!total.scored)
    return `${since}, no period has both a forecast and all of its sales. Import the sales to compare them.`;
  const held = total.ranged
    ? ` Sales lay within the forecast’s range ${quantity(total.held)} of ${count(total.ranged, 'time')}.`
    : '';
  return `${since}, ${amount(total.forecast)} units were forecast and ${amount(total.sales)} sold.${held}`;
}

/** @param {Group['past']} past */
function salesChart(past) {
  /** @param {'sales' | 'forecast'} key */
  const values = (key) => past.map((row) => (row.scored ? row[key] : null));
  return chart({
    xLabel: 'Month',
    labels: past.map((row) => periodLabel(row.month, 'month') + (row.partial ? ' (part)' : '')),
    yLabel: 'Units',
    series: [
      { name: 'Sales', colour: 'past', kind: 'bar', values: values('sales') },
      { name: 'Forecast', colour: 'stock', kind: 'line', values: values('forecast') },
    ],
  });
}

/** @param {Review} review @param {Group} group @param {Group[]} parts */
export function lookingBack(review, group, parts) {
  if (group.past.length === 0) {
    return empty(
      'No period has closed yet',
      `Each forecast and recommendation is kept as it is made. The first can be compared after ${fullDate(review.next_close)}, once the sales are imported. Sales from before planning began are not scored.`,
    );
  }
  const tables = {
    rows: [...group.past].reverse(),
    parts: parts.map((part) => ({ name: nameOf(part), rows: part.past })),
    columns: COLUMNS,
  };
  return html`
    <p class="lead">${summary(group)}</p>
    ${group.past.filter((row) => row.scored).length > 1 && card(html`<h3>Forecast and sales</h3>`, h(DomView, { draw: salesChart, data: group.past }))}
    ${monthTables(tables)}
    ${
      group.level === 'plant' &&
      review.furthest_off.length > 0 &&
      html`<details class="card review">
        <summary>The items furthest off, in this month and the last three</summary>
        ${stackingTable([ITEM, ...COLUMNS], review.furthest_off, (row) => row.item)}
      </details>`
    }
    <p class="muted footnote">
      Each forecast is the one made when its period opened. An item’s period is compared once its sales are known in full.${' '}
      Error adds up the misses of each item and period, as a share of the sales. The range should hold nine times in ten.${' '}
      Finished counts good units, and lots that are taken to have arrived.${' '}
      A stock-out is an item’s period that ended in backlog or lost sales, or with no stock and sales below the forecast.
    </p>`;
}
