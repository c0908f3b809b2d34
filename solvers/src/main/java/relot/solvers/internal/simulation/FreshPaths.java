package relot.solvers.internal.simulation;

import java.util.concurrent.atomic.AtomicReferenceArray;
import relot.model.Outcome;
import relot.model.Problem;
import relot.solvers.internal.Draws;

/** The paths that every policy is judged on. None was used to train one. */
public final class FreshPaths {
  /** Beyond this many outcomes, drawing them again is better than holding them. */
  private static final long MOST_HELD = 1_000_000;

  private final Draws draws;
  private final Draws.Purpose purpose;
  private final int count;
  private final boolean held;
  private final AtomicReferenceArray<Outcome[]> byPeriod;

  public FreshPaths(Problem problem, Draws draws, int paths) {
    this(problem, draws, Draws.Purpose.SIMULATION, paths);
  }

  /** Other paths than those, to tune a policy on. */
  FreshPaths(Problem problem, Draws draws, Draws.Purpose purpose, int paths) {
    this(problem, draws, purpose, problem.isKnown() ? 1 : paths, MOST_HELD);
  }

  private FreshPaths(
      Problem problem, Draws draws, Draws.Purpose purpose, int count, long mostHeld) {
    this.purpose = purpose;
    this.draws = draws;
    this.count = count;
    held = (long) count * problem.horizon() <= mostHeld;
    byPeriod = new AtomicReferenceArray<>(problem.horizon());
  }

  /** For one of a line's many items, which all need the same number of paths and hold none. */
  public static FreshPaths ofALine(Problem problem, Draws draws, Draws.Purpose purpose, int paths) {
    return new FreshPaths(problem, draws, purpose, paths, 0);
  }

  int count() {
    return count;
  }

  /** Each path's outcome in one period. Two threads may both draw it; they get the same values. */
  Outcome[] outcomes(int period) {
    Outcome[] outcomes = byPeriod.get(period);
    if (outcomes == null) {
      outcomes = new Outcome[count];
      for (int path = 0; path < count; path++) {
        outcomes[path] = draws.outcome(purpose, path, period);
      }
      if (held) {
        byPeriod.set(period, outcomes);
      }
    }
    return outcomes;
  }
}
