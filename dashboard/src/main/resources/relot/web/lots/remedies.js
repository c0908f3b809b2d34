// A warning as one line, with the control that settles it.
import { button, single } from '../forms/controls.js';
import { changeTerms, correct, leaveOut } from '../item/corrections.js';
import { itemPath, linePath, post } from '../lib/api.js';
import { h } from '../lib/dom.js';
import { periodStart, withFullDates } from '../lib/format.js';

/** @typedef {{ item?: string, line?: string }} Subject */

/** @param {Subject} subject */
const sharing = ({ item, line }) => (line ? linePath(line) : itemPath(item));

/** @type {[text: string, address: (subject: Subject) => string, kinds: string][]} */
const REMEDIES = [
  [
    'Import sales',
    () => 'import',
    'stale_sales no_sales awaiting_sales stock_misses_sales sales_gap old_export out_of_date line_out_of_step',
  ],
  ['Import the open orders', () => 'import', 'order_may_have_shipped'],
  ['See the lines', () => 'lines', 'unknown_line unknown_family'],
  ['Allow scrapping', ({ item }) => `edit/${itemPath(item)}`, 'returns_pile_up'],
  [
    'Count it',
    ({ item = '' }) => `count/${encodeURIComponent(item)}`,
    'never_counted undated_sales replayed_lots report_unmatched returns_overdrawn no_production_reported no_basis',
  ],
  [
    'Settle the lot',
    ({ item = '' }) => `open-lots/${encodeURIComponent(item)}`,
    'lot_overdue lot_not_listed lot_may_be_unfinished lot_may_have_arrived',
  ],
  ['Check its lots', ({ item = '' }) => `open-lots/${encodeURIComponent(item)}`, 'out_of_reach'],
  [
    'Try more hours',
    (subject) => `what-if/${sharing(subject)}`,
    'tight_capacity line_tight line_overloaded demand_outgrows_line fill_rate_out_of_reach fill_rate_crowded_out',
  ],
  ['Change the hours', (subject) => `calendar/${sharing(subject)}`, 'lots_beyond_capacity'],
  [
    'Edit costs',
    ({ item }) => `edit/${itemPath(item)}`,
    'cheap_shortage stock_is_free forbidden_shortage lead_time_past_horizon purchase_unexpected',
  ],
  ['Give a forecast', ({ item }) => itemPath(item), 'few_periods few_active_periods'],
  ['Check the name', ({ item }) => itemPath(item), 'predecessor_unknown'],
  ['See why', ({ item }) => itemPath(item), 'high_risk risk_taken lot_cut_short'],
  ['See the failures', () => 'failures', 'plan_overdue'],
];

/** Without the sentences that say what to do. @param {string} text */
export const findingOf = (text) => withFullDates(text.replace(/(?<=\.) [A-Z].*\.$/s, ''));

/**
 * An order of 0 under its id closes it, and the warning goes with the next plan.
 * @param {Subject} subject
 * @param {Record<string, unknown>} order
 */
function closing({ item }, { id, due }) {
  const close = single(async () => {
    const { error } = await post('movements', { id, item, time: due, kind: 'order', quantity: 0 });
    control.textContent = error ? `${error} Try again` : 'Closed';
  });
  const control = button('.link.remedy', { name: `shipped ${item}` }, close, 'It has shipped');
  return control;
}

/**
 * The answers to why a steady seller went quiet.
 * @param {Subject} subject
 * @param {string} kind
 * @param {Record<string, any>} spell
 */
function whyQuiet({ item = '' }, kind, { from, start, periods, unit, sold, lasts }) {
  const said = h('span');
  /** @type {(text: string, request: () => Promise<{ error?: string }>) => unknown} */
  const answer = (text, request) => [
    ' · ',
    button(
      '.link.remedy',
      { name: `${text.toLowerCase()} ${item}` },
      single(async () => {
        const { error } = await request();
        said.textContent = ` ${error ?? 'Noted. Its page can take that back.'}`;
      }),
      text,
    ),
  ];
  return [
    answer('Out of stock', () => leaveOut(item, start, unit, periods)),
    lasts > 0 && answer('Ended', () => changeTerms(item, { ends: periodStart(from, 'day', -1) })),
    kind === 'unusual_zeros' && answer('No demand', () => correct(item, start, sold)),
    said,
  ];
}

/**
 * The control takes the place of the sentences that say what to do.
 * @param {import('../components/use-poll.js').Note} note
 * @param {Subject} subject
 */
export function withRemedy({ kind, text, figures }, subject) {
  if (kind === 'unusual_zeros' || kind === 'taken_as_out_of_stock') {
    return [h('span', { title: withFullDates(text) }, findingOf(text), ' Why?'), whyQuiet(subject, kind, figures)];
  }
  const [label, address] = REMEDIES.find(([, , kinds]) => kinds.split(' ').includes(kind)) ?? [];
  if (!address) return withFullDates(text);
  return [
    h('span', { title: withFullDates(text) }, findingOf(text)),
    ' ',
    // An order from a sheet of sales has no id.
    kind === 'order_may_have_shipped' && figures.id
      ? closing(subject, figures)
      : h('a.remedy', { href: `#/${address(subject)}` }, label),
  ];
}
