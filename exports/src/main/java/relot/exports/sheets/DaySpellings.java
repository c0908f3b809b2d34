package relot.exports.sheets;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.sheets.SheetOptions.DateOrder;

/** The ways in which people write a day, a week or a month. */
final class DaySpellings {
  private static final Pattern TOKEN = Pattern.compile("\\d+|\\p{L}+");
  private static final Pattern FILLER =
      Pattern.compile("st|nd|rd|th|of|de|m|[年月日]|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Pattern WEEK = Pattern.compile("w|wk|week|cw|kw");

  /**
   * In English, German, French, Spanish, Italian, Dutch and Portuguese. The JDK's are slow to load.
   */
  private static final List<List<String>> MONTH_NAMES =
      Stream.of(
              "january february march april may june july august september october november december",
              "januar februar märz april mai juni juli august september oktober november dezember",
              "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
              "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
              "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
              "januari februari maart april mei juni juli augustus september oktober november december",
              "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro")
          .map(names -> List.of(names.split(" ")))
          .toList();

  /**
   * The first day of what was written, and how long that is.
   *
   * @param year as written, which for a week's number may be another than its first day's
   */
  record Day(LocalDate first, ChronoUnit span, int year) {
    Day(LocalDate first, ChronoUnit span) {
      this(first, span, first.getYear());
    }

    /** A spreadsheet's WEEKNUM counts to 53 or 54 where ISO has begun the next year. */
    boolean isBeyondIsoWeeks() {
      return span == ChronoUnit.WEEKS && first.get(IsoFields.WEEK_BASED_YEAR) != year;
    }
  }

  private DaySpellings() {}

  /**
   * @param heading the span that the column's heading names, which settles 2024-03 and 202403
   * @param order asked only for a date such as 01/02/2024
   */
  static Optional<Day> parse(String text, Optional<ChronoUnit> heading, Supplier<DateOrder> order) {
    var numbers = new ArrayList<String>();
    var words = new ArrayList<String>();
    String folded = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    for (String token : TOKEN.matcher(folded).results().map(MatchResult::group).toList()) {
      if (Character.isDigit(token.charAt(0))) {
        numbers.add(token);
      } else if (!FILLER.matcher(token).matches()) {
        words.add(token);
      }
    }
    try {
      Optional<Day> day = Optional.empty();
      if (words.isEmpty()) {
        day = numeric(numbers, heading, order);
      } else if (words.size() == 1 && WEEK.matcher(words.get(0)).matches()) {
        day = numbers.size() == 2 ? yearAnd(numbers, ChronoUnit.WEEKS) : day;
      } else if (words.size() == 1) {
        day =
            month(words.get(0).equals("mrz") ? "märz" : words.get(0))
                .flatMap(month -> named(numbers, month));
      }
      return day.filter(found -> found.first().getYear() >= 1900 && found.first().getYear() < 2200);
    } catch (DateTimeException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static Optional<Day> numeric(
      List<String> numbers, Optional<ChronoUnit> heading, Supplier<DateOrder> order) {
    String first = numbers.isEmpty() ? "" : numbers.get(0);
    if (numbers.size() == 1 && first.length() == 8) {
      return day(first.substring(0, 4), first.substring(4, 6), first.substring(6));
    }
    if (numbers.size() == 1 && first.length() == 6 && heading.isPresent()) {
      return yearAnd(List.of(first.substring(0, 4), first.substring(4)), heading.get());
    }
    if (numbers.size() == 2) {
      return yearAnd(numbers, heading.orElse(ChronoUnit.MONTHS));
    }
    if (numbers.size() != 3) {
      return Optional.empty();
    }
    return switch (first.length() == 4 ? DateOrder.YMD : order.get()) {
      case YMD -> day(first, numbers.get(1), numbers.get(2));
      case DMY -> day(numbers.get(2), numbers.get(1), first);
      case MDY -> day(numbers.get(2), first, numbers.get(1));
    };
  }

  /** A four-digit year and the number of a month or week, in either order. */
  private static Optional<Day> yearAnd(List<String> numbers, ChronoUnit span) {
    int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
    int year = Integer.parseInt(numbers.get(yearAt));
    int number = Integer.parseInt(numbers.get(1 - yearAt));
    if (span == ChronoUnit.MONTHS) {
      return Optional.of(new Day(LocalDate.of(year, number, 1), span));
    }
    LocalDate monday = LocalDate.of(year, 1, 4).plusWeeks(number - 1L).with(DayOfWeek.MONDAY);
    return number >= 1 && number <= 54
        ? Optional.of(new Day(monday, span, year))
        : Optional.empty();
  }

  private static Optional<Day> named(List<String> numbers, Month month) {
    if (numbers.size() == 1) {
      return Optional.of(new Day(LocalDate.of(year(numbers.get(0)), month, 1), ChronoUnit.MONTHS));
    }
    if (numbers.size() != 2) {
      return Optional.empty();
    }
    int yearAt = numbers.get(0).length() == 4 ? 0 : 1;
    return day(numbers.get(yearAt), String.valueOf(month.getValue()), numbers.get(1 - yearAt));
  }

  private static Optional<Day> day(String year, String month, String day) {
    return Optional.of(
        new Day(
            LocalDate.of(year(year), Integer.parseInt(month), Integer.parseInt(day)),
            ChronoUnit.DAYS));
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    if (digits.length() != 2) {
      return year;
    }
    return year < 70 ? 2000 + year : 1900 + year;
  }

  private static Optional<Month> month(String word) {
    return word.length() < 3
        ? Optional.empty()
        : MONTH_NAMES.stream()
            .map(
                names ->
                    IntStream.range(0, 12).filter(at -> names.get(at).startsWith(word)).toArray())
            .filter(matches -> matches.length == 1)
            .findFirst()
            .map(matches -> Month.of(matches[0] + 1));
  }
}
