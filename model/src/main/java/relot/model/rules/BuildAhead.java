package relot.model.rules;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import relot.model.Operation;
import relot.model.Period;

/** Finds the short periods beyond a horizon for which stock must be built within it. */
public final class BuildAhead {
  /** Demand varies, so a plan needs more time than the mean does. */
  private static final double MARGIN = 1.1;

  /** A busier line would seem to build ahead for every holiday of the year. */
  private static final double BUSIEST = 0.92;

  private BuildAhead() {}

  /** About what a period's demand takes of the line, with a setup every other period. */
  public static double timeFor(Period period) {
    Operation making = period.manufacturing().inGoodUnits();
    return MARGIN * making.unitTime() * period.demand().mean() + making.setupTime() / 2;
  }

  /**
   * How many periods there are through the last such one, or 0.
   *
   * @param capacity of the periods that follow the horizon
   * @param needed the line time of each one's demand
   */
  public static int reach(double[] capacity, IntToDoubleFunction needed) {
    double[] worked = Arrays.stream(capacity).filter(time -> time > 0).sorted().toArray();
    double usual = worked.length == 0 ? 0 : worked[worked.length / 2];
    double ahead = 0;
    int reach = 0;
    for (int index = capacity.length - 1; index >= 0; index--) {
      ahead =
          Math.max(
              0, ahead + Math.min(needed.applyAsDouble(index), BUSIEST * usual) - capacity[index]);
      reach = ahead == 0 ? 0 : Math.max(reach, index + 1);
    }
    return reach;
  }
}
