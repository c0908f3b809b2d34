import { poll } from '../lib/api.js';
import { useEffect, useState } from './preact.js';

/**
 * An item with no plan yet has only its name and its doubts.
 * @typedef {object} ItemRow
 * @property {string} item
 * @property {string[]} doubts
 * @property {boolean} [out_of_date]
 * @property {number} [manufacture]
 * @property {number} [remanufacture]
 * @property {number} [scrap]
 * @property {number} [shortage_chance]
 * @property {number} [serviceable]
 * @property {number} [under_way]
 * @property {number} [returns]
 * @property {string} [period_start]
 * @property {string} [made_at]
 */

/** @typedef {{ items: { items: ItemRow[], unregistered: string[] } }} Replies What pages read of each API path. */

const INTERVAL_MS = 2000;

/**
 * The newest reply, or undefined before the first and after a 404.
 * Any other failure keeps the last reply, and `poll` shows a banner.
 * @template {keyof Replies} Path
 * @param {Path} path
 */
export function usePoll(path) {
  const [reply, setReply] = useState(/** @type {Replies[Path] | undefined} */ (undefined));
  useEffect(() => {
    const leaving = new AbortController();
    /** @param {Replies[Path] & { error?: string }} answer */
    const keep = (answer) => setReply(answer.error ? undefined : answer);
    poll(path, leaving.signal, INTERVAL_MS, keep);
    return () => leaving.abort();
  }, [path]);
  return reply;
}
