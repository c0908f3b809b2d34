package relot.solvers;

import java.time.Duration;
import java.util.List;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Shortage;
import relot.model.rules.LotRules;
import relot.model.rules.Solver;
import relot.model.text.Words;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.GreedyPlan;
import relot.solvers.internal.Reach;
import relot.solvers.internal.milp.Milp;
import relot.solvers.internal.milp.Tuning;

/** Tells whether a problem that allows no shortage can meet its demand. */
public final class Feasibility {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

  /** Beyond this, the MILP cannot tell the demand from a rounding error in the number of lots. */
  private static final int MOST_COVER = 100_000;

  private Feasibility() {}

  /**
   * Returns normally unless it proves that demand cannot be met.
   *
   * @throws InfeasibleException with the first period that cannot be met, and by how much
   */
  public static void check(Problem problem) {
    if (problem.shortage() == Shortage.FORBIDDEN) {
      check(
          problem.withAfterHorizon(List.of()),
          new Scenarios(problem).mean(),
          Deadline.after(TIME_LIMIT));
    }
  }

  static void check(Problem problem, Scenario scenario, Deadline deadline) {
    if (problem.shortage() != Shortage.FORBIDDEN) {
      return;
    }
    requireLotsInScale(problem, scenario);
    List<PeriodResult> greedy = GreedyPlan.of(problem, scenario);
    int met = 0;
    while (met < problem.horizon() && greedy.get(met).closing().serviceable() >= 0) {
      met++;
    }
    if (met == problem.horizon()) {
      return;
    }
    if (Solver.DYNAMIC_PROGRAMME.supports(problem)
        && problem.openingStock().returns() == 0
        && scenario.outcomes().stream().allMatch(outcome -> outcome.returns() == 0)) {
      throw new InfeasibleException(met + 1, -greedy.get(met).closing().serviceable());
    }
    // When to spend returns is a knapsack choice that the greedy plan can get wrong, and it does
    // not foresee arrivals.
    int unmet = problem.horizon();
    double shortfall = shortfall(problem, scenario, unmet, deadline);
    if (shortfall == 0) {
      return;
    }
    while (shortfall == Double.POSITIVE_INFINITY && unmet > met + 1) {
      int middle = (met + unmet) / 2;
      double atMiddle = shortfall(problem, scenario, middle, deadline);
      if (atMiddle == 0) {
        met = middle;
      } else {
        unmet = middle;
        shortfall = atMiddle;
      }
    }
    if (shortfall != Double.POSITIVE_INFINITY) {
      throw unmet <= Reach.firstByMaking(problem)
          ? InfeasibleException.beforeAnyLot(unmet, shortfall)
          : new InfeasibleException(unmet, shortfall);
    }
  }

  private static void requireLotsInScale(Problem problem, Scenario scenario) {
    double demand = scenario.outcomes().stream().mapToDouble(Outcome::demand).sum();
    double smallest =
        problem.periods().stream()
            .mapToDouble(period -> LotRules.smallest(period.manufacturing(), false))
            .min()
            .orElseThrow();
    if (demand > 0 && smallest > MOST_COVER * demand) {
      throw new InputException(
          "the smallest lot, of %s, is over %s the whole demand of %s. Give min_lot, lot_multiple and demand in one unit."
              .formatted(
                  Words.number(smallest), Words.count(MOST_COVER, "time"), Words.number(demand)));
    }
  }

  private static double shortfall(
      Problem problem, Scenario scenario, int periods, Deadline deadline) {
    Problem start = problem.withPeriods(problem.periods().subList(0, periods));
    try (var milp = new Milp(start, scenario, Tuning.SCIP_THOROUGH.withWindow(0))) {
      return milp.leastFinalShortfall(deadline, new Cancellation());
    }
  }
}
