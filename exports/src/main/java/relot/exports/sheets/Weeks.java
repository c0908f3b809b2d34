package relot.exports.sheets;

import java.time.DayOfWeek;
import java.time.LocalDate;
import relot.exports.sheets.DaySpellings.Day;

/**
 * Which week a number or a day names. Each is planned as the week from Monday that has most of its
 * days.
 */
public enum Weeks {
  /** Week 1 has the year's first Thursday. */
  ISO,
  /** Week 1 has 1 January, as in a spreadsheet. */
  WEEKNUM,
  /** The day is the week's first. */
  STARTING,
  ENDING;

  /** The Monday of a numbered week, or a day of the week that a day starts or ends. */
  LocalDate dayIn(Day week) {
    LocalDate day = week.first();
    if (this == STARTING || this == ENDING) {
      LocalDate monday = day.plusDays(this == STARTING ? 3 : -3).with(DayOfWeek.MONDAY);
      return monday.equals(day.with(DayOfWeek.MONDAY)) ? day : monday;
    }
    DayOfWeek newYear = LocalDate.of(week.year(), 1, 1).getDayOfWeek();
    boolean isAhead = newYear == DayOfWeek.FRIDAY || newYear == DayOfWeek.SATURDAY;
    return this == WEEKNUM && isAhead ? day.minusWeeks(1) : day;
  }

  boolean areNumbered() {
    return this == ISO || this == WEEKNUM;
  }

  String inWords() {
    return switch (this) {
      case ISO -> "ISO weeks";
      case WEEKNUM -> "week 1 has 1 January";
      case STARTING -> "each date starts its week";
      case ENDING -> "each date ends its week";
    };
  }
}
