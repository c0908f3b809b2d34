package relot.planning.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import relot.model.input.DaySpan;
import relot.model.input.PeriodCalendar;

/**
 * Decides which silences of one series are unknown, and not zero.
 *
 * <p>A day is heard if it has a line or a file vouches for it. A silence between heard days is
 * believed if the days before it give it a chance of 1%, and it is no longer than a year. The
 * chance is the product, over its days, of how often that weekday had no line. A monthly calendar
 * goes by the day of the month.
 */
final class Silences {
  static final double PLAUSIBLE = 0.01;

  /**
   * After the last file, no newer file is the likelier cause. The rest of its last period must be
   * likelier silent than not.
   */
  private static final double AFTER_FILES = 0.1;

  private static final double REST_OF_PERIOD = 0.5;
  private static final int LONGEST_DAYS = 366;
  private static final int POSITIONS = 32;

  /** Closed working days are a kind of their own, since some plants still ship on them. */
  private static final int CLOSED = 0;

  /** With fewer seen, a closure is no reason for a newer export to be missing. */
  private static final int CLOSED_DAYS_TO_TELL = 3;

  /** Until a weekday has been seen this often, one more silent one is imagined. */
  private static final int WELL_SEEN = 8;

  /**
   * An unknown silence sets a precedent as far as it was plausible, and at least so far, or a rare
   * day off would never be believed.
   */
  private static final int PRECEDENT_DAYS = 7;

  /** Too little comes before the silences among the first lines, so all later days judge them. */
  private static final int ENOUGH_LINES = 8;

  private final PeriodCalendar calendar;
  private final double plausible;
  private final int[] seen = new int[POSITIONS];
  private final int[] silent = new int[POSITIONS];
  private final List<DaySpan> unknown = new ArrayList<>();

  /** The lengths of the last two gaps between heard days, or 0 for one that was plausible. */
  private long lastOddGap;

  private long earlierOddGap;

  private boolean isPastTheData;

  private Silences(PeriodCalendar calendar, double plausible) {
    this.calendar = calendar;
    this.plausible = plausible;
  }

  /** The unknown stretches among some days, in order. */
  static List<DaySpan> unknownIn(
      DaySpan days, Set<LocalDate> lines, List<DaySpan> coveredRanges, PeriodCalendar calendar) {
    return new Silences(calendar, PLAUSIBLE).in(days, lines, coveredRanges);
  }

  /** Those that have less than a chance, whatever files say of them. */
  static List<DaySpan> unusualIn(
      DaySpan days, Set<LocalDate> lines, PeriodCalendar calendar, double chance) {
    return new Silences(calendar, chance).in(days, lines, List.of());
  }

  private List<DaySpan> in(DaySpan days, Set<LocalDate> lines, List<DaySpan> coveredRanges) {
    long origin =
        Stream.concat(Stream.of(days.first()), lines.stream())
            .mapToLong(LocalDate::toEpochDay)
            .min()
            .orElseThrow();
    var withLine = new BitSet();
    lines.forEach(day -> withLine.set((int) (day.toEpochDay() - origin)));
    var heard = (BitSet) withLine.clone();
    coveredRanges.stream()
        .map(span -> span.from(days.first()).upTo(days.last()))
        .filter(span -> span.length() > 0)
        .forEach(
            span ->
                heard.set(
                    (int) (span.first().toEpochDay() - origin),
                    (int) (span.last().toEpochDay() - origin) + 1));
    if (heard.isEmpty()
        || heard.nextClearBit(0)
            > Math.max(heard.length() - 1, days.last().toEpochDay() - origin)) {
      return List.of();
    }
    var early =
        new ArrayList<>(
            List.of(
                new DaySpan(days.first(), LocalDate.ofEpochDay(origin + heard.nextSetBit(0) - 1))));
    int withLines = 0;
    for (int at = heard.nextSetBit(0), next; at >= 0; at = next) {
      LocalDate day = LocalDate.ofEpochDay(origin + at);
      tally(day, !withLine.get(at));
      withLines += withLine.get(at) ? 1 : 0;
      next = heard.nextSetBit(at + 1);
      if (next == at + 1) {
        noteGap(0);
        continue;
      }
      var silence =
          new DaySpan(
              day.plusDays(1), next < 0 ? days.last() : LocalDate.ofEpochDay(origin + next - 1));
      isPastTheData = next < 0;
      if (next >= 0 && withLines < ENOUGH_LINES) {
        early.add(silence);
        recall(silence, Math.max(plausibleDaysOf(silence, plausible), PRECEDENT_DAYS));
      } else if (next < 0 && coveredRanges.stream().anyMatch(span -> span.holds(day))) {
        judgeAfterFiles(silence);
      } else {
        judge(silence);
      }
    }
    isPastTheData = false;
    early.stream().filter(silence -> !isPlausible(silence)).forEach(this::doubt);
    unknown.sort(Comparator.comparing(DaySpan::first));
    return unknown;
  }

