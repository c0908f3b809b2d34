package relot.exports.detection;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.answers.Answers;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.DateCells.Moment;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.FiscalYear;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Where an export keeps its quantities and their dates: one a row, one column an item, or one
 * column a period. The headings and the first rows settle it.
 */
public final class Layout {

  /** How a column's numbers count. */
  public enum Flow {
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
  public record Slot(int column, Flow flow, String item, String period) {
    Slot(int column, Flow flow) {
      this(column, flow, "", "");
    }
  }

  /** The roles whose headings show a row to be the header. */
  private static final Set<ColumnRole> TELLING =
      Stream.concat(
              EnumSet.range(ColumnRole.DATE, ColumnRole.ID).stream(), Stream.of(ColumnRole.YEAR))
          .collect(Collectors.toSet());

  private final HistoryColumns columns;
  private final Table table;
  private final Sample sample;
  private final QuantityColumns quantities;
  private final List<Slot> wide;
  public final DateColumns dateColumns;
  private final Optional<FiscalYears> fiscalYears;

  Layout(HistoryColumns columns, ExportRows rows) {
    this.columns = columns;
    this.table = columns.table();
    this.sample = new Sample(rows);
    this.dateColumns = new DateColumns(columns, sample);
    this.quantities = new QuantityColumns(columns, sample);
    List<Slot> periods = columns.has(ColumnRole.DATE) ? List.of() : WideColumns.ofPeriods(columns);
    if (periods.isEmpty()) {
      dateColumns.find();
    }
    this.wide = periods.isEmpty() ? quantities.find(dateColumns.isDatedByReturn()) : periods;
    this.fiscalYears = findFiscalYears();
  }

