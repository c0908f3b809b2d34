// The review's reply, and the tables of months and families that both of its halves have.
import { choice } from '../components/fields.js';
import { badge, stackingTable } from '../components/parts.js';
import { h, html, useState } from '../components/preact.js';
import { periodLabel, periodName } from '../lib/format.js';

/** @import { ComponentChildren } from 'preact' */
/** @import { Column } from '../components/parts.js' */
/** @typedef {{ month: string, first: string, last: string, partial: boolean }} Month */
/** @typedef {{ lots: number, units: number }} Lots */
/**
 * @typedef {Record<'periods' | 'scored' | 'forecast' | 'sales' | 'ranged' | 'held' | 'stock_outs', number>
 *   & Record<'bias' | 'error_share' | 'held_share', number | null>
 *   & Record<'recommended' | 'released' | 'finished', Lots>} Result
 */
/** @typedef {{ mean: number, low: number, high: number }} Range */
/**
 * @typedef {Month & { items: number, released: number, capacity: number | null }
 *   & Record<'load' | 'overtime' | 'manufacture' | 'remanufacture' | 'buy' | 'stock' | 'cost', Range>} Ahead
 */
/**
 * @typedef {{ level: 'plant' | 'line' | 'family', line: string | null, family: string | null, items: number,
 *   total: Result, past: (Month & Result)[], ahead: Ahead[] }} Group
 */
/** @typedef {{ groups: Group[], furthest_off: (Result & { item: string })[], without_outlook: number, next_close?: string }} Review */

/** @param {Group} group */
export const idOf = ({ level, line, family }) => JSON.stringify([level, line, family]);

/** @param {Group} group */
export function nameOf({ level, line, family }) {
  if (level === 'plant') return 'Whole plant';
  const place = line ?? 'On no line';
  return level === 'line' ? place : `${place}: ${family ?? 'in no family'}`;
}

/** @param {Month} row */
const monthName = (row) => periodName(row.month, 'month');

/** @param {Month} row */
const days = ({ first, last, partial }) => html`
  <small class="muted">
    ${periodLabel(first, 'day')} to ${periodLabel(last, 'day')} ${partial && badge('plain', 'part')}
  </small>`;

/** @type {(title: ComponentChildren, content: ComponentChildren) => ComponentChildren} */
export const card = (title, content) => html`<div class="card review"><header>${title}</header>${content}</div>`;

/**
 * @template Row
 * @typedef {{ rows: Row[], parts: { name: string, rows: Row[] }[], columns: Column<Row>[] }} Tables
 */

/**
 * A group's months, and then one month of each of its parts.
 * @type {<Row extends Month>(tables: Tables<Row>) => ComponentChildren}
 */
export const monthTables = (tables) => h(MonthTables, /** @type {Tables<any>} */ (tables));

/** @param {Tables<Month>} tables */
function MonthTables({ rows, parts, columns }) {
  const [chosen, choose] = useState('');
  const { month } = rows.find((row) => row.month === chosen) ?? rows.find((row) => !row.partial) ?? rows[0];
  const ofMonth = parts.flatMap(({ name, rows: own }) =>
    own.filter((row) => row.month === month).map((row) => ({ ...row, name })),
  );
  const options = rows.map((row) => [row.month, monthName(row)]);
  /** @type {typeof columns} */
  const byMonth = [
    { title: 'Month', text: true, cell: (row) => html`<b>${monthName(row)}</b>${days(row)}` },
    ...columns,
  ];
  /** @type {Column<Month & { name: string }>[]} */
  const byPart = [
    { title: 'Family', text: true, cell: (row) => html`<b>${row.name}</b>${row.partial && days(row)}` },
    ...columns,
  ];
  return [
    card(
      html`<h3>By month</h3>`,
      stackingTable(byMonth, rows, (row) => row.month),
    ),
    parts.length > 1 &&
      card(
        html`<h3>By family</h3>${choice('month', options, month, choose, 'Month to show by family')}`,
        stackingTable(byPart, ofMonth, (row) => row.name),
      ),
  ];
}
