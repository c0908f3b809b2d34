package relot.solvers.rolling;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import relot.model.input.PeriodCalendar;

/** How a period's sales usually spread over its days. Every past period has the same weight. */
public final class DayShares {
  private static final int ENOUGH_DAYS = 8;
  private static final int ENOUGH_PERIODS = 3;

  private final PeriodCalendar calendar;
  private final Map<Integer, Double> weights = new HashMap<>();

  DayShares(
      NavigableMap<LocalDate, Double> sales, List<ClosedPeriod> known, PeriodCalendar calendar) {
    this.calendar = calendar;
    List<ClosedPeriod> active =
        known.stream().filter(period -> period.totals().demand() > 0).toList();
    int days = 0;
    for (ClosedPeriod period : active) {
      DaySpan span = periodOf(period.start());
      for (var sale : sales.subMap(span.first(), true, span.last(), true).entrySet()) {
        weights.merge(
            Silences.position(sale.getKey(), calendar),
            sale.getValue() / period.totals().demand(),
            Double::sum);
        days++;
      }
    }
    // A few scattered sales show no pattern, but one in every period does.
    if (days < ENOUGH_DAYS && (active.size() < ENOUGH_PERIODS || active.size() < known.size())) {
      weights.clear();
    }
  }

  /**
   * How many periods' sales usually fall on these days: 0.8 for Tuesday to Sunday, if weekdays are
   * alike.
   */
  public double of(DaySpan days) {
    double periods = 0;
    for (long period = calendar.indexOf(days.first());
        days.length() > 0 && period <= calendar.indexOf(days.last());
        period++) {
      DaySpan whole = DaySpan.of(calendar, period);
      DaySpan part = whole.from(days.first()).upTo(days.last());
      double all = weightOf(whole);
      periods += all > 0 ? weightOf(part) / all : (double) part.length() / whole.length();
    }
    return Quantities.tidy(periods);
  }

  private double weightOf(DaySpan days) {
    return days.days()
        .mapToDouble(day -> weights.getOrDefault(Silences.position(day, calendar), 0.0))
        .sum();
  }

  private DaySpan periodOf(LocalDate day) {
    return DaySpan.of(calendar, calendar.indexOf(day));
  }
}
