package relot.model.internal.history;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import relot.model.input.HistoryLine;
import relot.model.input.HistoryLine.Kind;
import relot.model.input.HistorySummary;
import relot.model.input.PeriodCalendar;
import relot.model.input.SheetOptions;
import relot.model.internal.sheets.DataRows;
import relot.model.internal.sheets.DateCells;
import relot.model.internal.sheets.DateCells.Moment;
import relot.model.internal.sheets.Headings;
import relot.model.internal.sheets.NumberCells;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.Words;

/** One pass over a history, which turns rows into {@link HistoryLine}s and counts them. */
public final class HistoryReading {
  /** A date and an amount. */
  private static final int COLUMNS_NEEDED = 2;

  private final Table table;
  private final HistoryColumns columns;
  private final ZoneId zone;
  private final Consumer<HistoryLine> sink;
  private final int amountColumn;
  private final DateCells dates;
  private final NumberCells numbers;
  private final ItemCells items;
  private final Map<String, Optional<Kind>> kinds = new HashMap<>();
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final LongSummaryStatistics seconds = new LongSummaryStatistics();
  private long negatives;
  private long blanks;

  public HistoryReading(
      Path path, String source, SheetOptions options, ZoneId zone, Consumer<HistoryLine> sink) {
    this.table =
        Table.find(
            path,
            source,
            options,
            headings -> HistoryColumns.countKnown(headings, options.columns()),
            COLUMNS_NEEDED);
    this.columns = HistoryColumns.of(table, options.columns());
    this.zone = zone;
    this.sink = sink;
    this.amountColumn = Math.max(columns.of(ColumnRole.QUANTITY), columns.of(ColumnRole.DEMAND));
    this.dates = new DateCells(table, columns.of(ColumnRole.DATE), options.dateOrder(), zone);
    this.items = new ItemCells(table, columns.of(ColumnRole.ITEM));
    this.numbers =
        new NumberCells(
            table,
            options.decimal(),
            columns.has(ColumnRole.RETURNS)
                ? List.of(amountColumn, columns.of(ColumnRole.RETURNS))
                : List.of(amountColumn),
            List.of(
                columns.of(ColumnRole.DATE),
                columns.of(ColumnRole.ITEM),
                columns.of(ColumnRole.REFERENCE)));
  }

  static Optional<Kind> kindNamed(String text) {
    return Optional.ofNullable(
        switch (Headings.folded(text)) {
          case "demand", "sale", "sales", "order", "invoice", "shipment" -> Kind.DEMAND;
          case "return", "returns", "returned", "refund", "creditnote" -> Kind.RETURN;
          case "manufactured" -> Kind.MANUFACTURED;
          case "remanufactured" -> Kind.REMANUFACTURED;
          case "stockcount" -> Kind.STOCK_COUNT;
          case "returnscount" -> Kind.RETURNS_COUNT;
          default -> null;
        });
  }

  public HistorySummary run() {
    var rows = new DataRows(table, this::isDated);
    rows.forEach(this::take);
    PeriodCalendar.Unit grain =
        switch (dates.grain()) {
          case MONTHS -> PeriodCalendar.Unit.MONTH;
          case WEEKS -> PeriodCalendar.Unit.WEEK;
          default -> PeriodCalendar.Unit.DAY;
        };
    return new HistorySummary(table.sheet().source(), rows.count(), grain, notes(rows));
  }

  /**
   * "March 2024 total" is not a date, but only a cell with letters at an end can be such a label.
   */
  private boolean isDated(Row row) {
    String date = row.text(columns.of(ColumnRole.DATE));
    if (!date.isEmpty()
        && Character.isDigit(date.charAt(0))
        && Character.isDigit(date.charAt(date.length() - 1))) {
      return true;
    }
    return date.chars().anyMatch(Character::isDigit) && !DataRows.isTotal(date);
  }

  private void take(Row row) {
    Moment time = dates.read(row);
    seconds.accept(time.time().getEpochSecond());
    boolean blankAllowed = columns.has(ColumnRole.DEMAND) || columns.has(ColumnRole.RETURNS);
    if (blankAllowed && row.text(amountColumn).isEmpty()) {
      blanks++;
      emit(row, time, Kind.DEMAND, 0, "");
    } else {
      takeAmount(row, time);
    }
    int returnsColumn = columns.of(ColumnRole.RETURNS);
    if (!row.text(returnsColumn).isEmpty()) {
      emit(row, time, Kind.RETURN, Math.abs(numbers.read(row, returnsColumn)), "/returns");
    }
  }

  private void takeAmount(Row row, Moment time) {
    double amount = numbers.read(row, amountColumn);
    Kind kind = kind(row);
    if (amount < 0 && kind == Kind.DEMAND) {
      negatives++;
      kind = Kind.RETURN;
    } else if (amount < 0 && kind != Kind.RETURN && kind != Kind.STOCK_COUNT) {
      throw table.error(
          row, amountColumn, ". Give 0 or more for production or a count of returns.");
    }
    emit(row, time, kind, kind == Kind.STOCK_COUNT ? amount : Math.abs(amount), "");
  }

  private Kind kind(Row row) {
    int column = columns.of(ColumnRole.KIND);
    if (column < 0) {
      return Kind.DEMAND;
    }
    return kinds
        .computeIfAbsent(row.text(column), HistoryReading::kindNamed)
        .orElseThrow(
            () ->
                table.error(
                    row,
                    column,
                    ". Give demand, return, manufactured, remanufactured, stock_count or returns_count, or pass over this column with --columns kind=none."));
  }

  /** The suffix keeps a row's second movement from replacing its first. */
  private void emit(Row row, Moment time, Kind kind, double quantity, String idSuffix) {
    String id = row.text(columns.of(ColumnRole.ID));
    counts.merge(kind, 1L, Long::sum);
    sink.accept(
        new HistoryLine(
            items.read(row),
            time.time(),
            kind,
            quantity,
            row.line(),
            row.text(columns.of(ColumnRole.REFERENCE)),
            id.isEmpty() ? id : id + idSuffix,
            time.local(),
            columns.has(ColumnRole.DEMAND)));
  }

  private List<String> notes(DataRows rows) {
    var format = new ArrayList<>(List.of(table.sheet().format()));
    numbers.format().ifPresent(format::add);
    dates.format().ifPresent(format::add);
    var tally = new ArrayList<String>();
    counts.forEach((kind, count) -> tally.add(Words.count(count, Words.lowerCase(kind) + " line")));
    String source = table.sheet().source();
    return List.of(
        "%s: read %s as %s, for %s from %s to %s.%s%s%s"
            .formatted(
                source,
                Words.count(rows.count(), "row"),
                String.join(" and ", tally),
                columns.has(ColumnRole.ITEM)
                    ? Words.count(items.count(), "item")
                    : "one item (there is no item column)",
                day(seconds.getMin()),
                day(seconds.getMax()),
                negatives == 0 ? "" : " Negative quantities count as returns.",
                blanks == 0 ? "" : " Taken as 0: " + Words.count(blanks, "empty demand cell") + ".",
                rows.passedOver()),
        "%s: %s. Columns: %s".formatted(source, String.join(", ", format), columns.describe()));
  }

  private LocalDate day(long epochSecond) {
    return LocalDate.ofInstant(Instant.ofEpochSecond(epochSecond), zone);
  }
}
