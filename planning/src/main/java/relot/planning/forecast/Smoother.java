package relot.planning.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A level, a drift and a variance that adapt as periods arrive.
 *
 * <p>Several exponential averages run side by side, from slow to quick, each with none, half and
 * all of the series' slope as its drift. Half is the Theta method's. Each is weighted by the
 * likelihood of its recent one-step errors. A steady or lumpy series thus gets a long memory, and
 * one that shifts gets a short one. The variance is the recent squared error of the blend, kept in
 * proportion to the level so that it grows and fades with the series.
 */
final class Smoother {
  private static final double ERROR_DISCOUNT = 0.05;

  /** Keeps the first sale after a run of zeros from being measured against a level of nothing. */
  private static final double LONG_RUN_SHARE = 0.25;

  private static final double SPARSE_SHARE = 0.3;
  private static final List<Double> DISCOUNTS = List.of(0.02, 0.05, 0.1, 0.2, 0.4, 0.7);

  private final List<Candidate> candidates = new ArrayList<>();
  private final Average longRun = new Average(0);
  private final Average squaredError = new Average(ERROR_DISCOUNT);
  private final Average exposure = new Average(ERROR_DISCOUNT);
  private double level;
  private double drift;

  Smoother(double slope, boolean sparse) {
    // A quick average of a series that is often 0 would only chase its last order.
    for (double discount : DISCOUNTS.subList(0, DISCOUNTS.size() - (sparse ? 1 : 0))) {
      DoubleStream.of(0, slope / 2, slope)
          .distinct()
          .forEach(part -> candidates.add(new Candidate(discount, part)));
    }
  }

  /** Whether a series is 0 so often that it shows little but its level. */
  static boolean isSparse(double[] values) {
    return Arrays.stream(values).filter(value -> value == 0).count() > SPARSE_SHARE * values.length;
  }

  /**
   * Takes the next period.
   *
   * @param value NaN if it is unknown
   * @param weight below 1 for a value that says less than most, as one of a low season does, and
   *     above for a peak's
   */
  void add(double value, double weight) {
    if (!Double.isNaN(value)) {
      boolean first = longRun.weight == 0;
      longRun.add(value, weight);
      if (!first) {
        squaredError.add((value - level) * (value - level), weight);
        exposure.add(scale(), weight);
        candidates.forEach(candidate -> candidate.score(value, weight));
      }
      candidates.forEach(candidate -> candidate.level.add(value, weight));
    }
    candidates.forEach(candidate -> candidate.level.mean += candidate.drift);
    blend();
  }

  /** Of the next period. */
  double level() {
    return level;
  }

  double drift() {
    return drift;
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
  private void blend() {
    double least = candidates.stream().mapToDouble(each -> each.error.mean).min().orElseThrow();
    double levels = 0;
    double drifts = 0;
    double weights = 0;
    for (Candidate candidate : candidates) {
      Average error = candidate.error;
      double fit = error.mean == least ? 1 : StrictMath.pow(least / error.mean, error.weight / 2);
      double weight = fit / Math.sqrt(candidate.level.discount);
      levels += weight * candidate.level.mean;
      drifts += weight * candidate.drift;
      weights += weight;
    }
    level = Math.max(0, levels / weights);
    drift = drifts / weights;
  }

  private static final class Candidate {
    private final Average level;
    private final double drift;
    private final Average error = new Average(ERROR_DISCOUNT);

    Candidate(double discount, double drift) {
      this.level = new Average(discount);
      this.drift = drift;
    }

    void score(double value, double weight) {
      error.add((value - level.mean) * (value - level.mean), weight);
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

    void add(double value, double ownWeight) {
      weight = weight * Math.max(0, 1 - discount * ownWeight) + ownWeight;
      mean += (value - mean) * ownWeight / weight;
    }
  }
}
