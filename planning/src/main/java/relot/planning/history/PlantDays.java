package relot.planning.history;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;

/**
 * The days on which any item of an export was sold.
 *
 * @param covered the days of which that is known
 * @param items how many the largest export had
 */
public record PlantDays(NavigableSet<LocalDate> withSales, List<DaySpan> covered, int items) {
  public static final PlantDays UNKNOWN =
      new PlantDays(Collections.emptyNavigableSet(), List.of(), 0);

  /** A shorter gap is a holiday whose orders come a day later, and a longer one a low season. */
  private static final int FEWEST_DAYS = 5;

  private static final int MOST_DAYS = 45;
  private static final double BY_CHANCE = 1e-4;

  /** Fewer may all have run out or ended, which shows only once they sell again. */
  private static final int ITEMS_TO_TELL_AT_ONCE = 3;

  /** The stretches up to a day in which nothing was sold, though something usually is. */
  List<DaySpan> shutdowns(LocalDate through, PeriodCalendar calendar) {
    NavigableSet<LocalDate> seen = withSales.headSet(through, true);
    if (seen.isEmpty()) {
      return List.of();
    }
    return Silences.unusualIn(new DaySpan(seen.first(), through), seen, calendar, BY_CHANCE)
        .stream()
        .flatMap(gap -> covered.stream().map(days -> gap.from(days.first()).upTo(days.last())))
        .filter(gap -> gap.length() >= FEWEST_DAYS && gap.length() <= MOST_DAYS)
        .filter(gap -> items >= ITEMS_TO_TELL_AT_ONCE || seen.higher(gap.last()) != null)
        .toList();
  }
}
