// One live item: its plan and why, the planner's decision, and the stock behind it.
import { call, itemPath, linePath, poll, runPath } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age, periodName } from '../lib/format.js';
import { empty, notice, pageHead } from '../lib/parts.js';
import { island } from '../components/page.js';
import { outcome } from '../forms/controls.js';
import { Activity } from '../item/activity.js';
import { cores } from '../item/cores.js';
import { earlier } from '../item/earlier.js';
import { ownForecast } from '../item/forecast.js';
import { Life } from '../item/life.js';
import { PastDemand } from '../item/past-demand.js';
import { why } from '../item/why.js';
import { WithCustomers } from '../item/with-customers.js';
import { countSheet } from '../lots/counts.js';
import { decisions } from '../lots/decisions.js';
import { ownOvertime } from '../lots/hours.js';
import { withRemedy } from '../lots/remedies.js';
import { decision } from '../views/decision.js';
import { planDetails } from '../views/plan.js';
import { changeLinks } from './change.js';
import { downloads } from './downloads.js';
import { ledger } from './ledger.js';

export function itemPage(signal, item) {
  const path = itemPath(item);
  const known = { row: null, plan: null, account: { all: false }, figures: null, plans: [], allPlans: false };
  const learn = (news) => { Object.assign(known, news); redraw(); };

  const subtitle = slot(({ when, study, line, family }) =>
    [when ? `Planned ${when}` : 'To be planned', line ? [' with the line ', h('a', { href: `#/${linePath(line)}` }, line)] : ', on no line',
      family && [', in the family ', h('a', { href: `#/families/${linePath(line)}` }, family)], '. ', study && h('a', { href: `#/${runPath(study)}` }, 'See its study')]);
  const actions = slot(({ planned, line }) => [changeLinks(path, planned), h('a.button', { href: `#/calendar/${line ? linePath(line) : path}` }, 'Calendar'), planned && downloads(path)]);
  const trouble = slot((message) => notice('bad', `The last attempt to plan failed: ${message}`));
  const body = slot(({ plan, beyond }) => (plan.error
    ? empty('No plan to show', plan.error, h('a.button', { href: '#/items' }, 'All items'))
    : decision(plan, beyond)));
  const reasons = slot(why);
  const past = slot((shown) => earlier(shown, () => learn({ allPlans: true })));
  const details = slot((plan) => !plan.error && planDetails({ ...plan, notes: notesOf(plan) }));
  const stock = slot((shown) => shown.lines && ledger(shown, item, () => learn({ account: { ...known.account, all: true } })));

  const status = outcome();
  const refreshRow = poll(`${path}/lots`, signal, 2000, (row) => learn({ row: row.error ? null : row }));
  const refreshLedger = poll(`${path}/ledger`, signal, 2000, ({ lines, ...rest }) => learn({ account: { ...known.account, ...rest, lines } }));
  const refresh = () => Promise.all([refreshRow(), refreshLedger()]);
  const lots = decisions({ status, redraw, refresh }).table(false);
  const counts = countSheet({ status, refresh, item });
  const forecast = ownForecast(item, { status, refresh });
  const supply = cores(item, { status, refresh });
  const awaited = island(WithCustomers);
  const sold = island(PastDemand);
  const life = island(Life);
  const activity = island(Activity);
  poll(`${path}/activity`, signal, 2000, ({ activity: rows = [] }) => activity.update({ rows }));
  const refreshTerms = poll(path, signal, 5000, (terms) => life.update({ item, terms: terms.error ? undefined : terms, refresh: refreshTerms }));
  const lotsHead = slot(({ period, line, doubts, overtime }) => [h('h3', `Your lots for ${period}`), overtime && notice('plain', overtime), doubts.map((note) => notice('warn', withRemedy(note, { item, line })))]);
  const controls = h('div.stack', { hidden: true }, h('section.card.group', lotsHead, lots), h('details.card', { open: counts.isBegun }, h('summary', 'Count the stock'), counts), forecast, life);

  function redraw() {
    const { row, plan, account, figures, plans, allPlans } = known;
    controls.hidden = !row;
    if (row) {
      lots.update([row]);
      counts.update([row]);
      forecast.update(account.outlook?.periods ?? [], row);
      lotsHead.update(plan && { period: periodName(row.period_start, row.unit), line: row.line, overtime: ownOvertime(row), doubts: plan.warnings ? row.reason_details : [] });
    }
    actions.update(row && { planned: Boolean(plan?.live), line: row.line });
    subtitle.update(row && plan && { when: plan.made_at && age(plan.made_at), line: row.line, family: row.family, study: known.study });
    body.update(plan && { plan: { ...plan, warnings: plan.warnings?.filter((text) => !row?.reasons.includes(text)) }, beyond: row?.decided && (row.replanning ? 'before your last change; a new plan is on its way' : 'beyond what you have accepted') });
    reasons.update(figures && plan?.live && { figures, unit: plan.live.unit, start: plan.live.period_start, line: plan.line });
    past.update(plans.length > 0 && plan?.live && { plans, unit: plan.live.unit, all: allPlans });
    supply.update({ yields: account.yields ?? [], worth: plan?.core_value, price: plan?.core_purchase?.unit_cost });
    awaited.update({ outlook: account.outlook, unit: row?.unit });
    sold.update({ item, live: plan?.live, otherwise: account.outlook?.learned_otherwise });
    stock.update(account);
    details.update(plan);
  }

  poll(`${path}/plan`, signal, 2000, (plan) => {
    if (plan.run && plan.run !== known.plan?.run) {
      known.figures = null;
      call(`${path}/why`, { signal }).then((figures) => plan.run === known.plan.run && learn({ figures }));
      call(`${path}/plans`, { signal }).then(({ plans = [] }) => learn({ plans }));
    }
    learn({ plan });
    Promise.all([call('runs'), call('failures')]).then(([{ runs = [] }, { failures = [] }]) => {
      learn({ study: runs.find(({ run }) => run === plan.run)?.run });
      trouble.update(failures.find((failure) => stoppedReplanning(failure, item, plan, runs))?.message);
    });
  });
  return [pageHead(item, subtitle, actions), trouble, body, controls, reasons, sold, supply, awaited, stock, activity, past, details, status];
}

const notesOf = ({ live, notes, warnings }) => [live.fitted, ...notes].filter((note) => note && !warnings.includes(note));

/** A one-off run or a study of the same name leaves the item's plan as good as it was. */
const stoppedReplanning = (failure, item, plan, runs) =>
  failure.item === item
  && ['infeasible', 'error'].includes(failure.kind)
  && !runs.some(({ run }) => run === failure.run)
  && !(new Date(failure.failed_at) < new Date(plan.made_at));
