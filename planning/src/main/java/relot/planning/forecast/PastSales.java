package relot.planning.forecast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What an item has sold, with an estimate for each period that is not known. */
public final class PastSales {
  private static final int NEIGHBOURS = 7;

  /** The calendar's index of the first period, and of the one after the last. */
  final long first;

  final long next;
  private final double[] sold;

  /** Of each period before the first, unless the item was new then. */
  final double earlier;

  /**
   * Fills the gaps.
   *
   * @param totals as they were, closed days and outliers included, since all of those come back.
   *     NaN for one that is unknown
   */
  public PastSales(double[] totals, long next) {
    this.next = next;
    first = next - totals.length;
    int[] known =
        IntStream.range(0, totals.length).filter(at -> !Double.isNaN(totals[at])).toArray();
    sold =
        IntStream.range(0, totals.length)
            .mapToDouble(
                at ->
                    Double.isNaN(totals[at])
                        ? meanAround(-Arrays.binarySearch(known, at) - 1, known, totals)
                        : totals[at])
            .toArray();
    earlier = meanAround(0, known, totals);
  }

  /** Of a period from the first to the last. */
  double in(long period) {
    return sold[(int) (period - first)];
  }

  /**
   * What would come back in each period from {@code from} on, if all that was sold in the history's
   * earlier periods did.
   */
  double[] delayed(Delay delay, long from, int periods) {
    double[] back = new double[periods];
    int offset = (int) (from - first);
    for (int lag = 1; lag < delay.byLag.length; lag++) {
      double share = delay.byLag[lag];
      for (int at = Math.max(0, lag - offset); at < periods; at++) {
        back[at] += share * sold[offset + at - lag];
      }
    }
    return back;
  }

  private static double meanAround(int rank, int[] known, double[] totals) {
    return Arrays.stream(
            known, Math.max(0, rank - NEIGHBOURS), Math.min(known.length, rank + NEIGHBOURS))
        .mapToDouble(at -> totals[at])
        .average()
        .orElse(0);
  }
}
