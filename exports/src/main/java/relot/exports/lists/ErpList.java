package relot.exports.lists;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.Answers;
import relot.exports.answers.PackSizes;
import relot.exports.answers.Review;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.detection.ItemCells;
import relot.exports.detection.Profile;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.ShownTable;
import relot.exports.sheets.Table;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * A list of what is on hand, of the orders that are open or of stock-outs, read from end to end.
 */
public final class ErpList {
  private static final int MOST_ROWS = 1_000_000;
  private static final int LONGEST_NUMBER = 200;

  private static final Pattern FOOTER =
      Pattern.compile(
          "(no|\\d+)(data|rows?|records?|results?|entries)(found|selected|affected|returned)?|endofreport|(listeenthalt)?keinedaten");

  /** A byte order mark and a line's end. */
  private static final int BYTES_OF_NOTHING = 5;

  public final ListKind kind;
  public final String source;
  private final Table table;
  private final Answers answers;
  private final ListColumns columns;
  private final ListValues values;
  private final PackSizes packs;
  private final NumberCells numbers;
  private final DateCells dates;
  private final DataRows data;
  private final List<ListRow> rows = new ArrayList<>();

  private ErpList(ListKind kind, Answers answers, ListColumns columns) {
    this.kind = kind;
    this.answers = answers;
    this.columns = columns;
    table = answers.table;
    source = table.sheet().source();
    SheetOptions options = answers.options;
    values =
        new ListValues(
            answers,
            columns,
            new Profile(visitor -> readData(table, visitor), table.headings().size(), row -> true));
    packs = new PackSizes(options);
    List<Integer> ofDates =
        columns.allOf(
            ListColumn.DATE, ListColumn.START, ListColumn.DUE, ListColumn.FROM, ListColumn.THROUGH);
    numbers =
        new NumberCells(
            table,
            options.decimal(),
            columns.allOf(
                ListColumn.STOCK,
                ListColumn.RETURNS,
                ListColumn.QUANTITY,
                ListColumn.ORDERED,
                ListColumn.DELIVERED),
            columns.allOf(
                ListColumn.ITEM,
                ListColumn.NUMBER,
                ListColumn.DATE,
                ListColumn.START,
                ListColumn.DUE));
    dates =
        new DateCells(
            table,
            "",
            visitor ->
                table.read(
                    row -> ofDates.stream().allMatch(column -> visitor.test(row.text(column)))),
            options.dateOrder(),
            ZoneOffset.UTC);
    data = new DataRows(table, column(ListColumn.ITEM));
  }

  /** An error shows the table as far as it was understood. */
  public static ErpList read(ListKind kind, Plain file, SheetOptions options) {
    if (kind != ListKind.STOCK && file.path().toFile().length() <= BYTES_OF_NOTHING) {
      throw InputException.at(
          file.source(),
          1,
          "the file is empty, as a failed export is. If there is nothing to list, give just the row of headings.");
    }
    ToIntFunction<List<String>> known =
        headings -> known(headings, kind) + options.reading().headingsAmong(headings);
    // A sheet that is named is one of the sales.
    Table table =
        Table.likeliest(
            Table.findAll(file.path(), file.source(), options.withSheet(Optional.empty()), known),
            known);
    var answers = new Answers(table, options, List.of(kind.key()), kind.key() + ".");
    var columns = new ListColumns(kind, answers);
    ErpList list = null;
    try {
      columns.find(options.columns());
      list = new ErpList(kind, answers, columns);
      list.readAll();
      return list;
    } catch (InputException e) {
      var review = new Review(answers);
      columns.addTo(review);
      throw Ambiguity.showing(
          e,
          List.of(
              list == null
                  ? review.shown(kind.key(), false, visitor -> readData(table, visitor))
                  : list.shown()));
    }
  }

  public ShownTable shown() {
    var review = new Review(answers);
    columns.addTo(review);
    values.columns().forEach(review::values);
    review.settings(numbers.settings());
    review.settings(dates.settings());
    return review.shown(kind.key(), true, visitor -> readData(table, visitor));
  }

