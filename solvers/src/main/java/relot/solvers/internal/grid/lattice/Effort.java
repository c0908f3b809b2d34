package relot.solvers.internal.grid.lattice;

import java.util.List;
import java.util.function.ToDoubleFunction;
import relot.model.Period;
import relot.model.Problem;
import relot.solvers.internal.CapacityFit;

/**
 * What a lattice policy may spend. Work is for each period, and counted as in {@link StepSizes}.
 *
 * @param finest the least step, or 0
 * @param enough a step that loses too little to matter, or 0 if only the budget limits it
 * @param exactAtCapacity how many times the work is spent if that reaches step 1 on a full line
 */
public record Effort(
    double work,
    double coarseWork,
    int pilotPaths,
    double finest,
    double enough,
    double exactAtCapacity) {
  /** Where capacity binds, the cost depends on how well whole lots fill the line. */
  private static final double EXACT_AT_CAPACITY = 16;

  /** All of a line's lattices are held at once. This much work is about 20 million states. */
  private static final double WORK_OF_A_LINE = 1e9;

  private static final double MOST_WORK_ON_A_LINE = 5e5;

  /** The share of the avoidable cost that the step may lose. */
  private static final double LOSS = 3e-3;

  /**
   * Means are seldom whole, so {@code mrp} may plan in parts of a unit before it rounds its lots.
   */
  private static final double FINEST_PART = 0.125;

  /** A plant that goes on is replanned every period, so it gets no more than its decision needs. */
  public static Effort ofGrid(Problem problem) {
    double finest = problem.wholeUnits() ? 1 : 0;
    return problem.continues()
        ? new Effort(1e7, 1.5e4, 24, finest, enoughFor(problem), EXACT_AT_CAPACITY)
        : new Effort(1e7, 1.2e5, 400, finest, 0, EXACT_AT_CAPACITY);
  }

  public static Effort ofMrp(Problem problem, boolean wholeMeans) {
    Effort grid = ofGrid(problem);
    double finest = !problem.wholeUnits() ? 0 : wholeMeans ? 1 : FINEST_PART;
    return new Effort(
        1.5e6, grid.coarseWork, grid.pilotPaths, finest, grid.enough * 0.7, EXACT_AT_CAPACITY);
  }

  public static Effort rough() {
    return new Effort(2.5e6, 1.2e5, 1, 0, 0, EXACT_AT_CAPACITY);
  }

  /** For one of a line's items. */
  public Effort onALine(Problem problem, int itemPeriods) {
    double share = Math.min(MOST_WORK_ON_A_LINE, WORK_OF_A_LINE / itemPeriods);
    return new Effort(
        share,
        Math.min(share, 1.5e4),
        problem.continues() ? pilotPaths : 64,
        finest,
        problem.continues() ? enough : enoughFor(problem),
        2);
  }

  /** {@link TerminalValue} takes a small share of the work for each period. */
  public Effort forTheLongRun() {
    return new Effort(10 * work, coarseWork, pilotPaths, finest, enough, exactAtCapacity);
  }

  /**
   * A target that is off by up to half a step loses about H·step²/(12·sd) a period. The avoidable
   * cost is about H·(2·sd + what a lot leaves for later periods).
   */
  private static double enoughFor(Problem problem) {
    double step =
        Math.min(
            problem.continues() ? enoughFor(problem.afterHorizon()) : Double.POSITIVE_INFINITY,
            enoughFor(problem.periods()));
    return problem.wholeUnits() && step > 1 ? Math.floor(step) : step;
  }

  private static double enoughFor(List<Period> periods) {
    double demand = average(periods, period -> period.demand().mean());
    double sd = average(periods, period -> period.demand().sd());
    double holding = average(periods, Period::serviceableHoldingCost);
    double setups = 2 * demand * average(periods, period -> period.manufacturing().setupCost());
    double lot =
        Math.min(
            holding == 0 ? 0 : Math.sqrt(setups / holding),
            average(periods, period -> CapacityFit.mostMade(period, 0, false)));
    return Math.min(sd / 2, Math.sqrt(12 * LOSS * sd * (2 * sd + Math.max(0, lot - demand))));
  }

  private static double average(List<Period> periods, ToDoubleFunction<Period> figure) {
    return periods.stream().mapToDouble(figure).average().orElseThrow();
  }
}
