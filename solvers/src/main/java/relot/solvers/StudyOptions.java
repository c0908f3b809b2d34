package relot.solvers;

import relot.model.Amounts;

/**
 * How the paper's SDDP is run.
 *
 * @param forwardPaths scenarios run forward in each iteration
 * @param stopWhenConverged stop at the first converged iteration
 * @param independentDraws draw each period of a forward path on its own, so that the bounds meet
 */
public record StudyOptions(
    int iterations, int forwardPaths, boolean stopWhenConverged, boolean independentDraws) {
  public static final StudyOptions DEFAULTS = new StudyOptions(40, 20, false, false);

  public StudyOptions {
    Amounts.requireWithin("iterations", iterations, 1, 1000);
    Amounts.requireWithin("forward-paths", forwardPaths, 2, 1000);
  }
}
