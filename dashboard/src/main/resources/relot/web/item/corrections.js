// What a planner can say of an item's past and of its life, from its page or from the list.
import { call, itemPath, post } from '../lib/api.js';
import { periodStart } from '../lib/format.js';

const DAY_MS = 86_400_000;

/** @type {(item: string, start: string, kind: string, quantity: number) => object} */
const said = (item, start, kind, quantity) => ({ id: `past/${item}/${start}`, item, time: start, kind, quantity });

/** @type {(item: string, start: string, unit: string, periods?: number) => Promise<{ error?: string }>} */
export const leaveOut = (item, start, unit, periods = 1) =>
  post(
    'movements',
    Array.from({ length: periods }, (_, index) => {
      const [first, next] = [index, index + 1].map((offset) => periodStart(start, unit, offset));
      return said(item, first, 'out_of_stock', (Date.parse(next) - Date.parse(first)) / DAY_MS);
    }),
  );

/** @type {(item: string, start: string, demand: number) => Promise<{ error?: string }>} */
export const correct = (item, start, demand) => post('movements', said(item, start, 'true_demand', demand));

/** @type {(item: string, start: string) => Promise<{ error?: string }>} */
export const undo = (item, start) => post('movements', said(item, start, 'out_of_stock', 0));

/** @type {(item: string, problem: object) => Promise<{ error?: string }>} */
export async function changeTerms(item, problem) {
  const { etag } = await call(itemPath(item));
  return post(`${itemPath(item)}/changes`, { problem }, etag);
}
