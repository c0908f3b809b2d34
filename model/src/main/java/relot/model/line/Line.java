package relot.model.line;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Hours;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.text.Words;

/**
 * Items that share one capacity. Their own periods' capacities play no part.
 *
 * @param periods for each of the horizon, and for any more that follow. After those, the last
 *     horizon's worth comes round again
 * @param families by item
 */
@RecordBuilder
public record Line(
    String name, List<SharedHours> periods, List<Problem> items, Map<String, Family> families)
    implements LineBuilder.With {
  /** Beyond these, a line's plan would not fit in a Kafka record. */
  public static final int MAX_ITEMS = 1_500;

  public static final int MAX_ITEM_PERIODS = 60_000;

  /** The keys of a problem file that are the line's, and no item's own. */
  public static final List<String> SHARED_KEYS =
      List.of(
          "capacity",
          "capacity_changes",
          "overtime",
          "families",
          "calendar",
          "periods",
          "timing",
          "after_horizon");

  private static final int MAX_BYTES_OF_NAMES = 150_000;

  public Line {
    periods = List.copyOf(periods);
    families = Map.copyOf(families);
    items = List.copyOf(items);
    if (items.isEmpty()) {
      throw new InputException("the line has no items. List them under items.");
    }
    Problem first = items.get(0);
    requireWithinLimits(items.stream().map(Problem::item).toList(), first.horizon());
    if (periods.size() < first.horizon()) {
      throw new InputException(
          "the line has %d capacities for %d periods. Give one for each."
              .formatted(periods.size(), first.horizon()));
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
    for (int index = 0; index < first.horizon(); index++) {
      var period = new Changeovers(periods.get(index), items, families, index);
      double firm = period.lineTime(period.firmLots());
      if (firm > period.hours.most() * (1 + 1e-12)) {
        throw new InputException(
            "the firm lots of period %d take %s of line time, but the line's capacity is %s. Lower them, or raise the capacity."
                .formatted(index + 1, Words.number(firm), Words.number(period.hours.most())));
      }
    }
  }

  /** An item by itself, with its own hours. */
  public static Line of(Problem item) {
    return new Line(
        item.item(),
        item.periods().stream().map(period -> SharedHours.of(period.hours())).toList(),
        List.of(item),
        Map.of());
  }

  /** Of periods that have partly been used, so that firm lots must be given the time they need. */
  public static Line fitting(
      String name, List<SharedHours> periods, List<Problem> items, Map<String, Family> families) {
    var widened = new ArrayList<>(periods);
    for (int index = 0; index < Math.min(items.get(0).horizon(), periods.size()); index++) {
      var period = new Changeovers(periods.get(index), items, families, index);
      widened.set(
          index,
          new SharedHours(
              period.hours.holding(period.lineTime(period.firmLots())),
              periods.get(index).changedOver()));
    }
    return new Line(name, widened, items, families);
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

  public int horizon() {
    return items.get(0).horizon();
  }

  /** One item's part of a list that holds all the periods of each item in turn. */
  public <T> List<T> partOf(int item, List<T> all) {
    return all.subList(item * horizon(), (item + 1) * horizon());
  }

  public boolean continues() {
    return items.get(0).continues();
  }

  /** Also past the horizon. */
  public SharedHours periodAt(int index) {
    int beyond = index - periods.size();
    return periods.get(beyond < 0 ? index : periods.size() - horizon() + beyond % horizon());
  }

  public Hours hoursAt(int index) {
    return periodAt(index).hours();
  }

  public Changeovers changeoversAt(int index) {
    return new Changeovers(periodAt(index), items, families, index);
  }

  /**
   * Adds to each item's costs its share of the changeovers and the overtime.
   *
   * @param results by item and period
   */
  public List<List<PeriodResult>> charged(List<List<PeriodResult>> results) {
    List<List<PeriodResult>> charged =
        results.stream().<List<PeriodResult>>map(ArrayList::new).toList();
    for (int index = 0; index < results.get(0).size(); index++) {
      int period = index;
      List<Cost> shares =
          changeoversAt(index).shares(results.stream().map(own -> own.get(period).lots()).toList());
      for (int item = 0; item < shares.size(); item++) {
        charged.get(item).set(index, results.get(item).get(index).plus(shares.get(item)));
      }
    }
    return charged;
  }

  /** Whether all demand and returns within the horizon are known. */
  public boolean isKnown() {
    return items.stream().allMatch(Problem::isKnown);
  }

  /** Whether one item's lots can take time from another's, or need a changeover. */
  public boolean isShared() {
    return items.stream()
            .map(item -> families.get(item.item()))
            .anyMatch(own -> own != null && !own.isFree())
        || (items.size() > 1
            && periods.stream()
                .map(SharedHours::hours)
                .anyMatch(hours -> hours.most() > 0 && Double.isFinite(hours.most())));
  }

  /**
   * Each item's problem over so many periods, with all the line time that its changeover and the
   * others' firm lots leave. On a shared line its overtime is left for the line to pay.
   */
  public List<Problem> alone(int count) {
    boolean isShared = isShared();
    UnaryOperator<Period> own = period -> isShared ? period.within(period.mostTime()) : period;
    List<List<Period>> byItem =
        items.stream().<List<Period>>map(item -> new ArrayList<>()).toList();
    var distinct = new HashMap<Period, Period>();
    for (int index = 0; index < count; index++) {
      Changeovers shared = changeoversAt(index);
      List<Lots> firm = shared.firmLots();
      List<Family> paid = shared.neededBy(firm);
      double free = shared.hours.capacity() - shared.lineTime(firm);
      for (int item = 0; item < items.size(); item++) {
        Period period = items.get(item).periodAt(index);
        Family family =
            shared.familyOf(item) == Changeovers.NONE
                ? null
                : shared.families.get(shared.familyOf(item));
        double changeover = family == null || paid.contains(family) ? 0 : family.setupTime();
        Hours left = shared.hours.withLeft(free + period.lineTime(firm.get(item)) - changeover);
        byItem
            .get(item)
            .add(distinct.computeIfAbsent(own.apply(period.withHours(left)), same -> same));
      }
    }
    return IntStream.range(0, items.size())
        .mapToObj(
            at ->
                items
                    .get(at)
                    .withPeriods(byItem.get(at))
                    .withAfterHorizon(
                        IntStream.range(count, count + items.get(at).afterHorizon().size())
                            .mapToObj(items.get(at)::periodAt)
                            .map(own)
                            .toList()))
        .toList();
  }
}
