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
import relot.solvers.internal.grid.terminal.RepeatingTail;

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

  /** Rare, dear shortages need more periods for a standard error of this share of the cost. */
  private static final double PRECISION = 0.003;

  /** The first error is itself an estimate. */
  private static final double MARGIN = 1.2;

  private static final int MOST_TIMES = 25;

  private LongRuns() {}

  /** What came of some long paths. */
  public record Followed(LongRun cost, double fillRate) {}

  /** On the paths that a plan reports, of which there are more the more fresh paths it asks for. */
  public static LongRun of(
      RepeatingTail tail, Policy policy, int freshPaths, Cancellation cancellation) {
    int paths =
        Math.max(LEAST_PATHS, Math.min(MOST_PATHS, freshPaths * PERIODS_PER_PATH / LEAST_PERIODS));
    int periods =
        Math.max(
            LEAST_PERIODS,
            Math.min(freshPaths, 100_000) * PERIODS_PER_PATH / tail.draws.paths(paths));
    LongRun first =
        follow(tail, policy, Draws.Purpose.LONG_RUN, paths, periods, cancellation).cost();
    double times = Math.pow(first.stdError() / (PRECISION * first.costPerPeriod()), 2);
    return paths < MOST_PATHS || !(times > 1) || tail.unsteady.isPresent()
        ? first
        : follow(
                tail,
                policy,
                Draws.Purpose.LONG_RUN,
                paths,
                (int) (periods * Math.min(MOST_TIMES, MARGIN * times)),
                cancellation)
            .cost();
  }

  /**
   * Where stocks settle, all demand is made and all returns are remade or scrapped in the end.
   * Their cost is then known, and only the avoidable cost need be simulated, which is far less
   * noisy.
   */
  public static Followed follow(
      RepeatingTail tail,
      Policy policy,
      Draws.Purpose purpose,
      int paths,
      int periodsEach,
      Cancellation cancellation) {
    Problem problem = tail.problem;
    boolean steady = tail.unsteady.isEmpty();
    boolean allUsed =
        steady
            && (tail.mean.returns() == 0
                || tail.average(index -> problem.period(index).returnsHoldingCost()) > 0);
    var avoidable = new AvoidableCost(problem);
    double lostByScrapping = -avoidable.unavoidable(new Outcome(0, 1));
    int periods = steady ? tail.length * tail.roundsIn(periodsEach) : tail.extension();
    var decisions = new RememberedDecisions(policy, paths * periodsEach / PERIODS_PER_PATH);
    double[] costs = new double[tail.draws.paths(paths)];
    double demand = 0;
    double unmet = 0;
    for (int path = 0; path < costs.length; path++) {
      cancellation.check();
      int warmUp =
          problem.longestLeadTime() + (steady ? tail.length + WARM_UP + STAGGER * path : 0);
      Stock stock = Stock.EMPTY;
      for (int step = 0; step < warmUp + periods; step++) {
        int index = tail.indexAt(step);
        Outcome outcome = tail.draws.outcome(purpose, path, index, step);
        PeriodResult result =
            problem.advance(
                index,
                stock,
                decisions.at(index, Positions.atDecision(problem, stock, outcome)),
                outcome,
                tail.draws.yields(purpose, path, step));
        stock = result.closing();
        if (step >= warmUp) {
          costs[path] +=
              (allUsed
                      ? avoidable.of(index, result) + lostByScrapping * result.lots().scrap()
                      : result.cost().total())
                  / periods;
          demand += outcome.demand();
          unmet += result.unmet();
        }
      }
    }
    Moments moments = Moments.of(costs);
    return new Followed(
        new LongRun(
            moments.mean() + (allUsed ? avoidable.unavoidable(tail.mean) : 0), moments.stdError()),
        demand > 0 ? 1 - unmet / demand : 1);
  }
}
