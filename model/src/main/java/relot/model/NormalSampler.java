package relot.model;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Normal draws, cut off at 0 and optionally rounded. */
final class NormalSampler implements Sampler {
  /** Above this sd, rounding moves the mean by too little to be worth summing. */
  private static final double WIDE_SD = 200;

  private static final double TAIL_SDS = 6.5;

  private final NormalDistribution normal;
  private final boolean whole;
  private final int slices;
  private volatile double drawnMean = Double.NaN;

  /**
   * Fractional draws stop at a thousandth of the sd or finer, so that exact solvers can count them.
   */
  private final double perUnit;

  NormalSampler(Distribution.Normal distribution, boolean whole, int slices) {
    this.slices = slices;
    this.normal = NormalDistribution.of(distribution.mean(), distribution.sd());
    this.whole = whole;
    perUnit =
        whole
            ? 1
            : Math.pow(10, Math.max(1, Math.min(15, Math.ceil(3 - Math.log10(distribution.sd())))));
  }

  @Override
  public double quantile(double probability) {
    double value = Math.max(0, normal.inverseCumulativeProbability(probability));
    return Math.floor(value * perUnit + 0.5) / perUnit;
  }

  @Override
  public double cumulative(double value) {
    return value < 0 ? 0 : normal.cumulativeProbability(whole ? Math.floor(value) + 0.5 : value);
  }

  @Override
  public double mean() {
    if (Double.isNaN(drawnMean)) {
      drawnMean = sumMean();
    }
    return drawnMean;
  }

  private double sumMean() {
    double mean = normal.getMean();
    double sd = normal.getStandardDeviation();
    if (!whole || sd > WIDE_SD) {
      return mean * normal.survivalProbability(0) + sd * sd * normal.density(0);
    }
    double least = Math.max(0, Math.floor(mean - 9 * sd));
    double above = 0;
    for (int offset = 0; offset <= 18 * sd + 1; offset++) {
      above += normal.survivalProbability(least + offset + 0.5);
    }
    return least + above;
  }

  @Override
  public List<Atom> atoms() {
    double sd = normal.getStandardDeviation();
    double least = Math.max(0, normal.getMean() - TAIL_SDS * sd);
    double most = normal.getMean() + TAIL_SDS * sd;
    double width = (most - least) / slices;
    if (whole) {
      least = Math.floor(least);
      // An odd width centres each slice on a whole number.
      width = 2 * Math.floor(width / 2) + 1;
    }
    var atoms = new ArrayList<Atom>();
    double below = 0;
    for (int slice = 0; below < 1; slice++) {
      double value = least + slice * width;
      double upTo = value >= most ? 1 : normal.cumulativeProbability(value + width / 2);
      if (upTo > below) {
        atoms.add(new Atom(value, upTo - below));
      }
      below = upTo;
    }
    return atoms;
  }
}
