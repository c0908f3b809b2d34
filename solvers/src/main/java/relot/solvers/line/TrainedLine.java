package relot.solvers.line;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.Bounds;
import relot.solvers.LineAdvice;
import relot.solvers.PlanOptions;
import relot.solvers.internal.line.LineComparison;
import relot.solvers.internal.line.LineTables;

/**
 * Plans a line, and then its later states of the same period at the same prices. It trains on first
 * use. One thread may use it at a time, and none after a use has thrown.
 */
public final class TrainedLine {
  /** The share of a period's capacity by which the work ahead may change before prices must. */
  private static final double MOST_DRIFT = 0.5;

  private final Line basis;
  private final PlanOptions options;
  private final LineTables tables;

  /**
   * @param mostBytes the memory that it may hold between uses, which only affects its speed
   */
  public TrainedLine(Line basis, PlanOptions options, long mostBytes) {
    this.basis = basis;
    this.options = options;
    tables = new LineTables(basis, mostBytes);
  }

  /** Whether its prices still hold for a state of the line. */
  public boolean serves(Line now) {
    if (now.equals(basis)) {
      return true;
    }
    if (!basis.continues()
        || !basis.isShared()
        || !now.isShared()
        || !now.families().equals(basis.families())) {
      return false;
    }
    Map<String, Double> before = workAhead(basis);
    Map<String, Double> after = workAhead(now);
    double usual =
        IntStream.range(0, basis.horizon())
            .mapToDouble(index -> basis.hoursAt(index).capacity())
            .max()
            .orElseThrow();
    return before.keySet().equals(after.keySet())
        && before.entrySet().stream()
                .mapToDouble(
                    item -> Math.abs(after.getOrDefault(item.getKey(), 0.0) - item.getValue()))
                .sum()
            <= MOST_DRIFT * usual;
  }

  /**
   * Says what to start in a state that it {@link #serves}.
   *
   * @param settled the lots to start now if those are settled already, in the line's order. They
   *     must fit, and count only where the line is shared
   * @param listener told the bounds after each round of training, on the caller's thread
   */
  public LineAdvice recommend(Line now, Optional<List<Lots>> settled, Consumer<Bounds> listener) {
    return new LineComparison(now, tables, settled, options, listener).advice();
  }

  /** About what it holds. */
  public long bytes() {
    return tables.bytes();
  }

  /** By item, the line time of the horizon's demand beyond its stock. */
  private static Map<String, Double> workAhead(Line line) {
    return line.items().stream()
        .collect(
            Collectors.toMap(
                Problem::item,
                item -> {
                  Operation making = item.period(0).manufacturing();
                  double demand =
                      item.periods().stream().mapToDouble(period -> period.demand().mean()).sum();
                  return (demand - item.openingStock().position())
                      * making.unitTime()
                      / making.yieldRate();
                }));
  }
}
