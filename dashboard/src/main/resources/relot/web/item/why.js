// Why this lot, in figures.
import { h } from '../lib/dom.js';
import { NONE, amount, chance, count, fullDate, periodLabel, periodStart, quantity } from '../lib/format.js';
import { badge, notice, section, stackingTable, stat, stats } from '../lib/parts.js';

const HALF_A_YEAR_MS = 183 * 24 * 3600 * 1000;
const CHANGES = { recommended: 'As planned', none: 'None', less: 'A fifth less', more: 'A fifth more', start: 'A lot now after all' };

function extra({ change, extra_cost: cost, std_error: error }) {
  if (change === 'recommended') return NONE;
  if (cost == null) return 'not allowed';
  return [`${cost > 0 ? '+' : ''}${amount(cost)}`, error > 0 && h('small.muted', Math.abs(cost) <= 2 * error ? `± ${amount(error)}: about the same` : `± ${amount(error)}`)];
}

export function why({ figures, unit, start, line }) {
  if (figures.error) return section('Why this lot', null, notice('plain', figures.error));
  const [planned] = figures.options;
  const starts = planned.manufacture + planned.remanufacture > 0;
  const runsOut = (period) => {
    if (period == null) return 'never';
    const day = periodStart(start, unit, period - 1);
    return unit === 'month' || Date.parse(day) - Date.parse(start) < HALF_A_YEAR_MS ? periodLabel(day, unit) : fullDate(day);
  };
  return section(starts ? 'Why this lot' : 'Why no further lot', null,
    h('div.card', { id: 'why' }, stats(
      stat('Stock', quantity(figures.serviceable), `and ${count(figures.returns, 'return')} to use`),
      stat('Under way', quantity(figures.under_way), 'started, and yet to arrive'),
      stat('Booked', quantity(figures.booked), 'ordered by customers'),
      stat('Forecast', amount(figures.demand_now), `still to come this ${unit}, then ${amount(figures.demand_next)} the next`),
      stat(starts ? 'Without the lot' : 'Runs out', runsOut(figures.runs_out_without_lot), `the ${unit} in which mean demand uses up the stock`),
      starts && stat('With the lot', runsOut(figures.runs_out_with_lot), `the ${unit} in which it does then`),
      starts && figures.lot_lasts != null && stat('The lot lasts', count(Number(figures.lot_lasts.toFixed(1)), unit), 'at mean demand'))),
    h('div.card', { id: 'options' }, stackingTable([
      { title: 'If you start', text: true, cell: (row) => [CHANGES[row.change], ' ', !row.fits && badge('warn', row.fits_alone ? 'takes others’ time' : 'does not fit')] },
      { title: 'Make', cell: (row) => quantity(row.manufacture) },
      { title: 'Remanufacture', cell: (row) => quantity(row.remanufacture) },
      { title: 'Extra cost', cell: extra },
      { title: `Shortage risk, ${periodLabel(start, unit, figures.risk_period - 1)}`, cell: (row) => chance(row.shortage_chance) },
    ], figures.options)),
    h('p.footnote.muted', `Each is followed by the best lots from next ${unit} on, through the same simulated futures. These are not the plan’s own futures, so a risk can differ from the one above by a few points. Sizes are rounded to the lot rules.`,
      line && ' On a line these are estimates: the item is costed by itself, and pays for its hours what they are worth to the line.'));
}
