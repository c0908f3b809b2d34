// One line: its newest plan, its calendar and its families.
import { DomView, page } from '../components/page.js';
import { empty, pageHead } from '../components/parts.js';
import { h, html } from '../components/preact.js';
import { usePoll } from '../components/use-poll.js';
import { itemPath, linePath } from '../lib/api.js';
import { h as element } from '../lib/dom.js';
import { age, count } from '../lib/format.js';
import { Calendar } from '../line/calendar.js';
import { Families } from '../line/families.js';
import { useDraft } from '../line/use-draft.js';
import { wholeLine } from '../views/line.js';
import { changeLinks } from './change.js';
import { downloads } from './downloads.js';

/** @import { LineRow } from '../components/use-poll.js' */
/** @typedef {{ row: LineRow }} Props */

/** @param {string} item */
const link = (item) => element('a', { href: `#/${itemPath(item)}` }, item);

/** @param {Props} props */
function Plan({ row: { line, items, made_at: madeAt } }) {
  const [plan] = usePoll('line plan', `${linePath(line)}/plan`);
  const [failed] = usePoll('failures');
  const [list] = usePoll('lots');
  const isStale = list?.lines.some((load) => load.line === line && load.replanning);
  const failure = failed?.failures.find(
    (each) =>
      each.item === line && each.kind !== 'superseded' && !(Date.parse(each.failed_at) <= Date.parse(madeAt ?? '')),
  );
  if (items === 0) {
    return html`
      <div class="card empty">
        <h2>No items yet</h2>
        <p class="muted">The line gets a plan once it has items. Its calendar and families can be entered now.</p>
        <a class="button primary" href="#/lines">Move items to it</a>
      </div>`;
  }
  return html`
    ${failure && html`<p class="notice bad">The last attempt to plan failed: ${failure.message}</p>`}
    ${isStale && !failure && html`<p class="notice plain" role="status">This plan is from before the last change. A new one is on its way.</p>`}
    ${!madeAt && empty('No plan yet', 'If none comes, look at the production list, which says what its items lack.')}
    ${plan && plan.awaited.length > 0 && html`<p class="notice plain">This plan does not include ${count(plan.awaited.length, 'item')} that joined since.</p>`}
    ${plan && h(DomView, { draw: (data) => wholeLine(data, link), data: plan })}`;
}

/** @param {Props} props */
function LineCalendar({ row: { line } }) {
  const { draft, foot } = useDraft(linePath(line));
  return html`${draft && h(Calendar, { draft, hoursPath: `${linePath(line)}/calendar` })}${foot}`;
}

/** @param {Props} props */
function LineFamilies({ row: { line } }) {
  const { draft, foot } = useDraft(linePath(line));
  return html`${draft && h(Families, { draft, line })}${foot}`;
}

const TABS = [
  { title: 'Plan', address: '', Part: Plan },
  { title: 'Calendar and overtime', address: 'calendar/', Part: LineCalendar },
  { title: 'Families', address: 'families/', Part: LineFamilies },
];

/** @param {LineRow} row */
const subtitle = ({ items, made_at: madeAt }) =>
  madeAt
    ? html`Planned ${age(madeAt)}. Its lots are beyond any that you have accepted on the <a href="#/">production list</a>.`
    : `It has ${items > 0 ? count(items, 'item') : 'no items yet'}.`;

/** @param {{ name?: string }} props */
function Line({ name = '' }) {
  const [reply] = usePoll('lines');
  const row = reply?.lines.find(({ line }) => line === name);
  const path = linePath(name);
  const shown = TABS.find(({ address }) => location.hash.startsWith(`#/${address}lines/`)) ?? TABS[0];
  /** @param {{ planned: boolean }} state */
  const links = ({ planned }) => [changeLinks(path, planned), planned && downloads(path, 'items.csv')];
  const tabs = TABS.map(
    (tab) =>
      html`<a href="#/${tab.address}${path}" aria-current=${tab === shown ? 'page' : undefined}>${tab.title}</a>`,
  );
  return html`
    ${pageHead(name, row && subtitle(row), row && row.items > 0 && h(DomView, { draw: links, data: { planned: Boolean(row.made_at) } }))}
    ${reply && !row && empty('There is no such line', 'It may have been renamed or removed. Choose one under Lines.')}
    ${row && html`<nav class="tabs" aria-label="This line">${tabs}</nav>${h(shown.Part, { row })}`}`;
}

export const linePage = page(Line);
