// One run, filling in as the services report.
import { call, poll, runPath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age } from '../lib/format.js';
import { empty, grid, notice, pageHead } from '../lib/parts.js';
import { lineBounds, policyBounds } from '../views/bounds.js';
import { decision } from '../views/decision.js';
import { wholeLine } from '../views/line.js';
import { planDetails } from '../views/plan.js';
import { progress } from '../views/progress.js';
import { studySection } from '../views/study.js';
import { downloads } from './downloads.js';
import { statusBadge } from './runs.js';

const PATIENCE_MS = 20_000;

export function runPage(signal, id) {
  const head = slot((run) => heading(run, id));
  const alert = slot(({ tone, text }) => notice(tone, text));
  const lots = slot((plan) => (plan.error ? empty('No such run', plan.error) : plan.line ? wholeLine(plan) : decision(plan)));
  const steps = slot(progress);
  const training = slot(({ bounds, line }) => grid((line ? lineBounds : policyBounds)(bounds)));
  const details = slot(planDetails);
  const study = studySection();
  study.hidden = true;
  head.update({ item: 'Run' });

  let seen = { progress: '', at: Date.now() };
  poll(runPath(id), signal, 300, (run) => {
    if (run.error) {
      lots.update(run);
      return false;
    }
    const { progress: stepsSoFar, bounds, study: figures, status, failure, ...plan } = run;
    const running = status === 'running';
    if (JSON.stringify(stepsSoFar) !== seen.progress) seen = { progress: JSON.stringify(stepsSoFar), at: Date.now() };
    head.update({ item: run.item ?? run.line, status, planned: Boolean(plan.policies), csv: plan.line && 'items.csv', when: age(run.submitted_at) });
    alert.update(failure ? { tone: 'bad', text: failure.message } : running && stalled(stepsSoFar, seen.at));
    lots.update(plan.policies && plan);
    steps.update((running || figures) && { steps: stepsSoFar, running });
    study.hidden = !figures || (!running && !figures.counted && figures.setups.sample.length === 0);
    if (figures) study.update(run);
    training.update((!figures || plan.line) && bounds.length > 0 && { bounds, line: plan.line });
    details.update(plan.decision && plan);
    return running;
  });
  return [head, alert, lots, steps, study, details, training];
}

function heading({ item, status, planned, csv, when }, id) {
  const cancel = h('button.button', { onclick: () => call(runPath(id), { method: 'DELETE' }) }, 'Cancel run');
  return pageHead(item, status && [statusBadge(status), ` Started ${when}`],
    planned && downloads(runPath(id), csv), status === 'running' && cancel);
}

function stalled(steps, since) {
  const { service } = steps.find((step) => !step.finished) ?? {};
  return service && Date.now() - since > PATIENCE_MS
    && { tone: 'warn', text: `Nothing has come from ${service} for a while. It may be busy with a long solve; otherwise check that it is running.` };
}
