package relot.exports.detection;

import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DateCells;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.FiscalYear;
import relot.model.text.Words;

/** Dates a month that is given beside its year, where that year need not begin in January. */
final class FiscalYears {
  private static final Pattern YEAR =
      Pattern.compile("(?i)(?:fy ?)?((?:19|20)?\\d\\d)( ?[-/] ?(?:20)?\\d\\d)?");
  private static final int MONTHS = 12;

  /** More than a year has weeks. */
  private static final int PLACES = 100;

  private final FiscalYear first;
  private final boolean countsPeriods;

  private FiscalYears(FiscalYear first, boolean countsPeriods) {
    this.first = first;
    this.countsPeriods = countsPeriods;
  }

  /**
   * Empty if the years are those of the calendar.
   *
   * @param runs for each item, the years and months that follow each other in the table
   * @param heading of the months, or "" if they are headings themselves
   */
  static Optional<FiscalYears> of(
      HistoryColumns columns, Collection<List<List<String>>> runs, String heading) {
    boolean countsPeriods = heading.matches(".*(period|fiscal).*");
    Optional<FiscalYear> told = columns.answers.meanings.fiscalYear();
    List<List<String>> all =
        runs.stream()
            .flatMap(List::stream)
            .filter(date -> YEAR.matcher(date.get(0)).matches())
            .toList();
    boolean isSaid =
        columns.plain(columns.of(ColumnRole.YEAR)).matches(ColumnRole.OF_A_FISCAL_YEAR)
            || heading.contains("fiscal")
            || all.stream().anyMatch(date -> !date.get(0).matches("\\d+"));
    if (all.isEmpty()
        || !(told.isPresent() || isSaid || runs.stream().anyMatch(FiscalYears::wraps))) {
      return Optional.empty();
    }
    if (heading.matches(".*(week|woche).*|kw|wk")
        || all.stream().allMatch(date -> DateCells.monthOf(date.get(1)) == 0)) {
      throw columns.error(
          "its weeks or periods are those of a fiscal year, which do not say their days. Export them with a date.");
    }
    return Optional.of(
        new FiscalYears(
            told.orElseGet(() -> shown(columns, all.get(0), heading.isEmpty())), countsPeriods));
  }

  FiscalYear first() {
    return first;
  }

  /** "2026 1" for January of a year 2025 that began in April. What is no month stays as it is. */
  String inCalendar(String year, String month) {
    int number = DateCells.monthOf(month.replaceFirst("(?i)^p(?=\\d)", ""));
    if (number == 0 || !YEAR.matcher(year).matches()) {
      return year + " " + month;
    }
    int after =
        countsPeriods && month.matches(".*\\d")
            ? number - 1
            : Math.floorMod(number - first.start().getMonthValue(), MONTHS);
    YearMonth dated = first.monthIn(nameOf(year), after);
    return dated.getYear() + " " + dated.getMonthValue();
  }

  /** Whether the months only go on, though January follows December within one year's name. */
  private static boolean wraps(List<List<String>> run) {
    List<Integer> months =
        run.stream()
            .filter(date -> YEAR.matcher(date.get(0)).matches())
            .map(date -> nameOf(date.get(0)) * PLACES + placeOf(date.get(1)))
            .toList();
    int onwards = 0;
    int back = 0;
    for (int at = 1; at < months.size(); at++) {
      int step = months.get(at) - months.get(at - 1);
      if (step < 0
          && (months.get(at) % PLACES != 1
              || months.get(at - 1) % PLACES < MONTHS
              || step <= -PLACES)) {
        return false;
      }
      onwards += step > 0 ? 1 : 0;
      back += step < 0 ? 1 : 0;
    }
    return back > 0 && onwards >= back;
  }

  /** A month's or a week's number. */
  private static int placeOf(String period) {
    String digits = period.replaceAll("\\D", "");
    return digits.isEmpty() || digits.length() > 2
        ? DateCells.monthOf(period)
        : Integer.parseInt(digits);
  }

  /** Only a name such as 2025/26 over a whole year's columns says when it began. */
  private static FiscalYear shown(
      HistoryColumns columns, List<String> date, boolean startsTheYear) {
    int name = nameOf(date.get(0));
    var start = YearMonth.of(name, startsTheYear ? Math.max(1, DateCells.monthOf(date.get(1))) : 1);
    if (startsTheYear && date.get(0).matches(".*[-/].*")) {
      return new FiscalYear(name, start);
    }
    var answers = new ArrayList<Answer>();
    Stream.of(start, start.minusYears(1), start.withMonth(1))
        .filter(month -> startsTheYear || month.getYear() == name)
        .distinct()
        .forEach(
            month ->
                answers.add(
                    new Answer(
                        month.toString(), "fiscal_year", new FiscalYear(name, month).toString())));
    answers.add(new Answer("Another month, written as " + start, "fiscal_year", name + "="));
    throw Ambiguity.raised(
        columns.error(
            "the year %s may be a fiscal one, and nothing says when it begins."
                .formatted(Words.quoted(date.get(0)))),
        "Give its first month with %s%s."
            .formatted(
                Words.setting("fiscal_year", new FiscalYear(name, start).toString()),
                start.getMonthValue() == 1
                    ? ""
                    : ", or "
                        + new FiscalYear(name, start.minusYears(1))
                        + " if it is named after its end"),
        new Question("In which month does the year %d begin?".formatted(name), answers));
  }

  private static int nameOf(String year) {
    int name = Integer.parseInt(YEAR.matcher(year).replaceFirst("$1"));
    return name < 100 ? 2000 + name : name;
  }
}
