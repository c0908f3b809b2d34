package relot.solvers.internal.simulation;

import java.util.BitSet;
import org.apache.commons.numbers.arrays.Selection;
import relot.model.Lots;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.text.Words;
import relot.solvers.Band;
import relot.solvers.PeriodOutlook;

/** What each path did in one period. */
final class PeriodTally {

  private final Period period;
  private final double[] serviceable;
  private final double[] returns;
  private final double[] made;
  private final double[] remade;
  private final double[] lineTime;
  private int paths;
  private int makingSetups;
  private int remakingSetups;
  private int runs;
  private double overtime;
  private double bought;
  private final BitSet shortages = new BitSet();

  /** The paths on which the line had no time to spare. */
  final BitSet fullLines = new BitSet();

  PeriodTally(Period period, int paths) {
    this.period = period;
    serviceable = new double[paths];
    returns = new double[paths];
    made = new double[paths];
    remade = new double[paths];
    lineTime = new double[paths];
  }

  void add(PeriodResult result, Simulator.FullLine full) {
    Lots lots = result.lots();
    serviceable[paths] = result.closing().serviceable();
    returns[paths] = result.closing().returns();
    made[paths] = lots.manufacture();
    remade[paths] = lots.remanufacture();
    lineTime[paths] = period.lineTime(lots);
    makingSetups += lots.manufacture() > 0 ? 1 : 0;
    remakingSetups += lots.remanufacture() > 0 ? 1 : 0;
    runs += lots.units() > 0 ? 1 : 0;
    overtime += period.overtimeFor(lots);
    bought += lots.buy();
    boolean isShort = result.unmet() > 0 || result.closing().serviceable() < 0;
    if (isShort) {
      shortages.set(paths);
    }
    if ((isShort || period.manufacturing().leadTime() > 0) && full.on(paths, lots)) {
      fullLines.set(paths);
    }
    paths++;
  }

  /**
   * Of the manufacturing lots, the remanufacturing lots and their line time, the share of paths
   * with a lot, and the mean purchase.
   */
  double[] means() {
    return new double[] {
      mean(made), mean(remade), mean(lineTime), (double) runs / paths, bought / paths
    };
  }

  private double mean(double[] values) {
    // Measured from the first, so that equal values are their own mean to the last digit.
    double sum = 0;
    for (double value : values) {
      sum += value - values[0];
    }
    return values[0] + sum / paths;
  }

  /**
   * @param fullWhenStarted the paths on which the line was full when this period's new units were
   *     started
   */
  PeriodOutlook outlook(BitSet fullWhenStarted) {
    return new PeriodOutlook(
        band(serviceable),
        band(returns),
        band(made),
        band(remade),
        band(lineTime),
        (double) makingSetups / paths,
        (double) remakingSetups / paths,
        (double) shortages.cardinality() / paths,
        (double) shortages.stream().filter(fullWhenStarted::get).count() / paths,
        Words.rounded(overtime / paths, 9),
        Words.rounded(bought / paths, 9));
  }

  /** Nearest-rank percentiles, so each is a value that occurred. Reorders the array. */
  static Band band(double[] values) {
    int[] ranks = {rank(values, 5), rank(values, 50), rank(values, 95)};
    Selection.select(values, ranks.clone());
    return new Band(values[ranks[0]], values[ranks[1]], values[ranks[2]]);
  }

  private static int rank(double[] values, int percent) {
    return (values.length * percent + 99) / 100 - 1;
  }
}
