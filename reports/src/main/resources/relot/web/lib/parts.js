// The pieces that every page and report is laid out with.
import { h } from './dom.js';
import { withFullDates } from './format.js';

export const pageHead = (title, subtitle, ...actions) =>
  h('header.page-head', h('div', h('h1', title), h('p.muted', subtitle)), h('div.actions', actions));

export const section = (title, lead, ...children) =>
  h('section', h('h2', title), lead && h('p.lead', lead), children);

export const card = (title, caption, ...children) =>
  h('figure.card', h('figcaption', h('h3', title), h('p.muted', caption)), children);

export const grid = (...cards) => h('div.grid', cards);

export const stat = (label, value, meaning) =>
  h('div.stat', h('dt', label), h('dd.value', value), h('dd.muted', meaning));

export const stats = (...each) => h('dl.stats', each);

export const badge = (tone, text) => h(`span.badge.${tone}`, text);

export const notice = (tone, ...children) => h(`p.notice.${tone}`, children);

export const warningNotice = (sentence) => notice('warn', withFullDates(sentence));

export const failedItems = ({ failed = [] }) => failed.map(({ item, message }) => notice('bad', `${item} has no result. ${message}`));

export const rowWarning = (sentence) => h('small.warning', withFullDates(sentence));

export const empty = (title, text, ...children) =>
  h('div.card.empty', h('h2', title), h('p.muted', text), children);

export const notes = (sentences) =>
  sentences.length > 0 && section('Notes', null, h('ul.card.notes', sentences.map((text) => h('li', withFullDates(text)))));

const kind = (column) => (column.text ? '' : '.figure');

export const tableRow = (columns, row) => h('tr', columns.map((column) => {
  const cell = h(`td${kind(column)}`, column.cell(row));
  cell.dataset.label = column.title;
  return cell;
}));

/** Columns are { title, cell(row), text }: figures are set right, and `text` columns left. */
export function table(columns, rows) {
  const heading = (column) => h(`th${kind(column)}`, { scope: 'col' }, column.title);
  return h('div.table', { tabIndex: 0 },
    h('table', h('thead', h('tr', columns.map(heading))), h('tbody', rows.map((row) => tableRow(columns, row)))));
}

/** The same, but on a phone each row becomes a block of labelled figures. */
export const stackingTable = (columns, rows) => h('div.stacking', table(columns, rows));
