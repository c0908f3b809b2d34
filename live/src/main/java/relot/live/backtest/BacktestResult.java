package relot.live.backtest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.solvers.Moments;

/**
 * A backtest of one or more items over the same periods.
 *
 * @param firstPeriod the calendar's index of the history's first period
 * @param warmUp how many periods from there were only learned from
 * @param scored how many periods after those have a cost
 * @param failures by its name, why an item has no result
 * @param line that the items shared
 */
public record BacktestResult(
    PeriodCalendar calendar,
    long firstPeriod,
    int warmUp,
    int scored,
    List<ItemResult> items,
    Map<String, RuntimeException> failures,
    List<Note> notes,
    Optional<String> line) {
  public BacktestResult {
    items = List.copyOf(items);
    notes = List.copyOf(notes);
  }

  /**
   * The share of some items' demand that a policy served in its own period; 1 if there was none.
   */
  public static double fillRate(List<ItemResult> items, Function<ItemResult, PolicyReplay> policy) {
    double demand = sum(items, ItemResult::scoredDemand);
    return demand == 0
        ? 1
        : Math.max(0, 1 - sum(items, item -> policy.apply(item).unmet()) / demand);
  }

  public static double cost(List<ItemResult> items, Function<ItemResult, PolicyReplay> policy) {
    return sum(items, item -> policy.apply(item).cost().total());
  }

  public static double avoidableCost(
      List<ItemResult> items, Function<ItemResult, PolicyReplay> policy) {
    return sum(items, item -> policy.apply(item).avoidableCost());
  }

  /** The standard error of the total saving, taking the items as a sample. One item has none. */
  public static OptionalDouble savingError(List<ItemResult> items) {
    return items.size() < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            items.size()
                * Moments.of(items.stream().mapToDouble(ItemResult::saving).toArray()).stdError());
  }

  public static double saving(List<ItemResult> items) {
    return sum(items, ItemResult::saving);
  }

  public static double hindsightCost(List<ItemResult> items) {
    return sum(items, ItemResult::hindsightCost);
  }

  private static double sum(List<ItemResult> items, ToDoubleFunction<ItemResult> part) {
    return items.stream().mapToDouble(part).sum();
  }
}
