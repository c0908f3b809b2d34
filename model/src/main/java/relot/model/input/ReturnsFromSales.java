package relot.model.input;

import relot.model.InputException;
import relot.model.text.Words;

/**
 * How much of what is sold comes back, and when. Four returns in five come between the two delays.
 * Where those are equal, they are the mean delay.
 *
 * @param share above 0, and 1 at most
 */
public record ReturnsFromSales(double share, double soonestDays, double latestDays) {
  public static final double DAYS_A_MONTH = 30.4375;
  public static final int MOST_YEARS = 5;
  public static final double MOST_DAYS = MOST_YEARS * 12 * DAYS_A_MONTH;

  public ReturnsFromSales {
    if (!(share > 0 && share <= 1)) {
      throw new InputException(
          "returns_from_sales.share is %s. Give a share above 0 and up to 1.".formatted(share));
    }
    if (!(soonestDays >= 0 && soonestDays <= latestDays)
        || !(latestDays > 0 && latestDays <= MOST_DAYS)) {
      throw new InputException(
          "returns_from_sales.delay is %s to %s days. Give the shorter first, and %d years at most."
              .formatted(soonestDays, latestDays, MOST_YEARS));
    }
  }

  /** The mean length of a period. */
  public static double daysIn(PeriodCalendar.Unit unit) {
    return switch (unit) {
      case DAY -> 1;
      case WEEK -> 7;
      case MONTH -> DAYS_A_MONTH;
    };
  }

  public double percent() {
    return Words.rounded(100 * share, 6);
  }

  /** Such as "3 to 9 weeks", in the longest unit that needs no more than halves. */
  public String delay() {
    PeriodCalendar.Unit unit = PeriodCalendar.Unit.DAY;
    for (PeriodCalendar.Unit longer : PeriodCalendar.Unit.values()) {
      if (2 * soonestDays % daysIn(longer) == 0 && 2 * latestDays % daysIn(longer) == 0) {
        unit = longer;
      }
    }
    double latest = latestDays / daysIn(unit);
    return (soonestDays == latestDays ? "" : plain(soonestDays / daysIn(unit)) + " to ")
        + plain(latest)
        + " "
        + Words.lowerCase(unit)
        + (latest == 1 ? "" : "s");
  }

  private static String plain(double number) {
    return Words.number(number, 12);
  }
}
