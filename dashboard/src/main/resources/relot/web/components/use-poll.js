import { poll } from '../lib/api.js';
import { useEffect, useRef, useState } from './preact.js';

/**
 * An item with no plan yet has only its name and its doubts.
 * @typedef {object} ItemRow
 * @property {string} item
 * @property {string[]} doubts
 * @property {boolean} [out_of_date]
 * @property {number} [manufacture]
 * @property {number} [remanufacture]
 * @property {number} [scrap]
 * @property {number} [buy]
 * @property {number} [shortage_chance]
 * @property {number} [serviceable]
 * @property {number} [under_way]
 * @property {number} [returns]
 * @property {string} [period_start]
 * @property {string} [made_at]
 */

/** @typedef {{ kind: string, text: string, figures: Record<string, unknown> }} Note */

/**
 * @typedef {object} LotRow
 * @property {string} item
 * @property {string} id
 * @property {'manufacture' | 'remanufacture' | 'buy' | 'receipt'} operation
 * @property {'released' | 'presumed' | 'finished' | 'cancelled'} status
 * @property {string} start
 * @property {string} due
 * @property {number} quantity The good units still to come.
 * @property {number} received
 * @property {number} ordered
 * @property {number} [yield]
 * @property {boolean} late
 * @property {boolean} assumed
 * @property {boolean} in_erp
 * @property {boolean} reopens
 * @property {string | null} doubted_count
 * @property {string} revision
 * @property {Note[]} questions
 */

/**
 * @typedef {Record<'id' | 'items' | 'added' | 'changed' | 'removed', number>
 *   & Record<'kind' | 'name' | 'source' | 'made_at', string>
 *   & Record<'first' | 'last' | 'withdrawn_at' | 'reading' | 'by' | 'withdrawn_by', string | null>} ImportRow
 */

/**
 * A line with no plan has only its name and its number of items.
 * @typedef {{ line: string, items: number, out_of_date?: boolean }
 *   & Partial<Record<'load' | 'capacity' | 'warnings', number> & Record<'period_start' | 'made_at', string>>} LineRow
 */

/** @typedef {{ start: string, capacity?: number | null, overtime_limit: number }} PeriodHours */

/**
 * What pages read of each API path.
 * @typedef {{
 *   items: { items: ItemRow[], unregistered: string[] },
 *   'open-lots': { lots: LotRow[] },
 *   imports: { imports: ImportRow[], changes: ImportRow[] },
 *   lots: { items: { item: string, line?: string, family?: string }[], lines: { line: string, replanning: boolean }[] },
 *   lines: { lines: LineRow[] },
 *   review: import('../review/months.js').Review,
 *   'line plan': { awaited: string[] },
 *   failures: { failures: Record<'item' | 'kind' | 'failed_at' | 'message', string>[] },
 * }} Replies
 */

const INTERVAL_MS = 2000;

/**
 * The newest reply, or undefined before the first and after a 404, and a function that asks at once.
 * Any other failure keeps the last reply, and `poll` shows a banner.
 * @template {keyof Replies} Path
 * @param {Path} kind
 * @param {string} [path] Where it holds a name, and so is not the same as its kind.
 * @param {number} [intervalMs]
 * @returns {[Replies[Path] | undefined, () => Promise<void>]}
 */
export function usePoll(kind, path = kind, intervalMs = INTERVAL_MS) {
  const [reply, setReply] = useState(/** @type {Replies[Path] | undefined} */ (undefined));
  const ask = useRef(async () => {});
  useEffect(() => {
    const leaving = new AbortController();
    /** @param {Replies[Path] & { error?: string }} answer */
    const keep = (answer) => setReply(answer.error ? undefined : answer);
    ask.current = poll(path, leaving.signal, intervalMs, keep);
    return () => leaving.abort();
  }, [path, intervalMs]);
  return [reply, () => ask.current()];
}
