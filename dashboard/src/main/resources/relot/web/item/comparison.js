// A live plan and a what-if, side by side. Both are of an item, or both of a line.
import { chart } from '../charts/chart.js';
import { h } from '../lib/dom.js';
import { NONE, amount, chance, count, percent, periodAxisLabel, periodLabel, quantity } from '../lib/format.js';
import { card, grid, stackingTable, table, warningNotice } from '../lib/parts.js';
import { booksOvertime } from '../views/overtime.js';

const ITEMS_SHOWN = 100;

const best = (plan) => plan.policies[plan.recommended];
const periodsOf = (plan) => plan.periods ?? best(plan).periods;

/** Production stands apart, since a plan that ends with more stock has only paid for it earlier. */
function costs(plans, unit) {
  const hasOvertime = plans.some((each) => best(each).cost_split.overtime > 0);
  const parts = ['setups', hasOvertime && 'overtime', 'holding', 'shortage'].filter(Boolean);
  const cost = (part) => (each) => best(each).cost_split[part] ?? 0;
  const over = `over ${count(periodsOf(plans[0]).length, unit)}`;
  return [
    ['Served on time', (each) => best(each).fill_rate, percent],
    plans.some((each) => periodsOf(each).some(booksOvertime)) && [`Overtime hours ${over}`, (each) => periodsOf(each).reduce((sum, period) => sum + period.overtime, 0), amount],
    [`Setups, ${hasOvertime ? 'overtime, ' : ''}holding and shortage ${over}`, (each) => parts.reduce((sum, part) => sum + cost(part)(each), 0), amount],
    ...parts.map((part) => [`– ${part}`, cost(part), amount]),
    ['Production', cost('production'), amount],
    plans.some((each) => cost('purchases')(each) > 0) && ['Buying cores', cost('purchases'), amount],
  ];
}

const ofItem = (plans, unit) => [
  ['Make now', (each) => each.decision.manufacture, quantity],
  ['Remanufacture now', (each) => each.decision.remanufacture, quantity],
  plans.some((each) => each.decision.buy > 0) && ['Buy cores now', (each) => each.decision.buy ?? 0, quantity],
  ['Shortage risk now', (each) => best(each).periods[0].shortage_chance, chance],
  ...costs(plans, unit),
  best(plans[0]).long_run && [`Cost a ${unit} in the long run`, (each) => best(each).long_run?.cost_per_period, amount],
];

const ofLine = (plans, unit) => [
  ['Hours available now', (each) => each.periods[0].capacity, amount],
  ['– taken by these lots', (each) => each.periods[0].load, amount],
  plans.some((each) => booksOvertime(each.periods[0])) && ['Overtime to book now', (each) => each.periods[0].overtime, amount],
  [`Tight ${unit}s`, (each) => each.periods.filter((period) => period.tight).length, quantity],
  ...costs(plans, unit),
];

function difference(before, after, shown) {
  if (before == null || after == null || shown(before) === shown(after)) return h('span.muted', NONE);
  return `${after > before ? '+' : '−'}${shown(Math.abs(after - before))}`;
}

function lotsOfLine(live, tried) {
  const after = new Map(tried.items.map((item) => [item.item, item]));
  const moved = ({ item, decision }) => JSON.stringify(decision) !== JSON.stringify(after.get(item).decision);
  const rows = [...live.items.filter(moved), ...live.items.filter((item) => !moved(item))];
  const pair = (title, value, shown) => ({
    title,
    cell(row) {
      const [was, now] = [row, after.get(row.item)].map((item) => shown(value(item)));
      return was === now ? was : [`${was} → `, h('b', now)];
    },
  });
  return card('Each item’s lots now', `Live → what if. Those that change come first${rows.length > ITEMS_SHOWN ? `, and ${ITEMS_SHOWN} of ${quantity(rows.length)} are shown` : ''}.`,
    h('div.scrolling', stackingTable([
      { title: 'Item', text: true, cell: (row) => row.item },
      pair('Make', (item) => item.decision.manufacture, quantity),
      pair('Remanufacture', (item) => item.decision.remanufacture, quantity),
      ...([...live.items, ...tried.items].some((item) => item.decision.buy > 0) ? [pair('Buy cores', (item) => item.decision.buy ?? 0, quantity)] : []),
      pair('Served on time', (item) => item.fill_rate, percent),
    ], rows.slice(0, ITEMS_SHOWN))));
}

export function comparison({ live, tried }) {
  const { unit, period_start: start } = live.live;
  const isLine = Boolean(live.items);
  const ahead = (plan) => (isLine ? plan.periods.map(({ load }) => load) : best(plan).periods.map(({ serviceable }) => serviceable.p50));
  const warned = new Set([live, ...(live.items ?? [])].flatMap(({ warnings }) => warnings));
  return [
    tried.warnings.filter((warning) => !warned.has(warning)).map((warning) => warningNotice(`With the change: ${warning}`)),
    grid(
      card('Both plans', 'They start from the same stock. Lots that you have accepted stay, and these come on top.', h('div', { id: 'comparison' }, table([
        { title: '', text: true, cell: ([name]) => name },
        { title: 'Live', cell: ([, value, shown]) => shown(value(live)) },
        { title: 'What if', cell: ([, value, shown]) => h('b', shown(value(tried))) },
        { title: 'Change', cell: ([, value, shown]) => difference(value(live), value(tried), shown) },
      ], (isLine ? ofLine : ofItem)([live, tried], unit).filter(Boolean))),
        h('p.footnote.muted', 'Unless demand or a unit cost has changed, a difference in production is mostly stock left at the end, and no saving.')),
      h('div.stack',
        card(isLine ? 'Line time used' : 'Closing stock', isLine ? 'Means over the simulated futures.' : 'Medians over the simulated futures.', chart({
          xLabel: periodAxisLabel(unit),
          labels: ahead(live).map((_, index) => periodLabel(start, unit, index)),
          yLabel: isLine ? 'Line time' : 'Units',
          series: [{ name: 'Live', colour: 'past', kind: 'line', values: ahead(live) }, { name: 'What if', colour: 'make', kind: 'line', values: ahead(tried) }],
        })))),
    isLine && lotsOfLine(live, tried),
  ];
}
