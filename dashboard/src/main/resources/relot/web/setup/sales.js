// The first step: the ERP's files, how they were read, what they change, and any doubt about them.
import { post } from '../lib/api.js';
import { fill, h } from '../lib/dom.js';
import { count, fullDate, periodStart, quantity, withFullDates } from '../lib/format.js';
import { keepFiles, keptFiles } from '../lib/kept.js';
import { notice, warningNotice } from '../lib/parts.js';
import { button, field, select } from '../forms/controls.js';
import { changesTable } from './changes.js';
import { query, refusal } from './doubt.js';
import { dropZone } from './drop-zone.js';

const MOST_BYTES = 500 * 1024 * 1024;

const DAY_MS = 24 * 3600 * 1000;
const TWO_YEARS_MS = 728 * DAY_MS;
const LONGEST_CLOSURE_DAYS = 21;

export const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;

const HOLDS = [['export', 'Sales'], ['returns', 'Returns only'], ['forecast', 'My own forecast'],
  ['stock', 'Stock'], ['open_lots', 'Open production orders'], ['open_orders', 'Open sales orders']];

/** Only a first choice, which the page shows. */
const guessFrom = (name) => (/cores?(\b|_)|rma/i.test(name) && !/sales|order|invoice|stock|hand|open|[a-z]rma|[a-z]core/i.test(name) ? 'returns' : 'export');

/** Two files may head one role differently, so a new heading goes before the last and both serve. */
function withSetting(settings, [name, value]) {
  if (['source', 'as_of', 'overlap', 'through'].includes(name)) return [...settings.filter((each) => each[0] !== name), [name, value]];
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

  const showFiles = (lists = {}) => fill(chosen, files.map((entry) => fileRow(entry, Object.hasOwn(lists, entry.file.name) ? lists[entry.file.name] : entry.holds)),
    settings.length > 0 && h('p.footnote.muted', `Read with: ${settings.map((pair) => pair.join(' ').replaceAll('_', ' ')).join('; ')}. `,
      button('.link', {}, () => { settings = []; read(); }, 'Forget these')));

  async function read(moreSettings = []) {
    settings = moreSettings.reduce(withSetting, settings);
    onRead(null);
    keepFiles('import files', files.length > 0 ? { files, settings } : undefined);
    showFiles();
    newest = null;
    if (files.length === 0) return fill(result);
    if (files.reduce((sum, { file }) => sum + file.size, 0) > MOST_BYTES) {
      return fill(result, notice('bad', 'The files are larger than the limit of 500 MB. Pack them as zip, or import a part at a time.'));
    }
    fill(result, h('p', { role: 'status' }, 'Reading…'), h('progress'));
    const asked = newest = send([['preview', 'true']]);
    const answer = await asked;
    if (asked !== newest) return null;
    showFiles(answer.lists);
    fill(result, answer.error ? refusal(answer, read) : reading(answer, read), otherReading(read));
    result.querySelector('[type=radio], [tabindex]')?.focus({ preventScroll: true });
    return answer.error || onRead({ ...answer, send: () => send([]) });
  }

  const fileRow = (entry, holds) => h('div.toolbar',
    h('b', entry.file.name),
    select({ ariaLabel: `What ${entry.file.name} holds`, onchange(event) { entry.holds = event.target.value; read(); } }, HOLDS, holds),
    button('.link', { ariaLabel: `Remove ${entry.file.name}` }, () => {
      files = files.filter((other) => other !== entry);
      if (files.length === 0) settings = [];
      read();
    }, 'Remove'));

  function add(added) {
    files = [...files.filter(({ file }) => !added.some(({ name }) => name === file.name)), ...added.map((file) => ({ file, holds: guessFrom(file.name) }))];
    // Leave to replace sales was given for other files.
    settings = settings.filter(([name]) => name !== 'overlap');
    read();
  }

  async function resume() {
    const begun = await keptFiles('import files');
    if (!begun || files.length > 0) return;
    ({ files, settings } = begun);
    read();
  }

  return Object.assign(h('section.card.stack',
    h('h2', '1. Files'),
    dropZone({
      name: 'export',
      multiple: true,
      text: [h('b', 'Drop the ERP’s files here, or choose them'), h('small.muted', 'Sales, and if you have them the stock, open production orders and open sales orders, as CSV or xlsx. Sales need a date, an item and a quantity, for a year or two. An export replaces the days that it covers.')],
    }, add),
    chosen, result), { add, resume });
}

/** An export cannot show that the last days, such as a holiday, had no sales. */
function quietDays(last, read) {
  const yesterday = periodStart(new Date().toLocaleDateString('sv'), 'day', -1);
  const days = (Date.parse(yesterday) - Date.parse(last)) / DAY_MS;
  const isWeekend = days <= 2 && new Date(last).getUTCDay() >= 5 && new Date(yesterday).getUTCDay() % 6 === 0;
  return days > 0 && days <= LONGEST_CLOSURE_DAYS && !isWeekend && notice('plain', `The sales end on ${fullDate(last)}, so the days since are unknown. `,
    button('.link', { name: 'nothing sold' }, () => read([['through', yesterday]]), `Nothing more was sold through ${fullDate(yesterday)}`),
    ' If the plant was closed, close those days in its calendar too, or they lower the forecast.');
}

function reading(preview, read) {
  const { items, notes, warnings, lists, source, history_start: first, history_end: last } = preview;
  const total = (key) => quantity(items.reduce((sum, item) => sum + item[key], 0));
  return [
    warnings.map(warningNotice),
    last && quietDays(last, read),
    items.length > 0 && h('p', { tabIndex: -1 }, h('b', `${count(items.length, 'item')}${last ? `, from ${fullDate(first)} to ${fullDate(last)}` : ''}: ${total('demand')} sold and ${total('returns')} returned.`), ' Check these against your own totals.'),
    h('ul.reading', notes.map((note) => h('li', withFullDates(note))),
      source !== 'main' && h('li', `The source is “${source}”, which counts beside the others.`),
      Object.keys(lists).length > 0 && h('li', 'Stock and open orders hold as of the stock file’s date, or else now, unless you give a time under Read it differently. An order that a list lacks is closed.'),
      Date.parse(last) - Date.parse(first) < TWO_YEARS_MS && h('li', 'A yearly season is forecast only from two years of sales. Until then, override a seasonal item’s forecast on its page.')),
    changesTable(preview),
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
  field('Branch or system', text('source'), 'A name, if its files count beside another’s. Give the same each week.'),
  field('Stock and orders as of', h('input', { type: 'datetime-local', name: 'as_of' }), 'When the ERP wrote them.'),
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
