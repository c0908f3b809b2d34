package relot.exports.sheets;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A table's reading, for a user to check.
 *
 * @param rows the first ones, with a cell for each of {@code columns}
 * @param seen whether its layout has been confirmed before
 * @param packs the units of measure that may hold several
 * @param news what has changed since then, besides the values that are new
 * @param reading what confirming it would keep
 */
@RecordBuilder
public record ShownTable(
    List<String> files,
    List<Column> columns,
    List<List<String>> rows,
    List<Value> values,
    List<String> packs,
    boolean seen,
    List<String> news,
    LayoutReading reading)
    implements ShownTableBuilder.With {
  /** Its heading as a reading names it, and its role, which is "" if it is not used. */
  public record Column(String heading, String role, boolean isNew) {}

  /**
   * One value of a column that can change a total.
   *
   * @param line of its first row
   * @param counts a kind, or {@link LayoutReading#OPEN}
   */
  @RecordBuilder
  public record Value(
      String column, String value, long rows, long line, String counts, boolean isNew)
      implements ShownTableValueBuilder.With {}

  /** Tables of one layout have one reading, and so are shown as one. */
  public static List<ShownTable> byLayout(List<ShownTable> tables) {
    var merged = new LinkedHashMap<List<Object>, ShownTable>();
    tables.forEach(
        table ->
            merged.merge(
                List.of(table.reading.holds(), Set.copyOf(table.reading.headings())),
                table,
                ShownTable::plus));
    return List.copyOf(merged.values());
  }

  /** Whether any of its values has yet to be explained. */
  public boolean isOpen() {
    return values.stream().anyMatch(value -> value.counts.equals(LayoutReading.OPEN));
  }

  private ShownTable plus(ShownTable other) {
    var all = new LinkedHashMap<List<String>, Value>();
    Stream.concat(values.stream(), other.values.stream())
        .forEach(
            value ->
                all.merge(
                    List.of(value.column, value.value),
                    value,
                    (one, two) -> one.withRows(one.rows + two.rows)));
    return with()
        .files(Stream.concat(files.stream(), other.files.stream()).toList())
        .values(List.copyOf(all.values()))
        .packs(Stream.concat(packs.stream(), other.packs.stream()).distinct().toList())
        .news(Stream.concat(news.stream(), other.news.stream()).distinct().toList())
        .reading(reading.plus(other.reading))
        .build();
  }
}
