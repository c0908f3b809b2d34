package relot.solvers.rolling;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import relot.model.text.Note;

/** The days on which a history has lines, and so where it ends. */
public final class TradingDays {
  private static final long YEAR_DAYS = 366;
  private static final int DAYS_PER_STRAY = 50;

  private final NavigableSet<LocalDate> days = new TreeSet<>();

  public void add(LocalDate day) {
    days.add(day);
  }

  void clear() {
    days.clear();
  }

  public boolean isEmpty() {
    return days.isEmpty();
  }

  public LocalDate first() {
    return days.first();
  }

  /**
   * The last day, leaving out strays: a few days that follow a silence of over a year, twice as
   * long as any before it. Those are most likely mistyped.
   */
  public LocalDate last() {
    List<LocalDate> sorted = new ArrayList<>(days);
    int mostStrays = Math.max(1, sorted.size() / DAYS_PER_STRAY);
    long longest = 0;
    for (int next = 1; next < sorted.size(); next++) {
      long silence = ChronoUnit.DAYS.between(sorted.get(next - 1), sorted.get(next));
      boolean few = next > 1 && sorted.size() - next <= mostStrays;
      if (few && silence > Math.max(YEAR_DAYS, 2 * longest)) {
        return sorted.get(next - 1);
      }
      longest = Math.max(longest, silence);
    }
    return days.last();
  }

  /** The latest of these days that is neither a stray nor after the given one. */
  public Optional<LocalDate> lastUpTo(LocalDate limit) {
    LocalDate last = last();
    return Optional.ofNullable(days.floor(last.isBefore(limit) ? last : limit));
  }

  public Optional<Note> strayNote() {
    LocalDate last = last();
    return Optional.ofNullable(days.higher(last))
        .map(stray -> Note.Kind.STRAY_DATES.of(stray, last));
  }
}
