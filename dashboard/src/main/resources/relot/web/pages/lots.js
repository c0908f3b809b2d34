// The production list: what to start now, by line.
import { poll, post } from '../lib/api.js';
import { fill, h, slot } from '../lib/dom.js';
import { count, periodName, quantity } from '../lib/format.js';
import { empty, notice, pageHead } from '../lib/parts.js';
import { byName, matcher, searchBar } from '../lib/search.js';
import { island } from '../components/page.js';
import { button, outcome, single } from '../forms/controls.js';
import { countSheet } from '../lots/counts.js';
import { decisions, hasLots } from '../lots/decisions.js';
import { group, groupTitle } from '../lots/group.js';
import { byFamily } from '../lots/hours.js';
import { printout } from '../lots/printout.js';
import { UnreadRecords } from '../lots/unread-records.js';
import { unregistered, welcome } from './welcome.js';

const ROWS_A_LINE = 50;
const ROWS_IN_ALL = 200;
const COUNTING = 'Enter counts';

const needsNothing = (row) => row.status === 'recommended' && !hasLots(row) && row.reasons.length === 0;
const rank = (row) => (row.reasons.length > 0 ? 0 : needsNothing(row) ? 2 : 1);

function byLine(rows) {
  const lines = Map.groupBy(rows, (row) => row.line);
  return new Map([...lines].sort(([a], [b]) => (a === undefined) - (b === undefined) || byName(a, b)));
}

export function lotsPage(signal, toCount) {
  let list = { items: [], lines: [] };
  // Once the planner is at work, no row moves or leaves under their hand.
  let places = new Map();
  let atWork = false;

  const status = outcome();
  const refresh = poll('lots', signal, 2000, (answer) => {
    list = answer;
    list.items.sort((a, b) => byName(a.item, b.item));
    redraw();
  });
  const unread = island(UnreadRecords);
  poll('failures', signal, 10_000, ({ failures }) => unread.update({ failures }));
  const lots = decisions({ status, redraw, refresh });
  const counts = countSheet({ status, refresh });
  const choices = { search: toCount, filter: toCount || counts.isBegun ? COUNTING : 'To start', counted: ROWS_IN_ALL };
  const groups = new Map();
  const shelf = h('div.groups');
  const moreCounts = slot(({ shown, all }) => h('p.footnote.muted', `Showing ${quantity(shown)} of ${count(all, 'item')}. `,
    button('.link', { name: 'more counts' }, () => { choices.counted *= 3; redraw(); }, 'Show more')));
  const counting = h('section.card.group', { hidden: true }, counts, moreCounts);
  const subtitle = slot(({ periods, hasFamilies }) => [`For ${periods}.`, h('span.screen-only', ` Items that need a look come first${hasFamilies ? ' in their family' : ''}.`)]);
  const stopAssuming = single(async () => {
    const { error } = await post('stop-assuming', {});
    await refresh();
    status.say(error ? 'bad' : 'good', error ?? 'From now on a lot counts once you accept it. That can be withdrawn under Imports.');
  });
  const alerts = slot(({ names, assuming, stale, planless, all }) => [
    assuming > 0 && notice('warn', `For ${count(assuming, 'item')}, recommended lots count as started even if nobody starts them. `,
      button('.link', { name: 'stop assuming' }, stopAssuming, 'Count only the lots that I accept')),
    unregistered(names),
    stale > 0 && notice('warn', `${count(stale, 'plan')} ${stale === 1 ? 'is' : 'are'} out of date. `, h('a', { href: '#/import' }, 'Import newer sales'), ', or enter counts, to plan for today.'),
    planless > 0 && !atWork && h('div.card', h('p', `${quantity(all - planless)} of ${count(all, 'item')} planned.`), h('progress', { max: all, value: all - planless })),
  ]);
  const blank = slot((why) => ({
    new: welcome,
    search: () => empty('No item matches', 'Shorten the search, or choose All items.'),
    idle: () => empty('Nothing to start', 'Every item has enough for now. Choose All items to start one anyway.'),
  })[why]());
  const tools = searchBar(['To start', 'All items', COUNTING], choices, (change) => {
    Object.assign(choices, change);
    atWork = false;
    status.clear();
    redraw();
  });
  const actions = h('div.actions', { hidden: true },
    button('.button', {}, () => print(), 'Print'),
    h('a.button', { href: 'api/lots.xlsx', download: '' }, 'Excel'),
    h('a.button', { href: 'api/lots.csv', download: '' }, 'CSV'));
  const paper = h('div.paper');

  function redraw() {
    const { items } = list;
    places = new Map(items.map((row) => [row.item, atWork && places.get(row.item) < 2 ? places.get(row.item) : rank(row)]));
    const matches = matcher(choices.search);
    const rows = items.filter((row) => matches(row.item) && (choices.filter !== 'To start' || places.get(row.item) < 2));
    counting.hidden = choices.filter !== COUNTING || rows.length === 0;
    shelf.hidden = choices.filter === COUNTING;
    if (shelf.hidden) {
      counts.update(rows.slice(0, choices.counted));
      moreCounts.update(rows.length > choices.counted && { shown: choices.counted, all: rows.length });
    } else {
      showGroups(byLine(rows.sort((a, b) => byFamily(a, b) || places.get(a.item) - places.get(b.item))));
    }
    const periods = new Map(items.map((row) => [row.unit + row.period_start, row]));
    subtitle.update(items.length > 0 && {
      periods: [...periods.values()].map((row) => periodName(row.period_start, row.unit)).join(' and '),
      hasFamilies: items.some((row) => row.family),
    });
    alerts.update({
      names: list.unregistered,
      assuming: list.assuming,
      stale: items.filter((row) => row.status === 'out_of_date').length,
      planless: items.filter((row) => ['no_plan', 'replanning'].includes(row.status) && row.reasons.length === 0).length,
      all: items.length,
    });
    blank.update(items.length === 0 ? 'new' : rows.length === 0 && (choices.search ? 'search' : 'idle'));
    tools.hidden = actions.hidden = items.length === 0;
  }

  function showGroups(lines) {
    const loads = new Map(list.lines.map((load) => [load.line, load]));
    let room = ROWS_IN_ALL;
    const shown = [...lines].map(([line, rows]) => {
      if (!groups.has(line)) groups.set(line, group(line, lots, redraw));
      groups.get(line).update(rows, { title: groupTitle(line, loads.size === 0), load: loads.get(line), room: Math.min(ROWS_A_LINE, room) });
      room -= Math.min(ROWS_A_LINE, room, rows.length);
      return groups.get(line);
    });
    if (shown.length !== shelf.children.length || shown.some((element, index) => shelf.children[index] !== element)) fill(shelf, shown);
  }

  for (const type of ['focusin', 'pointerdown']) shelf.addEventListener(type, () => (atWork = true));
  addEventListener('beforeprint', () => fill(paper, printout(byLine(list.items), list.lines)), { signal });
  addEventListener('afterprint', () => fill(paper), { signal });
  return [pageHead('Production list', subtitle, actions), h('div.screen', unread, alerts, tools, blank, shelf, counting, status), paper];
}
