// A backtest: the totals, each item, and one item's replay.
import { chart } from '../charts/chart.js';
import { costSplit } from '../charts/cost-split.js';
import { h } from '../lib/dom.js';
import { amount, count, percent, periodAxisLabel, periodLabel, quantity, withFullDates } from '../lib/format.js';
import { badge, card, grid, notes, section, stat, stats } from '../lib/parts.js';
import { forecastSeries } from './forecast.js';
import { itemPicker } from './item-picker.js';

export const backtest = (result) => [totals(result), itemTable(result), notes(result.notes)];

function totals({ total, items }) {
  const wins = items.filter((item) => item.avoidable_cost < item.mrp_avoidable_cost).length;
  const losses = items.filter((item) => item.avoidable_cost > item.mrp_avoidable_cost).length;
  const { mean: saved, std_error: error } = total.saving;
  const doubt = error == null ? 'With a single item, this may be chance.'
    : Math.abs(saved) <= 2 * error ? 'So any difference may be chance.' : 'The difference is more than chance.';
  return h('section.card.decision',
    h('div',
      h('h2', 'Against MRP, on what really happened'),
      h('div.lots', h(`div.lot.${saved >= 0 ? 'make' : 'remake'}`,
        h('span', saved >= 0 ? 'Saved' : 'Cost more by'),
        h('strong', amount(Math.abs(saved))),
        h('span.muted', `${percent(Math.abs(saved) / (total.mrp_avoidable_cost || 1))} of MRP's avoidable cost`))),
      h('p.muted', `Cheaper for ${count(wins, 'item')} and dearer for ${quantity(losses)}. ${doubt} Both had the same forecasts and opening stock, and neither saw the future.`)),
    stats(
      stat('Avoidable cost', amount(total.avoidable_cost), 'setups, holding and shortage'),
      stat("A reorder point's", amount(total.reorder_point_avoidable_cost), `as in an ERP, from the last 13 periods; ${percent(total.reorder_point_fill_rate)} on time`),
      stat("MRP's", amount(total.mrp_avoidable_cost), 'on the averages of relot’s own forecasts'),
      stat('Fill rate', percent(total.fill_rate), `of demand on time; MRP ${percent(total.mrp_fill_rate)}`),
      stat('All cost', amount(total.cost), `with production; ${amount(total.hindsight_cost)} in hindsight`)));
}

function itemTable({ items, period }) {
  const change = ({ avoidable_cost: cost, mrp_avoidable_cost: mrp }) =>
    (mrp > 0 && cost !== mrp ? badge(cost < mrp ? 'good' : 'bad', `${cost > mrp ? '+' : ''}${percent(cost / mrp - 1)}`) : amount(cost - mrp));
  return itemPicker(items, 'Choose an item to see its replay below.', [
    { title: 'Demand', cell: (item) => amount(item.demand) },
    { title: 'Returns', cell: (item) => amount(item.returns) },
    { title: 'Avoidable cost', cell: (item) => amount(item.avoidable_cost) },
    { title: 'Reorder point', cell: (item) => amount(item.reorder_point_avoidable_cost) },
    { title: 'MRP', cell: (item) => amount(item.mrp_avoidable_cost) },
    { title: 'Against MRP', cell: change },
    { title: 'All cost', cell: (item) => amount(item.cost) },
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
  return section(item.item, withFullDates(item.notes.join(' ')),
    grid(
      card('Demand', 'Each forecast used only the periods before it. About two periods in three should lie in its band.',
        over(item.periods, 'Units', line('Actual', 'past', column(item.periods, 'demand'), 'bar'),
          forecastSeries('stock', column(item.periods, 'forecast'), column(item.periods, 'forecast_sd')))),
      card('Lots', 'What relot chose in each period.',
        over(planned, 'Units',
          { ...line('Remanufacture', 'remake', column(planned, 'remanufacture'), 'bar'), onTopOf: made },
          line('Make', 'make', made, 'bar'))),
      card('Closing stock', 'Serviceable units. Below zero is backlog.',
        over(planned, 'Units', line('relot', 'make', column(planned, 'serviceable')),
          line('MRP', 'muted', column(planned, 'mrp_serviceable'), 'dashed'))),
      card('Avoidable cost so far', 'Added up from the first period that was planned.',
        over(planned, 'Cost', line('relot', 'make', running('avoidable_cost')), line('MRP', 'muted', running('mrp_avoidable_cost'), 'dashed'),
          line('Reorder point', 'remake', running('reorder_point_avoidable_cost'), 'dashed')))),
    card('Where the cost went', 'Over the periods that were planned.',
      costSplit([{ name: 'relot', split: item.split }, { name: 'MRP', split: item.mrp_split }])));
}
