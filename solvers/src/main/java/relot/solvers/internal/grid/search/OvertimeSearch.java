package relot.solvers.internal.grid.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;

/** One period's minimisation with overtime: the best of those with each of a few amounts of it. */
final class OvertimeSearch {
  private static final double FLAT = 1e-12;

  private OvertimeSearch() {}

  /**
   * @param search for a period with no overtime
   */
  static Minima of(Period period, boolean whole, Function<Period, Minima> search) {
    List<Period> levels = CapacityFit.overtimeLevels(period, whole);
    Minima best = search.apply(levels.get(0));
    double forFirmLots = Costs.overtime(period, LotRules.firm(period));
    for (int row = 0; forFirmLots > 0 && row < best.value().values.length; row++) {
      double[] costs = best.value().values[row];
      Arrays.setAll(costs, column -> costs[column] + forFirmLots);
    }
    long edgeWork = best.edgeWork();
    for (Period level : levels.subList(1, levels.size())) {
      Minima more = search.apply(level);
      edgeWork += more.edgeWork();
      for (int row = 0; row < best.value().values.length; row++) {
        lower(best, more, row, period);
      }
    }

    return new Minima(best.choices(), best.value(), edgeWork);
  }

  private static void lower(Minima best, Minima more, int row, Period period) {
    double step = best.value().lattice.step();
    double[] costs = best.value().values[row];
    for (int column = 0; column < costs.length; column++) {
      float made = more.choices().made[row][column];
      float remade = more.choices().remade[row][column];
      double cost =
          more.value().values[row][column]
              + Costs.overtime(period, new Lots(made * step, remade * step));
      if (cost < costs[column] - FLAT * Math.abs(cost)) {
        costs[column] = cost;
        best.choices().made[row][column] = made;
        best.choices().remade[row][column] = remade;
      }
    }
  }
}
