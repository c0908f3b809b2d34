package relot.model.line;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Amounts;
import relot.model.InputException;
import relot.model.Period;
import relot.model.Problem;
import relot.model.rules.LotRules;
import relot.model.text.Words;

/**
 * Items that share one capacity. Their own periods' capacities play no part.
 *
 * @param capacity for each period of the horizon. If the plant goes on, the periods after it come
 *     from a further horizon's worth of values, or else from the same ones again
 */
@RecordBuilder
public record Line(String name, List<Double> capacity, List<Problem> items)
    implements LineBuilder.With {
  /** Beyond these, a line's plan would not fit in a Kafka record. */
  public static final int MAX_ITEMS = 1_500;

  public static final int MAX_ITEM_PERIODS = 60_000;

  /** The keys of a problem file that are the line's, and no item's own. */
  public static final List<String> SHARED_KEYS =
      List.of("capacity", "calendar", "periods", "timing", "after_horizon");

  private static final int MAX_BYTES_OF_NAMES = 150_000;

  public Line {
    capacity = List.copyOf(capacity);
    items = List.copyOf(items);
    if (items.isEmpty()) {
      throw new InputException("the line has no items. List them under items.");
    }
    Problem first = items.get(0);
    requireWithinLimits(items.stream().map(Problem::item).toList(), first.horizon());
    if (capacity.size() != first.horizon() && capacity.size() != 2 * first.horizon()) {
      throw new InputException(
          "the line has %d capacities for %d periods. Give one for each."
              .formatted(capacity.size(), first.horizon()));
    }
    var names = new HashSet<String>();
    for (Problem item : items) {
      if (!names.add(item.item())) {
        throw new InputException(
            "%s is on the line twice. Keep one of them.".formatted(Words.quoted(item.item())));
      }
      if (item.horizon() != first.horizon()
          || item.timing() != first.timing()
          || item.continues() != first.continues()) {
        throw new InputException(
            "%s differs from %s in periods, timing or after_horizon. Give a line's items the same."
                .formatted(Words.quoted(item.item()), Words.quoted(first.item())));
      }
    }
    for (int index = 0; index < capacity.size(); index++) {
      if (capacity.get(index) != Double.POSITIVE_INFINITY) {
        Amounts.require("capacity", capacity.get(index));
      }
      double firm = firmTime(items, index);
      if (firm > capacity.get(index) * (1 + 1e-12)) {
        throw new InputException(
            "the firm lots of period %d take %s of line time, but the line's capacity is %s. Lower them, or raise the capacity."
                .formatted(index + 1, Words.number(firm), Words.number(capacity.get(index))));
      }
    }
  }

  /**
   * Of items that each state the line's capacity as their own. The least counts, since an item's
   * own is widened where its firm lot has rolled onto a short period.
   */
  public static Line of(String name, List<Problem> items) {
    return new Line(
        name,
        IntStream.range(0, items.get(0).horizon() * (items.get(0).continues() ? 2 : 1))
            .mapToObj(
                index ->
                    items.stream()
                        .mapToDouble(item -> item.periodAt(index).capacity())
                        .min()
                        .orElseThrow())
            .toList(),
        items);
  }

  public static void requireWithinLimits(List<String> names, int periods) {
    int items = names.size();
    if (items > MAX_ITEMS || (long) items * periods > MAX_ITEM_PERIODS) {
      throw new InputException(
          "the line has %s of %s, and its plan must fit in one Kafka record. The limits are %,d items, and %,d for items times periods. Plan fewer periods, or split the line."
              .formatted(
                  Words.count(items, "item"),
                  Words.count(periods, "period"),
                  MAX_ITEMS,
                  MAX_ITEM_PERIODS));
    }
    int bytes = names.stream().mapToInt(name -> name.getBytes(StandardCharsets.UTF_8).length).sum();
    if (bytes > MAX_BYTES_OF_NAMES) {
      throw new InputException(
          "the names of the line's items take %,d bytes, and its plan must fit in one Kafka record. The limit is %,d. Use their codes."
              .formatted(bytes, MAX_BYTES_OF_NAMES));
    }
  }

  /** The line time that these items' firm lots take in a period. */
  public static double firmTime(List<Problem> items, int index) {
    return items.stream()
        .filter(item -> index < item.horizon())
        .map(item -> item.period(index))
        .mapToDouble(period -> period.lineTime(LotRules.firm(period)))
        .sum();
  }

  public int horizon() {
    return items.get(0).horizon();
  }

  public boolean continues() {
    return items.get(0).continues();
  }

  /** Also past the horizon. */
  public double capacityAt(int index) {
    return capacity.get(
        index < horizon() ? index : capacity.size() - horizon() + index % horizon());
  }

  /** Whether nothing within the horizon is random. */
  public boolean isKnown() {
    return items.stream().allMatch(Problem::isKnown);
  }

  /** Whether one item's lots can take time from another's. */
  public boolean isShared() {
    return items.size() > 1 && capacity.stream().anyMatch(Double::isFinite);
  }

  /**
   * Each item's problem over so many periods, with all the line time that the others' firm lots
   * leave.
   */
  public List<Problem> alone(int periods) {
    double[] free =
        IntStream.range(0, periods)
            .mapToDouble(index -> Math.max(0, capacityAt(index) - firmTime(items, index)))
            .toArray();
    return items.stream()
        .map(
            item -> {
              var distinct = new HashMap<Period, Period>();
              return item.withPeriods(
                      IntStream.range(0, periods)
                          .mapToObj(
                              index -> {
                                Period period = item.periodAt(index);
                                return period.withCapacity(
                                    free[index] + period.lineTime(LotRules.firm(period)));
                              })
                          .map(period -> distinct.computeIfAbsent(period, same -> same))
                          .toList())
                  .withAfterHorizon(
                      IntStream.range(periods, periods + item.afterHorizon().size())
                          .mapToObj(item::periodAt)
                          .toList());
            })
        .toList();
  }
}
