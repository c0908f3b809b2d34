package relot.solvers;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import relot.model.Period;
import relot.model.Problem;
import relot.solvers.internal.Reach;
import relot.solvers.internal.ShortagePenalty;

/** Finds the least backlog cost at which a problem's plan serves its fill rate. */
final class FillRateSearch {
  private static final double GROWTH = 3;

  /** The search gives up so far below its first guess, or between costs of this ratio. */
  private static final double FURTHEST_BELOW = 1e-3;

  private static final double CLOSEST = 1.005;

  /** It may pass the target by so much, or by a tenth of what the target leaves unserved. */
  private static final double TOLERANCE = 0.002;

  private final Problem problem;
  private final Function<Problem, IntToDoubleFunction> fillRates;
  private final Map<Double, IntToDoubleFunction> tried = new HashMap<>();
  private final double target;
  private final double guess;
  private final double dearest;

  /**
   * @param fillRates of the plan for a problem with a backlog cost, by the first period that is
   *     counted
   */
  FillRateSearch(Problem problem, Function<Problem, IntToDoubleFunction> fillRates) {
    this.problem = problem;
    this.fillRates = fillRates;
    target = problem.fillRate().orElseThrow();
    double holding =
        problem.periods().stream()
            .mapToDouble(Period::serviceableHoldingCost)
            .average()
            .orElseThrow();
    dearest = Math.max(ShortagePenalty.of(problem), 100 * holding / (1 - target));
    guess = holding > 0 ? holding * target / (1 - target) / GROWTH : dearest * 1e-5;
  }

  ServiceLevel run() {
    int first = 0;
    if (served(guess, 0) < target
        && served(guess * GROWTH, 0) < target
        && served(dearest, 0) < target) {
      first = problem.continues() ? 0 : Reach.firstByMaking(problem) % problem.horizon();
      double best = served(dearest, first);
      if (best < target) {
        // The last fraction of a point would take stock without end.
        double cost = least(best - TOLERANCE, first);
        return new ServiceLevel(target, cost, served(cost, first), first, OptionalDouble.of(best));
      }
    }
    double cost = least(target, first);
    return new ServiceLevel(target, cost, served(cost, first), first, OptionalDouble.empty());
  }

  private double least(double wanted, int first) {
    double low = guess;
    double high = guess;
    while (served(high, first) < wanted && high < dearest) {
      low = high;
      high = Math.min(dearest, high * GROWTH);
    }
    while (served(low, first) >= wanted && low > guess * FURTHEST_BELOW) {
      high = low;
      low /= GROWTH;
    }
    double tolerance = Math.min(TOLERANCE, (1 - wanted) / 10);
    while (high > low * CLOSEST
        && served(low, first) < wanted
        && served(high, first) > wanted + tolerance) {
      double share =
          (odds(wanted + tolerance / 2) - odds(served(low, first)))
              / (odds(served(high, first)) - odds(served(low, first)));
      double middle = low * Math.pow(high / low, Math.max(0.2, Math.min(0.8, share)));
      if (served(middle, first) >= wanted) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  private double served(double cost, int first) {
    return tried
        .computeIfAbsent(cost, key -> fillRates.apply(problem.withBacklogCost(key)))
        .applyAsDouble(first);
  }

  /** Their logarithm, which is nearly linear in that of the cost. */
  private static double odds(double share) {
    return Math.log((share + 1e-6) / (1 - share + 1e-6));
  }
}
