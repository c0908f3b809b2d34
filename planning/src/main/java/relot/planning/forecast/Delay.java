package relot.planning.forecast;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.GammaDistribution;

/** The time from a sale to its return, in periods: a gamma distribution. */
final class Delay {
  /** The standard deviation over the mean, where nothing else is known: 6 weeks are 3 to 9. */
  private static final double USUAL_SPREAD = 0.4;

  private static final double LEAST_SPREAD = 0.02;
  private static final double TAIL = 0.1;
  private static final double NEGLIGIBLE_TAIL = 0.002;

  /** The 10th and the 90th percentile. */
  final double soonest;

  final double latest;

  /** The share that comes back so many periods after the period of the sale. They sum to 1. */
  final double[] byLag;

  /** Sales are spread evenly over their period, so a delay of 1.25 falls three in four on lag 1. */
  Delay(double mean, double spread) {
    double shape = 1 / (spread * spread);
    var gamma = GammaDistribution.of(shape, mean / shape);
    var sizeBiased = GammaDistribution.of(shape + 1, mean / shape);
    soonest = gamma.inverseCumulativeProbability(TAIL);
    latest = gamma.inverseSurvivalProbability(TAIL);
    double[] shares = new double[(int) gamma.inverseSurvivalProbability(NEGLIGIBLE_TAIL) + 2];
    double integral = 0;
    double back = 0;
    for (int lag = 0; lag < shares.length; lag++) {
      double end = lag + 1.0;
      double further =
          end * gamma.cumulativeProbability(end) - mean * sizeBiased.cumulativeProbability(end);
      shares[lag] = Math.max(0, further - integral - back);
      back = further - integral;
      integral = further;
    }
    double all = back;
    byLag = Arrays.stream(shares).map(share -> share / all).toArray();
  }

  /**
   * The delay with these percentiles, or with this mean if they are equal. None is more spread than
   * the exponential, which keeps the later one.
   */
  static Delay between(double soonest, double latest) {
    if (soonest == latest) {
      return new Delay(latest, USUAL_SPREAD);
    }
    double narrow = LEAST_SPREAD;
    double wide = 1;
    while (wide - narrow > 1e-4) {
      double spread = (narrow + wide) / 2;
      GammaDistribution tried = withMeanOfOne(spread);
      if (tried.inverseCumulativeProbability(TAIL) * latest
          > tried.inverseSurvivalProbability(TAIL) * soonest) {
        narrow = spread;
      } else {
        wide = spread;
      }
    }
    return new Delay(latest / withMeanOfOne(wide).inverseSurvivalProbability(TAIL), wide);
  }

  private static GammaDistribution withMeanOfOne(double spread) {
    return GammaDistribution.of(1 / (spread * spread), spread * spread);
  }
}
