package relot.solvers;

import relot.model.Lots;
import relot.model.Stock;

/**
 * A rule that a plant can follow. It is given the period and the stock and nothing else, so it
 * cannot look ahead. An instance is not safe for use by two threads at once.
 */
@FunctionalInterface
public interface Policy {
  /**
   * Chooses lots that fit the capacity and the returns on hand.
   *
   * @param period counted from 0
   * @param position the stock at the moment of choosing. Under {@code observe_first} this period's
   *     demand is already taken off and its returns are added; under {@code decide_first} it is the
   *     opening stock
   */
  Lots decide(int period, Stock position);
}
