package relot.problems;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.model.InputException;
import relot.model.input.DaySpan;
import relot.model.text.Words;

/**
 * A sheet of closed days: a column of dates, or of first and last days, with or without headings.
 */
final class ClosedSheet {
  private static final int MOST_ROWS = 10_000;
  private static final Map<String, Pattern> HEADINGS =
      Map.of(
          "date",
              Pattern.compile("(closed|closure|holiday)?(dates?|days?|on)|closed|datum|tag|fecha"),
          "from",
              Pattern.compile(
                  "(closed|date)?(from|starts?|begins?|first)(date|day)?|von|ab|beginn|du"),
          "through",
              Pattern.compile(
                  "(closed|date)?(through|thru|to|until|till|ends?|last)(date|day)?|bis|ende|au"));
  private static final Pattern BETWEEN_DATES =
      Pattern.compile("\\h(?:-|–|to|through|bis)\\h|–|(?<=\\d{4}-\\d\\d-\\d\\d)\\h?/");

  /** Tells a mistyped date in the first row from a title. */
  private static final Pattern MEANT_AS_DATE =
      Pattern.compile("(\\d\\d?\\D|\\d{4}\\W\\d\\d?\\W).*\\d.*");

  private final Table table;
  private final List<Row> rows;
  private final SheetOptions options;

  private ClosedSheet(Table table, List<Row> rows, SheetOptions options) {
    this.table = table;
    this.rows = rows;
    this.options = options;
  }

  static List<DaySpan> read(Path file, SheetOptions options) {
    if (!HEADINGS.keySet().containsAll(options.columns().keySet())) {
      throw new InputException(
          file + ": the columns of closed days are date, from and through. Name only those.");
    }
    Table found = Table.find(file, file.toString(), options, cells -> likeness(cells, options), 1);
    var rows = new ArrayList<Row>();
    found
        .sheet()
        .read(row -> row.firstFilled(0) < 0 || (rows.add(row) && rows.size() <= MOST_ROWS));
    if (rows.size() > MOST_ROWS) {
      throw found
          .place(rows.get(MOST_ROWS))
          .error(
              "the sheet has more than %,d rows. Give only the holidays and shutdowns."
                  .formatted(MOST_ROWS));
    }
    Row header = found.header();
    if (header.texts().stream().anyMatch(ClosedSheet::isDays)) {
      header = headerAbove(rows);
    }
    long above = header.line();
    rows.removeIf(row -> row.line() <= above);
    return new ClosedSheet(new Table(found.sheet(), header), rows, options).closures();
  }

  /** A row of known headings is the header. Failing that, a row of dates shows the delimiter. */
  private static int likeness(List<String> cells, SheetOptions options) {
    if (cells.stream().anyMatch(ClosedSheet::isDays)) {
      return 1;
    }
    return 2
        * (int)
            HEADINGS.keySet().stream()
                .filter(role -> !headed(role, cells, options).isEmpty())
                .count();
  }

  private static List<Integer> headed(String role, List<String> headings, SheetOptions options) {
    String named = options.columns().get(role);
    return IntStream.range(0, headings.size())
        .filter(
            column ->
                named == null
                    ? Objects.requireNonNull(HEADINGS.get(role))
                        .matcher(Headings.folded(headings.get(column)))
                        .matches()
                    : column == Headings.indexOf(named, headings))
        .boxed()
        .toList();
  }

  /** The row above the first date. Where it heads nothing, the columns go by their numbers. */
  private static Row headerAbove(List<Row> rows) {
    Row above = new Row(0, List.of(), new BitSet());
    for (Row row : rows) {
      if (row.texts().stream()
          .anyMatch(cell -> isDays(cell) || MEANT_AS_DATE.matcher(cell).matches())) {
        break;
      }
      above = row;
    }
    var headings = new ArrayList<String>();
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    for (int column = 0; column < width; column++) {
      headings.add(above.text(column).isEmpty() ? "column " + (column + 1) : above.text(column));
    }
    return new Row(above.line(), headings, new BitSet());
  }

  private static boolean isDays(String cell) {
    return ends(cell).stream().anyMatch(DateCells::isDate);
  }

  private static List<String> ends(String cell) {
    return Stream.of(BETWEEN_DATES.split(cell, 2)).map(String::strip).toList();
  }

