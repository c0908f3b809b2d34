// Changes the costs, the capacity or the demand of an item or a line: at once, or after a trial.
import { call, itemPath, linePath, poll, post, runPath } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { count, withFullDates } from '../lib/format.js';
import { empty, notice, pageHead } from '../lib/parts.js';
import { button, field, notANumber, numberIn, numberInput, outcome, single, withoutLine } from '../forms/controls.js';
import { oddCosts, termsForm, valueAt } from '../forms/terms.js';
import { comparison } from '../item/comparison.js';

export const changeLinks = (path, planned) => [
  h('a.button', { href: `#/edit/${path}` }, 'Edit costs'),
  planned && h('a.button', { href: `#/what-if/${path}` }, 'What if…'),
];

const merged = (base, patch) => (patch?.constructor === Object
  ? Object.fromEntries(Object.entries({ ...base, ...patch }).filter(([, value]) => value !== null).map(([key, value]) => [key, key in patch ? merged(base?.[key], value) : value]))
  : patch);

export function changePage(signal, name, [, mode, kind]) {
  const path = kind === 'lines' ? linePath(name) : itemPath(name);
  const isTrial = mode === 'what-if';
  const status = outcome();
  const body = h('div.stack');
  const result = h('div.stack');
  let trial = new AbortController();
  signal.addEventListener('abort', () => trial.abort());

  const percent = numberInput({ name: 'demand', value: '100' });
  const [from, through] = ['from', 'through'].map((key) => h('input', { type: 'date', name: key }));
  const demand = h('details.fields', { open: true }, h('summary', 'Demand'), h('div',
    field('Demand, in % of the forecast', percent, 'With 120, each period’s forecast rises by a fifth. Bookings stay as they are.'),
    field('Periods that begin from', from, 'Empty: from now.'),
    field('And up to', through, 'Empty: to the end of the plan.')));

  function scaling() {
    const value = numberIn(percent.value.replace('%', '')) ?? 100;
    if (!(value >= 0)) throw notANumber('Demand', percent.value);
    return isTrial && value !== 100 ? { percent: value, from: from.value || null, through: through.value || null } : undefined;
  }

  function dropTrial() {
    trial.abort();
    trial = new AbortController();
    fill(result);
    status.clear();
  }

  /** After a refusal, `mine` is typed again over what the other person has saved. */
  async function load(mine) {
    const { etag, error, ...problem } = await call(path);
    if (error) return fill(body, empty('Nothing to change', error));
    if (kind === 'lines' && !problem.items) return fill(body, empty('Nothing to change', 'The line has no items yet.', h('a.button', { href: `#/calendar/${path}` }, 'Its calendar')));
    const problems = problem.items?.map((item) => ({ ...problem, ...item })) ?? [problem];
    const unit = problem.calendar.period;
    const isOnLine = kind === 'items' && problem.line;
    const terms = termsForm({
      problems,
      unit,
      withCapacity: !isOnLine,
      withDays: !isTrial,
      withReturns: problems.some((each) => valueAt(each, 'remanufacturing.unit_cost') || valueAt(each, 'remanufacturing.setup_cost')),
    });
    terms.retype(mine ?? []);
    const edited = new Set(mine?.map(([key]) => key));
    let warnedOf = oddCosts(problems, unit).join();

    async function send(change, preview) {
      const answer = await post(`${path}/changes${preview ? '?preview=true' : ''}`, change, etag);
      if (answer.httpStatus === 409 && (await call(path)).etag !== etag) {
        fill(result);
        await load([...edited].map((key) => [key, terms.querySelector(`[name='${key}']`).value]));
        status.say('bad', answer.error, ' The form now shows their values, with yours typed over them.');
      } else if (answer.error) {
        status.say('bad', withFullDates(terms.inWords(withoutLine(answer.error).replace(/:1: /, ': '))));
      } else if (!preview && !signal.aborted) {
        location.hash = `#/${path}`;
      }
      return answer;
    }

    const apply = single((_, change) => send(change, false));

    const remove = single(async () => {
      if (!confirm(`Stop planning ${kind === 'lines' ? `the ${count(problems.length, 'item')} of ` : ''}${name}? Sales and counts are kept, and you can withdraw this under Imports.`)) return;
      const answer = await call(path, { method: 'DELETE', headers: { 'If-Match': etag } });
      if (answer.error) status.say('bad', answer.error);
      else location.hash = '#/';
    });

    const submit = single(async () => {
      dropTrial();
      let change;
      try {
        change = { problem: terms.patch(), demand: scaling() };
      } catch (message) {
        return status.say('bad', message);
      }
      if (Object.keys(change.problem).length === 0 && !change.demand) return status.say('plain', 'Change a figure first.');
      const odd = oddCosts(problems.map((each) => merged(each, change.problem)), unit);
      const levelled = terms.levelled();
      if (levelled.length > 0) odd.push(`Your figure replaces the differing values of ${levelled.join(', ')}${kind === 'lines' ? ` in all ${count(problems.length, 'item')}` : ''}. That can be withdrawn under Imports.`);
      if (!isTrial && odd.length > 0 && odd.join() !== warnedOf) {
        warnedOf = odd.join();
        return status.say('warn', odd.join(' '), ' Save again if that is meant.');
      }
      const answer = await send(change, isTrial);
      return isTrial && !answer.error && follow(answer, apply, odd);
    });

    return fill(body, h('form.card.stack', { onsubmit: submit, oninput({ target }) { if (terms.contains(target)) edited.add(target.name); dropTrial(); } },
      isOnLine && h('p.muted', 'It shares the hours of the line ', h('a', { href: `#/${mode}/${linePath(problem.line)}` }, problem.line), isTrial ? ', which is planned again as a whole.' : '.'),
      h('p.muted', kind === 'lines' && 'A figure that you type holds for every item of the line. ', 'Closed days, one week’s hours and overtime are in the ',
        h('a', { href: `#/calendar/${isOnLine ? linePath(problem.line) : path}` }, 'calendar'), '.'),
      isTrial && demand,
      terms,
      h('div.toolbar', h('button.button.primary', { name: 'submit' }, isTrial ? 'Compare the plans' : 'Save'), h('a.button', { href: `#/${path}` }, 'Cancel'),
        !isTrial && button('.link.last', { name: 'remove' }, remove, kind === 'lines' ? 'Stop planning this line' : 'Stop planning this item'))));
  }

  function follow({ run, live, change }, apply, odd) {
    const heading = h('h2', { tabIndex: -1 }, 'Side by side');
    const plans = h('div.stack', h('div.card', h('p', { role: 'status' }, 'Planning with the change…'), h('progress')));
    fill(result, heading, odd.map((text) => notice('warn', text)), plans);
    heading.focus();
    poll(runPath(run), trial.signal, 500, (tried) => {
      if (tried.status === 'running') return true;
      fill(plans, tried.policies ? [
        comparison({ live, tried }),
        h('div.toolbar', button('.button.primary', { name: 'apply' }, () => apply(null, change), 'Apply to the live plan'),
          change.forecasts.length > 0 && h('small.muted', 'The changed demand is saved as your own forecast for those periods.')),
      ] : notice('bad', tried.failure?.message ?? tried.error));
      heading.scrollIntoView();
      return false;
    });
  }

  load();
  return [
    pageHead(isTrial ? `What if: ${name}` : `Costs of ${name}`, isTrial ? 'The live plan stays as it is until you apply the change.' : 'A new plan follows once you save. To undo a change, withdraw it under Imports.'),
    body, result, status,
  ];
}
