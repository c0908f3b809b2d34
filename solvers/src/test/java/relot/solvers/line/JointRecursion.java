package relot.solvers.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Stock;
import relot.model.line.Family;
import relot.model.line.Line;

/**
 * The exact optimum of a small line under decide_first, over all items' stocks at once. It knows no
 * returns.
 */
final class JointRecursion {
  private final Line line;
  private final Map<List<Object>, Double> before = new HashMap<>();
  private final Map<List<Object>, Double> after = new HashMap<>();

  private JointRecursion(Line line) {
    this.line = line;
  }

  static double optimum(Line line) {
    return new JointRecursion(line)
        .from(0, line.items().stream().map(item -> item.openingStock().serviceable()).toList());
  }

  private double from(int index, List<Double> stocks) {
    return index == line.horizon()
        ? 0
        : remembered(before, List.of(index, stocks), () -> choose(index, 0, stocks, 0, Set.of()));
  }

  private double choose(int index, int item, List<Double> stocks, double taken, Set<Family> paid) {
    Hours hours = line.hoursAt(index);
    if (item == stocks.size()) {
      return hours.overtime().cost() * Math.max(0, taken - hours.capacity())
          + meet(index, 0, stocks);
    }
    Problem problem = line.items().get(item);
    Operation making = problem.period(index).manufacturing();
    Family family = line.families().get(problem.item());
    var withOwn = new HashSet<>(paid);
    boolean changesOver = family != null && withOwn.add(family);
    double setupTime = making.setupTime() + (changesOver ? family.setupTime() : 0);
    double setupCost = making.setupCost() + (changesOver ? family.setupCost() : 0);
    double best = choose(index, item + 1, stocks, taken, paid);
    for (int lot = 1;
        taken + setupTime + making.unitTime() * lot <= hours.capacity() + hours.overtime().limit();
        lot++) {
      if (lot >= making.minLot() && lot % Math.max(1, making.lotMultiple()) == 0) {
        best =
            Math.min(
                best,
                setupCost
                    + making.unitCost() * lot
                    + choose(
                        index,
                        item + 1,
                        with(stocks, item, stocks.get(item) + lot),
                        taken + setupTime + making.unitTime() * lot,
                        withOwn));
      }
    }
    return best;
  }

  private double meet(int index, int item, List<Double> stocks) {
    if (item == stocks.size()) {
      return from(index + 1, stocks);
    }
    return remembered(
        after,
        List.of(index, item, stocks),
        () -> {
          Problem problem = line.items().get(item);
          double mean = 0;
          for (Sampler.Atom demand : Sampler.of(problem.period(index).demand(), true).atoms()) {
            PeriodResult result =
                problem.advance(
                    index,
                    new Stock(stocks.get(item), 0),
                    Lots.NONE,
                    new Outcome(demand.value(), 0));
            mean +=
                demand.chance()
                    * (result.cost().total()
                        + meet(
                            index, item + 1, with(stocks, item, result.closing().serviceable())));
          }
          return mean;
        });
  }

  private static List<Double> with(List<Double> stocks, int item, double stock) {
    var changed = new ArrayList<>(stocks);
    changed.set(item, stock + 0.0);
    return changed;
  }

  private static double remembered(
      Map<List<Object>, Double> known, List<Object> key, DoubleSupplier value) {
    if (!known.containsKey(key)) {
      known.put(key, value.getAsDouble());
    }
    return known.get(key);
  }
}
