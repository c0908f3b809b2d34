package relot.solvers.internal.known;

import java.util.List;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.internal.Attempt;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;

/**
 * Finds the best whole plan for known data by coarse-to-fine dynamic programming.
 *
 * <p>States are grouped in square cells, whose costs bound those of their states from below. Cells
 * on no plan within a limit are dropped and the rest are halved, down to single states. A first
 * descent guesses the limit. If its plan is within every guess it is optimal; otherwise its cost is
 * the limit of a second descent, which guesses nothing.
 */
public final class DynamicProgramme {
  private static final double FIRST_GUESS = Double.parseDouble(System.getProperty("guess", "0.15"));
  private static final double TOLERANCE = 1e-11;

  /** About a tenth of the time that a MILP of the same length tends to take, or less. */
  private static final long WORK_PER_PERIOD_CUBED = 20_000;

  private static final long MOST_WORK = 6_000_000_000L;

  private final WholeData data;
  private final Budget budget;
  private List<Lots> plan = List.of();
  private double planCost = Double.POSITIVE_INFINITY;
  private double bound;

  private DynamicProgramme(WholeData data, Deadline deadline, Cancellation cancellation) {
    this.data = data;
    long periods = Math.max(data.horizon(), 10);
    this.budget =
        new Budget(
            Math.min(MOST_WORK, WORK_PER_PERIOD_CUBED * periods * periods * periods),
            deadline,
            cancellation);
  }

  /** The bound is valid for the MILP. The lots are its optimum if they fit and cost no more. */
  public static Attempt solve(
      Problem problem, Scenario scenario, Deadline deadline, Cancellation cancellation) {
    return WholeData.of(problem, scenario)
        .map(data -> new DynamicProgramme(data, deadline, cancellation).search())
        .orElse(Attempt.NOTHING);
  }

  private Attempt search() {
    try {
      for (double guess = FIRST_GUESS;
          planCost == Double.POSITIVE_INFINITY && guess < 100;
          guess *= 4) {
        descend(guess);
      }
      if (bound < planCost) {
        descend(Double.POSITIVE_INFINITY);
      }
    } catch (Budget.Exhausted tooLarge) {
      // The plan and bound so far still help OR-Tools, and stand if time is up.
    }
    return new Attempt(plan, bound);
  }

  /**
   * Keeps cells within {@code guess} times their looseness of the bound, and below the best plan.
   */
  private void descend(double guess) throws Budget.Exhausted {
    var refinement = new Refinement(data, budget);
    double limit = withTolerance(planCost);
    while (true) {
      double least = refinement.halve(limit);
      bound = Math.max(bound, Math.min(least, limit));
      if (least == Double.POSITIVE_INFINITY) {
        return;
      }
      if (refinement.isFinest()) {
        plan = refinement.plan(withTolerance(least) - least);
        planCost = least;
        return;
      }
      if (guess != Double.POSITIVE_INFINITY) {
        limit = Math.min(limit, withTolerance(least + guess * refinement.looseness()));
      }
      refinement.thin(limit);
    }
  }

  private static double withTolerance(double cost) {
    return cost + TOLERANCE * (Math.abs(cost) + 1);
  }
}
