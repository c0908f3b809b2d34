package relot.solvers.internal.simulation;

import org.apache.commons.numbers.arrays.Selection;
import relot.model.Lots;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.solvers.Band;
import relot.solvers.PeriodOutlook;
import relot.solvers.internal.CapacityFit;

/** What each path did in one period. */
final class PeriodTally {
  private static final double FULL = 0.98;

  private final Period period;
  private final double[] serviceable;
  private final double[] returns;
  private final double[] made;
  private final double[] remade;
  private final double[] lineTime;
  private int paths;
  private int makingSetups;
  private int remakingSetups;
  private int shortages;
  private int shortagesOnFullLine;

  PeriodTally(Period period, int paths) {
    this.period = period;
    serviceable = new double[paths];
    returns = new double[paths];
    made = new double[paths];
    remade = new double[paths];
    lineTime = new double[paths];
  }

  void add(PeriodResult result) {
    Lots lots = result.lots();
    serviceable[paths] = result.closing().serviceable();
    returns[paths] = result.closing().returns();
    made[paths] = lots.manufacture();
    remade[paths] = lots.remanufacture();
    lineTime[paths++] = period.lineTime(lots);
    makingSetups += lots.manufacture() > 0 ? 1 : 0;
    remakingSetups += lots.remanufacture() > 0 ? 1 : 0;
    if (result.unmet() > 0 || result.closing().serviceable() < 0) {
      shortages++;
      // The line is full if it is nearly all used, or has no room for one more unit.
      boolean full =
          period.lineTime(lots) >= FULL * period.capacity()
              || !CapacityFit.fits(period, new Lots(lots.manufacture() + 1, lots.remanufacture()));
      shortagesOnFullLine += full ? 1 : 0;
    }
  }

  PeriodOutlook outlook() {
    return new PeriodOutlook(
        band(serviceable),
        band(returns),
        band(made),
        band(remade),
        band(lineTime),
        (double) makingSetups / paths,
        (double) remakingSetups / paths,
        (double) shortages / paths,
        (double) shortagesOnFullLine / paths);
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
