// What a history says of each item: its totals, its past and its forecast.
import { chart } from '../charts/chart.js';
import { amount, count, periodAxisLabel, periodLabel, quantity, withFullDates } from '../lib/format.js';
import { card, notes, notice, section } from '../lib/parts.js';
import { FLOWS, forecastSeries } from './forecast.js';
import { itemPicker } from './item-picker.js';

export function forecasts({ items, period: unit, holdout, notes: read }) {
  const scored = holdout?.mase != null;
  const columns = [
    { title: 'Demand in all', cell: (item) => quantity(item.demand) },
    { title: 'Returns in all', cell: (item) => quantity(item.returns) },
    { title: `Demand next ${unit}`, cell: (item) => amount(item.forecast[0].demand) },
    { title: `Returns next ${unit}`, cell: (item) => amount(item.forecast[0].returns) },
    scored && { title: 'MASE', cell: (item) => amount(item.mase) },
  ];
  return [
    scored && notice('plain', `The forecast error (MASE) is ${holdout.mase.toFixed(3)} over the last ${count(holdout.periods, unit)}. Repeating earlier demand would score about 1, and lower is better.`),
    itemPicker(items, 'Choose an item to see its chart below.', columns.filter(Boolean), (item) => itemForecast(item, unit)),
    notes(read),
  ];
}

function itemForecast(item, unit) {
  const flows = item.returns > 0 ? ['demand', 'returns'] : ['demand'];
  return section(item.item, withFullDates(item.notes.join(' ')), flows.map((flow) => flowCard(item, flow, unit)));
}

function flowCard({ past, forecast }, flow, unit) {
  const { title, colour } = FLOWS[flow];
  const ahead = (key) => [...past[flow].map(() => null), ...forecast.map((period) => period[key])];
  const actual = [...past[flow], ...forecast.map((period) => period[`actual_${flow}`] ?? null)];
  return card(title, 'The forecast. About two periods in three should lie in its band. A period that is not known in full has no bar.',
    chart({
      xLabel: periodAxisLabel(unit),
      labels: actual.map((_, index) => periodLabel(past.start, unit, index)),
      yLabel: 'Units',
      series: [{ name: 'Actual', colour: 'past', kind: 'bar', values: actual }, forecastSeries(colour, ahead(flow), ahead(`${flow}_sd`))],
    }));
}
