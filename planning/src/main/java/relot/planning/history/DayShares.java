package relot.planning.history;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.solvers.Moments;

/**
 * How a period's sales usually spread over its days. Every past period has the same weight. What
 * chance can explain of the pattern is spread evenly instead, as in a James-Stein estimate, or a
 * lumpy item would expect nothing on a day that its few sales happen to have missed.
 */
public final class DayShares {
  private static final int ENOUGH_DAYS = 8;
  private static final int ENOUGH_PERIODS = 3;
  private static final int WEEKDAYS = 5;

  private final PeriodCalendar calendar;
  private final boolean skipsWeekends;
  private final boolean restsWhenClosed;

  /** By a day's position in its period, how far its share has been from an even one. */
  private final Map<Integer, Moments> deviations = new HashMap<>();

  private final double credence;

  DayShares(
      NavigableMap<LocalDate, Double> sales,
      List<ClosedPeriod> known,
      PeriodCalendar calendar,
      boolean restsWhenClosed) {
    this.restsWhenClosed = restsWhenClosed;
    this.calendar = calendar;
    List<ClosedPeriod> active =
        known.stream().filter(period -> period.totals().demand() > 0).toList();
    List<LocalDate> sold =
        active.stream()
            .flatMap(period -> daysOf(period).days())
            .filter(sales::containsKey)
            .toList();
    // A few scattered sales show no pattern, but one in every period does.
    boolean showsPattern =
        sold.size() >= ENOUGH_DAYS
            || (active.size() >= ENOUGH_PERIODS && active.size() == known.size());
    skipsWeekends =
        (showsPattern || calendar.workingDays() <= WEEKDAYS)
            && calendar.unit() == PeriodCalendar.Unit.WEEK
            && sold.stream().noneMatch(DayShares::isWeekend);
    if (showsPattern) {
      active.forEach(period -> learn(period, sales));
    }
    double seen = deviations.values().stream().mapToDouble(day -> Math.pow(day.mean(), 2)).sum();
    double byChance =
        deviations.values().stream().mapToDouble(day -> Math.pow(day.stdError(), 2)).sum();
    credence = seen > byChance ? 1 - byChance / seen : 0;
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
      double all = weightOf(whole, whole);
      periods += all > 0 ? weightOf(part, whole) / all : (double) part.length() / whole.length();
    }
    return Quantities.tidy(periods);
  }

  private void learn(ClosedPeriod period, Map<LocalDate, Double> sales) {
    DaySpan whole = daysOf(period);
    for (LocalDate day : whole.days().toList()) {
      double share = sales.getOrDefault(day, 0.0) / period.totals().demand();
      deviations.put(
          Silences.position(day, calendar), deviationOn(day).plus(share - even(day, whole)));
    }
  }

  private Moments deviationOn(LocalDate day) {
    return deviations.getOrDefault(Silences.position(day, calendar), Moments.EMPTY);
  }

  private double weightOf(DaySpan days, DaySpan whole) {
    return days.days()
        .filter(day -> !(restsWhenClosed && calendar.isClosed(day)))
        .mapToDouble(day -> Math.max(0, even(day, whole) + credence * deviationOn(day).mean()))
        .sum();
  }

  private double even(LocalDate day, DaySpan whole) {
    return !skipsWeekends ? 1.0 / whole.length() : isWeekend(day) ? 0 : 1.0 / WEEKDAYS;
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek().getValue() > WEEKDAYS;
  }

  private DaySpan daysOf(ClosedPeriod period) {
    return DaySpan.of(calendar, calendar.indexOf(period.start()));
  }
}
