// The first step: a sales export, how it was read, and any doubt about it.
import { post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { count, fullDate, quantity, withFullDates } from '../lib/format.js';
import { notice, stackingTable } from '../lib/parts.js';
import { button, field, select } from '../forms/controls.js';
import { query, refusal } from './doubt.js';
import { dropZone } from './drop-zone.js';

const MOST_BYTES = 500 * 1024 * 1024;
const ROWS_SHOWN = 100;

const TWO_YEARS_MS = 728 * 24 * 3600 * 1000;

export const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const HOLDS = [['export', 'Sales'], ['returns', 'Returns only'], ['forecast', 'My own forecast']];

/** Only a first choice, which the page shows. */
const guessFrom = (name) => (/cores?(\b|_)|rma/i.test(name) && !/sales|order|invoice|[a-z]rma|[a-z]core/i.test(name) ? 'returns' : 'export');

/** Two files may head one role differently, so a new heading goes before the last and both serve. */
function withSetting(settings, [name, value]) {
  const role = name === 'columns' && `${value.split('=')[0]}=`;
  const earlier = settings.find((each) => role && each[0] === name && each[1].startsWith(role));
  const both = earlier && ![value, earlier[1]].some((each) => /=(none|sheet)$/.test(each));
  return [...settings.filter((each) => each !== earlier), [name, both ? `${value}|${earlier[1].slice(role.length)}` : value]];
}

/** `onRead` gets the reading and a function that sends the files, or null while there is none. */
export function salesStep(onRead) {
  let files = [];
  let settings = [];
  let newest;
  const chosen = h('div.files');
  const result = h('div.stack');

  function send(more) {
    const form = new FormData();
    files.forEach(({ file, holds }) => form.append(holds, file));
    return post(`histories?${query([...settings, ['zone', zone], ...more])}`, form);
  }

  async function read(moreSettings = []) {
    settings = moreSettings.reduce(withSetting, settings);
    onRead(null);
    fill(chosen, files.map(fileRow), settings.length > 0 && h('p.footnote.muted', `Read with: ${settings.map((pair) => pair.join(' ').replaceAll('_', ' ')).join('; ')}. `,
      button('.link', {}, () => { settings = []; read(); }, 'Forget these')));
    newest = null;
    if (files.length === 0) return fill(result);
    if (files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
      return fill(result, notice('bad', 'The files are larger than the limit of 500 MB. Pack them as zip, or import a part at a time.'));
    }
    fill(result, h('p', { role: 'status' }, 'Reading…'), h('progress'));
    const asked = newest = send([['preview', 'true']]);
    const answer = await asked;
    if (asked !== newest) return null;
    fill(result, answer.error ? refusal(answer, read) : reading(answer), otherReading(read));
    result.querySelector('[type=radio], [tabindex]')?.focus({ preventScroll: true });
    return answer.error || onRead({ ...answer, send: () => send([]) });
  }

  const fileRow = (entry) => h('div.toolbar',
    h('b', entry.file.name),
    select({ ariaLabel: `What ${entry.file.name} holds`, onchange(event) { entry.holds = event.target.value; read(); } }, HOLDS, entry.holds),
    button('.link', { ariaLabel: `Remove ${entry.file.name}` }, () => {
      files = files.filter((other) => other !== entry);
      if (files.length === 0) settings = [];
      read();
    }, 'Remove'));

  function add(added) {
    files = [...files.filter(({ file }) => !added.some(({ name }) => name === file.name)), ...added.map((file) => ({ file, holds: guessFrom(file.name) }))];
    read();
  }

  return Object.assign(h('section.card.stack',
    h('h2', '1. Sales'),
    dropZone({
      name: 'export',
      multiple: true,
      text: [h('b', 'Drop a sales export here, or choose one'), h('small.muted', 'CSV or xlsx with a date, an item and a quantity. A year will do, and seasons need two. Several files are read together, and nothing that you import again counts twice.')],
    }, add),
    chosen, result), { add });
}

function reading({ items, notes, history_start: first, history_end: last }) {
  const largest = items.toSorted((a, b) => b.demand - a.demand).slice(0, ROWS_SHOWN);
  const total = (key) => quantity(items.reduce((sum, item) => sum + item[key], 0));
  return [
    h('p', { tabIndex: -1 }, h('b', `${count(items.length, 'item')}${last ? `, from ${fullDate(first)} to ${fullDate(last)}` : ''}: ${total('demand')} sold and ${total('returns')} returned.`), ' Check these against your own totals.'),
    h('ul.reading', notes.map((note) => h('li', withFullDates(note))),
      Date.parse(last) - Date.parse(first) < TWO_YEARS_MS && h('li', 'A yearly season is forecast only from two years of sales. Until then, override a seasonal item’s forecast on its page.')),
    h('div.scrolling', stackingTable([
      { title: 'Item', text: true, cell: (row) => row.item },
      { title: 'Sold', cell: (row) => quantity(row.demand) },
      { title: 'Returned', cell: (row) => quantity(row.returns) },
    ], largest)),
    items.length > ROWS_SHOWN && h('p.footnote.muted', `These are the ${ROWS_SHOWN} that sold most.`),
  ];
}

/** For a file that raised no doubt, but means something else than it seems to. */
function otherReading(read) {
  const text = (name) => h('input', { type: 'text', name });
  const choice = (name, ...options) => select({ name }, [['', 'As detected'], ...options]);
  const form = h('form', {
    onsubmit(event) {
      event.preventDefault();
      read([...form.elements].filter(({ name, value }) => name && value.trim()).map(({ name, value }) => {
        const [setting, role] = name.split(' ');
        return [setting, role ? `${role}=${value.trim()}` : value.trim()];
      }));
    },
  },
  field('Heading of the date', text('columns date')),
  field('Heading of the item', text('columns item')),
  field('Heading of the quantity', text('columns quantity')),
  field('A negative quantity is', choice('negative', ['returns', 'A return'], ['cancellations', 'A cancelled sale'], ['sales', 'A sale'])),
  field('Types of row mean', text('kinds'), 'As in Credit note=cancellation. Others are demand, return and none.'),
  field('Dates are written', choice('date_order', ['dmy', 'Day first'], ['mdy', 'Month first'], ['ymd', 'Year first'])),
  field('Last day covered', h('input', { type: 'date', name: 'through' }), 'If that is later than the last sale.'),
  field('Rows to leave out', text('skip'), 'As in Plant=North.'),
  field('Sheets to read', text('sheet'), 'As in 2025,2026.'),
  field('Files that share days hold', choice('overlap', ['later', 'The same sales'], ['both', 'Different sales'])),
  h('div.wide', h('button.button', 'Read it again')));
  return h('details.fields', h('summary', 'Read it differently'), form);
}
