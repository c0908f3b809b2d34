// What one more core is worth, and how an item's finished lots came out beside its stated yield.
import { button, single } from '../forms/controls.js';
import { h, slot } from '../lib/dom.js';
import { amount, count, percent, quantity } from '../lib/format.js';
import { section, stat, stats } from '../lib/parts.js';
import { changeTerms } from './corrections.js';

/** @typedef {{ operation: 'manufacture' | 'remanufacture' } & Record<'stated' | 'lots' | 'started' | 'good', number>} Yield */
/** @typedef {{ yields: Yield[], worth?: number, price?: number }} Figures */
/** @typedef {{ say: (tone: string, text: string) => unknown }} Status */

const KEYS = { manufacture: 'manufacturing', remanufacture: 'remanufacturing' };

/** To a tenth of a percent, as it is shown. @param {Yield} lots */
const observed = ({ started, good }) => Math.min(1, Math.round((1000 * good) / started) / 1000);

/** @param {number} share */
const asPercent = (share) => percent(share, Math.round(1000 * share) % 10 === 0 ? 0 : 1);

/** @type {(worth: number, price?: number) => unknown} */
const coreWorth = (worth, price) =>
  stat('One more core is worth', amount(Math.max(0, worth)), [
    worth > 0 ? 'the most to pay a broker for one on hand now' : 'there are enough already',
    price != null && `. Your broker asks ${amount(price)}`,
  ]);

/** @type {(lots: Yield, use: (lots: Yield) => void) => unknown} */
function yieldOf(lots, use) {
  const title = `Yield of ${KEYS[lots.operation]}`;
  if (lots.lots === 0) return stat(title, asPercent(lots.stated), 'as stated. No finished lot has been reported yet');
  const share = observed(lots);
  const offered = share > 0 && asPercent(share) !== asPercent(lots.stated);
  const offer = () =>
    button('.button', { name: `use yield ${lots.operation}` }, () => use(lots), `Plan with ${asPercent(share)}`);
  return stat(title, asPercent(share), [
    `${quantity(lots.good)} good of ${quantity(lots.started)} started, in the last ${count(lots.lots, 'reported lot')}. The plan takes ${asPercent(lots.stated)}.`,
    offered && h('div', offer()),
  ]);
}

/**
 * Update it with the item's ledger and plan.
 * @param {string} item
 * @param {{ status: Status, refresh: () => Promise<unknown> }} page
 */
export function cores(item, { status, refresh }) {
  const use = single(async (/** @type {null} */ _, /** @type {Yield} */ lots) => {
    const { error } = await changeTerms(item, { [KEYS[lots.operation]]: { yield: observed(lots) } });
    await refresh();
    const done = `The yield is now ${asPercent(observed(lots))}, and a new plan follows. That can be withdrawn under Imports.`;
    status.say(error ? 'bad' : 'good', error ?? done);
  });

  /** @param {Figures} figures */
  const draw = ({ yields, worth, price }) =>
    (yields.length > 0 || worth != null) &&
    section(
      worth == null ? 'Yield' : yields.length > 0 ? 'Cores and yield' : 'Cores',
      null,
      h(
        'div.card',
        { id: 'cores' },
        stats(
          worth != null && coreWorth(worth, price),
          yields.map((lots) => yieldOf(lots, (chosen) => use(null, chosen))),
        ),
      ),
    );
  return slot(draw);
}
