// The policies side by side.
import { costSplit } from '../charts/cost-split.js';
import { h } from '../lib/dom.js';
import { amount, percent, quantity } from '../lib/format.js';
import { badge, card, section, stackingTable } from '../lib/parts.js';

function meaning(name, policy, plan) {
  if (name === 'mrp') return 'The usual way: plan on averages, and replan each period.';
  if (name === 'sddp') return 'Learns what stock is worth from sampled futures.';
  if (policy.step == null) return 'relot’s own. Weighs stock levels against what its line time costs the other items.';
  if (plan.note_details.some(({ kind }) => kind === 'pipeline_approximated')) return 'Weighs stock levels and what is under way. An approximation.';
  return policy.exact
    ? 'Weighs every stock level. Optimal for whole lots.'
    : `Weighs stock levels in steps of ${quantity(policy.step)}. An approximation.`;
}

export function policies(plan) {
  const rows = Object.entries(plan.policies)
    .map(([name, policy]) => ({ name, ...policy }))
    .sort((a, b) => (a.long_run?.cost_per_period ?? a.mean_cost) - (b.long_run?.cost_per_period ?? b.mean_cost));
  const goesOn = rows.every((row) => row.long_run);
  const label = (row) => [
    h('b', row.name), ' ', row.name === plan.recommended && badge('good', 'recommended'),
    h('small.muted', meaning(row.name, row, plan)),
  ];
  return section('Policies compared',
    'A policy is a rule for choosing the lots in every period. Each met the same simulated futures.',
    card('Cost and service',
      '± is the simulation’s own error, and your cost will vary far more. One future in twenty costs more than the bad case. Line use is the share of capacity taken.'
        + ' Expected cost includes stock left at the end, which the saving gives credit for, so the cheaper policy can look dearer here.'
        + (goesOn ? ' Compare the long run, which is the cost of one period.' : ''),
      stackingTable([
        { title: 'Policy', text: true, cell: label },
        { title: 'Make now', cell: (row) => quantity(row.decision.manufacture) },
        { title: 'Remanufacture now', cell: (row) => quantity(row.decision.remanufacture) },
        rows.some((row) => row.decision.buy > 0) && { title: 'Buy now', cell: (row) => quantity(row.decision.buy) },
        { title: 'Expected cost', cell: (row) => [amount(row.mean_cost), h('small.muted', `± ${amount(row.std_error)}`)] },
        goesOn && { title: 'Long run', cell: ({ long_run: run }) => [amount(run.cost_per_period), h('small.muted', `± ${amount(run.std_error)}`)] },
        { title: 'Bad case', cell: (row) => amount(row.cost_p95) },
        { title: 'Fill rate', cell: (row) => percent(row.fill_rate) },
        { title: 'Line use', cell: (row) => percent(row.line_use, 0) },
      ].filter(Boolean), rows)),
    card('Where the cost goes', 'Expected cost over all periods, in the currency of the problem.',
      costSplit(rows.map((row) => ({ name: row.name, split: row.cost_split })))));
}
