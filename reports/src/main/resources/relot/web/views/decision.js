// What to make now, and what to expect of it.
import { h } from '../lib/dom.js';
import { amount, chance, count, percent, periodName, periodStart, quantity } from '../lib/format.js';
import { badge, stat, stats, warningNotice } from '../lib/parts.js';
import { expectedCost, savingOnMrp } from './costs.js';
import { booksOvertime } from './overtime.js';

/** `aside` qualifies the heading. */
export function decision(plan, aside) {
  const best = plan.policies[plan.recommended];
  const when = plan.live ? periodName(plan.live.period_start, plan.live.unit) : 'period 1';
  return [
    h('section.card.decision', { id: 'decision' },
      h('div',
        h('h2', `Decision for ${when}${aside ? `, ${aside}` : ''} `, plan.out_of_date && badge('warn', 'out of date')),
        h('div.lots',
          lot('make', 'Make', plan.decision.manufacture, 'new units', arrival(plan, 'manufacture')),
          lot('remake', 'Remanufacture', plan.decision.remanufacture, 'returns', arrival(plan, 'remanufacture')),
          plan.decision.buy > 0 && lot('scrap', 'Buy', plan.decision.buy, 'cores', arrival(plan, 'buy')),
          plan.decision.scrap > 0 && lot('scrap', 'Scrap', plan.decision.scrap, 'returns'),
          !plan.line && booksOvertime(best.periods[0]) && h('div.lot.scrap', h('span', 'Overtime'), h('strong', amount(best.periods[0].overtime)), h('span.muted', 'hours to book'))),
        h('p.muted', situation(plan)),
        !plan.live && plan.core_value != null && h('p.muted', `One more core on hand would save about ${amount(plan.core_value)}, which is the most to pay for it.`)),
      stats(
        expectedCost(plan, plan.forecast.length),
        savingOnMrp(plan),
        fillRate(plan, best),
        stat('Shortage risk', chance(best.periods[0].shortage_chance), 'chance that this period ends short'))),
    plan.warnings.map(warningNotice),
  ];
}

const lot = (kind, verb, size, unit, when) =>
  h(`div.lot.${kind}`, h('span', verb), h('strong', quantity(size)), h('span.muted', unit, when && `, ${when}`));

/** What a lot or a purchase will give, and when, where there is anything to say. */
export function arrival({ decision: lots, live }, operation) {
  if (lots[operation] === 0) return null;
  const good = lots[`${operation}_good`];
  return [good && `about ${amount(good)} good`, readiness(lots[`${operation}_arrives`], live)].filter(Boolean).join(', ') || null;
}

function readiness(period, live) {
  if (!period) return null;
  if (period === 1) return 'ready at once';
  return `ready for ${live ? periodName(periodStart(live.period_start, live.unit, period - 1), live.unit) : `period ${period}`}`;
}

function fillRate({ service_level: level, after_horizon: after }, best) {
  const target = level && `. The target of ${quantity(100 * level.target)}% implies a backlog cost of ${amount(level.backlog_cost)}`
    + (after === 'continue' ? `, which serves ${percent(level.fill_rate)} in the long run` : '');
  return stat('Fill rate', percent(best.fill_rate), `of demand served on time${target ?? ''}`);
}

function situation({ opening_stock: stock, forecast: [first], timing, live, under_way: underWay, cores_on_order: onOrder }) {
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
  const total = (due) => quantity(due.reduce((sum, units) => sum + units, 0));
  const coming = (underWay ? `, ${total(underWay)} under way` : '') + (onOrder ? `, ${total(onOrder)} cores on order` : '');
  return `${live ? 'The plan starts from' : 'The period opens with'} ${units}${coming} and ${count(stock.returns, 'return')} on hand. ${demand}${arrived}.`;
}
