// Accepting, changing and undoing lots: what the planner has typed and ticked, and the table for it.
import { itemPath, post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { NONE, count, quantity } from '../lib/format.js';
import { liveTable } from '../lib/live-table.js';
import { badge } from '../lib/parts.js';
import { asTyped, button, notANumber, numberIn, numberInput, onEnter, single } from '../forms/controls.js';
import { ownOvertime } from './hours.js';
import { withRemedy } from './remedies.js';

export const OPERATIONS = { manufacture: 'Make', remanufacture: 'Remanufacture', scrap: 'Scrap', buy: 'Buy cores' };

const WAITING = { no_plan: 'no plan yet', replanning: 'replanning…', not_due: 'not due yet', out_of_date: 'out of date' };

export const hasLots = (row) => Object.keys(OPERATIONS).some((operation) => row[operation] > 0);

export const goodOf = (row, operation) => row[`${operation}_good`] > 0 && `about ${quantity(row[`${operation}_good`])} good`;

const warningsCell = ({ item, line, reason_details: reasons, line_effect: effect, ...row }) =>
  [ownOvertime(row) && h('small.overtime', ownOvertime(row)), reasons.map((note) => h('small.warning', withRemedy(note, { item, line }))), effect && h('small.muted', effect)];

/** `redraw` shows the rows again, and `refresh` fetches them anew. */
export function decisions({ status, redraw, refresh }) {
  // By item: the typed quantities, and the revision that was on the page when the typing began.
  const drafts = new Map();
  const ticked = new Map();
  const shown = new Map();
  // By item: its lots as first recommended on this page, so that a replan changes none in silence.
  const firstSeen = new Map();
  // The lots that were last held back with a warning, and that go through if they are accepted again.
  let heldBack;

  const canAccept = (row) => 'manufacture' in row && (drafts.has(row.item) || (row.status === 'recommended' && hasLots(row)));
  const isTicked = (row) => canAccept(row) && (ticked.get(row.item) ?? (drafts.has(row.item) || row.reasons.length === 0));

  function typed(row, operation, text) {
    const draft = drafts.get(row.item) ?? { revision: row.revision, texts: {} };
    const isFirstKey = !(operation in draft.texts);
    draft.texts[operation] = text;
    if (Object.entries(draft.texts).every(([key, value]) => numberIn(value) === row[key])) drafts.delete(row.item);
    else drafts.set(row.item, draft);
    if (isFirstKey || !drafts.has(row.item)) redraw();
  }

  function wanted(row) {
    const { revision = row.revision, texts = {} } = drafts.get(row.item) ?? {};
    const lots = Object.keys(OPERATIONS).filter((key) => key in row).map((key) => [key, key in texts ? numberIn(texts[key]) : row[key]]);
    const [bad] = lots.find(([, size]) => size === null || !(size >= 0)) ?? [];
    if (bad) throw texts[bad].trim() === '' || numberIn(texts[bad]) < 0 ? `${row.item}: give a quantity of 0 or more.` : notANumber(row.item, texts[bad]);
    return { item: row.item, revision, ...Object.fromEntries(lots) };
  }

  const send = single(async (_, rows, undo) => {
    let body;
    try {
      body = rows.map((row) => (undo ? { item: row.item, revision: row.revision, undo } : wanted(row)));
    } catch (message) {
      return status.say('bad', message);
    }
    const isInsisted = heldBack === JSON.stringify(body);
    heldBack = undefined;
    if (!undo && !isInsisted && rows.some((row) => drafts.has(row.item))) {
      const { error, warnings } = await post('lots/check', body);
      if (error) return status.say('bad', error);
      if (warnings.length > 0) {
        heldBack = JSON.stringify(body);
        return status.say('warn', h('b', 'Not accepted yet. '), warnings.join(' '), ' To keep what you typed, accept again.');
      }
    }
    const answer = await post('lots', body);
    await refresh();
    if (answer.error) {
      // What was typed stays, and counts from now on as typed on the new figures.
      if (answer.httpStatus === 409) rows.forEach(({ item }) => Object.assign(drafts.get(item) ?? {}, { revision: shown.get(item)?.revision }));
      return status.say('bad', answer.error);
    }
    rows.forEach(({ item }) => [drafts, ticked].forEach((kept) => kept.delete(item)));
    redraw();
    const what = rows.length === 1 ? rows[0].item : count(rows.length, 'item');
    const revisable = !undo && rows.every((row) => !row.decided);
    return status.say('good', `${undo ? 'Undone for' : 'Accepted for'} ${what}. `,
      !undo && answer.items.some(hasLots) && ['Finish, change or download lots under ', h('a', { href: '#/open-lots' }, 'Open lots'), '. '], revisable && button('.link', {}, () => send(null, answer.items, true), 'Undo'));
  });

  function lotCell(row, operation) {
    if (!(operation in row)) return NONE;
    const text = drafts.get(row.item)?.texts[operation];
    const earlier = firstSeen.get(row.item + row.period_start)?.[operation];
    return [
      numberInput({
        name: `${operation} ${row.item}`,
        ariaLabel: `${OPERATIONS[operation]} of ${row.item}`,
        value: text ?? asTyped(row[operation]),
        oninput: (event) => typed(row, operation, event.target.value),
        onkeydown: onEnter(() => canAccept(row) && send(null, [row])),
      }),
      text === undefined && goodOf(row, operation) && h('small.muted', goodOf(row, operation)),
      text !== undefined && h('small.muted', `${row.decided ? 'accepted' : 'plan'}: ${quantity(row[operation])}`),
      !row.decided && earlier > 0 && earlier !== row[operation] && h('small.warning', `was ${quantity(earlier)}`),
    ];
  }

  function actionCell(row) {
    const act = (kind, text, undo) =>
      button(`.button${kind}`, { name: `act ${row.item}`, ariaLabel: `${text}: ${row.item}` }, () => send(null, [row], undo), text);
    if (canAccept(row)) {
      return [act('.primary', row.decided ? 'Accept change' : 'Accept'), row.assumed && h('small.muted', 'taken as started'), row.decided && h('small', button('.link', {}, () => send(null, [row], true), 'Undo all'))];
    }
    if (row.decided) return [badge('good', 'accepted'), ' ', act('', 'Undo', true)];
    return h('span.muted', { tabIndex: -1, id: `act ${row.item}` }, WAITING[row.status] ?? 'nothing to start');
  }

  const tick = (row) => h('input', {
    type: 'checkbox',
    name: `tick ${row.item}`,
    ariaLabel: `Select ${row.item}`,
    checked: row.ticked,
    disabled: !canAccept(row),
    onchange: (event) => { ticked.set(row.item, event.target.checked); redraw(); },
  });

  return {
    isTicked,
    canAccept,
    accept: (rows) => send(null, rows),
    tickAll(rows, on) {
      rows.forEach(({ item }) => ticked.set(item, on));
      redraw();
    },
    /** Of a list, or without names and ticks for an item's own page. */
    table(ofList) {
      const element = liveTable((rows) => [
        ofList && { title: 'Item', text: true, cell: (row) => h('div.ticked', tick(row), h('a', { href: `#/${itemPath(row.item)}` }, row.item)) },
        { title: 'Stock', cell: (row) => quantity(row.serviceable) },
        rows.some((row) => row.backlog > 0) && { title: 'Past due', cell: (row) => quantity(row.backlog) },
        rows.some((row) => row.under_way > 0) && { title: 'Under way', cell: (row) => quantity(row.under_way) },
        { title: 'Returns', cell: (row) => [quantity(row.returns), row.cores_on_order && h('small.muted', `+ ${quantity(row.cores_on_order)} on order`)] },
        ...Object.entries(OPERATIONS).map(([key, title]) =>
          (key.endsWith('manufacture') || rows.some((row) => key in row)) && { title, cell: (row) => lotCell(row, key) }),
        { title: 'Decision', cell: actionCell },
        ofList && { title: 'Warnings', text: true, cell: warningsCell },
      ]);
      const { update } = element;
      element.classList.add('lot-table');
      element.update = (rows) => {
        for (const row of rows) {
          shown.set(row.item, row);
          if (row.status === 'recommended' && !firstSeen.has(row.item + row.period_start)) firstSeen.set(row.item + row.period_start, row);
        }
        // Each acceptance replans a whole line, which is no reason to draw all its rows again.
        update(rows.map(({ replanning, ...row }) => ({ ...row, typedIn: Object.keys(drafts.get(row.item)?.texts ?? {}), ticked: isTicked(row) })));
      };
      return element;
    },
  };
}
