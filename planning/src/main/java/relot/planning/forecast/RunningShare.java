package relot.planning.forecast;

import java.util.Arrays;

/**
 * The returns so far over what was due. A slow, a quicker and a quick average run side by side,
 * each weighted by its recent errors, so a share that changes is followed within a few periods.
 */
final class RunningShare {
  /** Of each average, and of the errors, in multiples of the slowest discount. */
  private static final double[] SPEEDS = {1, 5, 20};

  private static final double ERROR_SPEED = 10;

  /** The share until a sale has had time to come back. */
  static final double FIRST_SHARE = 0.6;

  private final double discount;
  private final double most;
  private final double[] came = new double[SPEEDS.length];
  private final double[] wasDue = new double[SPEEDS.length];
  private final double[] errors = new double[SPEEDS.length];

  /**
   * @param usual a period's returns, which is what the first guess weighs. Early zeros then count
   *     against a delay, and not against the share
   */
  RunningShare(double discount, double usual, double most) {
    this.discount = discount;
    this.most = most;
    Arrays.fill(wasDue, usual);
    Arrays.fill(came, FIRST_SHARE * usual);
  }

  void add(double returns, double due) {
    for (int at = 0; at < SPEEDS.length; at++) {
      double expected = shareOf(at) * due;
      errors[at] =
          errors[at] * (1 - ERROR_SPEED * discount)
              + (returns - expected)
                  * (returns - expected)
                  / (returns + expected + Double.MIN_NORMAL);
      came[at] = came[at] * (1 - SPEEDS[at] * discount) + returns;
      wasDue[at] = wasDue[at] * (1 - SPEEDS[at] * discount) + due;
    }
  }

  double value() {
    double least = Math.min(errors[0], Math.min(errors[1], errors[2]));
    double shares = 0;
    double weights = 0;
    for (int at = 0; at < SPEEDS.length; at++) {
      // As in Smoother, but a power of 8 is quick to take, and this runs for every delay.
      double fit = errors[at] == least ? 1 : least / errors[at];
      fit *= fit;
      fit *= fit;
      double weight = fit * fit / Math.sqrt(SPEEDS[at]);
      shares += weight * shareOf(at);
      weights += weight;
    }
    return shares / weights;
  }

  private double shareOf(int average) {
    return Math.min(most, came[average] / wasDue[average]);
  }
}
