package relot.planning.history;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.Lazy;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;

/**
 * The stretches in which an item sold nothing though it usually does, and what explains them. An
 * empty shelf alone explains nothing, since an item that is made to order always has one.
 */
final class QuietSpells {
  /** An item with no stock that has been quiet for longer has more likely ended. */
  private static final int LONGEST_LASTING_DAYS = 70;

  private static final int YEAR_IN_WHOLE_WEEKS = 364;

  /** The days of those spells on which it had no stock. */
  final List<DaySpan> withoutStock;

  /** Those in which no other item sold either. */
  final List<DaySpan> shutdowns;

  private final SalesHistory history;
  private final NavigableSet<LocalDate> sold;
  private final NavigableMap<LocalDate, Boolean> inStock;
  private final LocalDate through;
  private final Lazy<List<DaySpan>> all = new Lazy<>(this::find);

  /**
   * @param through nothing later is looked at
   */
  QuietSpells(SalesHistory history, NavigableMap<LocalDate, Boolean> inStock, LocalDate through) {
    this.history = history;
    this.through = through;
    this.inStock = new TreeMap<>(inStock.headMap(through, true));
    sold = history.daysSold().headSet(through, true);
    shutdowns =
        history.covered.plant().shutdowns(through, history.calendar).stream()
            .filter(days -> soldNoneOn(days) && !isSeasonal(days))
            .toList();
    withoutStock =
        !this.inStock.containsValue(false)
            ? List.of()
            : DaySpan.merged(
                all().stream()
                    .filter(days -> !lasts(days) || days.length() <= LONGEST_LASTING_DAYS)
                    .flatMap(this::daysWithoutStock)
                    .map(day -> new DaySpan(day, day))
                    .toList());
  }

  /** In order, and only on days whose sales are known. */
  List<DaySpan> all() {
    return all.get();
  }

  boolean lasts(DaySpan spell) {
    return sold.higher(spell.last()) == null;
  }

  private List<DaySpan> find() {
    if (sold.isEmpty() || history.covered.sales().isEmpty()) {
      return List.of();
    }
    LocalDate heard = history.lastReceived().orElse(through);
    return Silences.unusualIn(
            new DaySpan(sold.first(), through).upTo(heard),
            sold,
            history.calendar,
            Silences.PLAUSIBLE)
        .stream()
        .filter(days -> history.unknownSales().stream().noneMatch(days::overlaps))
        .filter(days -> !isSeasonal(days))
        .toList();
  }

  /** With no sale between them, a day's stock is the one last seen, or else the one next seen. */
  private Stream<LocalDate> daysWithoutStock(DaySpan spell) {
    LocalDate lastSale = sold.lower(spell.first());
    LocalDate nextSale = sold.higher(spell.last());
    if (lastSale == null) {
      return Stream.empty();
    }
    NavigableMap<LocalDate, Boolean> seen =
        inStock.subMap(
            lastSale,
            !inStock.getOrDefault(lastSale, true),
            nextSale == null ? LocalDate.MAX : nextSale,
            false);
    PeriodCalendar calendar = history.calendar;
    return spell
        .days()
        .filter(
            day ->
                isEmpty(seen.floorKey(day) == null ? seen.firstEntry() : seen.floorEntry(day))
                    // A period's row may give its closing stock.
                    || (history.arePeriodTotals()
                        && isEmpty(seen.lowerEntry(calendar.firstDay(calendar.indexOf(day))))));
  }

  private static boolean isEmpty(Map.@Nullable Entry<LocalDate, Boolean> stock) {
    return stock != null && !stock.getValue();
  }

  /** One that comes each year is for the season to learn, once there are two years to go by. */
  private boolean isSeasonal(DaySpan spell) {
    if (sold.isEmpty() || new DaySpan(sold.first(), through).length() < 2 * YEAR_IN_WHOLE_WEEKS) {
      return false;
    }
    long margin = spell.length() / 4;
    return spell.length() >= 7
        && Stream.of(-YEAR_IN_WHOLE_WEEKS, YEAR_IN_WHOLE_WEEKS)
            .map(
                shift ->
                    new DaySpan(
                        spell.first().plusDays(shift + margin),
                        spell.last().plusDays(shift - margin)))
            .map(this::inWholePeriodsIfTotals)
            .anyMatch(
                other ->
                    other.first().isAfter(sold.first())
                        && !other.last().isAfter(through)
                        && soldNoneOn(other));
  }

  /** A total is dated on one day of its period, and stands for all. */
  private DaySpan inWholePeriodsIfTotals(DaySpan days) {
    PeriodCalendar calendar = history.calendar;
    return history.arePeriodTotals()
        ? DaySpan.of(calendar, calendar.indexOf(days.first()))
            .spanning(DaySpan.of(calendar, calendar.indexOf(days.last())))
        : days;
  }

  private boolean soldNoneOn(DaySpan days) {
    LocalDate next = sold.ceiling(days.first());
    return next == null || next.isAfter(days.last());
  }
}
