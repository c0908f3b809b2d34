// An item's earlier plans, each with what changed since the one before.
import { h } from '../lib/dom.js';
import { amount, periodLabel, quantity } from '../lib/format.js';
import { section, stackingTable } from '../lib/parts.js';

const SHOWN = 5;

/** Each is [name, value of a plan, how it is shown]. A change that does not show is none. */
const FIGURES = [
  ['Stock', (plan) => plan.opening_stock.serviceable, quantity],
  ['Returns', (plan) => plan.opening_stock.returns, quantity],
  ['Under way', (plan) => plan.under_way, quantity],
  ['Demand to come', (plan) => plan.demand_now, amount],
  ['Mean of later forecasts', (plan) => plan.demand_later, amount],
  ['Line time left', (plan) => plan.capacity, amount],
];

function changes(plan, before, unit) {
  if (!before) return h('span.muted', 'The earliest plan that is kept.');
  const changed = [
    plan.period_start !== before.period_start && `A new ${unit}`,
    plan.terms !== before.terms && before.terms !== 0 && 'Costs or lot rules changed',
    ...FIGURES.map(([name, value, shown]) => shown(value(plan)) !== shown(value(before)) && `${name} ${shown(value(before))} → ${shown(value(plan))}`),
  ].filter(Boolean);
  return changed.length > 0 ? `${changed.join('. ')}.` : h('span.muted', 'Its own figures are the same.');
}

export function earlier({ plans, unit, all }, showAll) {
  const rows = plans.map((plan, index) => ({ ...plan, before: plans[index + 1] }));
  return section('Earlier plans', 'The newest comes first. A plan that follows an accepted lot says what to start beyond it.',
    h('div.card', { id: 'earlier' }, stackingTable([
      { title: 'Planned', text: true, cell: (row) => new Date(row.made_at).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' }) },
      { title: 'For', cell: (row) => periodLabel(row.period_start, unit) },
      { title: 'Make', cell: (row) => quantity(row.decision.manufacture) },
      { title: 'Remanufacture', cell: (row) => quantity(row.decision.remanufacture) },
      ...(rows.some((row) => row.decision.buy > 0) ? [{ title: 'Buy cores', cell: (row) => quantity(row.decision.buy) }] : []),
      { title: 'What changed', text: true, cell: (row) => changes(row, row.before, unit) },
    ], all ? rows : rows.slice(0, SHOWN))),
    !all && rows.length > SHOWN && h('p.footnote', h('button.link', { onclick: showAll }, `Show all ${rows.length} plans`)));
}
