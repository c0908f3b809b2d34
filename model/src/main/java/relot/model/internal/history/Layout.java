package relot.model.internal.history;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.model.input.SheetOptions.DateOrder;
import relot.model.internal.sheets.DataRows;
import relot.model.internal.sheets.DateCells;
import relot.model.internal.sheets.DateCells.Moment;
import relot.model.internal.sheets.Headings;
import relot.model.internal.sheets.NumberCells;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.Words;

/**
 * Where an export keeps its quantities and their dates: one a row, one column an item, or one
 * column a period. The headings and the first rows settle it.
 */
final class Layout {
  private static final int ROWS_SAMPLED = 200;
  private static final Pattern RETURN_DATE =
      Pattern.compile(
          "(return(ed|s)?|rma|refund|credit(note|memo)?)(date|at|on)|date(of)?return(ed)?|retouren?datum");
  private static final Pattern COMING_IN = Pattern.compile("in(qty|quantity)|(qty|quantity)in");
  private static final Pattern GOING_OUT = Pattern.compile("out(qty|quantity)|(qty|quantity)out");
  private static final Pattern MONTH = Pattern.compile("month(no|nr|number|name)?|monat|mois|mes");

  /** How a column's numbers count. */
  enum Flow {
    /** As the row's kind and the sign say. */
    AS_STATED,
    RETURNS,
    /** The two sides of a ledger, whatever their signs. */
    OUT,
    IN
  }

  /**
   * A column of quantities.
   *
   * @param item the item that it is of, or "" for the row's own
   * @param period the heading that dates it, or "" for the row's own date
   */
  record Slot(int column, Flow flow, String item, String period) {
    Slot(int column, Flow flow) {
      this(column, flow, "", "");
    }
  }

  private final HistoryColumns columns;
  private final Table table;
  private final List<Row> sample = new ArrayList<>();

  /** The columns that together give a row's date, from the year down. */
  private final List<Integer> dateParts = new ArrayList<>();

  private List<Slot> wide = List.of();
  private int comingIn = -1;
  private int returnDate = -1;

  Layout(HistoryColumns columns, ExportRows rows) {
    this.columns = columns;
    this.table = columns.table();
    var dressing = new DataRows(table, -1);
    rows.read(row -> dressing.passesOver(row) || (sample.add(row) && sample.size() < ROWS_SAMPLED));
    if (!columns.has(ColumnRole.DATE)) {
      wide = WideColumns.ofPeriods(columns);
    }
    if (wide.isEmpty()) {
      findDate();
      findQuantities();
    }
  }

  /** Whether a table has dates and quantities at all, which a cover sheet or a price list lacks. */
  static boolean mayFit(Table table, Map<String, String> named) {
    var columns = new HistoryColumns(table, named);
    Predicate<ColumnRole> has =
        role -> columns.has(role) || !role.among(columns.freeHeadings()).isEmpty();
    return WideColumns.periodsAmong(table.headings()).size() > 1
        || (has.test(ColumnRole.DATE)
            && (Stream.of(ColumnRole.QUANTITY, ColumnRole.DEMAND, ColumnRole.RETURNS).anyMatch(has)
                || (!has.test(ColumnRole.ITEM)
                    && table.headings().stream().noneMatch(DateCells::isDate)
                    && table.headingsBesides(List.of()).size() > 2)));
  }

  /** How like a header a row is: by the roles that it fills, and then by holding no numbers. */
  static int score(List<String> cells, Map<String, String> named) {
    List<String> plain = ColumnRole.plain(cells);
    long usual =
        Arrays.stream(ColumnRole.values())
            .filter(role -> role != ColumnRole.UNIT && !role.among(plain).isEmpty())
            .count();
    long told = named.values().stream().filter(name -> Headings.indexOf(name, cells) >= 0).count();
    int periods = WideColumns.periodsAmong(cells).size();
    boolean wordy =
        cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
            && cells.stream()
                .noneMatch(cell -> NumberCells.isNumber(cell) || cell.matches("\\d.*\\d"));
    return (int) (2 * (usual + told + (periods > 1 ? periods : 0))) + (wordy ? 1 : 0);
  }

  /** Ask once the item, kind and flag columns are settled. */
  List<Slot> slots() {
    if (isWide()) {
      return wide;
    }
    int amount = Math.max(columns.of(ColumnRole.QUANTITY), columns.of(ColumnRole.DEMAND));
    return Stream.of(
            new Slot(
                amount,
                GOING_OUT.matcher(columns.plain(amount)).matches() && comingIn >= 0
                    ? Flow.OUT
                    : Flow.AS_STATED),
            new Slot(comingIn, Flow.IN),
            new Slot(columns.of(ColumnRole.RETURNS), Flow.RETURNS))
        .filter(slot -> slot.column() >= 0)
        .toList();
  }

