// A training's bounds, iteration by iteration.
import { chart } from '../charts/chart.js';
import { amount } from '../lib/format.js';
import { card } from '../lib/parts.js';

/** The first iterations can be off by multiples, and would flatten all that follows. */
function settledRange(bounds) {
  const settled = bounds.slice(Math.min(2, bounds.length - 1))
    .flatMap((row) => [row.lower_bound, row.uub, 2 * row.forward_mean - row.uub]);
  const [low, high] = [Math.min(...settled), Math.max(...settled)];
  const margin = (high - low) * 0.25 || Math.abs(high) * 0.1 || 1;
  return [Math.max(0, low - margin), high + margin];
}

export function boundsCard(title, caption, bounds) {
  const last = bounds.at(-1);
  return card(title,
    `${caption} After iteration ${last.iteration}: lower bound ${amount(last.lower_bound)}, simulated cost ${amount(last.forward_mean)}.`,
    chart({
      xLabel: 'Iteration',
      labels: bounds.map((row) => row.iteration),
      yLabel: 'Cost',
      yRange: () => settledRange(bounds),
      series: [
        {
          name: 'Simulated cost, with its 95% interval',
          colour: 'stock',
          kind: 'line',
          values: bounds.map((row) => row.forward_mean),
          low: bounds.map((row) => 2 * row.forward_mean - row.uub),
          high: bounds.map((row) => row.uub),
        },
        { name: 'Lower bound', colour: 'remake', kind: 'line', values: bounds.map((row) => row.lower_bound) },
      ],
    }));
}

export const lineBounds = (bounds) =>
  boundsCard('Training the line', 'The first rounds set prices for line time, and the last learn how the items crowd each other.', bounds);

export const policyBounds = (bounds) =>
  boundsCard('Training the sddp policy', 'Where setups cost anything, a gap between the two remains.', bounds);
