// The periods ahead under the recommended policy.
import { chart, shareChart } from '../charts/chart.js';
import { h } from '../lib/dom.js';
import { amount, chance, count, periodAxisLabel, periodLabel, quantity } from '../lib/format.js';
import { card, grid, section, table } from '../lib/parts.js';
import { flowChart } from './forecast.js';
import { limits } from './overtime.js';

export function outlook(plan) {
  const { live, forecast } = plan;
  const { periods } = plan.policies[plan.recommended];
  const x = {
    xLabel: periodAxisLabel(live?.unit),
    labels: periods.map(({ period }) => (live ? periodLabel(live.period_start, live.unit, period - 1) : period)),
  };
  const random = forecast.some((period) => period.demand_sd > 0 || period.returns_sd > 0);
  const hasReturns = plan.opening_stock.returns > 0 || forecast.some((period) => period.returns > 0);
  const ahead = { x, periods, random, hasReturns };
  const lead = random
    ? `Only the first period's lots are fixed; later ones will follow what really happens. Lots and stocks show the middle of ${count(plan.paths, 'simulated future')}, and the range that nine in ten fall within.`
    : 'Demand and returns are taken as certain, so this is the whole plan.';
  return section('The periods ahead', lead,
    grid(
      flowChart(plan, x, 'demand'),
      hasReturns && flowChart(plan, x, 'returns'),
      lots(ahead, 'New units to make', 'manufacture', 'make'),
      hasReturns && lots(ahead, 'Returns to remanufacture', 'remanufacture', 'remake'),
      stocks(ahead, plan.shortage === 'backlog'),
      lineLoad(ahead, forecast),
      random && [setups(ahead), shortageRisk(ahead)]),
    h('details.card', h('summary', 'Period by period, in figures'), figures(periods, forecast, x)));
}

const band = (periods, key, look) => ({
  ...look,
  values: periods.map((period) => period[key].p50),
  low: periods.map((period) => period[key].p5),
  high: periods.map((period) => period[key].p95),
});

const likelihood = (periods, key, look) => ({ ...look, kind: 'line', values: periods.map((period) => period[key]) });

const lots = ({ x, periods, random }, title, key, colour) =>
  card(title, random ? 'A thin line with no bar is a lot that only some futures need.' : 'The lot in each period.',
    chart({ ...x, yLabel: 'Units', series: [band(periods, key, { name: random ? 'Middle lot' : 'Lot', colour, kind: 'bar' })] }));

const stocks = ({ x, periods, hasReturns }, backlog) =>
  card('Closing stock', `Serviceable units are ready to sell.${backlog ? ' Below zero is backlog.' : ''}`,
    chart({
      ...x,
      yLabel: 'Units',
      series: [
        band(periods, 'serviceable', { name: 'Serviceable', colour: 'stock', kind: 'line' }),
        hasReturns && band(periods, 'returns', { name: 'Returns waiting', colour: 'remake', kind: 'line' }),
      ].filter(Boolean),
    }));

function lineLoad({ x, periods }, forecast) {
  const limited = forecast.some(({ capacity }) => capacity != null);
  return card('Line load', `Time on the line, setups included.${limited ? '' : ' Capacity is unlimited.'}`,
    chart({
      ...x,
      yLabel: 'Line time',
      series: [
        band(periods, 'line_time', { name: 'Load', colour: 'past', kind: 'bar' }),
        ...limits(forecast, 'bad'),
      ],
    }));
}

const setups = ({ x, periods, hasReturns }) =>
  card('Setups', 'The chance that the line is set up for each kind of work.',
    shareChart({
      ...x,
      yLabel: 'Chance',
      series: [
        likelihood(periods, 'manufacturing_setup_chance', { name: 'Make', colour: 'make' }),
        hasReturns && likelihood(periods, 'remanufacturing_setup_chance', { name: 'Remanufacture', colour: 'remake' }),
      ].filter(Boolean),
    }));

const shortageRisk = ({ x, periods }) =>
  card('Shortage risk', 'The chance that a period ends with demand unmet.',
    shareChart({
      ...x,
      yLabel: 'Chance',
      yRange: (_, max) => [0, Math.min(1.04, Math.max(0.21, max * 1.2))],
      series: [likelihood(periods, 'shortage_chance', { name: 'Shortage', colour: 'bad' })],
    }));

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
    ...(periods.some(({ buy }) => buy > 0) ? [{ title: 'Mean cores bought', cell: ({ buy }) => amount(buy) }] : []),
    ranged('Serviceable stock', 'serviceable'),
    ranged('Returns stock', 'returns'),
    { title: 'Shortage risk', cell: (period) => chance(period.shortage_chance) },
  ], periods);
}
