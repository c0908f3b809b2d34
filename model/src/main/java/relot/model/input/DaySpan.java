package relot.model.input;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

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

  /** From the first day of either to the last. */
  public DaySpan spanning(DaySpan other) {
    return new DaySpan(
        first.isBefore(other.first) ? first : other.first,
        last.isAfter(other.last) ? last : other.last);
  }

  public static List<DaySpan> merged(List<DaySpan> some, List<DaySpan> others) {
    return merged(Stream.concat(some.stream(), others.stream()).toList());
  }

  /** The same days in order, as the fewest spans. */
  public static List<DaySpan> merged(List<DaySpan> spans) {
    var merged = new ArrayDeque<DaySpan>();
    for (DaySpan span :
        spans.stream()
            .filter(each -> each.length() > 0)
            .sorted(Comparator.comparing(DaySpan::first))
            .toList()) {
      boolean apart = merged.isEmpty() || span.first.isAfter(merged.getLast().last.plusDays(1));
      merged.add(apart ? span : merged.removeLast().spanning(span));
    }
    return List.copyOf(merged);
  }

  /** As a problem file has it: one date, or two with a slash between. */
  @Override
  public String toString() {
    return first.equals(last) ? first.toString() : first + "/" + last;
  }
}
