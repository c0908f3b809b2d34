// Records that could not be used, and runs that ended without a result.
import { poll, runPath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age } from '../lib/format.js';
import { badge, empty, pageHead } from '../lib/parts.js';

const KINDS = {
  unreadable: ['bad', 'Unreadable record'],
  invalid: ['bad', 'Invalid input'],
  infeasible: ['warn', 'No feasible plan'],
  cancelled: ['plain', 'Cancelled'],
  expired: ['warn', 'Ran out of time'],
  superseded: ['plain', 'Replaced by a newer plan'],
  error: ['bad', 'Error'],
};

export function failuresPage(signal) {
  const list = slot(({ failures, runs }) => (failures.length > 0
    ? h('ul.card.failures', failures.map((failure) => entry(failure, runs)))
    : empty('Nothing has failed', 'A record that cannot be used, or a run that cannot finish, would be listed here with its cause.')));
  const known = { failures: null, runs: [] };
  const update = (change) => Object.assign(known, change).failures && list.update(known);
  poll('failures', signal, 3000, ({ failures }) =>
    update({ failures: failures.filter(firstOfItsRun).map((failure) => ({ ...failure, age: age(failure.failed_at) })) }));
  poll('runs', signal, 3000, ({ runs }) => update({ runs: runs.map(({ run }) => run) }));
  return [pageHead('Failures', 'What went wrong and why, newest first. The services carry on past all of these.'), list];
}

/** Two services can report the same cause for one run. */
const firstOfItsRun = ({ run, message }, index, all) =>
  !run || all.findIndex((other) => other.run === run && other.message === message) === index;

function entry({ kind, item, message, service, run, origin, age: when, failed_at: at }, runs) {
  return h('li',
    h('div', badge(...(KINDS[kind] ?? KINDS.error)), ' ', h('b', item)),
    h('p', message),
    h('small.muted',
      h('time', { title: new Date(at).toLocaleString() }, when), ` · ${service}`,
      origin && ` · ${origin.topic}, partition ${origin.partition}, offset ${origin.offset}`,
      runs.includes(run) && [' · ', h('a', { href: `#/${runPath(run)}` }, 'See the run')]));
}