  static int position(LocalDate day, PeriodCalendar calendar) {
    return calendar.unit() == PeriodCalendar.Unit.MONTH
        ? day.getDayOfMonth()
        : day.getDayOfWeek().getValue();
  }

  private void judge(DaySpan silence) {
    long plausibleDays = plausibleDaysOf(silence, plausible);
    boolean odd = plausibleDays < silence.length();
    // A third such gap in a row is an item that has slowed down, not a feed that has stopped.
    boolean believed = !odd || 2 * Math.min(lastOddGap, earlierOddGap) >= silence.length();
    noteGap(odd ? silence.length() : 0);
    if (!believed) {
      doubt(silence);
    }
    recall(silence, believed ? silence.length() : Math.max(plausibleDays, PRECEDENT_DAYS));
  }

  private void noteGap(long oddLength) {
    earlierOddGap = lastOddGap;
    lastOddGap = oddLength;
  }

  private void judgeAfterFiles(DaySpan silence) {
    DaySpan head = headOf(silence);
    boolean whole = plausibleDaysOf(head, REST_OF_PERIOD) == head.length();
    if (!whole || plausibleDaysOf(silence, AFTER_FILES) < silence.length()) {
      unknown.add(whole ? silence.from(head.last().plusDays(1)) : silence);
    }
  }

  private DaySpan headOf(DaySpan silence) {
    return silence.upTo(periodOf(silence.first().minusDays(1)).last());
  }

  /** The weekend after an export that ends on a Friday leaves that week whole. */
  private void doubt(DaySpan silence) {
    DaySpan head = headOf(silence);
    DaySpan tail = silence.from(periodOf(silence.last().plusDays(1)).first());
    DaySpan rest = isPlausible(head) ? silence.from(head.last().plusDays(1)) : silence;
    rest = isPlausible(tail) ? rest.upTo(tail.first().minusDays(1)) : rest;
    if (rest.length() > 0) {
      unknown.add(rest);
    }
  }

  private void recall(DaySpan silence, long days) {
    for (long day = 0, most = Math.min(days, silence.length()); day < most; day++) {
      tally(silence.first().plusDays(day), true);
    }
  }

  private boolean isPlausible(DaySpan silence) {
    return plausibleDaysOf(silence, plausible) == silence.length();
  }

  private long plausibleDaysOf(DaySpan silence, double leastChance) {
    double chance = 1;
    int[] since = new int[POSITIONS];
    for (long days = 0, length = silence.length(); days < length; days++) {
      LocalDate day = silence.first().plusDays(days);
      int at =
          isPastTheData && seen[CLOSED] < CLOSED_DAYS_TO_TELL
              ? position(day, calendar)
              : kindOf(day);
      // Each silent day makes the next likelier, so a thin history rules out little.
      int imagined = since[at]++ + (seen[at] < WELL_SEEN ? 1 : 0);
      chance *= (double) (silent[at] + imagined) / (seen[at] + imagined);
      if (chance < leastChance || days >= LONGEST_DAYS) {
        return days;
      }
    }
    return silence.length();
  }

  private void tally(LocalDate day, boolean wasSilent) {
    int at = kindOf(day);
    seen[at]++;
    silent[at] += wasSilent ? 1 : 0;
  }

  private int kindOf(LocalDate day) {
    return calendar.isWorkingDay(day) && calendar.isClosed(day) ? CLOSED : position(day, calendar);
  }

  private DaySpan periodOf(LocalDate day) {
    return DaySpan.of(calendar, calendar.indexOf(day));
  }
}
