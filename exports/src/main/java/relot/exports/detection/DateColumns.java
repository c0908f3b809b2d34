package relot.exports.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.model.text.Words;

/** Finds the columns that date an export's rows: one, or a year and what follows it. */
public final class DateColumns {
  private static final Pattern RETURN_DATE =
      Pattern.compile(
          "(return(ed|s)?|rma|refund|credit(note|memo)?)(date|at|on)|date(of)?return(ed)?|retouren?datum");

  private static final Pattern MONTH = Pattern.compile("month(no|nr|number|name)?|monat|mois|mes");

  /** The columns that together give a row's date, from the year down. */
  private final List<Integer> dateParts = new ArrayList<>();

  private int returnDate = -1;

  private final HistoryColumns columns;
  private final Sample sample;

  DateColumns(HistoryColumns columns, Sample sample) {
    this.columns = columns;
    this.sample = sample;
  }

  boolean include(int column) {
    return dateParts.contains(column);
  }

  /** Whether the rows are dated by a return, and so are returns. */
  boolean isDatedByReturn() {
    return RETURN_DATE.matcher(columns.plain(columns.of(ColumnRole.DATE))).matches();
  }

  /** The column that dates the return of some of the sales, or -1. */
  public int returnDate() {
    return returnDate;
  }

  String dateOf(Row row) {
    if (dateParts.size() == 1) {
      return row.text(dateParts.get(0));
    }
    List<String> parts = dateParts.stream().map(row::text).toList();
    return parts.contains("") ? "" : String.join(" ", parts);
  }

  void find() {
    // A return date on every row makes a list of returns. On some rows, it marks sales that came
    // back.
    for (int column : columns.free(RETURN_DATE)) {
      if (sample.rows.stream().allMatch(row -> !row.text(column).isEmpty())) {
        columns.takeOneOf(ColumnRole.DATE, List.of(column));
      } else if (returnDate < 0
          && (columns.has(ColumnRole.DATE)
              || ColumnRole.DATE
                  .tiersAmong(columns.freeHeadings())
                  .flatMap(List::stream)
                  .anyMatch(other -> other != column))) {
        returnDate = column;
        columns.use(column, "return date");
      }
    }
    columns.takeUsual(ColumnRole.DATE);
    columns.takeOneOf(
        ColumnRole.DATE,
        columns.free().stream()
            .filter(column -> !DateCells.isDate(columns.table().header().text(column)))
            .filter(
                column ->
                    sample.mostly(
                        column, cell -> !NumberCells.isNumber(cell) && DateCells.isDate(cell)))
            .toList());
    if (!columns.has(ColumnRole.DATE)) {
      throw columns.missing("date", ColumnRole.DATE);
    }
    int date = columns.of(ColumnRole.DATE);
    dateParts.add(date);
    if (sample.mostly(
        date, cell -> cell.matches("\\p{L}*\\W?\\d\\d?|\\p{L}+\\.?") && !DateCells.isDate(cell))) {
      takeYear(date);
    }
  }

  /** The date column holds only a day's, week's or month's number or name. */
  private void takeYear(int date) {
    boolean isDay = columns.plain(date).matches("day|tag|jour");
    if (isDay) {
      columns.free(MONTH).stream().limit(1).forEach(month -> dateParts.add(0, month));
      columns.use(dateParts.get(0), dateParts.size() > 1 ? "month" : "date");
    }
    columns.takeUsual(ColumnRole.YEAR);
    if (!columns.has(ColumnRole.YEAR) || (isDay && dateParts.size() == 1)) {
      throw Ambiguity.raised(
          columns.error(
              "%s holds no whole dates, such as 2026-03-31 or 2026-03, and no column completes them."
                  .formatted(Words.quoted(columns.heading(date)))),
          "Export dates with their year, or name its column with %s."
              .formatted(Words.columnSetting("year", "HEADING")),
          Question.ofColumn("year", columns.table().headings()));
    }
    dateParts.add(0, columns.of(ColumnRole.YEAR));
  }
}
