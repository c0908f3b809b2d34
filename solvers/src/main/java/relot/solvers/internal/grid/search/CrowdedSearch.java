package relot.solvers.internal.grid.search;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * One period's minimisation under {@link Crowding}: the mean, over its curves, of the least cost
 * with that curve's loss. The best lots near each point of the curves are found first, so that a
 * curve costs one pass for each point and not for each lot.
 */
final class CrowdedSearch {
  private static final double MAKING_GROWTH = 1.04;
  private static final double REMAKING_GROWTH = 1.25;

  private final Period period;
  private final Surface afterLots;
  private final Lattice lattice;
  private final boolean whole;
  private final Crowding crowding;
  private final double[] meanLoss;
  private final double[] making;
  private final double[] remaking;

  /** Along one row, the least cost by lots whose time is nearest to each point. */
  private final double[][] nearPoint;

  private final BitSet reached = new BitSet();
  private final double[] afterRemaking;
  private final double[] moved;

  /** Along one row, the cost of starting nothing. */
  private final double[] idle;

  CrowdedSearch(Period period, Surface afterLots, boolean whole, Crowding crowding) {
    this.period = period;
    this.afterLots = afterLots;
    this.whole = whole;
    this.crowding = crowding;
    lattice = afterLots.lattice;
    meanLoss = crowding.meanCurve();
    making =
        sizes(
            period.manufacturing(),
            MAKING_GROWTH,
            lattice.columns(),
            CapacityFit.mostMade(period, 0, whole));
    remaking =
        sizes(
            period.remanufacturing(),
            REMAKING_GROWTH,
            lattice.rows(),
            CapacityFit.mostRemade(period, 0, whole));
    nearPoint = new double[crowding.points()][lattice.columns()];
    afterRemaking = new double[lattice.columns()];
    moved = new double[lattice.columns()];
    idle = new double[lattice.columns()];
  }

  /**
   * @param firstRow the first that lots are chosen for
   */
  Surface value(int firstRow) {
    var value = new Surface(lattice);
    for (int row = firstRow; row < lattice.rows(); row++) {
      reached.clear();
      Arrays.fill(idle, Double.POSITIVE_INFINITY);
      double onHand = row * lattice.step();
      double most = CapacityFit.fit(period, 0, onHand, onHand, whole).remanufacture();
      for (double lot : remaking) {
        if (lot < most && period.remanufacturing().firmLot().isEmpty()) {
          remake(row, lot);
        }
      }
      remake(row, most);
      average(value.values[row]);
    }
    return value;
  }

  /** With none among them, unless the lot is firm. */
  private double[] sizes(Operation operation, double growth, int cells, double most) {
    return Stream.concat(
            Stream.of(LotRules.atMost(operation, 0, whole)),
            new LotSizes(lattice.step(), whole, growth)
                .of(operation, cells * lattice.step(), most).stream())
        .mapToDouble(Double::doubleValue)
        .distinct()
        .toArray();
  }

  private void remake(int row, double lot) {
    double cells = lot / lattice.step();
    double below = Math.max(0, row - cells);
    int low = (int) below;
    Surface.shift(afterLots.values[low], cells, afterRemaking);
    if (below > low) {
      Surface.shift(afterLots.values[low + 1], cells, moved);
      Arrays.setAll(
          afterRemaking,
          column -> Surface.between(afterRemaking[column], moved[column], below - low));
    }
    double room = CapacityFit.mostMade(period, lot, whole);
    for (double made : making) {
      consider(new Lots(Math.min(made, room), lot));
      if (made >= room) {
        return;
      }
    }
  }

  private void consider(Lots lots) {
    if (lots.units() == 0) {
      System.arraycopy(afterRemaking, 0, idle, 0, idle.length);
      return;
    }
    double position = period.lineTime(lots) / crowding.spacing();
    int last = meanLoss.length - 1;
    int point = (int) Math.min(Math.rint(position), last);
    int left = (int) Math.min(position, last - 1);
    double offPoint =
        Surface.between(meanLoss[left], meanLoss[left + 1], position - left) - meanLoss[point];
    if (!reached.get(point)) {
      reached.set(point);
      Arrays.fill(nearPoint[point], Double.POSITIVE_INFINITY);
    }
    Surface.shift(afterRemaking, lots.manufacture() / lattice.step(), moved);
    Surface.lower(nearPoint[point], moved, Costs.ofLots(period, lots) + offPoint);
  }

  private void average(double[] value) {
    double share = 1.0 / crowding.curves().size();
    double[] best = moved;
    for (float[] curve : crowding.curves()) {
      System.arraycopy(idle, 0, best, 0, idle.length);
      for (int point = reached.nextSetBit(0); point >= 0; point = reached.nextSetBit(point + 1)) {
        Surface.lower(best, nearPoint[point], curve[point]);
      }
      for (int column = 0; column < value.length; column++) {
        value[column] += share * best[column];
      }
    }
  }
}