  private List<DaySpan> closures() {
    if (Headings.indexOf("All day event", table.headings()) >= 0) {
      throw table
          .place(table.header())
          .error(
              "this is a calendar saved as a sheet, whose end dates may be a day late. Save the calendar as an .ics file.");
    }
    List<Integer> columns = columns();
    int from = columns.get(0);
    int through = columns.get(columns.size() - 1);
    List<String> texts =
        rows.stream()
            .flatMap(row -> columns.stream().flatMap(column -> ends(row.text(column)).stream()))
            .toList();
    var dates =
        new DateCells(
            table,
            table.header().text(from),
            visitor -> {
              for (String text : texts) {
                if (!visitor.test(text)) {
                  return;
                }
              }
            },
            options.dateOrder(),
            ZoneOffset.UTC);
    var dressing = new DataRows(table, from);
    var closures = new ArrayList<DaySpan>();
    for (Row row : rows) {
      if (isDays(row.text(from)) || !dressing.passesOver(row)) {
        dressing.take();
        int end = row.text(through).matches("[-–]?") ? from : through;
        List<String> lasts = ends(row.text(end));
        closures.add(
            CalendarReader.closure(
                days(dates, row, from, ends(row.text(from)).get(0)).first(),
                days(dates, row, end, lasts.get(lasts.size() - 1)).last(),
                complaint -> table.place(row).error("this row " + complaint)));
      }
    }
    dressing.requireAny();
    return closures;
  }

  private DaySpan days(DateCells dates, Row row, int column, String text) {
    // The day as written, whatever the clock time and offset after it.
    LocalDate first =
        LocalDate.ofInstant(
            dates.read(row, column, DateCells.dayPart(text)).time(), ZoneOffset.UTC);
    ChronoUnit span = dates.spanOf(text);
    if (span == ChronoUnit.MONTHS) {
      // "Dec 25" would close December 2025.
      throw table.error(row, column, ". Give the day, month and year, such as 2027-12-25.");
    }
    return new DaySpan(first, first.plus(1, span).minusDays(1));
  }

  /** The column of the first days, and that of the last days if there is one. */
  private List<Integer> columns() {
    options
        .columns()
        .forEach(
            (role, heading) -> {
              if (headed(role, table.headings(), options).isEmpty()) {
                throw table
                    .place(table.header())
                    .error(
                        "there is no column %s. Choose from %s."
                            .formatted(
                                Words.quoted(heading),
                                Words.listed(table.headingsBesides(List.of()))));
              }
            });
    List<Integer> dated =
        IntStream.range(0, table.headings().size())
            .filter(column -> rows.stream().anyMatch(row -> isDays(row.text(column))))
            .boxed()
            .toList();
    List<Integer> lasts = holding("through", dated);
    List<Integer> firsts = holding(options.columns().containsKey("date") ? "date" : "from", dated);
    boolean endless =
        lasts.isEmpty() && !firsts.isEmpty() && !options.columns().containsKey("date");
    if (firsts.isEmpty()) {
      firsts = holding("date", dated);
    }
    if (firsts.isEmpty()) {
      firsts = dated.stream().filter(column -> !lasts.contains(column)).toList();
      if (firsts.size() == 2
          && lasts.isEmpty()
          && table.header().text(firsts.get(1)).startsWith("column ")) {
        return firsts;
      }
    }
    if (firsts.isEmpty()) {
      throw table
          .place(rows.isEmpty() ? table.header() : rows.get(0))
          .error(
              "no column holds dates. Give a sheet with a column date, or columns from and through, with dates such as 2027-01-01, or an .ics file.");
    }
    if (firsts.size() > 1 || lasts.size() > 1 || (endless && dated.size() > 1)) {
      throw inDoubt(dated);
    }
    return Stream.concat(firsts.stream(), lasts.stream()).toList();
  }

  /** A column headed "Day" may hold weekdays, so its heading counts only if no other has dates. */
  private List<Integer> holding(String role, List<Integer> dated) {
    return headed(role, table.headings(), options).stream()
        .filter(column -> dated.contains(column) || dated.isEmpty() || !role.equals("date"))
        .toList();
  }

  private InputException inDoubt(List<Integer> dated) {
    List<String> headings = dated.stream().map(table.header()::text).toList();
    return Ambiguity.raised(
        table
            .place(rows.isEmpty() ? table.header() : rows.get(0))
            .error("%s could each hold the closed days.".formatted(Words.listed(headings))),
        "Head one column date, or the first and last closed days from and through.",
        Ambiguity.Question.ofColumn("date", headings));
  }
}
