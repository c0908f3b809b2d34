package relot.exports.sheets;

import java.time.LocalDate;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import relot.exports.sheets.SheetOptions.DateOrder;

/** Looks down a column of dates such as 01/02/2024 for the one order that fits them all. */
final class DateOrderSearch {
  private static final int DAYS_IN_YEAR = 365;
  private static final Pattern IN_DOUBT =
      Pattern.compile("\\D*\\d\\d?\\D{1,2}\\d\\d?\\D{1,2}(\\d\\d|\\d{4})");

  /** The orders that still fit, each with the range of days that it gives. */
  private final Map<DateOrder, LongSummaryStatistics> fitting = new EnumMap<>(DateOrder.class);

  private final Set<String> seen = new HashSet<>();
  private boolean dayAndMonthDiffer;
  private boolean allDotted = true;

  /** The orders under which every date begins a month. */
  private final Set<DateOrder> monthly = EnumSet.of(DateOrder.DMY, DateOrder.MDY);

  private DateOrderSearch() {
    for (DateOrder order : DateOrder.values()) {
      fitting.put(order, new LongSummaryStatistics());
    }
  }

  /**
   * @param ofMonths whether their heading says that they are months
   */
  static Optional<DateOrder> in(Consumer<Predicate<String>> dates, boolean ofMonths) {
    var search = new DateOrderSearch();
    dates.accept(text -> search.weigh(DateCells.dayPart(text)));
    return search.verdict(ofMonths);
  }

  /** Answers whether more dates are needed. */
  private boolean weigh(String text) {
    if (text.length() > 40 || !IN_DOUBT.matcher(text).matches() || !seen.add(text)) {
      return true;
    }
    Map<DateOrder, Long> days = new EnumMap<>(DateOrder.class);
    for (DateOrder order : fitting.keySet()) {
      DaySpellings.parse(text, Optional.empty(), () -> order)
          .ifPresent(day -> days.put(order, day.first().toEpochDay()));
    }
    // A date that fits no order is reported with its line when its turn comes.
    if (!days.isEmpty()) {
      fitting.keySet().retainAll(days.keySet());
      fitting.forEach((order, range) -> range.accept(days.getOrDefault(order, 0L)));
      dayAndMonthDiffer |=
          !days.getOrDefault(DateOrder.DMY, 0L).equals(days.getOrDefault(DateOrder.MDY, 0L));
      allDotted &= text.contains(".");
      monthly.removeIf(
          order ->
              !days.containsKey(order)
                  || LocalDate.ofEpochDay(days.getOrDefault(order, 0L)).getDayOfMonth() > 1);
    }
    return fitting.size() > 1;
  }

  private Optional<DateOrder> verdict(boolean ofMonths) {
    // Reading days as years scatters the dates over decades, so such a reading is dropped.
    if (fitting.keySet().stream()
        .anyMatch(order -> order != DateOrder.YMD && span(order) <= span(DateOrder.YMD))) {
      fitting.remove(DateOrder.YMD);
    }
    // Nobody sells only on the first days of each January.
    if (monthly.size() == 1 && (ofMonths || span(monthly.iterator().next()) >= DAYS_IN_YEAR)) {
      return monthly.stream().findAny();
    }
    if (fitting.containsKey(DateOrder.DMY) && (allDotted || !dayAndMonthDiffer)) {
      fitting.remove(DateOrder.MDY);
    }
    return fitting.size() == 1 ? fitting.keySet().stream().findAny() : Optional.empty();
  }

  private long span(DateOrder order) {
    LongSummaryStatistics range = fitting.get(order);
    return range == null || range.getCount() == 0 ? 0 : range.getMax() - range.getMin();
  }
}
