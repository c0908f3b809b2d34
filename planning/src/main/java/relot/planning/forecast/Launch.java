package relot.planning.forecast;

import java.util.Arrays;

/**
 * The periods of no demand before an item's first sale. They are no history if it was new then, and
 * they are if it is merely slow.
 */
final class Launch {
  /** A slow item's chance of a sale may be of any size down to e to the minus this. */
  private static final double RANGE_OF_CHANCES = 5;

  private static final int ZEROS_TO_TELL = 4;
  private static final int PERIODS_TO_TELL = 8;

  /** Where items sell less often, a first order or two say little of what will follow. */
  private static final double STEADY_CHANCE = 0.5;

  private static final int SALES_TO_TELL = 3;

  private final double[] series;
  private final int firstSale;
  private final long zeros;
  private final long since;
  private final long active;

  /** How much likelier its periods with sales are for a new item than for a slow one. */
  private final double odds;

  /**
   * @param series with NaN for a period that is unknown
   */
  Launch(double[] series) {
    this.series = series;
    int first = 0;
    while (first < series.length && !(series[first] > 0)) {
      first++;
    }
    firstSale = first;
    zeros = Arrays.stream(series, 0, first).filter(value -> value == 0).count();
    since = Arrays.stream(series, first, series.length).filter(value -> value >= 0).count();
    active = Arrays.stream(series).filter(value -> value > 0).count();
    // A launch may fall in any period. The rest is a ratio of two beta functions.
    double ratio = active == 0 ? 0 : RANGE_OF_CHANCES / (zeros + since);
    for (long periods = since - active + 1; periods <= since; periods++) {
      ratio *= 1 + (double) zeros / periods;
    }
    odds = ratio;
  }

  /** 1 if it was clearly new, −1 if it is clearly slow, and otherwise 0. */
  int verdict() {
    return zeros < ZEROS_TO_TELL || since < PERIODS_TO_TELL ? 0 : odds > 1 ? 1 : -1;
  }

  /** The series from where its history begins. */
  double[] history(PlantProfile plant) {
    boolean canTell = active >= SALES_TO_TELL || plant.saleChance() >= STEADY_CHANCE;
    return canTell && odds * plant.launchOdds() > 1
        ? Arrays.copyOfRange(series, firstSale, series.length)
        : series;
  }
}
