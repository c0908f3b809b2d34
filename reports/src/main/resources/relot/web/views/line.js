// A line's plan: this period's production list, and its load against the capacity.
import { chart } from '../charts/chart.js';
import { costSplit } from '../charts/cost-split.js';
import { h } from '../lib/dom.js';
import { NONE, amount, chance, count, hours, percent, periodAxisLabel, periodLabel, periodName, quantity } from '../lib/format.js';
import { badge, card, notes, notice, rowWarning, section, stackingTable, stat, stats, table, warningNotice } from '../lib/parts.js';
import { expectedCost, savingOnMrp } from './costs.js';
import { arrival } from './decision.js';
import { booksOvertime, limits, overtimeSection } from './overtime.js';

const COLOURS = 8;

/** `nameOf(item)` draws an item's name, which a page may link. */
export const wholeLine = (plan, nameOf = (item) => item) => [
  summary(plan),
  plan.warnings.map(warningNotice),
  productionList(plan, nameOf),
  overtimeSection(plan.periods, plan.live),
  load(plan),
  section('Against MRP', 'MRP plans for mean demand with safety stock, within the same capacity. Both met the same simulated futures.',
    card('Where the cost goes', `Expected cost over all periods, with no credit for stock left at the end, so the totals do not differ by the saving. MRP serves ${percent(plan.policies.mrp.fill_rate)} of demand on time.`,
      costSplit([{ name: 'This plan', split: plan.policies[plan.recommended].cost_split }, { name: 'MRP', split: plan.policies.mrp.cost_split }]))),
  notes(plan.notes),
];

const units = ({ manufacture, remanufacture }) => manufacture + remanufacture;
const starts = ({ decision }) => units(decision) > 0 || decision.scrap > 0 || decision.buy > 0;
const labelOf = ({ live }, period) => (live ? periodLabel(live.period_start, live.unit, period - 1) : period);

function summary(plan) {
  const { live, periods: [now] } = plan;
  const own = plan.policies[plan.recommended];
  return h('section.card.decision', { id: 'decision' },
    h('div',
      h('h2', `Decision for ${live ? periodName(live.period_start, live.unit) : 'period 1'} `, plan.out_of_date && badge('warn', 'out of date')),
      h('div.lots',
        h('div.lot.make', h('span', live ? 'Still to start' : 'Start'), h('strong', quantity(plan.items.filter(starts).length)), h('span.muted', `of ${count(plan.items.length, 'item')}`)),
        h('div.lot.scrap', h('span', 'Line time'), h('strong', amount(now.load)),
          h('span.muted', now.capacity == null ? 'with no limit' : booksOvertime(now) ? `${amount(now.capacity)} and overtime` : `of the ${amount(now.capacity)} available`)),
        booksOvertime(now) && h('div.lot.remake', h('span', 'Overtime'), h('strong', amount(now.overtime)), h('span.muted', 'hours to book')))),
    stats(
      expectedCost(plan, plan.periods.length),
      savingOnMrp(plan),
      stat('Fill rate', percent(own.fill_rate), 'of all units served on time'),
      stat('Room to improve', percent(plan.gap, plan.gap < 0.001 ? 2 : 1),
        plan.lower_bound_exact ? 'the most that any other plan could save' : 'about the most that any other plan could save')));
}

/** Runs are joined, as in "periods 2 to 4, 7". */
function spans(plan, periods) {
  const noun = plan.live?.unit ?? 'period';
  const lead = `${periods.length > 1 ? `${noun}s` : noun} ${plan.live ? 'of ' : ''}`;
  return (plan.live ? 'the ' : '') + lead + periods.filter((period) => !periods.includes(period - 1)).map((first) => {
    let last = first;
    while (periods.includes(last + 1)) last++;
    return first === last ? labelOf(plan, first) : `${labelOf(plan, first)} to ${labelOf(plan, last)}`;
  }).join(', ');
}

