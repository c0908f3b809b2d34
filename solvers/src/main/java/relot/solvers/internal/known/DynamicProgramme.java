package relot.solvers.internal.known;

import java.util.List;
import java.util.function.DoubleSupplier;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.rules.Solver;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.SearchResult;

/**
 * Finds the best whole plan for known data by coarse-to-fine dynamic programming.
 *
 * <p>States are grouped in square cells, whose costs bound those of their states from below. A
 * descent drops the cells that lie on no plan within a limit and halves the rest, down to single
 * states. If a plan survives, it is optimal. If none does, the limit is a new lower bound, and the
 * next descent starts above it. So the guesses below affect speed, and never the answer.
 */
public final class DynamicProgramme {
  /** How far above the bound a descent looks, as a share of the cells' looseness. */
  private static final double FIRST_GUESS = 0.25;

  private static final double GROWTH = 1.25;

  /** From here on a descent that fails is dear, so the guess grows faster. */
  private static final double HARD_GUESS = 0.4;

  private static final double HARD_GROWTH = 4;

  private static final double TOLERANCE = 1e-11;

  /** Longer horizons first look for a good plan, in case the proof turns out too large. */
  private static final int SHORT_HORIZON = 26;

  /** Enough for nearly all data, and small beside the time that OR-Tools would then take. */
  private static final long WORK_PER_PERIOD_CUBED = 20_000;

  private static final long MOST_WORK = 4_000_000_000L;

  private final WholeData data;
  private final SearchBudget budget;
  private List<Lots> plan = List.of();
  private double planCost = Double.POSITIVE_INFINITY;
  private double bound;

  private DynamicProgramme(WholeData data, Deadline deadline, Cancellation cancellation) {
    this.data = data;
    long periods = Math.max(data.horizon(), 10);
    this.budget =
        new SearchBudget(
            Math.min(MOST_WORK, WORK_PER_PERIOD_CUBED * periods * periods * periods),
            deadline,
            cancellation);
  }

  /**
   * The bound is valid for the MILP. The lots are its optimum if they fit and cost no more.
   *
   * @param otherCost of a plan found some other way, which is asked for only if the search is hard
   */
  public static SearchResult solve(
      Problem problem,
      Scenario scenario,
      DoubleSupplier otherCost,
      Deadline deadline,
      Cancellation cancellation) {
    Solver.DYNAMIC_PROGRAMME.require(problem);
    return WholeData.of(problem, scenario)
        .map(data -> new DynamicProgramme(data, deadline, cancellation).search(otherCost))
        .orElse(SearchResult.NOTHING);
  }

  private SearchResult search(DoubleSupplier otherCost) {
    try {
      if (data.horizon() > SHORT_HORIZON) {
        findGoodPlan();
      }
      double guess = FIRST_GUESS;
      while (bound < planCost) {
        boolean hard = data.horizon() > SHORT_HORIZON && guess > HARD_GUESS;
        descend(guess, hard ? Math.min(planCost, otherCost.getAsDouble() * (1 + 1e-6)) : planCost);
        guess *= hard ? HARD_GROWTH : GROWTH;
      }
    } catch (SearchBudget.Exhausted tooLarge) {
      // The plan and bound so far still help OR-Tools, and stand if time is up.
    }
    return new SearchResult(plan, bound);
  }

  private void descend(double guess, double ceiling) throws SearchBudget.Exhausted {
    var refinement = new Refinement(data, budget);
    double limit = withTolerance(ceiling);
    while (true) {
      double least = refinement.halve(limit);
      bound = Math.max(bound, Math.min(least, limit));
      if (least == Double.POSITIVE_INFINITY) {
        return;
      }
      if (refinement.isFinest()) {
        keep(refinement, least);
        return;
      }
      // A descent that failed suggests a full line.
      double room =
          guess * refinement.looseness() + 2 * (guess - FIRST_GUESS) * refinement.crowding();
      limit = Math.min(limit, withTolerance(bound + room));
      refinement.thin(limit);
    }
  }

  /** A beam search. Its width covers a few periods' looseness, so its work grows only linearly. */
  private void findGoodPlan() throws SearchBudget.Exhausted {
    var refinement = new Refinement(data, budget);
    double width = FIRST_GUESS * SHORT_HORIZON / data.horizon();
    double least = refinement.halve(Double.POSITIVE_INFINITY);
    while (least != Double.POSITIVE_INFINITY && !refinement.isFinest()) {
      refinement.thin(withTolerance(least + width * refinement.looseness()));
      least = refinement.halve(Double.POSITIVE_INFINITY);
    }
    if (least != Double.POSITIVE_INFINITY) {
      keep(refinement, least);
    }
  }

  private void keep(Refinement finest, double cost) {
    plan = finest.plan(withTolerance(cost) - cost);
    planCost = cost;
  }

  private static double withTolerance(double cost) {
    return cost + TOLERANCE * (Math.abs(cost) + 1);
  }
}
