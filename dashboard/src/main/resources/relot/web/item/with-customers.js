// How an item's returns follow its sales, and the cores that are still with customers.
import { chart } from '../charts/chart.js';
import { DomView } from '../components/page.js';
import { h, html, render } from '../components/preact.js';
import { amount, periodAxisLabel, periodLabel } from '../lib/format.js';

/**
 * The ledger's outlook. `with_customers` ends with the last of its periods.
 * @typedef {object} Outlook
 * @property {{ start: string }[]} periods
 * @property {{ percent: number, delay: string, stated: boolean, with_customers: number[] } | null} returns_from_sales
 */

/** @param {{ units: number[], past: number, start: string, unit: string }} figures */
const drawChart = ({ units, past, start, unit }) =>
  chart({
    xLabel: periodAxisLabel(unit),
    yLabel: 'Cores',
    labels: units.map((_, index) => periodLabel(start, unit, index - past)),
    series: [
      { name: 'From past sales', colour: 'past', values: units.map((each, index) => (index < past ? each : null)) },
      {
        name: 'With forecast sales',
        colour: 'remake',
        values: units.map((each, index) => (index < past ? null : each)),
      },
    ]
      .filter(({ values }) => values.some((each) => each !== null))
      .map((series) => ({ ...series, kind: 'bar' })),
  });

/** @param {{ outlook?: Outlook | null, unit?: string }} props */
function WithCustomers({ outlook, unit }) {
  if (!outlook?.returns_from_sales || !unit) return null;
  const { percent, delay, stated, with_customers: units } = outlook.returns_from_sales;
  const past = units.length - outlook.periods.length;
  const start = outlook.periods[0].start;
  const source = stated ? 'That is as you gave it in the item’s terms.' : 'That is learned from its history.';
  return html`
    <section id="with-customers">
      <h2>Returns follow sales</h2>
      <p class="lead">${`About ${percent}% come back, mostly after ${delay}. ${source}`}</p>
      <figure class="card">
        <figcaption>
          <h3>Cores still with customers</h3>
          <p class="muted">
            ${`Sold and expected back, at the end of each ${unit}. About ${amount(Math.round(units[past]))} at the end of the plan’s first.`}
          </p>
        </figcaption>
        ${h(DomView, { draw: drawChart, data: { units, past, start, unit } })}
      </figure>
    </section>
  `;
}

/** A place for it on the item's page. */
export function withCustomers() {
  const root = Object.assign(document.createElement('div'), { className: 'slot' });
  return Object.assign(root, {
    /** @param {Parameters<typeof WithCustomers>[0]} props */
    update: (props) => render(h(WithCustomers, props), root),
  });
}
