package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.pipeline.Layout.Lot;
import relot.solvers.internal.grid.pipeline.StageSearch.Choices;
import relot.solvers.internal.grid.search.LotTable;
import relot.solvers.internal.grid.search.Preference;

/** One period's best lots for each state, and the decision for a true stock. */
final class Stage {
  final Period period;
  private final Layout layout;
  private final int index;
  private final Lattice lattice;
  private final Lot quick;
  private final Lot slow;
  private final LaterCosts later;
  private final Slots slots;
  private final List<LotTable> lots;

  /** If returns can be scrapped, the most that are worth keeping in each state. */
  private final List<float[][]> kept;

  /**
   * @param choices the best without scrapping, which it improves in place
   */
  Stage(Layout layout, int index, LaterCosts later, Choices choices) {
    this.layout = layout;
    this.index = index;
    this.later = later;
    period = layout.problem.period(index);
    lattice = layout.lattice(index);
    quick = layout.quick(index);
    slow = layout.slow(index);
    slots = choices.slots();
    lots = choices.lots();
    kept =
        IntStream.range(0, period.disposalCost().isPresent() ? lots.size() : 0)
            .mapToObj(point -> scrap(choices.costs().get(point), lots.get(point)))
            .toList();
  }

  /**
   * Empty for a stock that the lattice does not cover, or that may want a larger lot than it has.
   *
   * @param allowed the period, with the line time that the lots may take
   */
  Optional<Preference> preference(Stock stock, Period allowed) {
    double[] due = layout.timetable.due(index, stock);
    double column = lattice.column(due[0]);
    double returns = stock.returns();
    double row = lattice.row(returns);
    if (!slots.holds(due)
        || column < 0
        || column > lattice.columns() - 1
        || row > lattice.rows() - 1) {
      return Optional.empty();
    }
    int point = slots.nearest(due);
    boolean whole = layout.problem.wholeUnits();
    double mostKept =
        kept.isEmpty()
            ? Double.POSITIVE_INFINITY
            : kept.get(point)[(int) Math.ceil(row)][(int) Math.rint(column)];
    double keep = whole ? Math.rint(mostKept) : mostKept;
    DoubleBinaryOperator scrap = (made, remade) -> Math.max(0, returns - remade - keep);
    var best =
        new BestLots(
            allowed,
            returns,
            whole,
            (made, remade) -> {
              double scrapped = scrap.applyAsDouble(made, remade);
              double[] after =
                  slow.addedTo(
                      quick.addedTo(due, quick.remakes() ? remade : made),
                      quick.remakes() ? made : remade);
              return period.disposalCost().orElse(0) * scrapped
                  + later.at(after, returns - remade - scrapped);
            });
    lots.get(point).offer(best::offer, due[0], returns);
    if (layout.step != 1 || !whole || allowed.mostTime() < period.mostTime()) {
      best.refine(layout.step / 3, layout.step / 3);
    }
    if (isCutShort(quick, best.lots()) || isCutShort(slow, best.lots())) {
      return Optional.empty();
    }
    return Optional.of(
        new Preference(
            best.lots(),
            returns,
            (made, remade) -> best.costOf(new Lots(made, remade)),
            own -> own.withScrap(scrap.applyAsDouble(own.manufacture(), own.remanufacture()))));
  }

  private boolean isCutShort(Lot lot, Lots chosen) {
    double size = lot.remakes() ? chosen.remanufacture() : chosen.manufacture();
    return lot.couldBeLarger() && size > Math.max(0, lot.most() - layout.step / 2);
  }

  /** A state that gains by scrapping takes the lots of the one with fewer returns. */
  private float[][] scrap(Surface costs, LotTable table) {
    double perRow = period.disposalCost().orElseThrow() * lattice.step();
    double firm = LotRules.firm(period).remanufacture();
    float[][] most = new float[lattice.rows()][lattice.columns()];
    for (int row = 0; row < lattice.rows(); row++) {
      Arrays.fill(most[row], Float.POSITIVE_INFINITY);
      double fewer = lattice.returns(row - 1);
      for (int column = 0; fewer >= firm && column < lattice.columns(); column++) {
        if (costs.values[row - 1][column] + perRow < costs.values[row][column]) {
          costs.values[row][column] = costs.values[row - 1][column] + perRow;
          table.made[row][column] = table.made[row - 1][column];
          table.remade[row][column] = table.remade[row - 1][column];
          most[row][column] =
              Math.min(
                  most[row - 1][column],
                  (float) Math.max(0, fewer - table.remade[row][column] * lattice.step()));
        }
      }
    }
    return most;
  }
}