  /**
   * Whether the first column names each group of lines once: above them, or for items on the first.
   */
  boolean isGrouped() {
    List<Row> naming = sample.stream().filter(row -> !row.text(0).isEmpty()).toList();
    long unnamed = sample.stream().filter(row -> isDated(row) && row.text(0).isEmpty()).count();
    if (isWide() || unnamed == 0 || dateParts.contains(0) || sample.get(0).text(0).isEmpty()) {
      return false;
    }
    return naming.stream().allMatch(row -> row.firstFilled(1) < 0)
        || (unnamed >= naming.size()
            && naming.stream().map(row -> row.text(0)).distinct().count() == naming.size()
            && !ColumnRole.ITEM.among(List.of(columns.plain(0))).isEmpty());
  }

  boolean isWide() {
    return !wide.isEmpty();
  }

  boolean hasPeriodColumns() {
    return isWide() && !wide.get(0).period().isEmpty();
  }

  boolean hasItemColumns() {
    return isWide() && !hasPeriodColumns();
  }

  /** Whether the rows are dated by a return, and so are returns. */
  boolean isDatedByReturn() {
    return RETURN_DATE.matcher(columns.plain(columns.of(ColumnRole.DATE))).matches();
  }

  /** The column that dates the return of some of the sales, or -1. */
  int returnDate() {
    return returnDate;
  }

  /**
   * "March 2024 total" is not a date, but only a cell with letters at an end can be such a label.
   */
  boolean isDated(Row row) {
    if (hasPeriodColumns()) {
      return row.firstFilled(0) >= 0 && !row.texts().equals(table.headings());
    }
    String date = dateOf(row);
    if (!date.isEmpty()
        && Character.isDigit(date.charAt(0))
        && Character.isDigit(date.charAt(date.length() - 1))) {
      return true;
    }
    return date.chars().anyMatch(Character::isDigit) && !DataRows.isTotal(date);
  }

  String dateOf(Row row) {
    if (dateParts.size() == 1) {
      return row.text(dateParts.get(0));
    }
    List<String> parts = dateParts.stream().map(row::text).toList();
    return parts.contains("") ? "" : String.join(" ", parts);
  }

  Moment timeOf(Row row, Slot slot, DateCells dates) {
    if (slot.period().isEmpty()) {
      return dates.read(row, columns.of(ColumnRole.DATE), dateOf(row));
    }
    int year = columns.of(ColumnRole.YEAR);
    return year < 0
        ? dates.read(table.header(), slot.column(), slot.period())
        : dates.read(row, year, row.text(year) + " " + slot.period());
  }

  DateCells dates(Optional<DateOrder> order, ZoneId zone) {
    if (hasPeriodColumns()) {
      Consumer<Predicate<String>> headings =
          visitor -> wide.forEach(slot -> visitor.test(slot.period()));
      boolean compact = wide.get(0).period().matches("\\d{6}");
      return new DateCells(table, compact ? "month" : "", headings, order, zone);
    }
    return new DateCells(
        table,
        table.header().text(columns.of(ColumnRole.DATE)),
        visitor -> table.read(row -> visitor.test(dateOf(row))),
        order,
        zone);
  }

  /** "one column a period, from '2025-01' to '2025-12'", for a wide table. */
  Optional<String> format() {
    return Optional.of(wide)
        .filter(slots -> !slots.isEmpty())
        .map(
            slots ->
                "one column %s, from %s to %s"
                    .formatted(
                        hasPeriodColumns() ? "a period" : "an item",
                        Words.quoted(columns.heading(slots.get(0).column())),
                        Words.quoted(columns.heading(slots.get(slots.size() - 1).column()))));
  }

  private void findDate() {
    // A return date on every row makes a list of returns. On some rows, it marks sales that came
    // back.
    for (int column : columns.free(RETURN_DATE)) {
      if (sample.stream().allMatch(row -> !row.text(column).isEmpty())) {
        columns.takeOneOf(ColumnRole.DATE, List.of(column));
      } else if (returnDate < 0
          && (columns.has(ColumnRole.DATE)
              || ColumnRole.DATE
                  .tiersAmong(columns.freeHeadings())
                  .flatMap(List::stream)
                  .anyMatch(other -> other != column))) {
        returnDate = column;
        columns.use(column, "return date");
      }
    }
    columns.takeUsual(ColumnRole.DATE);
    columns.takeOneOf(
        ColumnRole.DATE,
        columns.free().stream()
            .filter(column -> !DateCells.isDate(table.header().text(column)))
            .filter(
                column ->
                    mostly(column, cell -> !NumberCells.isNumber(cell) && DateCells.isDate(cell)))
            .toList());
    if (!columns.has(ColumnRole.DATE)) {
      throw columns.missing("date", ColumnRole.DATE);
    }
    int date = columns.of(ColumnRole.DATE);
    dateParts.add(date);
    if (mostly(
        date, cell -> cell.matches("\\p{L}*\\W?\\d\\d?|\\p{L}+\\.?") && !DateCells.isDate(cell))) {
      takeYear(date);
    }
  }

