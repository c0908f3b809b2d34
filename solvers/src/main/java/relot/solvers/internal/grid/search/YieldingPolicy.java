package relot.solvers.internal.grid.search;

import java.util.function.Function;
import relot.model.Stock;
import relot.solvers.Policy;

/** A policy that can say what giving way to other items would cost it. */
public interface YieldingPolicy extends Policy {
  /**
   * Its preference at each position in one period. Several threads may ask at once.
   *
   * @param room the most line time that it may want
   */
  Function<Stock, Preference> preferences(int period, double room);
}
