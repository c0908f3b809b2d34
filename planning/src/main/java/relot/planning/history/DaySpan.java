package relot.planning.history;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.input.PeriodCalendar;

/** The days from {@code first} to {@code last}, both included. */
public record DaySpan(LocalDate first, LocalDate last) {
  public static DaySpan of(PeriodCalendar calendar, long period) {
    return new DaySpan(calendar.firstDay(period), calendar.firstDay(period + 1).minusDays(1));
  }

  public boolean holds(LocalDate day) {
    return !day.isBefore(first) && !day.isAfter(last);
  }

  public boolean overlaps(DaySpan other) {
    return !first.isAfter(other.last) && !last.isBefore(other.first);
  }

  public long length() {
    return Math.max(0, ChronoUnit.DAYS.between(first, last) + 1);
  }

  public Stream<LocalDate> days() {
    return LongStream.range(0, length()).mapToObj(first::plusDays);
  }

  public DaySpan from(LocalDate day) {
    return day.isAfter(first) ? new DaySpan(day, last) : this;
  }

  public DaySpan upTo(LocalDate day) {
    return day.isBefore(last) ? new DaySpan(first, day) : this;
  }
}
