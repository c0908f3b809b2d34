package relot.solvers.internal.simulation;

import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.AvoidableCost;
import relot.solvers.LongRun;
import relot.solvers.Moments;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.Sequel;

/** Follows a policy for the periods after the horizon along a few long paths. */
public final class LongRuns {
  private static final int LEAST_PATHS = 10;
  private static final int MOST_PATHS = 50;

  /** So many periods are simulated in all for each fresh path that was asked for. */
  private static final int PERIODS_PER_PATH = 4;

  private static final int LEAST_PERIODS = 200;

  /** Each path warms up a little longer than the last, so that their setups are out of step. */
  private static final int WARM_UP = 100;

  private static final int STAGGER = 3;

  private LongRuns() {}

  /**
   * Where stocks settle, all demand is made and all returns are remade in the end. Their cost is
   * then known, and only the avoidable cost need be simulated, which is far less noisy.
   */
  public static LongRun of(
      Sequel sequel, Policy policy, int freshPaths, Cancellation cancellation) {
    Problem problem = sequel.problem;
    boolean steady = sequel.unsteady.isEmpty();
    boolean allUsed =
        steady
            && (sequel.mean.returns() == 0
                || sequel.average(index -> problem.period(index).returnsHoldingCost()) > 0);
    var avoidable = new AvoidableCost(problem);
    int paths =
        problem.isKnown()
            ? 1
            : Math.max(
                LEAST_PATHS, Math.min(MOST_PATHS, freshPaths * PERIODS_PER_PATH / LEAST_PERIODS));
    int periods =
        steady
            ? sequel.length
                * sequel.roundsIn(
                    Math.max(
                        LEAST_PERIODS, Math.min(freshPaths, 100_000) * PERIODS_PER_PATH / paths))
            : sequel.extension();
    var decisions = new RememberedDecisions(policy, freshPaths);
    double[] costs = new double[paths];
    for (int path = 0; path < paths; path++) {
      cancellation.check();
      int warmUp = steady ? sequel.length + WARM_UP + STAGGER * path : 0;
      Stock stock = Stock.EMPTY;
      for (int step = 0; step < warmUp + periods; step++) {
        int index = sequel.indexAt(step);
        Outcome outcome = sequel.draws.outcome(Draws.Purpose.LONG_RUN, path, index, step);
        PeriodResult result =
            problem.advance(
                index,
                stock,
                decisions.at(index, Positions.atDecision(problem, stock, outcome)),
                outcome);
        stock = result.closing();
        costs[path] +=
            step < warmUp
                ? 0
                : (allUsed ? avoidable.of(index, result) : result.cost().total()) / periods;
      }
    }
    Moments moments = Moments.of(costs);
    return new LongRun(
        moments.mean() + (allUsed ? avoidable.unavoidable(sequel.mean) : 0), moments.stdError());
  }
}
