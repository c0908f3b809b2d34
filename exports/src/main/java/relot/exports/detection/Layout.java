package relot.exports.detection;

import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.DateCells.Moment;
import relot.exports.sheets.Headings;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions.DateOrder;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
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

  private final HistoryColumns columns;
  private final Table table;
  private final Sample sample;
  private final QuantityColumns quantities;
  private final List<Slot> wide;
  public final DateColumns dateColumns;

  Layout(HistoryColumns columns, ExportRows rows) {
    this.columns = columns;
    this.table = columns.table();
    this.sample = new Sample(table, rows);
    this.dateColumns = new DateColumns(columns, sample);
    this.quantities = new QuantityColumns(columns, sample);
    List<Slot> periods = columns.has(ColumnRole.DATE) ? List.of() : WideColumns.ofPeriods(columns);
    if (periods.isEmpty()) {
      dateColumns.find();
    }
    this.wide = periods.isEmpty() ? quantities.find(dateColumns.isDatedByReturn()) : periods;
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
    if (slot.period().isEmpty()) {
      return dates.read(row, columns.of(ColumnRole.DATE), dateColumns.dateOf(row));
    }
    int year = columns.of(ColumnRole.YEAR);
    return year < 0
        ? dates.read(table.header(), slot.column(), slot.period())
        : dates.read(row, year, row.text(year) + " " + slot.period());
  }

  public DateCells dates(Optional<DateOrder> order, ZoneId zone) {
    if (hasPeriodColumns()) {
      Consumer<Predicate<String>> headings =
          visitor -> {
            for (Slot slot : wide) {
              if (!visitor.test(slot.period())) {
                return;
              }
            }
          };
      boolean compact = wide.get(0).period().matches("\\d{6}");
      return new DateCells(table, compact ? "month" : "", headings, order, zone);
    }
    int date = columns.of(ColumnRole.DATE);
    return new DateCells(
        table,
        columns.plain(date).matches("periode?")
                && sample.mostly(date, cell -> cell.matches("\\d{6}"))
            ? "month"
            : columns.heading(date),
        visitor -> table.read(row -> visitor.test(dateColumns.dateOf(row))),
        order,
        zone);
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
