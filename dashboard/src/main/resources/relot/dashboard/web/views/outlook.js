// The periods ahead under the recommended policy.
import { chart, shareChart } from '../charts/chart.js';
import { h } from '../lib/dom.js';
import { amount, chance, count, periodAxisLabel, periodLabel, quantity } from '../lib/format.js';
import { card, grid, section, table } from '../lib/parts.js';
import { flowChart } from './forecast.js';

const LOT_CAPTION = 'A thin line with no bar is a lot that only some futures need.';

export function outlook(plan) {
  const { live, forecast } = plan;
  const { periods } = plan.policies[plan.recommended];
  const x = {
    xLabel: periodAxisLabel(live?.unit),
    labels: periods.map(({ period }) => (live ? periodLabel(live.period_start, live.unit, period - 1) : period)),
  };
  const band = (key, name, colour, kind) => ({
    name,
    colour,
    kind,
    values: periods.map((period) => period[key].p50),
    low: periods.map((period) => period[key].p5),
    high: periods.map((period) => period[key].p95),
  });
  const units = (...series) => chart({ ...x, yLabel: 'Units', series });
  const likelihood = (key, name, colour) => ({ name, colour, kind: 'line', values: periods.map((period) => period[key]) });
  const hasReturns = plan.opening_stock.returns > 0 || forecast.some((period) => period.returns > 0);
  const capacity = forecast.map((period) => period.capacity);
  const limited = capacity.some((value) => value != null);
  return section('The periods ahead',
    `Only the first period's lots are fixed; later ones will follow what really happens. Lots and stocks show the middle of ${count(plan.paths, 'simulated future')}, and the range that nine in ten fall within.`,
    grid(
      flowChart(plan, x, 'demand'),
      hasReturns && flowChart(plan, x, 'returns'),
      card('New units to make', LOT_CAPTION, units(band('manufacture', 'Middle lot', 'make', 'bar'))),
      hasReturns && card('Returns to remanufacture', LOT_CAPTION, units(band('remanufacture', 'Middle lot', 'remake', 'bar'))),
      card('Closing stock',
        `Serviceable units are ready to sell.${plan.shortage === 'backlog' ? ' Below zero is backlog.' : ''}`,
        units(band('serviceable', 'Serviceable', 'stock', 'line'),
          ...(hasReturns ? [band('returns', 'Returns waiting', 'remake', 'line')] : []))),
      card('Line load', `Time on the line, setups included.${limited ? '' : ' Capacity is unlimited.'}`,
        chart({
          ...x,
          yLabel: 'Line time',
          series: [band('line_time', 'Load', 'past', 'bar'),
            ...(limited ? [{ name: 'Capacity', colour: 'bad', kind: 'dashed', values: capacity }] : [])],
        })),
      card('Setups', 'The chance that the line is set up for each kind of work.',
        shareChart({
          ...x,
          yLabel: 'Chance',
          series: [likelihood('manufacturing_setup_chance', 'Make', 'make'),
            ...(hasReturns ? [likelihood('remanufacturing_setup_chance', 'Remanufacture', 'remake')] : [])],
        })),
      card('Shortage risk', 'The chance that a period ends with demand unmet.',
        shareChart({
          ...x,
          yLabel: 'Chance',
          yRange: (_, max) => [0, Math.min(1.04, Math.max(0.21, max * 1.2))],
          series: [likelihood('shortage_chance', 'Shortage', 'bad')],
        }))),
    h('details.card', h('summary', 'Period by period, in figures'), figures(periods, forecast, x)));
}

function figures(periods, forecast, { xLabel, labels }) {
  const ranged = (title, key) => ({
    title,
    cell: ({ [key]: { p5, p50, p95 } }) =>
      [quantity(p50), p5 !== p95 && h('small.muted', `${amount(p5)} to ${amount(p95)}`)],
  });
  return table([
    { title: xLabel, text: true, cell: ({ period }) => labels[period - 1] },
    { title: 'Expected demand', cell: ({ period }) => amount(forecast[period - 1].demand) },
    ranged('Make', 'manufacture'),
    { title: 'Chance of its setup', cell: (period) => chance(period.manufacturing_setup_chance) },
    ranged('Remanufacture', 'remanufacture'),
    { title: 'Chance of its setup', cell: (period) => chance(period.remanufacturing_setup_chance) },
    ranged('Serviceable stock', 'serviceable'),
    ranged('Returns stock', 'returns'),
    { title: 'Shortage risk', cell: (period) => chance(period.shortage_chance) },
  ], periods);
}
