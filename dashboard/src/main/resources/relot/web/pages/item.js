// One live item's newest plan, and the stock behind it.
import { call, itemPath, linePath, poll, runPath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age } from '../lib/format.js';
import { empty, notice, pageHead } from '../lib/parts.js';
import { decision } from '../views/decision.js';
import { planDetails } from '../views/plan.js';
import { downloads } from './downloads.js';
import { ledger } from './ledger.js';

export function itemPage(signal, item) {
  const subtitle = slot(({ when, study, line }) =>
    [`Planned ${when}`, line && [' with the line ', h('a', { href: `#/${linePath(line)}` }, line)], '. ', study && h('a', { href: `#/${runPath(study)}` }, 'See its study')]);
  const actions = slot(downloads);
  const trouble = slot((message) => notice('bad', `The last attempt to plan failed: ${message}`));
  const body = slot((plan) => (plan.error
    ? empty('No plan to show', plan.error, h('a.button', { href: '#/items' }, 'All items'))
    : decision(plan)));
  const details = slot((plan) => !plan.error && planDetails({ ...plan, notes: notesOf(plan) }));
  let account = { all: false };
  const showAccount = (change) => stock.update(account = { ...account, ...change });
  const stock = slot((shown) => shown.lines && ledger(shown, () => showAccount({ all: true })));

  poll(`${itemPath(item)}/ledger`, signal, 2000, ({ lines, ...rest }) => showAccount({ ...rest, lines }));
  poll(`${itemPath(item)}/plan`, signal, 2000, (plan) => {
    actions.update(!plan.error && itemPath(item));
    body.update(plan);
    details.update(plan);
    Promise.all([call('runs'), call('failures')]).then(([{ runs = [] }, { failures = [] }]) => {
      subtitle.update(!plan.error && { when: age(plan.made_at), line: plan.line, study: runs.find(({ run }) => run === plan.run)?.run });
      trouble.update(failures.find((failure) => stoppedReplanning(failure, item, plan, runs))?.message);
    });
  });
  return [pageHead(item, subtitle, actions), trouble, body, stock, details];
}

const notesOf = ({ live, notes, warnings }) => [live.fitted, ...notes].filter((note) => note && !warnings.includes(note));

/** A one-off run or a study of the same name leaves the item's plan as good as it was. */
const stoppedReplanning = (failure, item, plan, runs) =>
  failure.item === item
  && ['infeasible', 'error'].includes(failure.kind)
  && !runs.some(({ run }) => run === failure.run)
  && !(new Date(failure.failed_at) < new Date(plan.made_at));
