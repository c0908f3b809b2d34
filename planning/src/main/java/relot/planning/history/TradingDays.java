package relot.planning.history;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import relot.exports.reading.HistorySummary;
import relot.exports.vocabulary.HistoryLine;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;

/**
 * The days on which there are lines, and so how far the data goes: in a file, or of a replayed
 * item.
 */
public final class TradingDays {
  /** Data this recent is current, whatever silence came before it. */
  public static final int RECENT_DAYS = 28;

  /** A mistyped year leaves a longer silence than this. */
  public static final int LEAP_DAYS = 183;

  private static final int DAYS_PER_STRAY = 50;

  private final NavigableSet<LocalDate> days = new TreeSet<>();

  public void add(LocalDate day) {
    days.add(day);
  }

  /**
   * From the first day to the last that is neither after today nor a stray. Strays are a few old
   * days that follow a silence of over half a year, twice as long as any before it.
   */
  public Optional<DaySpan> spanUpTo(LocalDate today) {
    List<LocalDate> past = List.copyOf(days.headSet(today, true));
    if (past.isEmpty()) {
      return Optional.empty();
    }
    int last = past.size() - 1;
    int mostStrays =
        isRecent(past.get(last), today) ? 0 : Math.max(1, past.size() / DAYS_PER_STRAY);
    long longest = 0;
    for (int day = 0; day < last; day++) {
      long silence = ChronoUnit.DAYS.between(past.get(day), past.get(day + 1));
      if (last - day <= mostStrays && silence > Math.max(LEAP_DAYS, 2 * longest)) {
        last = day;
      }
      longest = Math.max(longest, silence);
    }
    return Optional.of(new DaySpan(past.get(0), past.get(last)));
  }

  /** A note if there are strays. */
  public Optional<Note> strayNote(LocalDate today) {
    return spanUpTo(today)
        .map(DaySpan::last)
        .flatMap(
            last ->
                after(last)
                    .filter(next -> !next.isAfter(today))
                    .map(stray -> Note.Kind.STRAY_DATES.of(stray, last)));
  }

  public Optional<LocalDate> after(LocalDate day) {
    return Optional.ofNullable(days.higher(day));
  }

  public static boolean isRecent(LocalDate day, LocalDate today) {
    return !day.isBefore(today.minusDays(RECENT_DAYS));
  }

  /** A history's span, which ends on the day that the user has named, or else with its lines. */
  public static DaySpan spanOf(DaySpan lines, HistorySummary summary) {
    // A row that sums a week or a month is of no use until that is over.
    LocalDate last =
        summary
            .through()
            .map(day -> periodOf(day.plusDays(1), summary).first().minusDays(1))
            .orElse(lines.last());
    if (last.isBefore(lines.first())) {
      throw new InputException(
          "%s begins on %s, so it cannot cover the days through %s. Give a later date."
              .formatted(summary.source(), lines.first(), summary.through().orElseThrow()));
    }
    return new DaySpan(lines.first(), last);
  }

  /**
   * The days for which a history has lines of a kind. A row labelled with a month covers all of it.
   */
  public static List<DaySpan> coveredBy(
      DaySpan span, HistorySummary summary, HistoryLine.Kind kind) {
    var covered = new ArrayList<DaySpan>();
    var rest =
        new DaySpan(periodOf(span.first(), summary).first(), periodOf(span.last(), summary).last());
    for (HistorySummary.Gap gap : summary.gaps()) {
      if (gap.kind() == kind) {
        covered.add(rest.upTo(gap.first().minusDays(1)));
        rest = rest.from(gap.last().plusDays(1));
      }
    }
    covered.add(rest);
    return covered.stream().filter(days -> days.length() > 0).toList();
  }

  private static DaySpan periodOf(LocalDate day, HistorySummary summary) {

    var calendar = PeriodCalendar.of(summary.grain(), ZoneOffset.UTC);
    return DaySpan.of(calendar, calendar.indexOf(day));
  }
}
