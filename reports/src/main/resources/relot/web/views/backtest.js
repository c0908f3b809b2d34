// A backtest: the totals, each item, and one item's replay.
import { chart } from '../charts/chart.js';
import { costSplit } from '../charts/cost-split.js';
import { h } from '../lib/dom.js';
import { amount, count, percent, periodAxisLabel, periodLabel, quantity } from '../lib/format.js';
import { badge, card, grid, notes, section, stat, stats } from '../lib/parts.js';
import { forecastSeries } from './forecast.js';
import { itemPicker } from './item-picker.js';

export const backtest = (result) => [totals(result), itemTable(result), notes(result.notes)];

function totals({ total, items }) {
  const wins = items.filter((item) => item.cost < item.mrp_cost).length;
  const losses = items.filter((item) => item.cost > item.mrp_cost).length;
  const saved = total.mrp_cost - total.cost;
  return h('section.card.decision',
    h('div',
      h('h2', 'Against MRP, on what really happened'),
      h('div.lots', h(`div.lot.${saved >= 0 ? 'make' : 'remake'}`,
        h('span', saved >= 0 ? 'Saved' : 'Cost more by'),
        h('strong', amount(Math.abs(saved))),
        h('span.muted', `${percent(Math.abs(saved) / (total.mrp_cost || 1))} of MRP's cost`))),
      h('p.muted', `Cheaper for ${count(wins, 'item')} and dearer for ${quantity(losses)}. Both had the same forecasts and opening stock, and neither saw the future.`)),
    stats(
      stat("relot's cost", amount(total.cost), 'replanning every period'),
      stat("MRP's cost", amount(total.mrp_cost), 'planning on averages'),
      stat('Fill rate', percent(total.fill_rate), `of demand on time; MRP ${percent(total.mrp_fill_rate)}`),
      stat('With hindsight', amount(total.hindsight_cost), 'had all demand been known')));
}

function itemTable({ items, period }) {
  const change = ({ cost, mrp_cost: mrp }) =>
    (mrp > 0 && cost !== mrp ? badge(cost < mrp ? 'good' : 'bad', `${cost > mrp ? '+' : ''}${percent(cost / mrp - 1)}`) : amount(cost - mrp));
  return itemPicker(items, 'Choose an item to see its replay below.', [
    { title: 'Demand', cell: (item) => amount(item.demand) },
    { title: 'Returns', cell: (item) => amount(item.returns) },
    { title: 'Cost', cell: (item) => amount(item.cost) },
    { title: 'MRP cost', cell: (item) => amount(item.mrp_cost) },
    { title: 'Against MRP', cell: change },
    { title: 'Hindsight', cell: (item) => [amount(item.hindsight_cost), item.hindsight_proved === false && h('small.muted', 'best found')] },
    { title: 'Fill rate', cell: (item) => percent(item.fill_rate) },
    { title: 'MRP fill rate', cell: (item) => percent(item.mrp_fill_rate) },
  ], (item) => itemReplay(item, period));
}

function itemReplay(item, unit) {
  const planned = item.periods.filter((period) => period.cost != null);
  const over = (periods, yLabel, ...series) =>
    chart({ xLabel: periodAxisLabel(unit), labels: periods.map(({ start }) => periodLabel(start, unit)), yLabel, series });
  const column = (periods, key) => periods.map((period) => period[key] ?? null);
  const line = (name, colour, values, kind = 'line') => ({ name, colour, kind, values });
  const made = column(planned, 'manufacture');
  const running = (key) => {
    let sum = 0;
    return planned.map((period) => (sum += period[key]));
  };
  return section(item.item, item.notes.join(' '),
    grid(
      card('Demand', 'Each forecast used only the periods before it. The band is one standard deviation to each side.',
        over(item.periods, 'Units', line('Actual', 'past', column(item.periods, 'demand'), 'bar'),
          forecastSeries('stock', column(item.periods, 'forecast'), column(item.periods, 'forecast_sd')))),
      card('Lots', 'What relot chose in each period.',
        over(planned, 'Units',
          { ...line('Remanufacture', 'remake', column(planned, 'remanufacture'), 'bar'), onTopOf: made },
          line('Make', 'make', made, 'bar'))),
      card('Closing stock', 'Serviceable units. Below zero is backlog.',
        over(planned, 'Units', line('relot', 'make', column(planned, 'serviceable')),
          line('MRP', 'muted', column(planned, 'mrp_serviceable'), 'dashed'))),
      card('Cost so far', 'Added up from the end of the warm-up.',
        over(planned, 'Cost', line('relot', 'make', running('cost')), line('MRP', 'muted', running('mrp_cost'), 'dashed')))),
    card('Where the cost went', 'Over the periods after the warm-up.',
      costSplit([{ name: 'relot', split: item.split }, { name: 'MRP', split: item.mrp_split }])));
}
