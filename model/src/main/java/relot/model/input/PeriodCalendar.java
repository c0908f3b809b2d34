package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import relot.model.Amounts;
import relot.model.Operation;

/**
 * Maps time to planning periods. Indexes count from the period that holds 1 January 1970, so they
 * do not depend on {@code start}.
 *
 * @param start a day in the period where per-period lists begin
 * @param zone whose midnight ends a period
 * @param workingDays the days of each week, from Monday, over which a period's capacity is spread
 * @param closed days on which the line stands still, in order and apart
 */
@RecordBuilder
public record PeriodCalendar(
    Unit unit, Optional<LocalDate> start, ZoneId zone, int workingDays, List<DaySpan> closed)
    implements PeriodCalendarBuilder.With {
  public static final int USUAL_WORKING_DAYS = 5;
  public static final int MOST_CLOSURES = 1_000;
  public static final PeriodCalendar DEFAULT = of(Unit.WEEK, ZoneOffset.UTC);

  /** 1 January 1970 was a Thursday. */
  private static final int DAYS_SINCE_MONDAY = 3;

  /** The length of a period. Weeks run from Monday. */
  public enum Unit {
    DAY(7, 182),
    WEEK(52, 52),
    MONTH(12, 12);

    /** A list of this many periods' hours comes round again. */
    public final int cycle;

    /** How many periods beyond a horizon are searched for a shutdown. */
    public final int lookahead;

    Unit(int cycle, int lookahead) {
      this.cycle = cycle;
      this.lookahead = lookahead;
    }
  }

  public PeriodCalendar {
    Amounts.requireWithin("calendar.working_days", workingDays, 1, 7);
    closed = DaySpan.merged(closed);
    Amounts.requireWithin("the number of closures", closed.size(), 0, MOST_CLOSURES);
  }

  /** With no start, and every day worked. */
  public static PeriodCalendar of(Unit unit, ZoneId zone) {
    return new PeriodCalendar(unit, Optional.empty(), zone, 7, List.of());
  }

  /** Whether its day of the week is worked, closures aside. */
  public boolean isWorkingDay(LocalDate day) {
    return day.getDayOfWeek().getValue() <= workingDays;
  }

  /** Whether some periods of each week are not worked at all. */
  public boolean hasPeriodsOff() {
    return unit == Unit.DAY && workingDays < 7;
  }

  public boolean isClosed(LocalDate day) {
    int found =
        Collections.binarySearch(
            closed, new DaySpan(day, day), Comparator.comparing(DaySpan::first));
    return found >= 0 || (found < -1 && closed.get(-found - 2).holds(day));
  }

  /** Of a period's working days, the share that counts. A day by itself is always one. */
  public double shareOf(long period, Predicate<LocalDate> counts) {
    return DaySpan.of(this, period)
        .days()
        .filter(day -> isWorkingDay(day) || unit == Unit.DAY)
        .mapToInt(day -> counts.test(day) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  public boolean isOpen(LocalDate day) {
    return isWorkingDay(day) && !isClosed(day);
  }

  /**
   * How many periods after its own a lot arrives that takes so many working days. It is due on a
   * day that is worked.
   */
  public int periodsToWork(int days, long from) {
    int periods = 0;
    for (long worked = 0;
        periods < Operation.MAX_LEAD_TIME
            && (worked < days || (unit == Unit.DAY && !isOpen(firstDay(from + periods))));
        periods++) {
      worked += DaySpan.of(this, from + periods).days().filter(this::isOpen).count();
    }
    return periods;
  }

  /** The same where the dates are not known. A month has 30 days. */
  public int periodsToWork(int days) {
    double elapsed = 7.0 * days / workingDays;
    return (int)
        switch (unit) {
          case DAY -> Math.rint(elapsed);
          case WEEK -> Math.ceil(elapsed / 7);
          case MONTH -> Math.ceil(Math.rint(elapsed) / 30);
        };
  }

  /** The same periods, which is all that reading a history depends on. */
  public PeriodCalendar withoutStart() {
    return of(unit, zone);
  }

  public long indexOf(Instant time) {
    return indexOf(LocalDate.ofInstant(time, zone));
  }

  public long indexOf(LocalDate day) {
    return switch (unit) {
      case DAY -> day.toEpochDay();
      case WEEK -> Math.floorDiv(day.toEpochDay() + DAYS_SINCE_MONDAY, 7);
      case MONTH -> (day.getYear() - 1970L) * 12 + day.getMonthValue() - 1;
    };
  }

  public LocalDate firstDay(long index) {
    return switch (unit) {
      case DAY -> LocalDate.ofEpochDay(index);
      case WEEK -> LocalDate.ofEpochDay(index * 7 - DAYS_SINCE_MONDAY);
      case MONTH -> LocalDate.EPOCH.plusMonths(index);
    };
  }

  public Instant startOf(long index) {
    return firstDay(index).atStartOfDay(zone).toInstant();
  }

  public OptionalLong startIndex() {
    return start.map(day -> OptionalLong.of(indexOf(day))).orElseGet(OptionalLong::empty);
  }
}
