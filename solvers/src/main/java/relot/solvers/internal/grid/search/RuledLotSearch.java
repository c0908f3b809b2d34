package relot.solvers.internal.grid.search;

import java.util.Deque;
import java.util.OptionalDouble;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * One period's minimisation where lots have minimums, multiples or firm sizes, by trying each size.
 *
 * <p>Remanufacturing lots are taken from the largest down. The room for making then only grows, so
 * each manufacturing lot is tried once.
 */
final class RuledLotSearch {
  private static final double FLAT = 1e-12;

  private final Period period;
  private final boolean whole;
  private final Lattice lattice;
  private final LotSizes sizes;
  private final Surface afterLots;

  /**
   * The least cost from each point by the manufacturing lots tried so far, and the best of them.
   */
  private final Surface afterRemaking;

  private final float[][] made;
  private final Deque<Double> untried;
  private double largestTried;

  private final LotTable choices;
  private final Surface value;
  private final double[] near;
  private final double[] far;
  private long work;

  RuledLotSearch(Period period, Surface afterLots, boolean whole) {
    this.period = period;
    this.whole = whole;
    this.afterLots = afterLots;
    lattice = afterLots.lattice;
    sizes = new LotSizes(lattice.step(), whole, 1);
    Surface barred = Surface.of(lattice, (serviceable, returns) -> Double.MAX_VALUE);
    afterRemaking = (LotRules.firm(period).manufacture() > 0 ? barred : afterLots).copy();
    made = new float[lattice.rows()][lattice.columns()];
    untried =
        sizes.of(
            period.manufacturing(),
            lattice.columns() * lattice.step(),
            CapacityFit.mostMade(period, 0, whole));
    choices = new LotTable(lattice);
    value = barred;
    near = new double[lattice.columns()];
    far = new double[lattice.columns()];
  }

  /**
   * @param firstRow the first that lots are chosen for
   */
  Minima minima(int firstRow) {
    OptionalDouble firm = period.remanufacturing().firmLot();
    if (firm.isPresent()) {
      for (int row = lattice.rows() - 1; row >= firstRow; row--) {
        remake(row, Math.min(firm.getAsDouble(), lattice.returns(row)));
      }
    } else {
      double onHand = lattice.returns(lattice.rows() - 1);
      Deque<Double> lots =
          sizes.of(
              period.remanufacturing(),
              onHand,
              Math.min(
                  CapacityFit.mostRemade(period, 0, whole),
                  LotRules.atMost(period.remanufacturing(), onHand, whole)));
      lots.addFirst(0.0);
      while (!lots.isEmpty()) {
        double lot = lots.removeLast();
        int least = Math.max(firstRow, (int) Math.ceil(lot / lattice.step() - 1e-9));
        for (int row = least; row < lattice.rows(); row++) {
          remake(row, lot);
        }
      }
    }
    return new Minima(choices, value, work / 2);
  }

  private void remake(int row, double lot) {
    double room = CapacityFit.mostMade(period, lot, whole);
    while (!untried.isEmpty() && untried.getFirst() <= room) {
      make(untried.removeFirst());
    }
    if (!untried.isEmpty() && room > largestTried) {
      make(room);
    }
    double cells = lot / lattice.step();
    double below = Math.max(0, row - cells);
    int low = (int) below;
    double share = below - low;
    shift(afterRemaking.values[low], cells, near);
    if (share > 0) {
      shift(afterRemaking.values[low + 1], cells, far);
    }
    double cost = Costs.ofLots(period, new Lots(0, lot));
    float[] thenMade = made[(int) Math.rint(below)];
    int moved = (int) Math.min(Math.rint(cells), near.length);
    double[] best = value.values[row];
    for (int column = 0; column < best.length; column++) {
      double total =
          cost + (share > 0 ? Surface.between(near[column], far[column], share) : near[column]);
      // The smaller lot comes later, and wins a tie.
      if (total <= best[column] + FLAT * Math.abs(total)) {
        best[column] = total;
        choices.remade[row][column] = (float) cells;
        choices.made[row][column] = thenMade[Math.min(column + moved, best.length - 1)];
      }
    }
  }

  private void make(double lot) {
    largestTried = lot;
    double cost = Costs.ofLots(period, new Lots(lot, 0));
    double cells = lot / lattice.step();
    for (int row = 0; row < lattice.rows(); row++) {
      shift(afterLots.values[row], cells, near);
      double[] best = afterRemaking.values[row];
      for (int column = 0; column < best.length; column++) {
        double total = cost + near[column];
        if (total < best[column] - FLAT * Math.abs(total)) {
          best[column] = total;
          made[row][column] = (float) cells;
        }
      }
    }
  }

  private void shift(double[] costs, double cells, double[] shifted) {
    Surface.shift(costs, cells, shifted);
    work += costs.length;
  }
}
