package relot.solvers.internal.simulation;

import java.util.HashMap;
import java.util.function.IntToDoubleFunction;
import relot.model.Problem;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.Grid;

/** Finds by simulation the offset at which a policy that approximates the pipeline costs least. */
public final class Calibration {
  /** Each trial follows the true pipeline for about so many periods, on the same pilot paths. */
  private static final int PERIODS = 4_000;

  /** With a few units the cost moves in jumps, and most decisions are remembered. */
  private static final int PERIODS_IN_UNITS = 24_000;

  private static final int LONG_PATHS = 3;
  private static final int LEAST_PATHS = 40;

  /** In sds of the demand over the lead time. */
  private static final double STEP = 0.07;

  private static final int FIRST_STRIDE = 4;
  private static final int MOST_STEPS = 40;

  private Calibration() {}

  public static Grid of(Grid grid, Problem problem, Draws draws, Cancellation cancellation) {
    if (!grid.overratesUncertainty() || (draws.isCertain() && !problem.continues())) {
      return grid;
    }
    int periods = grid.summary().step() == 1 ? PERIODS_IN_UNITS : PERIODS;
    var costs = new HashMap<Integer, Double>();
    IntToDoubleFunction cost =
        steps ->
            costs.computeIfAbsent(
                steps,
                key -> cost(grid.shifted(STEP * key), problem, draws, periods, cancellation));
    int best = 0;
    for (int stride = FIRST_STRIDE; stride > 0; stride /= 2) {
      int move = cost.applyAsDouble(best + stride) < cost.applyAsDouble(best) ? stride : -stride;
      while (Math.abs(best) < MOST_STEPS
          && cost.applyAsDouble(best + move) < cost.applyAsDouble(best)) {
        best += move;
      }
    }
    return grid.shifted(STEP * best);
  }

  private static double cost(
      Grid grid, Problem problem, Draws draws, int periods, Cancellation cancellation) {
    if (problem.continues()) {
      return LongRuns.follow(
              grid.terminalValue().orElseThrow().tail(),
              grid.later().orElseThrow(),
              Draws.Purpose.PILOT,
              LONG_PATHS,
              periods / LONG_PATHS,
              cancellation)
          .cost()
          .costPerPeriod();
    }
    var paths =
        FreshPaths.of(
            problem,
            draws,
            Draws.Purpose.PILOT,
            Math.max(LEAST_PATHS, periods / problem.horizon()));
    return new Simulator(problem, grid.policy(), paths, cancellation).result().meanCost();
  }
}
