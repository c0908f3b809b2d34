package relot.solvers;

/**
 * Where SDDP stands after one iteration.
 *
 * @param iteration counted from 1
 * @param paths how many forward paths the mean and sd are taken over
 */
public record Bounds(
    int iteration, double lowerBound, double forwardMean, double forwardSd, int paths) {
  private static final double NORMAL_95 = 1.96;
  private static final double ROUNDING = 1e-9;

  /** The top of the forward mean's 95% interval. */
  public double uub() {
    return forwardMean + halfWidth();
  }

  /** (UUB − LB)/LB, or 0 where the lower bound is 0 and the ratio has no meaning. */
  public double gapRatio() {
    return lowerBound > 0 ? (uub() - lowerBound) / lowerBound : 0;
  }

  /** The paper's test: the lower bound lies inside the forward mean's 95% interval. */
  public boolean converged() {
    return Math.abs(lowerBound - forwardMean) <= halfWidth() + ROUNDING * Math.abs(forwardMean);
  }

  /** The lower bound lies above the whole interval, which fixed setups make possible. */
  public boolean crossed() {
    return lowerBound > forwardMean && !converged();
  }

  private double halfWidth() {
    return NORMAL_95 * forwardSd / Math.sqrt(paths);
  }
}
