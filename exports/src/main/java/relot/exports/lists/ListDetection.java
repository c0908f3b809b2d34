package relot.exports.lists;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.answers.Answers;
import relot.exports.sheets.DataRows;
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
  /** These four go by whole words of a file's name, since Copenhagen and Stockholm sell too. */
  private static final Pattern OPEN =
      word(
          "open(sales|work|prod|production)?(orders?|lots|jobs|[sw]os?)?|offen(e[nr]?|e\\w*auftrae?ge)?|(order)?backlog|wip|outstanding");

  private static final Pattern OF_STOCK =
      word(
          "(current|closing)?(stocks?|inventory|on ?hand)(report|list|levels?|onhand|take|count|status|export)?|(lager)?bestae?nd\\w*");
  private static final Pattern OF_STOCK_OUTS = word("out ?of ?stocks?|stock ?outs?|oos");
  private static final Pattern OF_MOVEMENTS = word("sales|ledger|move\\w*|issues|transactions");
  private static final Pattern OF_PRODUCTION =
      Pattern.compile(
          ".*(production|toproduce|prodorder|workorder|manufactur|shoporder|fertigung|lots|jobs?).*|(wip|wo|mo)(no|nr|number|s)?");
  private static final Pattern OF_SALES =
      Pattern.compile(".*(customer|sales|soldto|shipto|kunde).*|so(no|nr|number)?");
  private static final Pattern OF_PURCHASES =
      Pattern.compile(".*(supplier|vendor|purchas|lieferant).*|po");
  private static final Pattern BESIDE_STOCK =
      Pattern.compile(
          ".*(onorder|reserved|allocated|committed|available|transit|blocked|reorder|safety).*|(min|max).*");
  private static final Pattern NOTHING = Pattern.compile("[-0.,]*( \\p{L}+)?");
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
                  ErpList.known(headings, ListKind.values())
                      + options.reading().headingsAmong(headings));
    } catch (InputException unreadable) {
      // The reader of sales says what is wrong with it.
      return Optional.empty();
    }
    Table table = tables.get(0);
    List<String> headings = table.headings();
    List<String> kept =
        tables.stream()
            .flatMap(each -> Answers.holdingOf(each, options.reading()).stream())
            .distinct()
            .toList();
    if (!kept.isEmpty()) {
      return Stream.of(ListKind.values())
          .filter(kind -> kept.equals(List.of(kind.key())))
          .findAny();
    }
    if (tables.size() == 1
        && OF_STOCK_OUTS.matcher(wordsOf(ItemNames.afterFile(table.sheet().source()))).find()
        && !ListColumn.FROM.among(headings).isEmpty()) {
      return Optional.of(ListKind.OUT_OF_STOCK);
    }
    if (tables.size() > 1
        || options.columns().containsKey("quantity")
        || (ListColumn.ITEM.among(headings).isEmpty()
            && ListColumn.STOCK.surelyAmong(headings).isEmpty()
            && ListColumn.QUANTITY.surelyAmong(headings).isEmpty())
        || headings.stream().anyMatch(DateCells::isDate)) {
      return Optional.empty();
    }
    String name = wordsOf(ItemNames.afterFile(table.sheet().source()));
    var rows = new ArrayList<Row>();
    var data = new DataRows(table, ListColumn.ITEM.among(headings).stream().findFirst().orElse(-1));
    table.read(
        row ->
            rows.size() < ROWS_READ
                && (ErpList.isFooter(row) || data.passesOver(row) || rows.add(row)));
    if (isOfOpenOrders(headings, rows, name)) {
      return Optional.of(ordersIn(table, rows, name));
    }
    List<String> plain = ColumnRole.plain(headings);
    boolean saysStock =
        ListColumn.STOCK.surelyAmong(headings).isEmpty()
            ? OF_STOCK.matcher(name).find()
                && !OF_MOVEMENTS.matcher(name).find()
                && !ListColumn.STOCK.among(headings).isEmpty()
            : !hasQuantitySold(headings);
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

  /** A stock report has other quantities too, such as what is on order. */
  private static boolean hasQuantitySold(List<String> headings) {
    List<String> plain =
        ColumnRole.plain(
            headings.stream()
                .filter(heading -> !BESIDE_STOCK.matcher(Headings.folded(heading)).matches())
                .toList());
    return !ColumnRole.QUANTITY.among(plain).isEmpty() || !ColumnRole.DEMAND.among(plain).isEmpty();
  }

  /** A history of sales orders has the same columns, but most of its rows have been delivered. */
  private static boolean isOfOpenOrders(List<String> headings, List<Row> rows, String name) {
    boolean hasDue =
        !ListColumn.DUE.among(headings).isEmpty()
            && !ListColumn.DUE.among(headings).equals(ListColumn.DATE.among(headings));
    boolean hasStart = !ListColumn.START.among(headings).isEmpty();
    if (!hasDue && !hasStart) {
      return false;
    }
    List<Integer> open = ListColumn.QUANTITY.surelyAmong(headings);
    List<Integer> delivered = ListColumn.DELIVERED.among(headings);
    boolean ofProduction =
        ListColumn.NUMBER.among(headings).stream()
            .map(column -> Headings.folded(headings.get(column)))
            .anyMatch(OF_PRODUCTION.asMatchPredicate());
    boolean isScheduled =
        !ListColumn.START.surelyAmong(headings).isEmpty()
            && headings.stream().map(Headings::folded).noneMatch(OF_SALES.asMatchPredicate());
    if (OPEN.matcher(name).find()
        || (hasDue && (isScheduled || (ofProduction && (hasStart || !delivered.isEmpty()))))) {
      return true;
    }
    boolean hasOrdered = !ListColumn.ORDERED.among(headings).isEmpty();
    if (open.isEmpty()) {
      return hasOrdered
          && !delivered.isEmpty()
          && areMostly(rows, delivered.get(0), NOTHING.asMatchPredicate());
    }
    List<String> others = new ArrayList<>(headings);
    others.remove((int) open.get(0));
    return !(hasOrdered || !delivered.isEmpty() || hasQuantitySold(others))
        || rows.isEmpty()
        || areMostly(rows, open.get(0), NOTHING.asMatchPredicate().negate());
  }

  private static boolean areMostly(List<Row> rows, int column, Predicate<String> cell) {
    return 2 * rows.stream().map(row -> row.text(column)).filter(cell).count() > rows.size();
  }

  private static ListKind ordersIn(Table table, List<Row> rows, String name) {
    List<String> headings = table.headings();
    List<String> signs =
        Stream.of(
                Stream.of(name),
                Stream.of(name.split(" ", -1)),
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
            || (!production
                && Headings.folded(name).contains("openorders")
                && signs.stream().noneMatch(OF_PURCHASES.asMatchPredicate()));
    if (production == sales) {
      throw new InputException(
          table.sheet().source()
              + " lists open orders, but does not show whether they are production orders or sales orders. Say which it holds: beside its name on the Import page, or with --open-lots or --open-orders.");
    }
    return production ? ListKind.OPEN_LOTS : ListKind.OPEN_ORDERS;
  }

  /** "OpenOrders_2026" gives "open orders". */
  private static String wordsOf(String name) {
    return Stream.of(name.split("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})", -1))
        .map(Headings::folded)
        .collect(Collectors.joining(" "));
  }

  private static Pattern word(String alternatives) {
    return Pattern.compile("\\b(" + alternatives + ")\\b");
  }
}
