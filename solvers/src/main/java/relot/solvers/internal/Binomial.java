package relot.solvers.internal;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The number of successes in some trials, by inversion, so that like lots have like luck. */
final class Binomial {
  /** Above this mean the chance of none underflows, and a skewed normal curve is as good. */
  private static final double MOST_SUMMED = 400;

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  private Binomial() {}

  static double quantile(double trials, double chance, double level) {
    if (chance > 0.5) {
      return trials - quantile(trials, 1 - chance, 1 - level);
    }
    double mean = trials * chance;
    if (mean > MOST_SUMMED) {
      double z = NORMAL.inverseCumulativeProbability(level);
      double skew = (1 - 2 * chance) * (z * z - 1) / 6;
      return Math.rint(mean + z * Math.sqrt(mean * (1 - chance)) + skew);
    }
    double odds = chance / (1 - chance);
    double ofCount = StrictMath.pow(1 - chance, trials);
    int count = 0;
    for (double upTo = ofCount; upTo < level && ofCount > 0 && count < trials; upTo += ofCount) {
      ofCount *= odds * (trials - count) / (count + 1);
      count++;
    }
    return count;
  }
}
