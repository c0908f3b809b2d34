package relot.exports.detection;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.Row;

/** What each column of an export holds, over the rows of data. */
public final class Profile {
  private static final int MOST_VALUES = 200;
  private static final int MOST_KEYS = 100_000;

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
      if (distinct.size() < MOST_VALUES && !distinct.add(cell)) {
        return;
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

  private final Consumer<Predicate<Row>> source;
  private final Predicate<Row> counted;
  private final List<Values> columns;
  private long rows;
  private boolean undated;

  /**
   * @param source shows each row to a visitor until that answers false
   */
  public Profile(Consumer<Predicate<Row>> source, int width, Predicate<Row> counted) {
    this.source = source;
    this.counted = counted;
    this.columns = Stream.generate(Values::new).limit(width).toList();
    source.accept(
        row -> {
          if (counted.test(row)) {
            rows++;
            for (int column = 0; column < width; column++) {
              columns.get(column).add(row.text(column));
            }
          } else {
            undated |= row.firstFilled(0) >= 0;
          }
          return true;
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

  /** Visits its rows again, until {@code visitor} answers false. */
  void read(Predicate<Row> visitor) {
    source.accept(row -> !counted.test(row) || visitor.test(row));
  }

  /** Whether rows that agree in one column agree in another. This reads the file again. */
  boolean determines(int key, int column) {
    return !determinedBy(key, List.of(column)).isEmpty();
  }

  /** The same for several columns at once, answering those that it does. */
  List<Integer> determinedBy(int key, List<Integer> others) {
    var firstValues = new LinkedHashMap<Integer, Map<String, String>>();
    others.forEach(column -> firstValues.put(column, new HashMap<>()));
    read(
        row -> {
          firstValues
              .entrySet()
              .removeIf(
                  column -> {
                    String cell = row.text(column.getKey());
                    Map<String, String> first = column.getValue();
                    return !cell.isEmpty()
                        && first.size() < MOST_KEYS
                        && !first.computeIfAbsent(row.text(key), any -> cell).equals(cell);
                  });
          return firstValues.values().stream().anyMatch(first -> first.size() < MOST_KEYS);
        });
    return List.copyOf(firstValues.keySet());
  }
}
