// An item's past sales beside what is learned of them, where any period can be left out or corrected.
import { chart } from '../charts/chart.js';
import { choice, faultIn, field, numberBox, submitting } from '../components/fields.js';
import { DomView } from '../components/page.js';
import { button } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { useAction } from '../components/use-action.js';
import { numberIn } from '../forms/controls.js';
import { amount, periodAxisLabel, periodLabel, periodStart } from '../lib/format.js';
import { correct, leaveOut, undo } from './corrections.js';

/** @typedef {{ start: string, demand: number | null, corrected: boolean }} Otherwise */
/** @typedef {{ start: string, sold?: number, learned?: number | null, corrected?: boolean }} Period */

/** With those of which nothing is known, so that the chart keeps time. @type {(past: { start: string, demand: number }[], otherwise: Otherwise[], unit: string) => Period[]} */
function periodsOf(past, otherwise, unit) {
  const sold = new Map(past.map(({ start, demand }) => [start, demand]));
  const learned = new Map(otherwise.map((each) => [each.start, each]));
  const periods = [];
  for (let start = past[0].start; start <= past[past.length - 1].start; start = periodStart(start, unit, 1)) {
    const other = learned.get(start);
    periods.push({
      start,
      sold: sold.get(start),
      learned: other ? other.demand : sold.get(start),
      corrected: other?.corrected,
    });
  }
  return periods;
}

/** @param {Period} period */
function standing({ sold, learned, corrected }) {
  const source = corrected ? ' by you' : '';
  if (sold === undefined) return 'not known';
  if (learned == null) return `sold ${amount(sold)}, left out${source}`;
  return learned === sold && !corrected
    ? `sold ${amount(sold)}`
    : `sold ${amount(sold)}, learned as ${amount(learned)}${source && ', your figure'}`;
}

/** @param {{ item: string, live?: { unit: string, past: { start: string, demand: number }[] }, otherwise?: Otherwise[] }} props */
export function PastDemand({ item, live, otherwise = [] }) {
  const [chosen, choose] = useState('');
  const [text, type] = useState('');
  const { act, refuse, outcome } = useAction();
  if (!live || live.past.length === 0) return null;
  const { unit } = live;
  const periods = periodsOf(live.past, otherwise, unit);
  const period = periods.find(({ start }) => start === chosen) ?? periods[periods.length - 1];
  const name = periodLabel(period.start, unit);

  /** @param {{ periods: Period[], unit: string }} shown */
  const draw = (shown) =>
    chart({
      xLabel: periodAxisLabel(shown.unit),
      yLabel: 'Units',
      labels: shown.periods.map(({ start }) => periodLabel(start, shown.unit)),
      series: [
        { name: 'Sold', colour: 'past', kind: 'bar', values: shown.periods.map(({ sold }) => sold ?? null) },
        {
          name: 'Learned as',
          colour: 'make',
          kind: 'level',
          values: shown.periods.map(({ learned }) => learned ?? null),
        },
      ],
      onPick: (/** @type {number} */ index) => choose(shown.periods[index].start),
    });

  const save = async () => {
    const fault = faultIn('The true demand', text);
    if (fault) return refuse(fault);
    if (await act(() => correct(item, period.start, numberIn(text) ?? 0), `${name} is corrected. A new plan follows.`))
      type('');
  };
  const options = periods
    .map((each) => [each.start, `${periodLabel(each.start, unit)} ${each.start.slice(0, 4)}: ${standing(each)}`])
    .reverse();
  return html`
    <section id="past-demand">
      <h2>Past demand</h2>
      <p class="lead">${`Pick a ${unit} whose sales were not its demand, such as one without stock or with a one-off order. The stock does not change.`}</p>
      <div class="card">
        ${h(DomView, { draw, data: { periods, unit } })}
        <form class="toolbar" onSubmit=${submitting(save)}>
          ${field(periodAxisLabel(unit), choice('past period', options, period.start, choose))}
          ${field('True demand', numberBox('true demand', text, type))}
          <button class="button" name="correct period">Correct</button>
          ${button('Leave out', name, () => act(() => leaveOut(item, period.start, unit), `${name} is left out. A new plan follows.`), 'leave out')}
          ${period.corrected && button('Undo', name, () => act(() => undo(item, period.start), `Your word on ${name} is taken back.`), 'undo correction')}
        </form>
        ${outcome}
      </div>
    </section>
  `;
}
