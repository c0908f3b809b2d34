package relot.planning.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One period far above all that surround it, which is learned as a busy one.
 *
 * @param at its place in the series
 */
record Outlier(int at, double value, double learnedAs) {
  private static final int NEIGHBOURS = 26;
  private static final int LEAST_NEIGHBOURS = 8;

  /** In steps from the median to the 90th percentile: 7.7 sd of a normal. */
  private static final double FAR = 5;

  private static final double LEAST_STEP = 0.1;

  /**
   * @param cycle a peak that comes again after so many periods is a season's
   */
  static List<Outlier> in(double[] series, int cycle) {
    int[] active = IntStream.range(0, series.length).filter(at -> series[at] > 0).toArray();
    var outliers = new ArrayList<Outlier>();
    for (int rank = 0; rank < active.length && active.length > LEAST_NEIGHBOURS; rank++) {
      int at = active[rank];
      int from = Math.max(0, Math.min(rank - NEIGHBOURS / 2, active.length - NEIGHBOURS - 1));
      int to = Math.min(active.length, from + NEIGHBOURS + 1);
      int alike = 0;
      for (int other = from; other < to; other++) {
        alike += (1 + FAR * LEAST_STEP) * series[active[other]] >= series[at] ? 1 : 0;
      }
      // Most periods are too near the median to be freaks, which spares the sort.
      if (2 * alike > to - from) {
        continue;
      }
      double[] near =
          Arrays.stream(active, from, to)
              .filter(other -> other != at)
              .mapToDouble(other -> series[other])
              .sorted()
              .toArray();
      double busy = near[(near.length - 1) * 9 / 10];
      // Where the periods hardly differ, chance alone would spread them so far.
      double step =
          Math.max(
              busy - near[near.length / 2],
              Math.max(LEAST_STEP * busy, near[0] >= 1 ? Math.sqrt(busy) : 0));
      double halfway = (series[at] + busy) / 2;
      boolean alone =
          IntStream.of(1, cycle - 1, cycle, cycle + 1)
              .flatMap(apart -> IntStream.of(at - apart, at + apart))
              .noneMatch(
                  other ->
                      other >= 0
                          && other < series.length
                          && series[other] > Math.min(halfway, busy + FAR / 2 * step));
      if (series[at] > busy + FAR * step && alone) {
        outliers.add(new Outlier(at, series[at], busy));
      }
    }
    return outliers;
  }
}
