// Past demand or returns, and what the plan assumes of them.
import { chart } from '../charts/chart.js';
import { periodLabel, periodStart } from '../lib/format.js';
import { card } from '../lib/parts.js';

const MOST_PAST = 520;

export const FLOWS = {
  demand: { title: 'Demand', colour: 'stock' },
  returns: { title: 'Returns', colour: 'remake' },
};

/** A mean with one standard deviation to each side. Null means stay gaps. */
export function forecastSeries(colour, means, sds) {
  const shifted = (sign) => means.map((mean, index) => (mean == null ? null : Math.max(0, mean + sign * sds[index])));
  return { name: 'Forecast', colour, kind: 'line', values: means, low: shifted(-1), high: shifted(1) };
}

/** Periods of which nothing is known keep their place, as far as the chart has room. */
function withGaps(known, live) {
  const byStart = new Map(known.map((period) => [period.start, period]));
  const all = [];
  for (let back = 1; byStart.size > 0; back += 1) {
    const start = periodStart(live.period_start, live.unit, -back);
    if (back > MOST_PAST) break;
    all.unshift(byStart.get(start) ?? { start });
    byStart.delete(start);
  }
  return byStart.size === known.length ? known : all;
}

export function flowChart({ live, forecast, timing }, x, flow) {
  const { title, colour } = FLOWS[flow];
  // Under observe_first the period being planned is also the last one seen.
  const observed = live && timing === 'observe_first';
  const past = withGaps((live?.past ?? []).filter(({ start }) => start < live.period_start), live);
  const seen = live?.past.find(({ start }) => start === live.period_start);
  const ahead = (key) => [...past.map(() => null), ...forecast.map((period, index) => (observed && index === 0 ? null : period[key]))];
  const actual = { name: 'Actual', colour: 'past', kind: 'bar', values: [...past.map((period) => period[flow] ?? null), ...forecast.map((period, index) => (index === 0 ? seen?.[flow] ?? null : null))] };
  const known = forecast.every((period) => period[`${flow}_sd`] === 0);
  return card(title, known ? 'Taken as certain.' : 'The forecast. About two periods in three should lie in its band.',
    chart({
      xLabel: x.xLabel,
      labels: [...past.map(({ start }) => periodLabel(start, live.unit)), ...x.labels],
      yLabel: 'Units',
      series: [...(past.length ? [actual] : []), forecastSeries(colour, ahead(flow), ahead(`${flow}_sd`))],
    }));
}
