package relot.model.input;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Maps time to planning periods. Indexes count from the period that holds 1 January 1970, so they
 * do not depend on {@code start}.
 *
 * @param start a day in the period where per-period lists begin
 * @param zone whose midnight ends a period
 */
public record PeriodCalendar(Unit unit, Optional<LocalDate> start, ZoneId zone) {
  public static final PeriodCalendar DEFAULT =
      new PeriodCalendar(Unit.WEEK, Optional.empty(), ZoneOffset.UTC);

  /** 1 January 1970 was a Thursday. */
  private static final int DAYS_SINCE_MONDAY = 3;

  /** The length of a period. Weeks run from Monday. */
  public enum Unit {
    DAY,
    WEEK,
    MONTH
  }

  /** The same periods, which is all that reading a history depends on. */
  public PeriodCalendar withoutStart() {
    return new PeriodCalendar(unit, Optional.empty(), zone);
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
