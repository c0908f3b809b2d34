package relot.planning.forecast;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import relot.model.input.PeriodCalendar;

/** The pattern that periods of each length may repeat: days a week's, and the others a year's. */
enum Cycle {
  WEEKDAYS(7, 3, 26, List.of(0)),
  /** A week's season is much like its neighbours', and is seldom seen more than twice. */
  WEEKS(52, 2, 10, List.of(0, 1, 2, 4)),
  MONTHS(12, 2, 10, List.of(0, 1));

  final int length;
  final int leastRepeats;
  final int mostRepeats;

  /** How many neighbours on each side a position's index may lean on. */
  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  final List<Integer> reaches;

  Cycle(int length, int leastRepeats, int mostRepeats, List<Integer> reaches) {
    this.length = length;
    this.leastRepeats = leastRepeats;
    this.mostRepeats = mostRepeats;
    this.reaches = reaches;
  }

  static Cycle of(PeriodCalendar calendar) {
    return switch (calendar.unit()) {
      case DAY -> WEEKDAYS;
      case WEEK -> WEEKS;
      case MONTH -> MONTHS;
    };
  }

  /** Counted from 0. A year's 53rd week goes with its 52nd. */
  int positionOf(LocalDate start) {
    return switch (this) {
      case WEEKDAYS -> start.getDayOfWeek().getValue() - 1;
      case WEEKS -> Math.min(length, start.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR)) - 1;
      case MONTHS -> start.getMonthValue() - 1;
    };
  }

  String nameOf(int position) {
    return switch (this) {
      case WEEKDAYS ->
          "on " + DayOfWeek.of(position + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "s";
      case WEEKS -> "in week " + (position + 1);
      case MONTHS -> "in " + Month.of(position + 1).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
    };
  }
}
