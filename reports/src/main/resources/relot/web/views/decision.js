// What to make now, and what to expect of it.
import { h } from '../lib/dom.js';
import { amount, chance, count, percent, periodName, quantity } from '../lib/format.js';
import { badge, notice, stat, stats } from '../lib/parts.js';

export function decision(plan) {
  const best = plan.policies[plan.recommended];
  const when = plan.live ? periodName(plan.live.period_start, plan.live.unit) : 'period 1';
  return [
    h('section.card.decision', { id: 'decision' },
      h('div',
        h('h2', `Decision for ${when} `, plan.out_of_date && badge('warn', 'out of date')),
        h('div.lots',
          lot('make', 'Make', plan.decision.manufacture, 'new units'),
          lot('remake', 'Remanufacture', plan.decision.remanufacture, 'returns')),
        h('p.muted', situation(plan))),
      stats(
        stat('Expected cost', amount(best.mean_cost), `over ${count(plan.forecast.length, plan.live?.unit ?? 'period')}`),
        saving(plan),
        stat('Fill rate', percent(best.fill_rate), 'of demand served on time'),
        stat('Shortage risk', chance(best.periods[0].shortage_chance), 'chance that this period ends short'))),
    plan.warnings.map((warning) => notice('warn', warning)),
  ];
}

const lot = (kind, verb, size, unit) =>
  h(`div.lot.${kind}`, h('span', verb), h('strong', quantity(size)), h('span.muted', unit));

function situation({ opening_stock: stock, forecast: [first], timing, live }) {
  const units = stock.serviceable < 0
    ? `a backlog of ${quantity(-stock.serviceable)}`
    : `${quantity(stock.serviceable)} in stock`;
  const subject = !live ? 'Demand' : timing === 'observe_first' ? 'Demand not yet taken off' : 'Demand still to come';
  const demand = first.demand_sd === 0
    ? `${subject} is ${quantity(first.demand)}`
    : `${subject} is expected to be about ${amount(first.demand)}`;
  const arrived = timing === 'observe_first' && first.returns > 0
    ? `, and ${count(first.returns, 'return')} came in`
    : '';
  return `${live ? 'The plan starts from' : 'The period opens with'} ${units} and ${count(stock.returns, 'return')} on hand. ${demand}${arrived}.`;
}

function saving({ saving: { mean, std_error: error } }) {
  const meaning = Math.abs(mean) <= 2 * error
    ? 'too small to tell from chance'
    : `± ${amount(error)}; closing stock gains nothing`;
  return stat('Saving on MRP', amount(mean), meaning);
}
