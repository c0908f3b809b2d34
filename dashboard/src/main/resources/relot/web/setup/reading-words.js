// What the roles, meanings and settings of a reading are called. Each choice is a value and its text.
import { isNegative, MARKS, VALUES } from './layouts.js';

const OF_SALES = {
  date: 'Date',
  item: 'Item',
  quantity: 'Quantity',
  demand: 'Sold in the period',
  returns: 'Returned',
  reference: 'Invoice or order',
  unit: 'Unit of measure',
  unit_size: 'Units in a pack',
  year: 'Year',
  month: 'Month, beside a day',
  return_date: 'Date of return',
  cancelled_quantity: 'Quantity cancelled',
  quantity_in: 'Quantity coming in',
  stock: 'Stock at the time',
  id: 'Movement’s id',
};
const OF_ORDERS = {
  item: 'Item',
  number: 'Order number',
  quantity: 'Still to come',
  ordered: 'Ordered',
  delivered: 'Delivered',
  due: 'Due',
  status: 'Status',
  unit: 'Unit of measure',
};

/** @type {Record<string, Record<string, string>>} */
const OF_LISTS = {
  stock: { item: 'Item', stock: 'Stock', returns: 'Returns on hand', date: 'As of', unit: 'Unit of measure' },
  open_lots: { ...OF_ORDERS, start: 'Start', operation: 'Make or remake' },
  open_orders: OF_ORDERS,
  out_of_stock: { item: 'Item', from: 'First day', through: 'Last day' },
};

/** By the upload's part. */
export const HOLDS = Object.entries({
  export: 'Sales',
  returns: 'Returns only',
  forecast: 'My own forecast',
  stock: 'Stock',
  open_lots: 'Open production orders',
  open_orders: 'Open sales orders',
  out_of_stock: 'Days out of stock',
});

/** @param {string} holds */
export const rolesOf = (holds) =>
  Object.entries({ '': 'Not used', ...(OF_LISTS[holds] ?? OF_SALES), [VALUES]: 'Sorts the rows' });

const COUNTS = { counts: 'Counts', none: 'Left out' };

/** @type {(layout: import('./layouts.js').Layout, value: import('./layouts.js').Value) => string[][]} */
export function meaningsOf(layout, value) {
  if (isNegative(value))
    return Object.entries({
      returns: 'A return',
      cancellations: 'Comes off the sales',
      sales: 'A sale. Positive is a return',
    });
  if (value.column === layout.columns.operation)
    return Object.entries({
      manufactured: 'New units',
      remanufactured: 'Remanufacturing',
      bought_cores: 'Bought cores',
      none: 'Left out',
    });
  if (value.column === MARKS || Object.hasOwn(OF_LISTS, layout.holds)) return Object.entries(COUNTS);
  return Object.entries({
    ...COUNTS,
    demand: 'A sale',
    return: 'A return',
    sold_and_returned: 'A sale that came back',
    cancellation: 'Comes off the sales',
    cancelled: 'Cancelled: left out',
    separate: 'Counts, and repeats no other',
    manufactured: 'New units made',
    remanufactured: 'Units remanufactured',
    stock_count: 'A count of the stock',
    returns_count: 'A count of the returns',
    forecast: 'A forecast',
  });
}

/** @type {(key: string, chosen: string) => { label: string, choices?: string[][] } | undefined} */
export const settingWords = (key, chosen) =>
  ({
    date_order: {
      label: 'Dates are written',
      choices: Object.entries({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' }),
    },
    decimal: { label: 'Decimal mark', choices: Object.entries({ point: 'Point: 1,200.5', comma: 'Comma: 1.200,5' }) },
    weeks: {
      label: 'Weeks',
      choices: Object.entries(
        ['iso', 'weeknum'].includes(chosen)
          ? { iso: 'ISO weeks', weeknum: 'Week 1 has 1 January' }
          : { starting: 'The date starts its week', ending: 'The date ends its week' },
      ),
    },
    fiscal_year: { label: 'A fiscal year, and its first month' },
  })[key];
