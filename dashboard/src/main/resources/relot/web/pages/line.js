// One live line's newest plan.
import { call, itemPath, linePath, poll } from '../lib/api.js';
import { h, slot } from '../lib/dom.js';
import { age, count } from '../lib/format.js';
import { empty, notice, pageHead } from '../lib/parts.js';
import { wholeLine } from '../views/line.js';
import { changeLinks } from './change.js';
import { downloads } from './downloads.js';

const link = (item) => h('a', { href: `#/${itemPath(item)}` }, item);

export function linePage(signal, line) {
  const subtitle = slot((when) => [`Planned ${when}. Its lots are beyond any that you have accepted on the `, h('a', { href: '#/' }, 'production list'), '.']);
  const actions = slot(({ planned }) => [changeLinks(linePath(line), planned), planned && downloads(linePath(line), 'items.csv')]);
  const trouble = slot((message) => notice('bad', `The last attempt to plan failed: ${message}`));
  const body = slot((plan) => (plan.error
    ? empty('No plan to show', plan.error, h('a.button', { href: '#/lines' }, 'All lines'))
    : [plan.awaited.length > 0 && notice('plain', `This plan does not include ${count(plan.awaited.length, 'item')} that joined since.`), wholeLine(plan, link)]));

  poll(`${linePath(line)}/plan`, signal, 2000, (plan) => {
    subtitle.update(!plan.error && age(plan.made_at));
    actions.update({ planned: !plan.error });
    body.update(plan);
    call('failures').then(({ failures = [] }) => trouble.update(failures.find((failure) =>
      failure.item === line && failure.kind !== 'superseded' && !(new Date(failure.failed_at) <= new Date(plan.made_at)))?.message));
  });
  return [pageHead(line, subtitle, actions), trouble, body];
}
