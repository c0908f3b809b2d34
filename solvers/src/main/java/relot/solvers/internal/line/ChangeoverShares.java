package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.line.Family;
import relot.model.line.Line;

/**
 * Shares out each family's changeover, so that the items that pay any of it would choose the same
 * time between runs, and the rest a longer one (Atkins and Iyogun, 1988). A family's shares add up
 * to 1, so items that pay them never pay more than the line does.
 */
final class ChangeoverShares {
  private static final int HALVINGS = 50;

  private ChangeoverShares() {}

  /** For each item, and 0 for one in no family. */
  static double[] of(Line line) {
    double[] shares = new double[line.items().size()];
    IntStream.range(0, shares.length)
        .filter(item -> line.families().containsKey(line.items().get(item).item()))
        .boxed()
        .collect(
            Collectors.groupingBy(
                item -> Objects.requireNonNull(line.families().get(line.items().get(item).item()))))
        .forEach(
            (family, members) -> {
              double[] own = of(family, members.stream().map(line.items()::get).toList());
              IntStream.range(0, own.length).forEach(at -> shares[members.get(at)] = own[at]);
            });
    return shares;
  }

  /** With T periods between runs, an item's economic lot has a setup cost of h·d·T²/2. */
  private static double[] of(Family family, List<Problem> items) {
    double[] holding =
        items.stream()
            .mapToDouble(
                item ->
                    Double.MIN_NORMAL
                        + mean(
                            item,
                            period -> period.serviceableHoldingCost() * period.demand().mean()))
            .toArray();
    double[] setups =
        items.stream()
            .mapToDouble(item -> mean(item, period -> period.manufacturing().setupCost()))
            .toArray();
    double all = Arrays.stream(holding).sum();
    // A changeover that only takes time is taken to matter as much as the items' own setups.
    double cost =
        family.setupCost() > 0 ? family.setupCost() : Math.max(1, Arrays.stream(setups).sum());
    DoubleFunction<DoubleStream> paid =
        level ->
            IntStream.range(0, setups.length)
                .mapToDouble(at -> Math.max(0, level * (holding[at] / all) - setups[at]));
    double low = 0;
    double high = cost + Arrays.stream(setups).sum();
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (low + high) / 2;
      boolean isEnough = paid.apply(middle).sum() >= cost;
      low = isEnough ? low : middle;
      high = isEnough ? middle : high;
    }
    double total = paid.apply(high).sum();
    return paid.apply(high).map(part -> part / total).toArray();
  }

  private static double mean(Problem item, ToDoubleFunction<Period> figure) {
    return item.periods().stream().mapToDouble(figure).average().orElseThrow();
  }
}
