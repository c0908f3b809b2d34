package relot.exports.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;

/**
 * Turns what a report spreads over several rows into columns: a header of two rows, and the
 * headings of groups.
 */
final class ReportShapes {
  private static final Pattern YEAR =
      Pattern.compile("(?i)(fy ?)?(19|20)\\d\\d([-/]\\d\\d)?|fy ?\\d\\d");

  /** A pivot table has years, quarters and months, and then what is summed. */
  private static final int ROWS_ABOVE = 3;

  private static final int MOST_LONE_CELLS = 100;

  private ReportShapes() {}

  static Table flattened(Table table) {
    var near = new ArrayList<Row>();
    long line = table.header().line();
    table
        .sheet()
        .read(row -> (row.line() < line - ROWS_ABOVE || near.add(row)) && row.line() <= line);
    Table joined = table;
    Row upper = null;
    for (Row row : near) {
      Row lower = upper == null ? null : joined(upper, row);
      if (lower != null && row.line() >= line) {
        joined = new Table(table.sheet(), lower);
      }
      upper =
          lower != null ? lower : isUpper(row) ? row : upper == null ? null : filled(upper, row);
    }
    return hasGroups(joined) ? joined.withGroups() : joined;
  }

  /** A row of quarters says nothing that the months do not, but it heads their sums. */
  private static Row filled(Row upper, Row between) {
    int width = Math.max(upper.cells().size(), between.cells().size());
    return new Row(
        upper.line(),
        IntStream.range(0, width)
            .mapToObj(
                column ->
                    upper.text(column).isEmpty() && DataRows.isTotal(between.text(column))
                        ? between.text(column)
                        : upper.text(column))
            .toList(),
        new BitSet());
  }

  private static boolean isUpper(Row row) {
    return row.texts().stream().anyMatch(YEAR.asMatchPredicate())
        || WideColumns.periodsAmong(row.texts()).size() > 1;
  }

  /** Years over months, or periods over what is summed for each. Null if they are neither. */
  private static @Nullable Row joined(Row upper, Row lower) {
    List<String> below = lower.texts();
    List<Integer> periods = WideColumns.periodsAmong(upper.texts());
    boolean ofMonths =
        below.stream().filter(WideColumns::lacksYear).count() > 1
            && ColumnRole.YEAR.among(ColumnRole.plain(below)).isEmpty();
    List<String> measures =
        below.stream()
            .skip(periods.isEmpty() ? below.size() : periods.get(0))
            .filter(cell -> !cell.isEmpty())
            .toList();
    boolean ofMeasures =
        Set.copyOf(measures).size() > 1
            && Set.copyOf(measures).size() < measures.size()
            && measures.stream()
                .allMatch(
                    cell ->
                        cell.chars().noneMatch(Character::isDigit)
                            && cell.chars().anyMatch(Character::isLetter));
    if (!ofMonths && !ofMeasures) {
      return null;
    }
    var cells = new ArrayList<String>();
    String spanning = "";
    for (int column = 0; column < Math.max(below.size(), upper.cells().size()); column++) {
      String above = upper.text(column);
      String own = lower.text(column);
      spanning = above.isEmpty() || (ofMonths && DataRows.isTotal(above)) ? spanning : above;
      boolean joins =
          ofMonths
              ? WideColumns.lacksYear(own) && YEAR.matcher(spanning).matches()
              : column >= periods.get(0);
      cells.add(own.isEmpty() ? above : joins ? spanning + " " + own : own);
    }
    return new Row(lower.line(), cells, new BitSet());
  }

  /**
   * Whether no column names the items, and the rows come under lone cells that cannot be a
   * subtitle.
   */
  private static boolean hasGroups(Table table) {
    if (!ItemColumn.among(table.headings()).isEmpty()
        || WideColumns.periodsAmong(table.headings()).size() > 1) {
      return false;
    }
    var dressing = new DataRows(table, -1);
    var headings = new ArrayList<Row>();
    var groups = new HashSet<Row>();
    boolean[] found = {false};
    table.read(
        row -> {
          int first = row.firstFilled(0);
          if (first >= 0 && row.firstFilled(first + 1) < 0) {
            headings.add(0, row);
            return !DateCells.isDate(row.text(first)) && headings.size() < MOST_LONE_CELLS;
          }
          if (first < 0 || headings.isEmpty()) {
            return first < 0 || dressing.passesOver(row);
          }
          int column = headings.get(0).firstFilled(0);
          // Under a heading of its own, such as Customer, the cell is that column's.
          if (!table.header().text(column).isEmpty() && row.text(column).isEmpty()) {
            return false;
          }
          groups.add(headings.get(0));
          found[0] =
              groups.size() > 1
                  || table.header().text(column).isEmpty()
                  || (DataRows.isTotal(row.text(first))
                      && row.text(first).contains(headings.get(0).text(column)));
          return !found[0];
        });
    return found[0];
  }
}