function productionList(plan, nameOf) {
  const lot = (row, operation) => [
    h(plan.out_of_date ? 's.muted' : row.decision[operation] > 0 ? 'b' : 'span.muted', quantity(row.decision[operation])),
    h('small.muted', arrival({ decision: row.decision, live: plan.live }, operation)),
  ];
  const columns = [
    {
      title: 'Item',
      text: true,
      cell: (row) => [
        nameOf(row.item),
        row.built_ahead.length > 0 && h('small.muted', `Built ahead in ${spans(plan, row.built_ahead)}.`),
        row.at_risk.length > 0 && h('small.muted', `At more risk in ${spans(plan, row.at_risk)}.`),
        row.warnings.map(rowWarning),
      ],
    },
    plan.items.some((row) => row.family) && { title: 'Family', text: true, cell: (row) => row.family ?? NONE },
    { title: 'Make', cell: (row) => lot(row, 'manufacture') },
    { title: 'Remanufacture', cell: (row) => lot(row, 'remanufacture') },
    plan.items.some((row) => row.decision.buy > 0) && { title: 'Buy cores', cell: (row) => lot(row, 'buy') },
    plan.items.some((row) => row.decision.scrap > 0) && { title: 'Scrap', cell: (row) => quantity(row.decision.scrap) },
    { title: 'Line time', cell: (row) => amount(row.line_time) },
    { title: 'Alone', cell: (row) => quantity(units(row.alone)) },
    { title: 'Stock', cell: (row) => quantity(row.opening_stock.serviceable) },
    { title: 'Shortage risk', cell: (row) => chance(row.shortage_chance) },
  ].filter(Boolean);
  const heldBack = plan.items.filter((row) => !starts(row) && units(row.alone) > 0);
  const started = [...plan.items.filter(starts).sort((a, b) => (a.family ?? '').localeCompare(b.family ?? '')), ...heldBack];
  const idle = plan.items.filter((row) => !starts(row) && units(row.alone) === 0);
  const warned = idle.filter((row) => row.warnings.length > 0).length;
  return section('Production list',
    'Alone is what the item would start if it had the line to itself; those that must wait come last. Shortage risk is for the first period that a new lot can serve.',
    plan.periods[0].changeover_time > 0 && h('p', `Families to change over to: ${plan.changeovers.map(({ name, setup_time: time }) => `${name} (${hours(time)})`).join(', ')}.`),
    started.length > 0 ? h('div.card', stackingTable(columns, started)) : notice('plain', plan.live ? 'Nothing is to be started beyond the lots that are accepted or under way.' : 'Nothing is to be started in this period.'),
    idle.length > 0 && h('details.card',
      h('summary', `Nothing to start for ${count(idle.length, 'item')} `, warned > 0 && badge('warn', `${quantity(warned)} with warnings`)),
      stackingTable(columns, idle)));
}

/** The largest items each get a colour. The series come from the top of the stack down. */
function stack({ items, periods }) {
  const times = (some) => periods.map((_, index) => some.reduce((sum, item) => sum + item.periods[index].line_time, 0));
  const total = (item) => item.periods.reduce((sum, period) => sum + period.line_time, 0);
  const ranked = [...items].sort((a, b) => total(b) - total(a));
  const named = items.length > COLOURS ? COLOURS - 1 : items.length;
  const layers = ranked.slice(0, named).map((item, rank) => ({ name: item.item, colour: `item-${rank + 1}`, values: times([item]) }));
  if (named < items.length) layers.push({ name: count(items.length - named, 'other item'), colour: 'past', values: times(ranked.slice(named)) });
  const stacked = layers.map((layer, rank) => ({ ...layer, kind: 'bar', onTopOf: times(ranked.slice(0, rank)) }));
  const changeovers = periods.map((period) => period.changeover_time);
  if (changeovers.some(Boolean)) stacked.push({ name: 'Changeovers', colour: 'muted', kind: 'bar', values: changeovers, onTopOf: times(items) });
  return stacked.reverse();
}

function load(plan) {
  const xLabel = periodAxisLabel(plan.live?.unit);
  const tight = plan.periods.filter((period) => period.tight).map(({ period }) => period);
  return section('Load against capacity',
    tight.length > 0 ? `The line is tight in ${spans(plan, tight)}.` : 'No period is tight.',
    card('Line time by item', `Setups included. Later periods are means over ${count(plan.paths, 'simulated future')}.`,
      h('div.tall', chart({
        xLabel,
        labels: plan.periods.map(({ period }) => labelOf(plan, period)),
        yLabel: 'Line time',
        series: [...stack(plan), ...limits(plan.periods, 'ink')],
      }))),
    card('What more time is worth', 'An hour is one unit of line time. A period is tight if the items more often than not want 98% of it or more.',
      h('div.scrolling', table([
        { title: xLabel, text: true, cell: (row) => [labelOf(plan, row.period), ' ', row.tight && badge('warn', 'tight')] },
        { title: 'One more hour saves', cell: (row) => amount(row.time_worth) },
        { title: 'Capacity', cell: (row) => (row.capacity == null ? NONE : amount(row.capacity)) },
        { title: 'Load', cell: (row) => amount(row.load) },
        plan.periods.some((row) => row.changeover_time > 0) && { title: 'Of it changeovers', cell: (row) => amount(row.changeover_time) },
        { title: 'Chance full', cell: (row) => chance(row.full_chance) },
      ].filter(Boolean), plan.periods))));
}
