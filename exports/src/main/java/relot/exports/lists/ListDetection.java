package relot.exports.lists;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.ColumnRole;
import relot.model.InputException;
import relot.model.ItemNames;

/** Tells a list from an export of sales, by its columns and its rows. */
public final class ListDetection {
  private static final Pattern OPEN = Pattern.compile(".*(open|offen|backlog|wip|outstanding).*");
  private static final Pattern OF_STOCK = Pattern.compile(".*(stock|inventory|onhand|bestand).*");
  private static final Pattern OF_PRODUCTION =
      Pattern.compile(
          ".*(production|prodorder|workorder|manufactur|shoporder|fertigung|lots|wip|jobs?).*|(wo|mo)(no|nr|number|s)?");
  private static final Pattern OF_SALES =
      Pattern.compile(".*(customer|sales|soldto|shipto|kunde).*|so(no|nr|number)?");
  private static final int ROWS_READ = 10_000;

  private ListDetection() {}

  /** Empty for what may be sales. */
  public static Optional<ListKind> kindOf(Plain file, SheetOptions options) {
    List<Table> tables;
    try {
      tables =
          Table.findAll(
              file.path(),
              file.source(),
              options,
              headings ->
                  Stream.of(ListKind.values())
                      .mapToInt(kind -> ErpList.known(kind, headings))
                      .max()
                      .orElseThrow());
    } catch (InputException unreadable) {
      // The reader of sales says what is wrong with it.
      return Optional.empty();
    }
    Table table = tables.get(0);
    List<String> headings = table.headings();
    if (tables.size() > 1
        || options.columns().containsKey("quantity")
        || ListColumn.ITEM.among(headings).isEmpty()
        || headings.stream().anyMatch(DateCells::isDate)) {
      return Optional.empty();
    }
    String name = Headings.folded(ItemNames.afterFile(table.sheet().source()));
    var rows = new ArrayList<Row>();
    table.read(row -> rows.size() < ROWS_READ && (row.firstFilled(0) < 0 || rows.add(row)));
    if (isOfOpenOrders(headings, rows, name)) {
      return Optional.of(ordersIn(table, rows, name));
    }
    List<String> plain = ColumnRole.plain(headings);
    boolean saysStock =
        ListColumn.STOCK.surelyAmong(headings).isEmpty()
            ? OF_STOCK.matcher(name).matches() && !ListColumn.STOCK.among(headings).isEmpty()
            : ColumnRole.QUANTITY.among(plain).isEmpty()
                && ColumnRole.DEMAND.among(plain).isEmpty();
    List<Integer> dates =
        ListColumn.STOCK.surelyAmong(headings).isEmpty()
            ? ColumnRole.DATE.among(plain)
            : ListColumn.DATE.among(headings);
    boolean ofOneDay =
        dates.stream()
            .allMatch(
                column ->
                    rows.stream()
                            .map(row -> DateCells.dayPart(row.text(column)))
                            .filter(DateCells::isDate)
                            .distinct()
                            .count()
                        <= 1);
    return Optional.of(ListKind.STOCK).filter(stock -> saysStock && ofOneDay);
  }

  /** A history of orders has a column for what is open too, but most of its rows have none left. */
  private static boolean isOfOpenOrders(List<String> headings, List<Row> rows, String name) {
    List<Integer> open = ListColumn.QUANTITY.surelyAmong(headings);
    boolean hasDue =
        !ListColumn.DUE.among(headings).isEmpty()
            && !ListColumn.DUE.among(headings).equals(ListColumn.DATE.among(headings));
    return (hasDue || !ListColumn.START.among(headings).isEmpty())
        && (OPEN.matcher(name).matches()
            || (!open.isEmpty()
                && 10
                        * rows.stream()
                            .filter(row -> row.text(open.get(0)).matches(".*[1-9].*"))
                            .count()
                    >= 9L * rows.size()));
  }

  private static ListKind ordersIn(Table table, List<Row> rows, String name) {
    List<String> headings = table.headings();
    List<String> signs =
        Stream.of(
                Stream.of(name),
                headings.stream(),
                ListColumn.NUMBER.among(headings).stream()
                    .flatMap(
                        column ->
                            rows.stream()
                                .limit(1)
                                .map(row -> row.text(column).replaceFirst("\\P{L}.*", ""))))
            .flatMap(some -> some)
            .map(Headings::folded)
            .toList();
    boolean production =
        !ListColumn.START.surelyAmong(headings).isEmpty()
            || signs.stream().anyMatch(OF_PRODUCTION.asMatchPredicate());
    boolean sales =
        signs.stream().anyMatch(OF_SALES.asMatchPredicate())
            || (!production && name.contains("openorders"));
    if (production == sales) {
      throw new InputException(
          table.sheet().source()
              + " lists open orders, but does not show whether they are production orders or sales orders. Say which it holds: beside its name on the Import page, or with --open-lots or --open-orders.");
    }
    return production ? ListKind.OPEN_LOTS : ListKind.OPEN_ORDERS;
  }
}
