// A plan's expected cost and saving, for an item or a line.
import { amount, count } from '../lib/format.js';
import { stat } from '../lib/parts.js';

/** @typedef {{ mean_cost: number, std_error: number, cost_p95?: number }} Policy */
/**
 * @typedef {object} Plan
 * @property {Record<string, Policy>} policies
 * @property {string} recommended
 * @property {{ mean: number, std_error: number }} saving
 * @property {{ unit: string }} [live]
 */

/** @param {Policy} policy */
const isSimulated = (policy) => policy.std_error > 1e-9 * Math.max(1, policy.mean_cost);

/**
 * A mean over futures that differ has three digits that mean something.
 * @param {number} cost
 * @param {Policy} policy
 */
export const costFigure = (cost, policy) => amount(isSimulated(policy) ? Number(cost.toPrecision(3)) : cost);

/**
 * @param {Plan} plan
 * @param {number} periods
 */
export function expectedCost(plan, periods) {
  const own = plan.policies[plan.recommended];
  const span = `${isSimulated(own) ? 'roughly, ' : ''}over ${count(periods, plan.live?.unit ?? 'period')}`;
  const badCase =
    isSimulated(own) && own.cost_p95 ? `; below ${costFigure(own.cost_p95, own)} in 19 futures of 20` : '';
  return stat('Expected cost', costFigure(own.mean_cost, own), span + badCase);
}

/**
 * With the reason where it is not simply the difference between the two costs.
 * @param {Plan} plan
 */
export function savingOnMrp({ policies, recommended, saving }) {
  const own = policies[recommended];
  const spentLess = policies.mrp.mean_cost - own.mean_cost;
  const meaning =
    costFigure(spentLess, own) === costFigure(saving.mean, own)
      ? 'over the same periods'
      : `with credit for the stock left at the end; without that it spends ${costFigure(Math.abs(spentLess), own)} ${spentLess < 0 ? 'more' : 'less'} than MRP`;
  const doubt = Math.abs(saving.mean) < 2 * saving.std_error ? 'may be chance; ' : '';
  return stat('Saving on MRP', costFigure(saving.mean, own), doubt + meaning);
}
