package relot.model.input;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;
import relot.model.Amounts;

/**
 * Maps time to planning periods. Indexes count from the period that holds 1 January 1970, so they
 * do not depend on {@code start}.
 *
 * @param start a day in the period where per-period lists begin
 * @param zone whose midnight ends a period
 * @param workingDays the days of each week, from Monday, over which a period's capacity is spread
 */
@RecordBuilder
public record PeriodCalendar(Unit unit, Optional<LocalDate> start, ZoneId zone, int workingDays)
    implements PeriodCalendarBuilder.With {
  public static final PeriodCalendar DEFAULT = of(Unit.WEEK, ZoneOffset.UTC);

  /** 1 January 1970 was a Thursday. */
  private static final int DAYS_SINCE_MONDAY = 3;

  /** The length of a period. Weeks run from Monday. */
  public enum Unit {
    DAY,
    WEEK,
    MONTH
  }

  public PeriodCalendar {
    Amounts.requireWithin("calendar.working_days", workingDays, 1, 7);
  }

  /** With no start, and every day worked. */
  public static PeriodCalendar of(Unit unit, ZoneId zone) {
    return new PeriodCalendar(unit, Optional.empty(), zone, 7);
  }

  /** The share of its period's working days that lie on or after a day. */
  public double workLeftFrom(LocalDate day) {
    long index = indexOf(day);
    LocalDate end = firstDay(index + 1);
    return unit == Unit.DAY ? 1 : (double) daysWorked(day, end) / daysWorked(firstDay(index), end);
  }

  private long daysWorked(LocalDate first, LocalDate end) {
    return first
        .datesUntil(end)
        .filter(day -> day.getDayOfWeek().getValue() <= workingDays)
        .count();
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
