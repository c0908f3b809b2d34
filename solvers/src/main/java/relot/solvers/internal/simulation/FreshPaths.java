package relot.solvers.internal.simulation;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Yields;
import relot.solvers.internal.Draws;

/** The paths that every policy is judged on. None was used to train one. */
public final class FreshPaths {
  /** Beyond this many outcomes, drawing them again is better than holding them. */
  private static final long MOST_HELD = 1_000_000;

  private final IntFunction<Outcome[]> draw;
  private final Draws draws;
  private final Draws.Purpose purpose;
  private final int count;
  private final boolean held;
  private final AtomicReferenceArray<Outcome[]> byPeriod;

  private FreshPaths(
      Problem problem,
      Draws draws,
      Draws.Purpose purpose,
      int count,
      long mostHeld,
      IntFunction<Outcome[]> draw) {
    this.draw = draw;
    this.draws = draws;
    this.purpose = purpose;
    this.count = count;
    held = (long) count * problem.horizon() <= mostHeld;
    byPeriod = new AtomicReferenceArray<>(problem.horizon());
  }

  /** Independent of each other. */
  public static FreshPaths of(Problem problem, Draws draws, Draws.Purpose purpose, int paths) {
    return independent(problem, draws, purpose, draws.paths(paths), MOST_HELD);
  }

  /** For few paths. Their means are closer than the usual standard error says. */
  public static FreshPaths stratified(Problem problem, Draws draws, int paths) {
    int count = draws.paths(paths);
    return new FreshPaths(
        problem,
        draws,
        Draws.Purpose.SIMULATION,
        count,
        MOST_HELD,
        period -> draws.stratified(Draws.Purpose.SIMULATION, count, period));
  }

  /** For one of a line's many items, which all need the same number of paths and hold none. */
  public static FreshPaths ofALine(Problem problem, Draws draws, Draws.Purpose purpose, int paths) {
    return independent(problem, draws, purpose, paths, 0);
  }

  private static FreshPaths independent(
      Problem problem, Draws draws, Draws.Purpose purpose, int count, long mostHeld) {
    return new FreshPaths(
        problem,
        draws,
        purpose,
        count,
        mostHeld,
        period -> {
          var outcomes = new Outcome[count];
          Arrays.setAll(outcomes, path -> draws.outcome(purpose, path, period));
          return outcomes;
        });
  }

  public int count() {
    return count;
  }

  Yields yields(int path, int period) {
    return draws.yields(purpose, path, period);
  }

  /** Each path's outcome in one period. Two threads may both draw it; they get the same values. */
  Outcome[] outcomes(int period) {
    Outcome[] outcomes = byPeriod.get(period);
    if (outcomes == null) {
      outcomes = draw.apply(period);
      if (held) {
        byPeriod.set(period, outcomes);
      }
    }
    return outcomes;
  }
}