  /** How many columns a row could be the headings of, in the list that it fits best. */
  static int known(List<String> headings, ListKind... kinds) {
    // Every row is tried as the header, and most of their cells are figures.
    List<String> words =
        headings.stream().filter(cell -> cell.chars().anyMatch(Character::isLetter)).toList();
    List<ListColumn> found =
        Stream.of(ListColumn.values())
            .filter(role -> role != ListColumn.UNIT && !role.among(words).isEmpty())
            .toList();
    return Stream.of(kinds)
        .mapToInt(kind -> (int) ListColumn.of(kind).stream().filter(found::contains).count())
        .max()
        .orElse(0);
  }

  /** Whether a row says only "No data found", "12 rows selected" or the like. */
  static boolean isFooter(Row row) {
    int first = row.firstFilled(0);
    return row.firstFilled(first + 1) < 0
        && FOOTER.matcher(Headings.folded(row.text(first))).matches();
  }

  /** Whether a role in {@code --columns} is one of a list's, as {@code stock.item} is. */
  public static boolean isRole(String role) {
    return Stream.of(ListKind.values())
        .anyMatch(
            kind -> kind.roles().stream().anyMatch(own -> role.equals(kind.key() + "." + own)));
  }

  /** Without those of orders that have ended. */
  public List<ListRow> rows() {
    return rows;
  }

  /** How it was read. */
  public String note() {
    return "%s: read %s, with %s.%s"
        .formatted(
            source,
            Words.count(
                rows.size(),
                switch (kind) {
                  case STOCK -> "stock figure";
                  case OPEN_LOTS -> "open production order";
                  case OPEN_ORDERS -> "open sales order";
                  case OUT_OF_STOCK -> "stock-out";
                }),
            columns.describe(),
            data.passedOver() + Review.note(shown()).map(note -> " " + note).orElse(""));
  }

  private static void readData(Table table, Predicate<Row> visitor) {
    var dressing = new DataRows(table, -1);
    table.read(row -> isFooter(row) || dressing.passesOver(row) || visitor.test(row));
  }

  private void readAll() {
    table.read(
        row -> {
          read(row);
          return true;
        });
    values.requireExplained(table);
    packs.requireAll();
  }

  private void read(Row row) {
    if (isFooter(row)) {
      data.passOver("footer", row);
      return;
    }
    String item = text(row, ListColumn.ITEM);
    // "Total Care" is an item.
    if ((!DataRows.isTotal(item)
            || DataRows.isBareTotal(item)
            || item.matches("(?i)(sub-?)?totals?:? *[(\\d].*|.* totals?:?"))
        && data.passesOver(row)) {
      return;
    }
    data.requireAligned(row);
    data.take();
    Optional<Value> leftOut = values.count(row);
    if (leftOut.isPresent()) {
      data.passOver(
          kind == ListKind.STOCK || leftOut.orElseThrow().isTold() ? "skipped row" : "closed order",
          row);
    } else if (kind == ListKind.STOCK) {
      readStock(row);
    } else if (kind == ListKind.OUT_OF_STOCK) {
      readStockOut(row);
    } else {
      readOrder(row);
    }
  }

  private void readStock(Row row) {
    Double units = amount(row, ListColumn.STOCK);
    Double returns = amount(row, ListColumn.RETURNS);
    if (units == null && returns == null) {
      data.passOver("empty row", row);
    } else if (sumsTheItemAbove(row)) {
      data.passOver("totals row", row);
    } else {
      add(
          row,
          new ListRow(
              table.place(row),
              ItemCells.name(table, row, column(ListColumn.ITEM)),
              "",
              "",
              RowKind.PLAIN,
              units,
              null,
              returns,
              moment(row, ListColumn.DATE),
              null,
              null));
    }
  }

