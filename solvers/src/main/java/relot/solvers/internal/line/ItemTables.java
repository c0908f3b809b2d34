package relot.solvers.internal.line;

import java.util.Optional;
import relot.model.Problem;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.simulation.Simulator;

/**
 * What training has left of one item.
 *
 * @param alone its paths with no other item in its way
 */
record ItemTables(LineItem item, Simulator alone, AtPrices atPrices) {
  /** Its cost alone with line time at its prices, by its recursion and as simulated. */
  record AtPrices(double expected, double simulated) {
    static AtPrices of(LineItem item, double[] prices, int paths, Cancellation cancellation) {
      return new AtPrices(
          item.grid().summary().expectedCost(), item.costAt(prices, paths, cancellation));
    }
  }

  /** Takes another problem of the item through the same solves, at the same prices and crowding. */
  ItemTables replacedBy(
      Problem problem, Draws draws, double[] prices, int paths, Cancellation cancellation) {
    LineItem next = item.replacedBy(problem, draws, cancellation);
    Simulator own = next.simulateAlone(Draws.Purpose.SIMULATION, paths, cancellation);
    next.solve(prices, index -> Optional.empty(), 0);
    AtPrices priced = AtPrices.of(next, prices, paths, cancellation);
    next.solve(item.charges());
    return new ItemTables(next, own, priced);
  }
}
