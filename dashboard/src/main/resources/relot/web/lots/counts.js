// A count sheet: what is on the shelf now, for any number of items.
import { itemPath, post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { NONE, age, count, fullDate, quantity, withFullDates } from '../lib/format.js';
import { keep, kept } from '../lib/kept.js';
import { liveTable } from '../lib/live-table.js';
import { badge } from '../lib/parts.js';
import { button, notANumber, numberIn, numberInput, onEnter, select, single } from '../forms/controls.js';

export const STOCKS = { serviceable: 'In stock', returns: 'Returns on hand' };

/** The body of a request, from the texts by item. Throws a sentence if one is no count. */
export const countsIn = (drafts) => [...drafts].flatMap(([item, { texts, countedAt, edit, answers }]) => {
  const counts = Object.entries(texts).filter(([, text]) => numberIn(text) !== null);
  const [, bad] = counts.find(([, text]) => Number.isNaN(numberIn(text))) ?? [];
  if (bad) throw notANumber(item, bad);
  if (numberIn(texts.returns ?? '') < 0) throw `${item}: the returns on hand cannot be negative.`;
  const lots = answers && Object.entries(answers).filter(([, answer]) => answer).map(([id, answer]) => ({ id, in_count: answer === 'yes' }));
  return counts.length > 0 || lots?.length > 0 ? [{ item, counted_at: countedAt, edit, lots, ...Object.fromEntries(counts.map(([key, text]) => [key, numberIn(text)])) }] : [];
});

const ANSWERS = [['', 'In the count?'], ['yes', 'Yes, it is finished'], ['no', 'No, still under way']];

const mayBeCounted = (row) => row.lots?.filter((lot) => lot.quantity > 0 && lot.start <= new Date().toLocaleDateString('sv')) ?? [];

/** Of one `item`, or else of the list. */
export function countSheet({ status, refresh, item: only }) {
  const ofList = only === undefined;
  const place = `counts ${only ?? ''}`;
  const drafts = new Map(kept(place, []));
  const shown = new Map();
  let saves = 0;
  let rowsShown = [];

  const draw = () => table.update(rowsShown.map(({ replanning, ...row }) => ({ ...row, saves, age: row.counted_at && age(row.counted_at) })));

  function clear() {
    drafts.clear();
    keep(place);
    saves += 1;
    draw();
  }

  /** A draft remembers what the page knew when it was begun. */
  function type(row, part, name, text) {
    if (!drafts.has(row.item)) drafts.set(row.item, { texts: {}, answers: {}, countedAt: row.counted_at, edit: row.edit });
    drafts.get(row.item)[part][name] = text;
    if (Object.values({ ...drafts.get(row.item).texts, ...drafts.get(row.item).answers }).every((each) => !each)) drafts.delete(row.item);
    keep(place, [...drafts]);
  }

  function takeAsSeen(draft, item) {
    const row = shown.get(item);
    if (!row) return;
    const answers = Object.fromEntries(mayBeCounted(row).map(({ id }) => [id, draft.answers[id]]));
    Object.assign(draft, { countedAt: row.counted_at, edit: row.edit, answers });
  }

  const save = single(async () => {
    let body;
    try {
      body = countsIn(drafts);
    } catch (message) {
      return status.say('bad', message);
    }
    if (body.length === 0) return status.say('plain', 'Type at least one count first.');
    const answer = await post('counts', body);
    if (!answer.error) clear();
    await refresh();
    if (answer.httpStatus === 409) drafts.forEach(takeAsSeen);
    return answer.error ? status.say('bad', withFullDates(answer.error)) : status.say('good', `Counted ${body.length === 1 ? body[0].item : count(body.length, 'item')}. A new plan follows.`);
  });

  /** Enter goes down the column, as in a spreadsheet. */
  function downOrSave({ target }) {
    const cell = target.closest('td');
    const below = cell.parentNode.nextSibling?.cells[cell.cellIndex].querySelector('input');
    return below ? below.focus() : save();
  }

  const input = (row, key) => numberInput({
    name: `${key} ${row.item}`,
    ariaLabel: `${STOCKS[key]}: ${row.item}`,
    value: drafts.get(row.item)?.texts[key] ?? '',
    onkeydown: onEnter(downOrSave),
    oninput: (event) => type(row, 'texts', key, event.target.value),
  });

  const question = (row, lot) => h('label.lot-question',
    select({ name: `in count ${row.item} ${lot.id}`, onchange: (event) => type(row, 'answers', lot.id, event.target.value) }, ANSWERS, drafts.get(row.item)?.answers[lot.id]),
    h('small.muted', `${quantity(lot.quantity)} ${{ remanufacture: 'remade', buy: 'bought cores' }[lot.operation] ?? 'new'}, due ${fullDate(lot.due)}${lot.in_erp ? `, ${lot.id}` : ''}`));

  const table = liveTable((rows) => [
    ofList && { title: 'Item', text: true, cell: (row) => [h('a', { href: `#/${itemPath(row.item)}` }, row.item), ' ', row.status === 'out_of_date' && badge('warn', 'out of date')] },
    { title: 'Last counted', text: !ofList, cell: (row) => row.age ?? NONE },
    ...Object.entries(STOCKS).map(([key, title]) => ({ title, cell: (row) => [input(row, key), h('small.muted', `ledger: ${quantity(row[key])}`)] })),
    rows.some((row) => mayBeCounted(row).length > 0) && { title: 'Open lots', text: true, cell: (row) => mayBeCounted(row).map((lot) => question(row, lot)) },
  ]);
  return Object.assign(
    h('div.counts', table, h('div.toolbar', button('.button.primary', { name: 'save counts' }, save, ofList ? 'Save counts' : 'Save count'), button('.link', {}, clear, 'Clear'),
      h('small.muted', 'Count what is on the shelf now, and say whether that holds each open lot. An empty box changes nothing, and Enter goes down a row. Orders that wait are negative stock, unless you import them as open sales orders.'))),
    {
      isBegun: drafts.size > 0,
      update(rows) {
        rows.forEach((row) => shown.set(row.item, row));
        rowsShown = rows;
        draw();
      },
    });
}