  /** An item's rows add up, so their sum would count them twice. */
  private boolean sumsTheItemAbove(Row row) {
    if (rows.isEmpty()) {
      return false;
    }
    String above = rows.get(rows.size() - 1).item();
    String item = text(row, ListColumn.ITEM);
    return item.equals(above)
        ? row.texts().stream().anyMatch(DataRows::isBareTotal)
        : DataRows.isTotal(item) && item.endsWith(" " + above);
  }

  private void readStockOut(Row row) {
    LocalDate from = day(row, ListColumn.FROM);
    LocalDate through = day(row, ListColumn.THROUGH);
    if (from == null) {
      throw table.error(row, column(ListColumn.FROM), ". Give the first day without stock.");
    }
    if (through != null && through.isBefore(from)) {
      throw table.error(
          row, column(ListColumn.THROUGH), ", which is before its first day. Check both dates.");
    }
    String item = ItemCells.name(table, row, column(ListColumn.ITEM));
    add(
        row,
        new ListRow(
            table.place(row), item, "", "", RowKind.PLAIN, null, null, null, null, from, through));
  }

  private void readOrder(Row row) {
    Double ordered = amount(row, ListColumn.ORDERED);
    ListColumn given = columns.has(ListColumn.QUANTITY) ? ListColumn.QUANTITY : ListColumn.ORDERED;
    Double stated = amount(row, given);
    if (stated == null) {
      throw table.error(row, column(given), ". Give what is still open.");
    }
    double open =
        given == ListColumn.QUANTITY
            ? stated
            : stated - Objects.requireNonNullElse(amount(row, ListColumn.DELIVERED), 0.0);
    if (open <= 0) {
      data.passOver("closed order", row);
      return;
    }
    String number = text(row, ListColumn.NUMBER);
    if (number.isEmpty() || number.length() > LONGEST_NUMBER) {
      throw table.error(row, column(ListColumn.NUMBER), ". Give each order its number.");
    }
    LocalDate start = day(row, ListColumn.START);
    LocalDate due = day(row, ListColumn.DUE);
    if (start == null && due == null) {
      throw table.error(
          row,
          column(columns.has(ListColumn.DUE) ? ListColumn.DUE : ListColumn.START),
          ". Give the day.");
    }
    if (start != null && due != null && due.isBefore(start)) {
      throw table.error(
          row, column(ListColumn.DUE), ", which is before the order's start. Check both dates.");
    }
    String lot =
        row.texts().stream()
            .filter(
                cell -> cell.matches("lot/.{1,200}/\\d{4}-\\d\\d-\\d\\d/((re)?manufacture|buy)"))
            .findFirst()
            .orElse("");
    add(
        row,
        new ListRow(
            table.place(row),
            ItemCells.name(table, row, column(ListColumn.ITEM)),
            number,
            lot,
            lot.endsWith("/buy") ? RowKind.BOUGHT_CORES : values.operationOf(row),
            open,
            ordered == null ? open : Math.max(open, ordered),
            null,
            null,
            start,
            due));
  }

  private void add(Row row, ListRow read) {
    values.take(row);
    if (rows.size() == MOST_ROWS) {
      throw read.place()
          .error(
              "the list is longer than the limit of 1,000,000 rows. Export only the items that are planned.");
    }
    rows.add(read);
  }

  private @Nullable Double amount(Row row, ListColumn role) {
    if (text(row, role).isEmpty()) {
      return null;
    }
    return packs.sizeOf(table, row, column(ListColumn.UNIT), text(row, ListColumn.ITEM))
        * numbers.read(row, column(role));
  }

  private DateCells.@Nullable Moment moment(Row row, ListColumn role) {
    return text(row, role).isEmpty() ? null : dates.read(row, column(role), text(row, role));
  }

  private @Nullable LocalDate day(Row row, ListColumn role) {
    return text(row, role).isEmpty()
        ? null
        : LocalDate.ofInstant(
            dates.read(row, column(role), DateCells.dayPart(text(row, role))).time(),
            ZoneOffset.UTC);
  }

  private int column(ListColumn role) {
    return columns.of(role);
  }

  private String text(Row row, ListColumn role) {
    return row.text(column(role));
  }
}
