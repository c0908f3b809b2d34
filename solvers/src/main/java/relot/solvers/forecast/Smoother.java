package relot.solvers.forecast;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A level and a variance that adapt as periods arrive.
 *
 * <p>Several exponential averages run side by side, from slow to quick, and the level weights each
 * by the likelihood of its recent one-step errors. A steady or lumpy series thus gets a long
 * memory, and one that shifts gets a short one. The variance is the recent squared error of that
 * level, kept in proportion to the level so that it grows and fades with the series.
 */
final class Smoother {
  private static final double ERROR_DISCOUNT = 0.05;

  /** Keeps the first sale after a run of zeros from being measured against a level of nothing. */
  private static final double LONG_RUN_SHARE = 0.25;

  private final List<Candidate> candidates =
      DoubleStream.of(0.02, 0.05, 0.1, 0.2, 0.4).mapToObj(Candidate::new).toList();
  private final Average longRun = new Average(0);
  private final Average squaredError = new Average(ERROR_DISCOUNT);
  private final Average exposure = new Average(ERROR_DISCOUNT);
  private double level;

  void add(double value) {
    boolean first = longRun.weight == 0;
    longRun.add(value);
    if (!first) {
      squaredError.add((value - level) * (value - level));
      exposure.add(scale());
      candidates.forEach(candidate -> candidate.score(value));
    }
    candidates.forEach(candidate -> candidate.level.add(value));
    level = blend();
  }

  double level() {
    return level;
  }

  double variance() {
    return exposure.mean == 0 ? 0 : squaredError.mean / exposure.mean * scale();
  }

  private double scale() {
    return (1 - LONG_RUN_SHARE) * level + LONG_RUN_SHARE * longRun.mean;
  }

  /**
   * With n errors of mean square e, the normal likelihood is proportional to e^(−n/2). Where the
   * errors tell little, as just after one huge order, the prior leans towards the slow averages.
   */
  private double blend() {
    double least = candidates.stream().mapToDouble(each -> each.error.mean).min().orElseThrow();
    double sum = 0;
    double weights = 0;
    for (Candidate candidate : candidates) {
      Average error = candidate.error;
      double fit = error.mean == least ? 1 : StrictMath.pow(least / error.mean, error.weight / 2);
      double weight = fit / Math.sqrt(candidate.level.discount);
      sum += weight * candidate.level.mean;
      weights += weight;
    }
    return sum / weights;
  }

  private static final class Candidate {
    private final Average level;
    private final Average error = new Average(ERROR_DISCOUNT);

    Candidate(double discount) {
      level = new Average(discount);
    }

    void score(double value) {
      error.add((value - level.mean) * (value - level.mean));
    }
  }

  /** A mean whose weights shrink by a fixed share each period. It needs no starting value. */
  private static final class Average {
    private final double discount;
    private double weight;
    private double mean;

    Average(double discount) {
      this.discount = discount;
    }

    void add(double value) {
      weight = weight * (1 - discount) + 1;
      mean += (value - mean) / weight;
    }
  }
}
