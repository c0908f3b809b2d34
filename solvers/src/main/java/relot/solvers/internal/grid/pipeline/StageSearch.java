package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.Period;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.pipeline.LaterCosts.Rows;
import relot.solvers.internal.grid.pipeline.Layout.Lot;
import relot.solvers.internal.grid.search.LotTable;

/**
 * Finds one period's best lots in every state. The quick lot's sizes are taken from the largest
 * down, so the slow lot gains room as it goes, and each size of either is tried only once.
 */
final class StageSearch {
  /** Dearer than any plan, but finite, so that it can be interpolated. */
  private static final double UNREACHED = 1e200;

  private final Period period;
  private final boolean whole;
  private final Lattice lattice;
  private final Lot quick;
  private final Lot slow;
  private final double[] quickSizes;
  private final double[] slowSizes;
  private final Slots before;
  private final Slots afterQuick;

  /** The least costs and their lots, for each point of some slots. */
  record Choices(Slots slots, List<Surface> costs, List<LotTable> lots) {}

  StageSearch(Layout layout, int index) {
    period = layout.problem.period(index);
    whole = layout.problem.wholeUnits();
    lattice = layout.lattice(index);
    quick = layout.quick(index);
    slow = layout.slow(index);
    quickSizes = layout.sizes(quick);
    slowSizes = layout.sizes(slow);
    before = layout.slots(index);
    afterQuick = layout.slots(index, quick);
  }

  /**
   * The costs that it compares.
   *
   * @param ofLaterCost how many of them it takes to work out one of the later costs
   */
  double work(double ofLaterCost) {
    return CapacityFit.overtimeLevels(period, whole).stream()
        .mapToDouble(
            level ->
                lattice.states()
                    * (afterQuick.points() * slowSizesIn(level).length * ofLaterCost
                        + before.points() * quickSizes.length))
        .sum();
  }

  Choices best(LaterCosts later) {
    Choices best = none(before);
    for (Period level : CapacityFit.overtimeLevels(period, whole)) {
      double overtime =
          level.capacity() > period.capacity()
              ? period.overtime().cost() * (level.capacity() - period.capacity())
              : 0;
      Choices withSlow = none(afterQuick);
      double[] sizes = slowSizesIn(level);
      int tried = 0;
      for (int at = quickSizes.length - 1; at >= 0; at--) {
        double size = quickSizes[at];
        while (tried < sizes.length && CapacityFit.fits(level, slow.beside(sizes[tried], size))) {
          offerSlow(withSlow, sizes[tried++], later);
        }
        if (tried > 0) {
          offerQuick(best, size, overtime, withSlow);
        }
      }
    }
    return best;
  }

  /** With those that fill the line. */
  private double[] slowSizesIn(Period level) {
    DoubleStream filling =
        Arrays.stream(quickSizes)
            .map(
                size ->
                    slow.remakes()
                        ? CapacityFit.mostRemade(level, size, whole)
                        : CapacityFit.mostMade(level, size, whole))
            .filter(size -> size < slow.most());
    return DoubleStream.concat(Arrays.stream(slowSizes), filling).distinct().sorted().toArray();
  }

  private void offerSlow(Choices best, double size, LaterCosts later) {
    for (int point = 0; point < best.costs.size(); point++) {
      double[] due = slow.addedTo(afterQuick.due(point), size);
      offer(best, point, slow, size, 0, later.rows(due, slow.remakes() ? size : 0), null);
    }
  }

  private void offerQuick(Choices best, double size, double overtime, Choices withSlow) {
    double remade = quick.remakes() ? size : 0;
    for (int point = 0; point < best.costs.size(); point++) {
      double[] due = quick.addedTo(before.due(point), size);
      Surface after = afterQuick.between(withSlow.costs, due, 0);
      offer(
          best,
          point,
          quick,
          size,
          overtime,
          (row, costs) ->
              after.rowAt(lattice.serviceable(0) + due[0], lattice.returns(row) - remade, costs),
          withSlow.lots.get(afterQuick.nearest(due)));
    }
  }

  /**
   * @param others the lots that go with it, by the stocks that it leaves
   */
  private void offer(
      Choices best,
      int point,
      Lot lot,
      double size,
      double overtime,
      Rows later,
      @Nullable LotTable others) {
    double cost =
        overtime + lot.operation().unitCost() * size + (size > 0 ? lot.operation().setupCost() : 0);
    double cells = Surface.snapped(size / lattice.step());
    int firstRow = lot.remakes() ? (int) Math.ceil(cells) : 0;
    boolean isCutShort = size < lot.operation().firmLot().orElse(0);
    int endRow = Math.min(lattice.rows(), isCutShort ? firstRow + 1 : Integer.MAX_VALUE);
    int shift = lot.slot() == 0 ? (int) Math.rint(cells) : 0;
    LotTable table = best.lots.get(point);
    double[] costs = new double[lattice.columns()];
    float[] nothing = new float[costs.length];
    for (int row = firstRow; row < endRow; row++) {
      later.fill(row, costs);
      double[] least = best.costs.get(point).values[row];
      float[] own = (lot.remakes() ? table.remade : table.made)[row];
      float[] other = (lot.remakes() ? table.made : table.remade)[row];
      float[] source =
          others == null ? nothing : (lot.remakes() ? others.made : others.remade)[row - firstRow];
      for (int column = 0; column < costs.length; column++) {
        if (costs[column] + cost < least[column]) {
          least[column] = costs[column] + cost;
          own[column] = (float) cells;
          other[column] = source[Math.min(column + shift, costs.length - 1)];
        }
      }
    }
  }

  private Choices none(Slots slots) {
    int points = (int) slots.points();
    return new Choices(
        slots,
        Stream.generate(() -> Surface.of(lattice, (serviceable, returns) -> UNREACHED))
            .limit(points)
            .toList(),
        Stream.generate(() -> new LotTable(lattice)).limit(points).toList());
  }
}
