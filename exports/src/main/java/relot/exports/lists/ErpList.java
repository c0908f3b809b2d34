package relot.exports.lists;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.detection.ItemCells;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.sheets.Unpacker.Plain;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.RowKind;
import relot.exports.vocabulary.UnitNames;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;

/** A list of what is on hand, or of the orders that are open, read from end to end. */
public final class ErpList {
  private static final int MOST_ROWS = 1_000_000;
  private static final int LONGEST_NUMBER = 200;
  private static final Pattern REMAKES =
      Pattern.compile(
          ".*(reman|remak|rework|refurb|repair|rebuil|recondition|overhaul|exchange|aufarbeit|instandsetz).*");
  private static final Pattern MAKES =
      Pattern.compile(
          "|new.*|neu.*|(manufactur|mak|produc|assembl|build|fertig).*|standard|normal|regular|(work|shop)order|wo|mo|pp01");

  /** SAP gives several statuses in one cell. */
  private static final Pattern ENDED_AMONG_OTHERS =
      Pattern.compile("\\b(TECO|CLSD|DLV|DLFL|TABG)\\b");

  private static final Pattern FOOTER =
      Pattern.compile(
          "(no|\\d+)(data|rows?|records?|results?|entries)(found|selected|affected|returned)?|endofreport|(listeenthalt)?keinedaten");

  /** A byte order mark and a line's end. */
  private static final int BYTES_OF_NOTHING = 5;

  private static final Pattern ENDED =
      Pattern.compile(
          "closed?|complete[d]?|finished|done|delivered|shipped|invoiced|fulfilled|teco|clsd|abgeschlossen|erledigt");

  public final ListKind kind;
  public final String source;
  private final Table table;
  private final SheetOptions options;
  private final Meanings meanings;
  private final Map<ListColumn, Integer> columns = new EnumMap<>(ListColumn.class);
  private final NumberCells numbers;
  private final DateCells dates;
  private final DataRows data;
  private final List<ListRow> rows = new ArrayList<>();

