package relot.exports.detection;

import java.util.ArrayList;
import java.util.List;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.model.text.Words;

/** Finds the columns that date an export's rows: one, or a year and what follows it. */
public final class DateColumns {

  /** The columns that together give a row's date, from the year down. */
  private final List<Integer> dateParts = new ArrayList<>();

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
    return ColumnRole.RETURN_DATE.fits(columns.plain(columns.of(ColumnRole.DATE)));
  }

  /** The column that dates the return of some of the sales, or -1. */
  public int returnDate() {
    return columns.of(ColumnRole.RETURN_DATE);
  }

  /** From the year down. */
  List<Integer> parts() {
    return dateParts;
  }

  /** A data frame writes week 50 as 50.0. */
  List<String> partsOf(Row row) {
    return dateParts.stream()
        .map(row::text)
        .map(part -> part.endsWith(".0") ? part.substring(0, part.length() - 2) : part)
        .toList();
  }

  String dateOf(Row row) {
    if (dateParts.size() == 1) {
      return row.text(dateParts.get(0));
    }
    List<String> parts = partsOf(row);
    return parts.contains("") ? "" : String.join(" ", parts);
  }

  void find() {
    // A return date on every row makes a list of returns. On some rows, it marks sales that came
    // back.
    for (int column : columns.fitting(ColumnRole.RETURN_DATE)) {
      if (sample.rows.stream().allMatch(row -> !row.text(column).isEmpty())) {
        columns.takeOneOf(ColumnRole.DATE, List.of(column));
      } else if (columns.has(ColumnRole.DATE)
          || columns.fitting(ColumnRole.DATE).stream().anyMatch(other -> other != column)) {
        columns.takeOneOf(ColumnRole.RETURN_DATE, List.of(column));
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
        date,
        cell -> cell.matches("\\p{L}*\\W?\\d\\d?(\\.0)?|\\p{L}+\\.?") && !DateCells.isDate(cell))) {
      takeYear(date);
    }
  }

  /** The date column holds only a day's, week's or month's number or name. */
  private void takeYear(int date) {
    boolean isDay = columns.plain(date).matches("day|tag|jour");
    if (isDay) {
      columns.takeFirstOf(ColumnRole.MONTH, columns.fitting(ColumnRole.MONTH));
    }
    if (isDay && columns.has(ColumnRole.MONTH)) {
      dateParts.add(0, columns.of(ColumnRole.MONTH));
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
