package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.line.Changeovers;
import relot.model.line.Family;
import relot.model.line.Line;

/**
 * Shares out each family's changeover, so that its items can be solved one by one. They never pay
 * more together than the line does, so their costs still bound the line's.
 *
 * <p>Each pays a share for a run, such that all who pay would choose the same time between runs,
 * and the rest a longer one. Where a period could not hold so long a run, the shares are lowered
 * until it can, and the rest is paid by the hour.
 */
final class ChangeoverShares {
  private static final int HALVINGS = 50;

  private final double[] perRun;
  private final Map<Family, Double> byTheHour = new HashMap<>();

  /** What an item pays of its family's changeover in one period. */
  record Share(double setupTime, double setupCost, double perRun, double perTime) {
    static final Share NONE = new Share(0, 0, 0, 0);

    double of(double runs, double time) {
      return perRun * runs + perTime * time;
    }

    /** Of a whole changeover. */
    double costAt(double price) {
      return setupCost + price * setupTime;
    }
  }

  ChangeoverShares(Line line) {
    perRun = new double[line.items().size()];
    double most =
        line.periods().stream().mapToDouble(period -> period.hours().most()).max().orElseThrow();
    var members = new HashMap<Family, List<Integer>>();
    for (int item = 0; item < perRun.length; item++) {
      Family family = line.families().get(line.items().get(item).item());
      if (family != null) {
        members.computeIfAbsent(family, any -> new ArrayList<>()).add(item);
      }
    }
    members.forEach(
        (family, places) -> {
          double[] shares = perRun(family, places.stream().map(line.items()::get).toList(), most);
          IntStream.range(0, shares.length).forEach(at -> perRun[places.get(at)] = shares[at]);
          byTheHour.put(family, Math.max(0, 1 - Arrays.stream(shares).sum()));
        });
  }

  Share in(Changeovers period, int item) {
    if (period.familyOf(item) == Changeovers.NONE) {
      return Share.NONE;
    }
    Family family = period.families.get(period.familyOf(item));
    double room = period.hours.most() - family.setupTime();
    return new Share(
        family.setupTime(),
        family.setupCost(),
        perRun[item],
        room > 0 ? byTheHour.getOrDefault(family, 0.0) / room : 0);
  }

  /** With T periods between runs, an item's economic lot has a setup cost of h·d·T²/2. */
  private static double[] perRun(Family family, List<Problem> items, double mostTime) {
    double[] holding =
        means(items, period -> period.serviceableHoldingCost() * period.demand().mean() + 1e-12);
    double[] setups = means(items, period -> period.manufacturing().setupCost());
    // A changeover that only takes time is taken to matter as much as the items' own setups.
    double cost = family.setupCost() > 0 ? family.setupCost() : Math.max(1, sum(setups));
    DoubleFunction<double[]> paid =
        cycle ->
            IntStream.range(0, setups.length)
                .mapToDouble(at -> Math.max(0, holding[at] * cycle * cycle / 2 - setups[at]) / cost)
                .toArray();
    double load =
        sum(
            means(
                items,
                period ->
                    period.manufacturing().inGoodUnits().unitTime() * period.demand().mean()));
    double room =
        mostTime
            - family.setupTime()
            - sum(means(items, period -> period.manufacturing().setupTime()));
    double low = 0;
    double high = Math.sqrt(2 * (cost + sum(setups)) / sum(holding));
    for (int halving = 0; halving < HALVINGS; halving++) {
      double cycle = (low + high) / 2;
      boolean isTooLong = sum(paid.apply(cycle)) > 1 || cycle * load > room;
      low = isTooLong ? low : cycle;
      high = isTooLong ? cycle : high;
    }
    return paid.apply(low);
  }

  private static double[] means(List<Problem> items, ToDoubleFunction<Period> figure) {
    return items.stream()
        .mapToDouble(item -> item.periods().stream().mapToDouble(figure).average().orElseThrow())
        .toArray();
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
