// What an import would add, change and remove, item by item.
import { h } from '../lib/dom.js';
import { count, NONE, quantity } from '../lib/format.js';
import { stackingTable } from '../lib/parts.js';

/** @typedef {{ added: number, changed: number, removed: number }} Changes */
/** @typedef {{ was: number | null, now: number }} Count */
/**
 * @typedef {Changes & { item: string, demand?: number, returns?: number }
 *   & Partial<Record<'lines' | 'open_lots' | 'open_orders' | 'out_of_stock', Changes> & Record<'stock' | 'returns_stock', Count>>} OfItem
 */

const ROWS_SHOWN = 200;

/** @param {Changes} [changes] */
const inWords = (changes) =>
  /** @type {const} */ (['added', 'changed', 'removed'])
    .filter((key) => changes?.[key])
    .map((key) => `${quantity(changes?.[key])} ${key}`)
    .join(', ');

/** @param {number} [units] */
const signed = (units) => units && `${units > 0 ? '+' : ''}${quantity(units)}`;

/** @param {Count} [stock] */
const counted = (stock) =>
  stock && (stock.was === null || stock.was === stock.now ? '' : `${quantity(stock.was)} → `) + quantity(stock.now);

/** @type {Record<string, (row: OfItem) => unknown>} */
const CELLS = {
  'Sales lines': (row) => inWords(row.lines),
  Sold: (row) => signed(row.demand),
  Returned: (row) => signed(row.returns),
  Stock: (row) => counted(row.stock),
  'Returns on hand': (row) => counted(row.returns_stock),
  'Production orders': (row) => inWords(row.open_lots),
  'Sales orders': (row) => inWords(row.open_orders),
  'Stock-outs': (row) => inWords(row.out_of_stock),
};

/** @param {OfItem} row */
const rewritten = ({ lines }) => (lines?.changed ?? 0) + (lines?.removed ?? 0);

/** Items whose past is rewritten come first. @param {Changes & { changes: OfItem[] }} preview */
export function changesTable(preview) {
  const { changes } = preview;
  if (changes.length === 0)
    return h('p', { id: 'changes' }, h('b', 'No figure changes.'), ' relot has all of this already.');
  const rows = changes.toSorted((a, b) => rewritten(b) - rewritten(a)).slice(0, ROWS_SHOWN);
  /** @type {import('../components/parts.js').Column<OfItem>[]} */
  const columns = [
    { title: 'Item', text: true, cell: (row) => row.item },
    ...Object.entries(CELLS)
      .filter(([, cell]) => rows.some(cell))
      .map(([title, cell]) => ({ title, cell: (/** @type {OfItem} */ row) => String(cell(row) || NONE) })),
  ];
  return [
    h(
      'p',
      { id: 'changes' },
      h('b', `For ${count(changes.length, 'item')}: ${inWords(preview)}.`),
      ' You can withdraw it afterwards, under Imports.',
    ),
    h('div.scrolling.changes', stackingTable(columns, rows)),
    changes.length > ROWS_SHOWN && h('p.footnote.muted', `These are the first ${ROWS_SHOWN}.`),
  ];
}