  /** Whether a table has dates and quantities at all, which a cover sheet or a price list lacks. */
  static boolean mayFit(Answers answers) {
    Table table = answers.table;
    var columns = new HistoryColumns(answers);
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
  static int score(List<String> cells, SheetOptions options) {
    List<String> plain = ColumnRole.plain(cells);
    long usual = TELLING.stream().filter(role -> !role.among(plain).isEmpty()).count();
    long told =
        options.reading().headingsAmong(cells)
            + options.columns().values().stream()
                .filter(name -> Headings.indexOf(name, cells) >= 0)
                .count();
    int periods = WideColumns.periodsAmong(cells).size();
    boolean wordy =
        cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
            && cells.stream()
                .noneMatch(cell -> NumberCells.isNumber(cell) || cell.matches("\\d.*\\d"));
    return (int) (2 * (usual + told + (periods > 1 ? periods : 0))) + (wordy ? 1 : 0);
  }

  /**
   * Whether the first column names each group of lines once: above them, or for items on the first.
   */
  boolean isGrouped() {
    List<Row> naming = sample.rows.stream().filter(row -> !row.text(0).isEmpty()).toList();
    long unnamed =
        sample.rows.stream().filter(row -> isDated(row) && row.text(0).isEmpty()).count();
    if (isWide()
        || unnamed == 0
        || dateColumns.include(0)
        || sample.rows.get(0).text(0).isEmpty()) {
      return false;
    }
    return naming.stream().allMatch(row -> row.firstFilled(1) < 0)
        || (unnamed >= naming.size()
            && naming.stream().map(row -> row.text(0)).distinct().count() == naming.size()
            && !ColumnRole.ITEM.among(List.of(columns.plain(0))).isEmpty());
  }

  /** Ask once the flag columns are settled. */
  List<Slot> slots() {
    return isWide() ? wide : quantities.slots();
  }

  public boolean isWide() {
    return !wide.isEmpty();
  }

  boolean hasPeriodColumns() {
    return isWide() && !wide.get(0).period().isEmpty();
  }

  public boolean hasItemColumns() {
    return isWide() && !hasPeriodColumns();
  }

  /**
   * "March 2024 total" is not a date, but only a cell with letters at an end can be such a label.
   */
  public boolean isDated(Row row) {
    if (hasPeriodColumns()) {
      return row.firstFilled(0) >= 0 && !row.texts().equals(table.headings());
    }
    String date = dateColumns.dateOf(row);
    if (!date.isEmpty()
        && Character.isDigit(date.charAt(0))
        && Character.isDigit(date.charAt(date.length() - 1))) {
      return true;
    }
    return date.chars().anyMatch(Character::isDigit) && !DataRows.isTotal(date);
  }

  public Moment timeOf(Row row, Slot slot, DateCells dates) {
    int year = columns.of(ColumnRole.YEAR);
    List<String> parts = fiscalYears.isPresent() ? partsOf(row, slot) : List.of();
    if (parts.size() > 1) {
      String month = fiscalYears.orElseThrow().inCalendar(parts.get(0), parts.get(1));
      return dates.read(
          row,
          year < 0 ? slot.column() : year,
          parts.size() > 2 ? month + " " + parts.get(2) : month);
    }
    if (slot.period().isEmpty()) {
      return dates.read(row, columns.of(ColumnRole.DATE), dateColumns.dateOf(row));
    }
    return year < 0
        ? dates.read(table.header(), slot.column(), slot.period())
        : dates.read(row, year, row.text(year) + " " + slot.period());
  }

  Optional<FiscalYear> fiscalYear() {
    return fiscalYears.map(FiscalYears::first);
  }

  /** A quantity's year and what follows it, where they stand apart. */
  private List<String> partsOf(Row row, Slot slot) {
    if (slot.period().isEmpty()) {
      return dateColumns.partsOf(row);
    }
    return columns.has(ColumnRole.YEAR)
        ? List.of(row.text(columns.of(ColumnRole.YEAR)), slot.period())
        : List.of(slot.period().split(" (?=\\p{L}{3,}\\.?$)", 2));
  }

  private Optional<FiscalYears> findFiscalYears() {
    if (!hasPeriodColumns() && dateColumns.parts().size() < 2) {
      return Optional.empty();
    }
    List<Integer> items = ItemColumn.among(table.headings());
    var runs = new LinkedHashMap<List<String>, List<List<String>>>();
    for (Row row : hasPeriodColumns() ? sample.rows.stream().limit(1).toList() : sample.rows) {
      for (Slot slot : hasPeriodColumns() ? wide : List.of(new Slot(-1, Flow.AS_STATED))) {
        List<String> parts = partsOf(row, slot);
        if (parts.size() > 1) {
          runs.computeIfAbsent(items.stream().map(row::text).toList(), item -> new ArrayList<>())
              .add(parts);
        }
      }
    }
    return FiscalYears.of(
        columns,
        runs.values(),
        hasPeriodColumns() ? "" : columns.plain(dateColumns.parts().get(1)));
  }

  public DateCells dates(ZoneId zone) {
    int date = columns.of(ColumnRole.DATE);
    boolean compact =
        hasPeriodColumns()
            ? wide.get(0).period().matches("\\d{6}")
            : columns.plain(date).matches(".*periode?")
                && sample.mostly(date, cell -> cell.matches("\\d{6}"));
    String heading = hasPeriodColumns() ? "" : columns.heading(date);
    return new DateCells(
            table,
            compact ? "month" : heading,
            this::showDates,
            columns.answers.options.dateOrder(),
            zone)
        .naming(columns.answers.meanings.weeks());
  }

  /** How its dates are read, as far as the first one tells. */
  Map<String, String> settingsOfFirstDate() {
    DateCells dates = dates(ZoneOffset.UTC);
    try {
      sample.rows.stream()
          .filter(this::isDated)
          .findFirst()
          .ifPresent(row -> timeOf(row, slots().get(0), dates));
    } catch (InputException unclear) {
      // It is asked when the rows are read.
    }
    return dates.settings();
  }

  private void showDates(Predicate<String> visitor) {
    int year = columns.of(ColumnRole.YEAR);
    table.read(
        row ->
            hasPeriodColumns()
                ? wide.stream()
                        .allMatch(
                            slot ->
                                visitor.test(
                                    year < 0
                                        ? slot.period()
                                        : row.text(year) + " " + slot.period()))
                    && year >= 0
                : visitor.test(dateColumns.dateOf(row)));
  }

  /** "one column a period, from '2025-01' to '2025-12'", for a wide table. */
  public Optional<String> format() {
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
}
