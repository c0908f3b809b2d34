// A table of controls that follows the server while someone works in it.
import { h, keepingFocus } from './dom.js';
import { stackingTable, tableRow } from './parts.js';

const headingOf = ({ heading }, columns) => (heading ? [h('tr.row-heading', h('th', { colSpan: columns.length }, heading))] : []);

/** Rows are told apart by `item`. Only one that has changed is drawn again. One may have a `heading` above it. */
export function liveTable(columnsFor) {
  const element = h('div');
  let drawn = new Map();
  let titles;
  element.update = (rows) => keepingFocus(element, () => {
    const columns = columnsFor(rows).filter(Boolean);
    if (titles !== columns.map(({ title }) => title).join()) {
      titles = columns.map(({ title }) => title).join();
      drawn = new Map();
      element.replaceChildren(stackingTable(columns, []));
    }
    drawn = new Map(rows.map((row) => {
      const text = JSON.stringify(row);
      return [row.item, drawn.get(row.item)?.text === text ? drawn.get(row.item) : { text, trs: [...headingOf(row, columns), tableRow(columns, row)] }];
    }));
    const body = element.querySelector('tbody');
    const wanted = new Set([...drawn.values()].flatMap(({ trs }) => trs));
    [...body.children].filter((tr) => !wanted.has(tr)).forEach((tr) => tr.remove());
    [...wanted].forEach((tr, index) => body.children[index] !== tr && body.insertBefore(tr, body.children[index] ?? null));
    element.hidden = rows.length === 0;
  });
  return element;
}
