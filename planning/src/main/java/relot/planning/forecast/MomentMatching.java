package relot.planning.forecast;

import java.util.ArrayList;
import org.apache.commons.statistics.distribution.GammaDistribution;
import relot.model.Distribution;

/** Chooses a distribution that has a given mean and sd and puts no weight below 0. */
final class MomentMatching {
  /** This many sds above 0, cutting a normal off there moves its mean by under 0.02%. */
  private static final double CLEAR_OF_ZERO = 3;

  /** Finer towards the top, where shortage is decided. */
  private static final double[] SLICE_ENDS = {
    0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.84,
    0.88, 0.91, 0.94, 0.96, 0.975, 0.985, 0.992, 0.997, 1
  };

  private MomentMatching() {}

  static Distribution matching(double mean, double sd, boolean wholeUnits) {
    if (mean == 0) {
      return Distribution.ZERO;
    }
    if (wholeUnits && sd * sd > mean) {
      return new Distribution.NegativeBinomial(mean, sd);
    }
    if (mean >= CLEAR_OF_ZERO * sd) {
      return new Distribution.Normal(mean, sd);
    }
    return wholeUnits ? new Distribution.Poisson(mean) : slicedGamma(mean, sd);
  }

  /** Each slice stands at its own mean, so the whole keeps the gamma's mean. */
  private static Distribution slicedGamma(double mean, double sd) {
    double shape = mean * mean / (sd * sd);
    var gamma = GammaDistribution.of(shape, 1);
    var sizeBiased = GammaDistribution.of(shape + 1, 1);
    var values = new ArrayList<Double>();
    var probabilities = new ArrayList<Double>();
    double reached = 0;
    double shareOfMean = 0;
    for (double end : SLICE_ENDS) {
      double share = sizeBiased.cumulativeProbability(gamma.inverseCumulativeProbability(end));
      values.add(mean * Math.max(0, share - shareOfMean) / (end - reached));
      probabilities.add(end - reached);
      reached = end;
      shareOfMean = share;
    }
    return new Distribution.Discrete(values, probabilities);
  }
}