  public ErpList(ListKind kind, Plain file, SheetOptions options) {
    this.kind = kind;
    this.options = options;
    source = file.source();
    meanings = Meanings.of(options.meanings());
    if (kind != ListKind.STOCK && file.path().toFile().length() <= BYTES_OF_NOTHING) {
      throw InputException.at(
          source,
          1,
          "the file is empty, as a failed export is. If no order is open, give just the row of headings.");
    }
    // A sheet that is named is one of the sales.
    table =
        Table.likeliest(
            Table.findAll(
                file.path(),
                source,
                options.withSheet(Optional.empty()),
                headings -> known(headings, kind)),
            headings -> known(headings, kind));
    ListColumn.of(kind).forEach(role -> find(role).ifPresent(column -> columns.put(role, column)));
    require(ListColumn.ITEM);
    if (kind == ListKind.STOCK) {
      require(ListColumn.STOCK, ListColumn.RETURNS);
    } else {
      require(ListColumn.NUMBER);
      require(ListColumn.QUANTITY, ListColumn.ORDERED);
      require(ListColumn.DUE, ListColumn.START);
    }
    List<Integer> ofDates = columnsOf(ListColumn.DATE, ListColumn.START, ListColumn.DUE);
    numbers =
        new NumberCells(
            table,
            options.decimal(),
            columnsOf(
                ListColumn.STOCK,
                ListColumn.RETURNS,
                ListColumn.QUANTITY,
                ListColumn.ORDERED,
                ListColumn.DELIVERED),
            columnsOf(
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
    table.read(
        row -> {
          read(row);
          return true;
        });
  }

  /** How many columns a row could be the headings of, in the list that it fits best. */
  static int known(List<String> headings, ListKind... kinds) {
    // Every row is tried as the header, and most of their cells are figures.
    List<String> words =
        headings.stream().filter(cell -> cell.chars().anyMatch(Character::isLetter)).toList();
    List<ListColumn> found =
        Stream.of(ListColumn.values()).filter(role -> !role.among(words).isEmpty()).toList();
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
            kind ->
                ListColumn.of(kind).stream().anyMatch(column -> role.equals(roleOf(kind, column))));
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
                }),
            columns.entrySet().stream()
                .map(
                    column ->
                        Words.lowerCase(column.getKey())
                            + " from "
                            + Words.quoted(table.header().text(column.getValue())))
                .collect(Collectors.joining(", ")),
            data.passedOver());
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
    String status = text(row, ListColumn.STATUS);
    if (meanings.skips().stream()
        .anyMatch(
            skip ->
                row.text(Headings.indexOf(skip.getKey(), table.headings()))
                        .equalsIgnoreCase(skip.getValue())
                    && Headings.indexOf(skip.getKey(), table.headings()) >= 0)) {
      data.passOver("skipped row", row);
    } else if (ENDED.matcher(Headings.folded(status)).matches()
        || ENDED_AMONG_OTHERS.matcher(status).find()
        || List.of(RowKind.CANCELLED, RowKind.NONE).contains(RowKind.ofStatus(status))) {
      data.passOver("closed order", row);
    } else if (kind == ListKind.STOCK) {
      readStock(row);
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
          new ListRow(
              table.place(row),
              ItemCells.name(table, row, column(ListColumn.ITEM)),
              "",
              "",
              false,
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

  private void readOrder(Row row) {
    Double ordered = amount(row, ListColumn.ORDERED);
    ListColumn given =
        columns.containsKey(ListColumn.QUANTITY) ? ListColumn.QUANTITY : ListColumn.ORDERED;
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
          column(columns.containsKey(ListColumn.DUE) ? ListColumn.DUE : ListColumn.START),
          ". Give the day.");
    }
    if (start != null && due != null && due.isBefore(start)) {
      throw table.error(
          row, column(ListColumn.DUE), ", which is before the order's start. Check both dates.");
    }
    String lot =
        row.texts().stream()
            .filter(cell -> cell.matches("lot/.{1,200}/\\d{4}-\\d\\d-\\d\\d/(re)?manufacture"))
            .findFirst()
            .orElse("");
    add(
        new ListRow(
            table.place(row),
            ItemCells.name(table, row, column(ListColumn.ITEM)),
            number,
            lot,
            remanufactures(row),
            open,
            ordered == null ? open : Math.max(open, ordered),
            null,
            null,
            start,
            due));
  }

  private void add(ListRow row) {
    if (rows.size() == MOST_ROWS) {
      throw row.place()
          .error(
              "the list is longer than the limit of 1,000,000 rows. Export only the items that are planned.");
    }
    rows.add(row);
  }

  private boolean remanufactures(Row row) {
    String type = text(row, ListColumn.OPERATION);
    String word = Headings.folded(type);
    RowKind told = meanings.kinds().get(RowKind.folded(type));
    if (told == RowKind.MANUFACTURED || told == RowKind.REMANUFACTURED) {
      return told == RowKind.REMANUFACTURED;
    }
    if (REMAKES.matcher(word).matches() || MAKES.matcher(word).matches()) {
      return REMAKES.matcher(word).matches();
    }
    throw Ambiguity.raised(
        table.error(
            row,
            column(ListColumn.OPERATION),
            ", which does not say whether new units are made or returns remanufactured."),
        "Settle it with --kinds '%s=manufactured' or '%1$s=remanufactured'.".formatted(type),
        Question.of(
            "What is an order with %s?".formatted(Words.quoted(type)),
            new Answer("New units", "kinds", type + "=manufactured"),
            new Answer("Remanufacturing", "kinds", type + "=remanufactured")));
  }

  private @Nullable Double amount(Row row, ListColumn role) {
    if (text(row, role).isEmpty()) {
      return null;
    }
    double size =
        ColumnRole.UNIT
            .among(ColumnRole.plain(meanings.units().isEmpty() ? List.of() : table.headings()))
            .stream()
            .findFirst()
            .map(unit -> meanings.units().get(UnitNames.folded(row.text(unit))))
            .orElse(1.0);
    return size * numbers.read(row, column(role));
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

  private Optional<Integer> find(ListColumn role) {
    String told = options.columns().get(roleOf(kind, role));
    if (told != null) {
      int column = Headings.indexOf(told, table.headings());
      if (column < 0 && !told.equals("none")) {
        throw ask(role, "there is no column %s.".formatted(Words.quoted(told)), table.headings());
      }
      return Optional.of(column).filter(found -> found >= 0);
    }
    List<Integer> fitting = role.among(table.headings());
    if (fitting.size() > 1) {
      List<String> rivals = fitting.stream().map(table.header()::text).toList();
      throw ask(
          role,
          "%s could each hold the %s.".formatted(Words.listed(rivals), Words.lowerCase(role)),
          rivals);
    }
    return fitting.stream().findAny();
  }

  /** One of them will do. */
  private void require(ListColumn... roles) {
    if (columnsOf(roles).isEmpty()) {
      throw ask(
          roles[0],
          "none of the columns %s holds the %s."
              .formatted(Words.listed(table.headings()), Words.lowerCase(roles[0])),
          table.headings());
    }
  }

  private InputException ask(ListColumn role, String finding, List<String> headings) {
    String name = roleOf(kind, role);
    return Ambiguity.raised(
        table.place(table.header()).error(finding),
        "Name it with --columns '%s=HEADING'.".formatted(name),
        new Question(
            "Which column of %s holds the %s?"
                .formatted(ItemNames.afterFile(source), Words.lowerCase(role)),
            Question.ofColumn(name, headings).answers()));
  }

  private static String roleOf(ListKind kind, ListColumn role) {
    return kind.key() + "." + Words.lowerCase(role);
  }

  private List<Integer> columnsOf(ListColumn... roles) {
    return Stream.of(roles).filter(columns::containsKey).map(this::column).toList();
  }

  private int column(ListColumn role) {
    return columns.getOrDefault(role, -1);
  }

  private String text(Row row, ListColumn role) {
    return row.text(column(role));
  }
}
