// How far each service has got with a run.
import { h } from '../lib/dom.js';
import { count, quantity } from '../lib/format.js';

const STEPS = {
  recommendation: 'Recommend lots',
  scenarios: 'Draw scenarios',
  optima: 'Solve each one',
  training: 'Train the policy',
  gaps: 'Measure gaps',
};

export const progress = ({ steps, running }) =>
  h('ol.card.steps', { ariaLabel: 'Progress' }, steps.map((step) =>
    h('li',
      h('b', STEPS[step.step] ?? step.step),
      h('progress', { ariaLabel: step.step, ...extent(step, running) }),
      h('small', state(step, running)),
      h('small.muted', step.service))));

/** With no value, a progress bar shows work of unknown length. */
function extent({ done, total, finished }, running) {
  if (finished) return { value: 1 };
  return total === 0 && running ? {} : { value: done / (total || Infinity) };
}

function state({ done, total, finished }, running) {
  if (total > 0 && done > 0) return `${quantity(done)} of ${quantity(total)}`;
  if (finished) return 'done';
  if (!running) return 'stopped';
  return done > 0 ? count(done, 'iteration') : 'waiting';
}
