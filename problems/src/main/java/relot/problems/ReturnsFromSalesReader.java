package relot.problems;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.model.input.PeriodCalendar;
import relot.model.input.ReturnsFromSales;

/** Reads the share of sales that comes back, and its delay. */
final class ReturnsFromSalesReader {
  private static final String NUMBER = "(\\d{1,6}(?:\\.\\d{1,6}|,\\d{1,2})?)";
  private static final Pattern DELAY =
      Pattern.compile(
          "(?i)(?:%1$s\\h*(?:to|-|–)\\h*)?%1$s\\h*(?:(d)(?:ays?)?|(w)(?:eeks?|ks?)?|months?)"
              .formatted(NUMBER));

  private ReturnsFromSalesReader() {}

  static Optional<ReturnsFromSales> read(Section root) {
    Section terms = root.section("returns_from_sales");
    if (terms.find("share").isEmpty() && terms.find("delay").isEmpty()) {
      return Optional.empty();
    }
    double share = terms.require("share", "70%").share();
    Field delay = terms.require("delay", "3 to 9 weeks");
    Matcher parts = DELAY.matcher(delay.word().isEmpty() ? "" : delay.text().strip());
    if (!parts.matches()) {
      throw delay.expected(
          "the time from sale to return in days, weeks or months, such as '3 to 9 weeks' or '2 months'");
    }
    double days =
        ReturnsFromSales.daysIn(
            parts.group(3) != null
                ? PeriodCalendar.Unit.DAY
                : parts.group(4) != null ? PeriodCalendar.Unit.WEEK : PeriodCalendar.Unit.MONTH);
    double latest = times(days, parts.group(2));
    double soonest = parts.group(1) == null ? latest : times(days, parts.group(1));
    if (soonest > latest) {
      throw delay.expected("the shorter time first, such as '3 to 9 weeks'");
    }
    if (latest < 1 || latest > ReturnsFromSales.MOST_DAYS) {
      throw delay.expected("a time from 1 day to %d years".formatted(ReturnsFromSales.MOST_YEARS));
    }
    return Optional.of(new ReturnsFromSales(share, soonest, latest));
  }

  /** Rounded, so that it reads back the same once it has been written in days. */
  private static double times(double days, String digits) {
    return Math.rint(1e6 * days * Double.parseDouble(digits.replace(',', '.'))) / 1e6;
  }
}
