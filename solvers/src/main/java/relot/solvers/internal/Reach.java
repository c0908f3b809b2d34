package relot.solvers.internal;

import java.util.function.Function;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;

/**
 * The first period that a lot which is still to be decided can serve, or the horizon if there is
 * none.
 */
public final class Reach {
  private Reach() {}

  public static int firstByMaking(Problem problem) {
    return first(problem, Period::manufacturing);
  }

  public static int firstByRemaking(Problem problem) {
    return first(problem, Period::remanufacturing);
  }

  private static int first(Problem problem, Function<Period, Operation> operation) {
    long firm =
        problem.periods().stream()
            .takeWhile(period -> operation.apply(period).firmLot().isPresent())
            .count();
    return (int)
        Math.min(
            problem.horizon(), firm + operation.apply(problem.periodAt((int) firm)).leadTime());
  }
}
