package relot.desk.review;

import relot.model.text.Words;
import relot.schemas.avro.Spread;

/**
 * A sum of figures from separate plans, which are taken to vary independently.
 *
 * @param uncertain how many of them vary at all
 */
record Estimate(double mean, double variance, double sumOfLows, double sumOfHighs, int uncertain) {
  private static final double SDS_TO_95TH_PERCENTILE = 1.645;

  /** All that a plan's record holds. */
  private static final int DIGITS = 7;

  static Estimate of(Spread figure) {
    return new Estimate(
        figure.getMean(),
        Math.pow(figure.getSd(), 2),
        figure.getP5(),
        figure.getP95(),
        figure.getSd() > 0 ? 1 : 0);
  }

  Estimate plus(Estimate other) {
    return new Estimate(
        mean + other.mean,
        variance + other.variance,
        sumOfLows + other.sumOfLows,
        sumOfHighs + other.sumOfHighs,
        uncertain + other.uncertain);
  }

  /** Percentiles add up only if one figure varies. The sum of several is taken to be normal. */
  Review.Range range() {
    double reach = SDS_TO_95TH_PERCENTILE * Math.sqrt(variance);
    return new Review.Range(
        Words.rounded(mean, DIGITS),
        Words.rounded(uncertain > 1 ? Math.max(0, mean - reach) : sumOfLows, DIGITS),
        Words.rounded(uncertain > 1 ? mean + reach : sumOfHighs, DIGITS));
  }
}
