package relot.solvers;

import relot.model.InputException;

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
    if (iterations < 1 || iterations > 1000) {
      throw new InputException("iterations is " + iterations + ". Give a number from 1 to 1000.");
    }
    if (forwardPaths < 2 || forwardPaths > 1000) {
      throw new InputException(
          "forward paths is " + forwardPaths + ". Give a number from 2 to 1000.");
    }
  }
}