  /** The date column holds only a day's, week's or month's number or name. */
  private void takeYear(int date) {
    boolean isDay = columns.plain(date).matches("day|tag|jour");
    if (isDay) {
      columns.free(MONTH).stream().limit(1).forEach(month -> dateParts.add(0, month));
      columns.use(dateParts.get(0), dateParts.size() > 1 ? "month" : "date");
    }
    columns.takeUsual(ColumnRole.YEAR);
    if (!columns.has(ColumnRole.YEAR) || (isDay && dateParts.size() == 1)) {
      throw columns.error(
          "%s holds no whole dates, such as %s, and no column completes them. Export dates with their year, or name its column with %s."
              .formatted(
                  Words.quoted(columns.heading(date)),
                  "2026-03-31 or 2026-03",
                  Words.columnSetting("year", "HEADING")));
    }
    dateParts.add(0, columns.of(ColumnRole.YEAR));
  }

  private void findQuantities() {
    if (!columns.has(ColumnRole.QUANTITY) && !columns.has(ColumnRole.DEMAND)) {
      columns.takeUsual(ColumnRole.DEMAND);
      // Beside a demand column, only a plain heading makes a rival.
      List<Integer> fitting =
          ColumnRole.QUANTITY
              .tiersAmong(columns.freeHeadings())
              .map(tier -> tier.stream().filter(this::mayBeQuantity).toList())
              .filter(tier -> !tier.isEmpty())
              .findFirst()
              .orElse(List.of());
      columns.takeOneOf(ColumnRole.QUANTITY, fitting);
    }
    if (columns.has(ColumnRole.QUANTITY) && columns.has(ColumnRole.DEMAND)) {
      throw columns.error(
          "there is both a quantity and a demand column. Choose with %s."
              .formatted(
                  Words.columnSetting("demand", columns.heading(columns.of(ColumnRole.DEMAND)))));
    }
    if (GOING_OUT.matcher(columns.plain(columns.of(ColumnRole.QUANTITY))).matches()) {
      comingIn = columns.free(COMING_IN).stream().findFirst().orElse(-1);
      columns.use(comingIn, "coming in");
    }
    columns.takeUsual(ColumnRole.RETURNS);
    if (!columns.has(ColumnRole.QUANTITY) && !columns.has(ColumnRole.DEMAND)) {
      List<Integer> numeric =
          columns.free().stream().filter(column -> mostly(column, NumberCells::isNumber)).toList();
      if (!columns.has(ColumnRole.RETURNS)) {
        wide =
            WideColumns.ofItems(
                columns,
                column ->
                    numeric.contains(column)
                        || sample.stream().allMatch(row -> WideColumns.isBlank(row.text(column))));
      }
      // Beside returns, another column of numbers is likely to be the sales.
      if (wide.isEmpty()
          && (!columns.has(ColumnRole.RETURNS)
              || (!isDatedByReturn()
                  && !columns.isSettled(ColumnRole.QUANTITY)
                  && numeric.stream()
                      .anyMatch(
                          column ->
                              !OtherColumns.isKnown(columns.plain(column))
                                  && ColumnRole.ITEM
                                      .among(List.of(columns.plain(column)))
                                      .isEmpty())))) {
        throw columns.missing("quantity or demand", ColumnRole.QUANTITY);
      }
    }
  }

  /**
   * "Sales" may be money, "Shipped" a date, and "Units" a unit of measure, so the values decide.
   */
  private boolean mayBeQuantity(int column) {
    int tier = ColumnRole.QUANTITY.tierOf(columns.plain(column));
    if (tier <= 2) {
      return true;
    }
    return !columns.has(ColumnRole.DEMAND)
        && mostly(column, NumberCells::isNumber)
        && (tier < 5
            || sample.stream()
                .noneMatch(row -> row.text(column).matches(".*([.,]\\d\\d|\\p{Sc}.*)")));
  }

  private boolean mostly(int column, Predicate<String> test) {
    List<String> cells =
        sample.stream()
            .map(row -> row.text(column))
            .filter(cell -> !WideColumns.isBlank(cell))
            .toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
