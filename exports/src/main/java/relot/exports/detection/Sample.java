package relot.exports.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relot.exports.sheets.Row;

/**
 * An export's first rows of data, which is enough to tell a column of dates from one of numbers.
 */
final class Sample {
  private static final int SIZE = 200;

  final List<Row> rows = new ArrayList<>();

  Sample(ExportRows source) {
    source.readData(row -> rows.add(row) && rows.size() < SIZE);
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.text(column));
  }

  /** Whether over half of a column's filled cells pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> cells = cells(column).filter(cell -> !WideColumns.isBlank(cell)).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
