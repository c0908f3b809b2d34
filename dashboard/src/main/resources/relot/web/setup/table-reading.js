// One table's first rows under their roles, and how the rows with each value count.
import { choice, field, numberBox, textBox } from '../components/fields.js';
import { badge } from '../components/parts.js';
import { html } from '../components/preact.js';
import { count, firstOf } from '../lib/format.js';
import { hasNews, MARKS, meaningOf, OPEN, roleOf, withMeaning, withRole, withSetting } from './layouts.js';
import { meaningsOf, rolesOf, settingWords } from './reading-words.js';

/** @import { Column, Layout, Table, Value } from './layouts.js' */

const COLUMNS_IN_A_ROW = 7;
const WIDE_COLUMNS_SHOWN = 4;

/**
 * @param {object} props
 * @param {Table} props.table
 * @param {Layout} props.layout Its reading, with the planner's changes.
 * @param {boolean} props.isPending Whether it has yet to be confirmed.
 * @param {Record<string, string>} props.units
 * @param {(layout: Layout) => void} props.change
 * @param {(pack: string, size: string) => void} props.size
 * @param {() => void} props.detect
 */
export function TableReading({ table, layout, isPending, units, change, size, detect }) {
  /** @param {Column} column */
  const firstCells = (column) => html`
    <div key=${column.heading} class=${roleOf(layout, column) || column.role === 'quantities' ? 'used' : undefined}>
      ${
        column.role === 'quantities'
          ? html`<span class="fixed">Quantities</span>`
          : choice(
              `role ${column.heading}`,
              rolesOf(layout.holds),
              roleOf(layout, column),
              (role) => change(withRole(layout, column.heading, role)),
              `What ${column.heading} holds`,
            )
      }
      <b title=${column.heading}>${column.is_new && badge('warn', 'new')} ${column.heading}</b>
      ${table.rows.map((row) => row[table.columns.indexOf(column)]).map((cell) => html`<span title=${cell}>${cell}</span>`)}
    </div>`;

  /** The columns wrap, so that none is out of sight. @param {Column[]} columns */
  const firstRows = (columns) => html`<div class="first-rows">${columns.map(firstCells)}</div>`;

  const periods = table.columns.filter(({ role }) => role === 'quantities');
  const used = table.columns.filter((column) => column.role && !periods.slice(WIDE_COLUMNS_SHOWN).includes(column));
  const unused = table.columns.filter(({ role }) => !role);
  const areFew = layout.partial || used.length + unused.length <= COLUMNS_IN_A_ROW;

  /** @type {(pack: string, text: string) => import('preact').ComponentChildren} */
  const packSize = (pack, text) => html`
    <label class="value pack" key=${pack}>
      <span>${text}</span>${numberBox(`size ${pack}`, units[pack] ?? '', (typed) => size(pack, typed), { placeholder: '1' })}
    </label>`;

  /** @param {Value} value */
  function meaning(value) {
    const counts = meaningOf(layout, value);
    const choices = [...(counts === OPEN ? [[OPEN, 'Choose…']] : []), ...meaningsOf(layout, value)];
    const text = { '': '(empty)', '*': '(any other)' }[value.value.length < 2 ? value.value : 'none'] ?? value.value;
    const isPack = value.column === layout.columns.unit && table.packs.includes(value.value) && counts !== 'none';
    return html`
      <label class="value ${counts === OPEN ? 'open' : ''}" key=${value.value}>
        <span>${text} ${value.is_new && badge('warn', 'new')}<small class="muted">${count(value.rows, 'row')}, from line ${value.line}</small></span>
        ${choice(`value ${value.column} ${value.value}`, choices, counts, (word) => change(withMeaning(layout, value, word)))}
      </label>
      ${isPack && packSize(value.value, `Units in one ${value.value}`)}`;
  }

  /** @param {Value[]} values */
  const meanings = (values) =>
    [...new Set(values.map(({ column }) => column))]
      .filter((name) => name === MARKS || Object.hasOwn(layout.values, name))
      .map(
        (name) => html`
        <fieldset key=${name}>
          <legend>${name === MARKS ? 'Other rows' : name}</legend>
          ${values.filter(({ column }) => column === name).map(meaning)}
        </fieldset>`,
      );

  /** @param {[string, string]} setting */
  function setting([key, chosen]) {
    const words = settingWords(key, chosen);
    /** @param {string} value */
    const choose = (value) => change(withSetting(layout, key, value));
    return (
      words &&
      field(words.label, words.choices ? choice(key, words.choices, chosen, choose) : textBox(key, chosen, choose))
    );
  }

  const ofItems = layout.columns.unit ? Object.keys(units).filter((pack) => pack.includes(':')) : [];
  const whole = html`
    ${firstRows(areFew ? table.columns.filter((column) => used.includes(column) || !column.role) : used)}
    ${!areFew && unused.length > 0 && html`<details><summary>Not used: ${firstOf(unused.map(({ heading }) => heading))}</summary>${firstRows(unused)}</details>`}
    <div class="meanings">
      ${meanings(table.values)}
      ${ofItems.length > 0 && html`<fieldset><legend>Units in an item’s pack</legend>${ofItems.map((pack) => packSize(pack, pack))}</fieldset>`}
      ${Object.entries(layout.settings).map(setting)}
    </div>
    ${table.seen && html`<p class="footnote"><button class="link" onClick=${detect}>Forget this reading, and detect it afresh</button></p>`}`;
  const name = html`<b>${firstOf(table.files)}</b>`;
  if (isPending && !hasNews(table))
    return html`
      <section class="table-reading stack">
        <p>${name}: check what each column holds${table.values.length > 0 && ', and how its rows count'}.</p>
        ${whole}
      </section>`;
  if (!isPending)
    return html`
      <details class="table-reading"><summary>${name} is read as confirmed</summary><div class="stack">${whole}</div></details>`;
  const newColumns = table.columns.filter((column) => column.is_new);
  const asked = table.values.filter((value) => value.is_new || value.counts === OPEN);
  return html`
    <section class="table-reading stack">
      <p>${name} has something new. ${table.news.join(' ')}</p>
      ${newColumns.length > 0 && firstRows(newColumns)}
      ${asked.length > 0 && html`<div class="meanings">${meanings(asked)}</div>`}
      <details><summary>All of its reading</summary><div class="stack">${whole}</div></details>
    </section>`;
}
