package relot.exports.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;

/**
 * The rows of an export. Where it gives an order's date and status only on the order's first line,
 * as Odoo, ERPNext and Shopify do, the further lines get them too. So do the lines of a report that
 * names each item once, above them.
 */
public final class ExportRows {
  private static final Pattern OF_A_LINE =
      Pattern.compile("(?i)(.*(line|lines|_ids|operations))/.*|.*\\(.*items?\\)|lineitem .*");

  private final Table table;
  private final List<Integer> ofTheOrder;

  private @Nullable Predicate<Row> inGroup;

  ExportRows(Table table) {
    this.table = table;
    List<String> headings = table.headings();
    List<Integer> others =
        IntStream.range(0, headings.size())
            .filter(column -> !OF_A_LINE.matcher(headings.get(column)).matches())
            .boxed()
            .toList();
    this.ofTheOrder = others.size() == headings.size() ? List.of() : others;
  }

  /** From now on, such rows take an empty first cell from the last row that had one. */
  void group(Predicate<Row> lines) {
    inGroup = lines;
  }

  public boolean areGrouped() {
    return inGroup != null || table.grouped();
  }

  /** Visits rows until {@code visitor} answers false. */
  void read(Predicate<Row> visitor) {
    if (ofTheOrder.isEmpty()) {
      table.read(inGroup == null ? visitor : withGroups(visitor, inGroup));
      return;
    }
    Row[] order = {table.header()};
    table.read(
        row -> {
          if (!continues(row, order[0])) {
            order[0] = row;
            return visitor.test(row);
          }
          return visitor.test(filled(row, order[0], ofTheOrder));
        });
  }

  /** The same without the rows that only dress the table. */
  void readData(Predicate<Row> visitor) {
    var dressing = new DataRows(table, -1);
    read(row -> dressing.passesOver(row) || visitor.test(row));
  }

  public void forEach(Consumer<Row> action) {
    read(
        row -> {
          action.accept(row);
          return true;
        });
  }

  /** Either the order's first cell is repeated, or all its cells are empty. */
  private boolean continues(Row row, Row order) {
    String key = row.text(ofTheOrder.get(0));
    return order.line() > table.header().line()
        && row.texts().stream().filter(cell -> !cell.isEmpty()).count() > 1
        && (key.isEmpty()
            ? ofTheOrder.stream().allMatch(column -> row.text(column).isEmpty())
            : key.equals(order.text(ofTheOrder.get(0))));
  }

  private static Predicate<Row> withGroups(Predicate<Row> visitor, Predicate<Row> inGroup) {
    Row[] heading = {new Row(0, List.of(), new BitSet())};
    return row -> {
      heading[0] = row.text(0).isEmpty() ? heading[0] : row;
      return visitor.test(inGroup.test(row) ? filled(row, heading[0], List.of(0)) : row);
    };
  }

  private static Row filled(Row row, Row from, List<Integer> columns) {
    var cells = new ArrayList<>(row.cells());
    for (int column : columns) {
      if (column < cells.size() && row.text(column).isEmpty()) {
        cells.set(column, from.text(column));
      }
    }
    return new Row(row.line(), cells, row.stored());
  }
}
