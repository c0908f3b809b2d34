// A table of items, with the chosen one in detail below it.
import { h, slot } from '../lib/dom.js';
import { section, stackingTable } from '../lib/parts.js';

const LONG_LIST = 12;

/** `columns` follow the item's name, and `draw(item)` gives the detail. */
export function itemPicker(items, lead, columns, draw) {
  const detail = slot(draw);
  const choose = (item) => {
    detail.update(item);
    detail.firstChild.scrollIntoView({ behavior: 'smooth' });
  };
  const name = { title: 'Item', text: true, cell: (item) => h('button.link', { onclick: () => choose(item) }, item.item) };
  detail.update(items[0]);
  return [
    section('Items', lead, h(items.length > LONG_LIST ? 'div.card.scrolling' : 'div.card', stackingTable([name, ...columns], items))),
    detail,
  ];
}
