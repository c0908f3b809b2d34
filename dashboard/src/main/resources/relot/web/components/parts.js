// The pieces that a page is laid out with. Each has the markup of its namesake in lib, which older pages and reports use.
import { html } from './preact.js';

/** @import { ComponentChildren } from 'preact' */

/** @type {(title: string, subtitle: ComponentChildren, actions?: ComponentChildren) => ComponentChildren} */
export const pageHead = (title, subtitle, actions) => html`
  <header class="page-head">
    <div><h1>${title}</h1><p class="muted">${subtitle}</p></div>
    <div class="actions">${actions}</div>
  </header>`;

/** @type {(tone: 'good' | 'warn' | 'bad' | 'plain', text: string) => ComponentChildren} */
export const badge = (tone, text) => html`<span class="badge ${tone}">${text}</span>`;

/** @type {(title: string, text: string) => ComponentChildren} */
export const empty = (title, text) => html`<div class="card empty"><h2>${title}</h2><p class="muted">${text}</p></div>`;

/**
 * The second half of a double click could land on the button that took its place.
 * @type {(text: string, subject: string, action: () => void, name?: string) => ComponentChildren}
 */
export const button = (text, subject, action, name) => html`
  <button type="button" class="button" name=${name} aria-label="${text}: ${subject}"
    onClick=${(/** @type {MouseEvent} */ event) => event.detail <= 1 && action()}>${text}</button>`;

/** @type {(limit: number, rows: number, setLimit: (limit: number) => void) => ComponentChildren} */
export const showMore = (limit, rows, setLimit) =>
  rows > limit &&
  html`<p class="footnote"><button class="link" onClick=${() => setLimit(limit * 5)}>Show more</button></p>`;

/**
 * @template {string} Filter
 * @param {Filter[]} filters
 * @param {{ search: string, filter: Filter }} choices
 * @param {(change: { search: string } | { filter: Filter }) => void} choose
 */
export function searchBar(filters, choices, choose) {
  /** @param {{ currentTarget: HTMLInputElement }} event */
  const search = (event) => choose({ search: event.currentTarget.value });
  /** @param {Filter} filter */
  const segment = (filter) => html`
    <label>
      <input type="radio" name="filter" value=${filter} checked=${filter === choices.filter} onChange=${() => choose({ filter })} />
      ${filter}
    </label>`;
  return html`
    <div class="toolbar">
      <input type="search" placeholder="Search items" aria-label="Search items" value=${choices.search} onInput=${search} />
      <div class="segments">${filters.map(segment)}</div>
    </div>`;
}

/**
 * @template Row
 * @typedef {object} Column
 * @property {string} title
 * @property {(row: Row) => ComponentChildren} cell
 * @property {boolean} [text] Set left, where figures are set right.
 * @property {ComponentChildren} [heading] Shown in place of the title.
 * @property {'ascending' | 'descending'} [sort]
 */

/**
 * On a phone each row becomes a block of labelled figures.
 * @template Row
 * @param {Column<Row>[]} columns
 * @param {Row[]} rows
 * @param {(row: Row) => string} idOf Keeps focus and typed text with their row when rows come and go.
 */
export function stackingTable(columns, rows, idOf) {
  /** @param {Column<Row>} column */
  const kind = (column) => (column.text ? undefined : 'figure');
  const headings = columns.map(
    (column) => html`
      <th key=${column.title} class=${kind(column)} scope="col" aria-sort=${column.sort}>${column.heading ?? column.title}</th>`,
  );
  /** @param {Row} row */
  const cells = (row) =>
    columns.map(
      (column) =>
        html`<td key=${column.title} class=${kind(column)} data-label=${column.title}>${column.cell(row)}</td>`,
    );
  return html`
    <div class="stacking">
      <div class="table" tabindex="0">
        <table>
          <thead><tr>${headings}</tr></thead>
          <tbody>${rows.map((row) => html`<tr key=${idOf(row)}>${cells(row)}</tr>`)}</tbody>
        </table>
      </div>
    </div>`;
}
