// How an item's stock was reached, line by line.
import { h } from '../lib/dom.js';
import { NONE, count, fullDate, quantity } from '../lib/format.js';
import { badge, section, stackingTable } from '../lib/parts.js';

const LINES_SHOWN = 12;

const WHAT = {
  opening: 'Opening stock',
  brought_forward: 'Brought forward',
  demand: 'Sold',
  return: 'Returned',
  manufactured: 'Made',
  remanufactured: 'Remanufactured',
  stock_count: 'Stock counted',
  returns_count: 'Returns counted',
  write_off: 'Lost sales written off',
  manufacturing_order: 'Started making',
  remanufacturing_order: 'Started remanufacturing',
  disposed: 'Scrapped',
  receipt: 'Received',
  purchase_order: 'Ordered cores',
  purchased: 'Bought cores received',
};
const WHAT_AHEAD = {
  ...WHAT,
  demand: 'Booked',
  order: 'Booked',
  manufactured: 'To make',
  remanufactured: 'To remanufacture',
  manufacturing_order: 'To start making',
  remanufacturing_order: 'To start remanufacturing',
  disposed: 'To scrap',
  purchase_order: 'To order cores',
  purchased: 'To buy cores',
};
const WHAT_UNDER_WAY = { manufacturing_order: 'New units', remanufacturing_order: 'Remanufactured units', purchase_order: 'Bought cores', receipt: 'Receipt' };

const what = (names) => (line) => [
  names[line.kind] ?? line.kind,
  ' ',
  line.assumed && badge('warn', line.stock ? 'assumed' : 'assumed from then'),
  line.kind.endsWith('_order') && h('span.muted', ` due ${fullDate(line.due)}`),
  line.movements > 1 && h('span.muted', `(${count(line.movements, 'movement')})`),
];

const DAY = { title: 'Day', text: true, cell: (line) => (line.day ? fullDate(line.day) : NONE) };
const QUANTITY = { title: 'Quantity', cell: (line) => (line.time || line.kind === 'write_off' ? quantity(line.quantity) : NONE) };

const linesTable = (lines) => stackingTable([
  DAY,
  { title: 'What', text: true, cell: what(WHAT) },
  QUANTITY,
  { title: 'Stock', cell: (line) => quantity(line.stock.serviceable) },
  { title: 'Returns', cell: (line) => quantity(line.stock.returns) },
], lines);

const underWayTable = (lots) => stackingTable([
  { title: 'Due', text: true, cell: (lot) => [fullDate(lot.due), ' ', lot.overdue && badge('bad', 'late')] },
  { title: 'What', text: true, cell: (lot) => [WHAT_UNDER_WAY[lot.kind], ' ', lot.assumed && badge('warn', 'assumed')] },
  { title: 'Start', text: true, cell: (lot) => (lot.kind === 'receipt' ? NONE : fullDate(lot.start)) },
  { title: 'Still to come', cell: (lot) => [quantity(lot.quantity), lot.yield_rate < 1 && h('small.muted', ` good, of ${quantity(lot.ordered)} started`)] },
], lots);

export function ledger({ stock, sales_last_received: received, lines, ahead, under_way: underWay, all }, item, showAll) {
  const sales = received ? `Sales were last received for ${fullDate(received)}.` : 'No sales have been received.';
  const shown = all ? lines : lines.slice(-LINES_SHOWN);
  return section('Stock ledger',
    `On hand: ${quantity(stock.serviceable)} in stock and ${count(stock.returns, 'return')}. ${sales} The newest line comes first. A lot marked as assumed is taken to have arrived when due, though nobody has reported it finished.`,
    h('div.card.ledger', { id: 'ledger' }, linesTable(shown.toReversed())),
    shown.length < lines.length && h('p.footnote', h('button.link', { onclick: showAll }, `Show all ${lines.length} lines`)),
    underWay.length > 0 && [h('h3.ahead', 'Under way ', h('a', { href: `#/open-lots/${encodeURIComponent(item)}` }, 'Finish, change or cancel')), h('div.card.ledger', { id: 'under-way' }, underWayTable(underWay))],
    ahead.length > 0 && [
      h('h3.ahead', 'Not in the stock yet'),
      h('div.card.ledger', stackingTable([DAY, { title: 'What', text: true, cell: what(WHAT_AHEAD) }, QUANTITY], ahead)),
    ]);
}
