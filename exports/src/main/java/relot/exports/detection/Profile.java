package relot.exports.detection;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.Row;

/** What each column of an export holds, over the dated rows that the user has not left out. */
final class Profile {
  private static final int MOST_VALUES = 200;

  /** One column. Only its first distinct values are kept. */
  static final class Values {
    private final Set<String> distinct = new LinkedHashSet<>();
    private long filled;
    private boolean negatives;
    private boolean totals;

    private void add(String cell) {
      if (cell.isEmpty()) {
        return;
      }
      filled++;
      if (distinct.size() < MOST_VALUES) {
        distinct.add(cell);
      }
      negatives |=
          "-−(".indexOf(cell.charAt(0)) >= 0
              || cell.endsWith("-")
              || (cell.length() > 1 && cell.charAt(1) == '-');
      totals = totals || (mayBeTotal(cell) && DataRows.isTotal(cell));
    }

    /** In the order met, without the empty one. */
    Set<String> distinct() {
      return distinct;
    }

    boolean areFew() {
      return distinct.size() < MOST_VALUES;
    }

    boolean allMatch(Pattern pattern) {
      return !distinct.isEmpty() && distinct.stream().allMatch(pattern.asMatchPredicate());
    }

    long filled() {
      return filled;
    }

    boolean mayBeNegative() {
      return negatives;
    }

    boolean mayLabelTotals() {
      return totals;
    }

    /** Spares most cells the pattern: its labels end in a letter, or begin with one of these. */
    private static boolean mayBeTotal(String cell) {
      return "lsmetLSMET:*".indexOf(cell.charAt(cell.length() - 1)) >= 0
          || cell.regionMatches(true, 0, "tot", 0, 3)
          || cell.regionMatches(true, 0, "sub", 0, 3);
    }
  }

  private final ExportRows source;
  private final Predicate<Row> counted;
  private final List<Values> columns;
  private long rows;
  private boolean undated;

  Profile(ExportRows source, int width, Predicate<Row> dated) {
    this.source = source;
    this.counted = row -> dated.test(row) && source.skippedBy(row) < 0;
    this.columns = Stream.generate(Values::new).limit(width).toList();
    source.forEach(
        row -> {
          if (counted.test(row)) {
            rows++;
            for (int column = 0; column < width; column++) {
              columns.get(column).add(row.text(column));
            }
          } else {
            undated |= row.firstFilled(0) >= 0 && !dated.test(row);
          }
        });
  }

  Values of(int column) {
    return column < 0 ? new Values() : columns.get(column);
  }

  long rows() {
    return rows;
  }

  boolean isFull(int column) {
    return of(column).filled() == rows;
  }

  boolean hasUndatedRows() {
    return undated;
  }

  /** Whether rows that agree in one column agree in another. This reads the file again. */
  boolean determines(int key, int column) {
    var values = new HashMap<String, String>();
    boolean[] agree = {true};
    source.read(
        row -> {
          if (counted.test(row) && !row.text(column).isEmpty()) {
            String first = values.putIfAbsent(row.text(key), row.text(column));
            agree[0] = first == null || first.equals(row.text(column));
          }
          return agree[0];
        });
    return agree[0];
  }
}
