package relot.model.internal.history;

import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.input.HistoryLine;
import relot.model.input.HistoryLine.Kind;
import relot.model.input.PeriodCalendar;
import relot.model.internal.history.Entry.Effect;
import relot.model.internal.history.Layout.Flow;
import relot.model.internal.history.Layout.Slot;
import relot.model.internal.history.Meanings.Negative;
import relot.model.internal.history.RowKinds.Verdict;
import relot.model.internal.sheets.DataRows;
import relot.model.internal.sheets.DateCells;
import relot.model.internal.sheets.DateCells.Moment;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.Words;

/** One pass over an export, which turns its rows into {@link Entry}s and says what it found. */
final class ExportReading {
  private static final int BAD_ROWS_LISTED = 100;

  private final Export export;
  private final Table table;
  private final HistoryColumns columns;
  private final Units units;
  private final boolean withParties;
  private final DataRows rows;
  private final DateCells dates;
  private final ItemCells items;
  private final List<Entry> ofTheRow = new ArrayList<>();
  private final List<String> badRows = new ArrayList<>();
  private final Extent extent;
  private final Set<String> remarks = new LinkedHashSet<>();
  private @Nullable InputException ifNoDemand;
  private long blanks;

  /**
   * @param withParties whether entries need their party, which only a comparison of exports does
   */
  ExportReading(Export export, Units units, ZoneId zone, boolean withParties) {
    this.export = export;
    this.table = export.table;
    this.columns = export.columns;
    this.units = units;
    this.withParties = withParties;
    this.rows = new DataRows(table, columns.of(ColumnRole.DATE));
    this.dates = export.layout.dates(export.options.dateOrder(), zone);
    this.items = new ItemCells(table, columns.of(ColumnRole.ITEM), export.wholeItem());
    this.extent = new Extent(zone);
  }

  ExportReading run(Consumer<Entry> sink) {
    export.rows.forEach(
        row -> {
          ofTheRow.clear();
          if (!passesOver(row) && takes(row)) {
            for (Entry entry : ofTheRow) {
              extent.add(entry);
              sink.accept(entry);
            }
          }
        });
    if (ifNoDemand != null && !extent.holds(Kind.DEMAND) && !extent.holds(Kind.MANUFACTURED)) {
      throw ifNoDemand;
    }
    if (rows.count() == 0 && !badRows.isEmpty()) {
      throw new InputException(badRows.get(0) + " No row of the file can be read.");
    }
    if (dates.skipMonths()) {
      throw columns.error(
          "the dates lie quarters or years apart, but a period is a month at most. Export by month, week or day, with the year in full.");
    }
    return this;
  }

  void requireRows() {
    rows.requireAny();
  }

  long rowCount() {
    return rows.count();
  }

  Extent extent() {
    return extent;
  }

  PeriodCalendar.Unit grain() {
    return switch (extent.isEmpty() ? ChronoUnit.DAYS : dates.grain()) {
      case MONTHS -> PeriodCalendar.Unit.MONTH;
      case WEEKS -> PeriodCalendar.Unit.WEEK;
      default -> PeriodCalendar.Unit.DAY;
    };
  }

  List<String> notes() {
    var format = new ArrayList<>(List.of(table.sheet().format()));
    Stream.of(export.layout.format(), export.numbers.format(), dates.format())
        .flatMap(Optional::stream)
        .forEach(format::add);
    var sentences =
        new ArrayList<>(
            List.of("read %s%s.".formatted(Words.count(rows.count(), "row"), extent.describe())));
    if (grain() != PeriodCalendar.Unit.DAY) {
      sentences.add("Each date stands for a %s.".formatted(Words.lowerCase(grain())));
    }
    export.allReturns.ifPresent(
        why -> sentences.add("All count as returns, since %s.".formatted(why)));
    sentences.addAll(remarks);
    sentences.addAll(export.kinds.notes());
    if (blanks > 0) {
      sentences.add("Taken as 0: %s.".formatted(Words.count(blanks, "empty demand cell")));
    }
    var notes = new ArrayList<String>();
    notes.add(
        "%s: %s%s".formatted(export.source(), String.join(" ", sentences), rows.passedOver()));
    notes.add(
        "%s: %s. Columns: %s"
            .formatted(export.source(), String.join(", ", format), columns.describe()));
    badRows.forEach(fault -> notes.add("Skipped " + fault));
    return notes;
  }

  private boolean passesOver(Row row) {
    boolean dated = export.layout.isDated(row);
    if (!dated && rows.passesOver(row)) {
      return true;
    }
    int skippedBy = export.rows.skippedBy(row);
    if (export.subtotals.holds(row)) {
      rows.passOver("totals row", row);
    } else if (skippedBy >= 0) {
      passOver(row, skippedBy);
    } else if ((!dated || export.layout.hasPeriodColumns()) && isOnlyText(row)) {
      rows.passOver("text row", row);
    } else {
      return false;
    }
    return true;
  }

  /** Such as "Printed on 3 May". With no item column, it may be the item of the rows below it. */
  private boolean isOnlyText(Row row) {
    int first = row.firstFilled(0);
    return (columns.has(ColumnRole.ITEM) || export.layout.hasItemColumns())
        && row.firstFilled(first + 1) < 0
        && (export.rows.areGrouped()
            || row.text(first).matches("(?s).*(\\p{L}.*\\s|\\s.*\\p{L}).*"))
        && export.slots.stream().noneMatch(slot -> slot.column() == first);
  }

  private void passOver(Row row, int column) {
    String value = row.text(column);
    boolean isWord =
        value.length() > 1 && !Flags.YES_OR_NO.matcher(value).matches() && !DateCells.isDate(value);
    rows.passOver(Words.quoted(isWord ? value : columns.heading(column)) + " row", row);
  }

  /** Answers whether the row is sound, and leaves its entries in {@link #ofTheRow}. */
  private boolean takes(Row row) {
    Verdict verdict = export.kinds.of(row);
    try {
      rows.requireAligned(row);
      if (verdict.kind() == RowKind.NONE) {
        doubtIfAll(row, verdict.column());
        passOver(row, verdict.column());
      } else if (verdict.kind() == RowKind.CANCELLED) {
        passOver(row, verdict.column());
        takeCancelled(row);
      } else {
        export.slots.forEach(slot -> take(row, slot, verdict));
        rows.take();
      }
      return true;
    } catch (InputException e) {
      if (Table.isDoubt(e)) {
        throw e;
      }
      if (!export.meanings.skipBadRows()) {
        throw new InputException(
            e.getMessage() + " To go on past such rows, add --skip-bad-rows.", e);
      }
      rows.passOver("bad row", row);
      if (badRows.size() < BAD_ROWS_LISTED) {
        badRows.add(String.valueOf(e.getMessage()));
      }
      return false;
    }
  }

  /** To a shop a "Purchase" is a sale, so a word must not take all the sales away. */
  private void doubtIfAll(Row row, int column) {
    String word = RowKind.folded(row.text(column));
    if (ifNoDemand == null
        && export.allReturns.isEmpty()
        && column == columns.of(ColumnRole.KIND)
        && !export.meanings.kinds().containsKey(word)) {
      ifNoDemand = export.kinds.unexplained(row, column);
    }
  }

  /** It comes as a line of 0, which replaces what an earlier export said of it. */
  private void takeCancelled(Row row) {
    try {
      export.slots.forEach(slot -> take(row, slot, new Verdict(RowKind.PLAIN, -1)));
      ofTheRow.removeIf(entry -> entry.effect() != Effect.COUNTS || entry.line().quantity() == 0);
      ofTheRow.replaceAll(
          entry -> new Entry(entry.line().withQuantity(0), entry.effect(), entry.party()));
    } catch (InputException unreadable) {
      // An order that never shipped may well lack a date.
      ofTheRow.clear();
    }
  }

  private void take(Row row, Slot slot, Verdict verdict) {
    String cell = row.text(slot.column());
    boolean blank = export.holdsTotals() ? WideColumns.isBlank(cell) : cell.isEmpty();
    if (blank
        && slot.flow() == Flow.AS_STATED
        && !export.layout.isWide()
        && (export.holdsTotals() || export.slots.size() > 1)) {
      blanks++;
      emit(row, slot, export.allReturns.isPresent() ? Kind.RETURN : Kind.DEMAND, 0, Effect.COUNTS);
    }
    if (blank && (export.holdsTotals() || export.slots.size() > 1)) {
      return;
    }
    double amount = export.amount(row, slot);
    if (slot.flow() == Flow.RETURNS) {
      emit(row, slot, Kind.RETURN, Math.abs(amount), Effect.COUNTS);
    } else if (export.allReturns.isPresent()) {
      // Beside a column of returns, this one is what was once sold.
      if (export.layout.isWide() || !columns.has(ColumnRole.RETURNS)) {
        emit(row, slot, Kind.RETURN, Math.abs(amount), Effect.COUNTS);
      }
    } else if (amount != 0 || slot.flow() == Flow.AS_STATED) {
      takeByKind(row, slot, verdict, amount);
    }
  }

  private void takeByKind(Row row, Slot slot, Verdict verdict, double amount) {
    boolean likeASale = export.negative == Negative.SALES ? amount <= 0 : amount >= 0;
    switch (verdict.kind()) {
      case UNKNOWN, DOUBTFUL -> throw export.kinds.unexplained(row, verdict.column());
      case RETURN -> emit(row, slot, Kind.RETURN, Math.abs(amount), Effect.COUNTS);
      case STOCK_COUNT -> emit(row, slot, Kind.STOCK_COUNT, amount, Effect.COUNTS);
      case MANUFACTURED, REMANUFACTURED, RETURNS_COUNT -> {
        if (amount < 0) {
          throw table.error(
              row, slot.column(), ". Give 0 or more for production or a count of returns.");
        }
        emit(row, slot, Kind.valueOf(verdict.kind().name()), amount, Effect.COUNTS);
      }
      case CANCELLATION -> {
        boolean told =
            export.meanings.kinds().containsKey(RowKind.folded(row.text(verdict.column())));
        emit(
            row,
            slot,
            Kind.DEMAND,
            Math.abs(amount),
            likeASale && !told ? Effect.CANCELS_ITS_LIKE : Effect.CANCELS);
      }
      default -> takeTrade(row, slot, verdict, Math.abs(amount), likeASale);
    }
  }

  private void takeTrade(Row row, Slot slot, Verdict verdict, double quantity, boolean sold) {
    if (export.negative == Negative.SALES) {
      remarks.add("Negative quantities count as sales, and positive ones of that kind as returns.");
    } else if (!sold) {
      remarks.add(
          export.negative == Negative.RETURNS
              ? "Negative quantities count as returns."
              : "Negative quantities count as cancellations.");
    }
    if (!sold) {
      boolean cancels = export.negative == Negative.CANCELLATIONS;
      emit(
          row,
          slot,
          cancels ? Kind.DEMAND : Kind.RETURN,
          quantity,
          cancels ? Effect.CANCELS : Effect.COUNTS);
      return;
    }
    emit(row, slot, Kind.DEMAND, quantity, Effect.COUNTS);
    boolean cameBack = verdict.kind() == RowKind.SOLD_AND_RETURNED || hasReturnDate(row);
    if (cameBack && !columns.has(ColumnRole.RETURNS)) {
      remarks.add("A row that is marked as returned counts as a sale and as a return.");
      emit(
          row,
          new Slot(slot.column(), Flow.RETURNS, slot.item(), slot.period()),
          Kind.RETURN,
          quantity,
          Effect.COUNTS);
    }
  }

  private boolean hasReturnDate(Row row) {
    return row.text(export.layout.returnDate()).chars().anyMatch(c -> c >= '1' && c <= '9');
  }

  private void emit(Row row, Slot slot, Kind kind, double quantity, Effect effect) {
    int returnDate = export.layout.returnDate();
    Moment time =
        slot.flow() == Flow.RETURNS && hasReturnDate(row)
            ? dates.read(row, returnDate, row.text(returnDate))
            : export.layout.timeOf(row, slot, dates);
    String item = slot.item().isEmpty() ? items.read(row) : slot.item();
    String id = row.text(columns.of(ColumnRole.ID));
    // The suffix keeps a row's second movement from replacing its first.
    String suffix = slot.flow() == Flow.RETURNS ? "/returns" : "";
    var line =
        new HistoryLine(
            item,
            time.time(),
            kind,
            quantity * units.factor(table, row, columns.of(ColumnRole.UNIT), item),
            row.line(),
            row.text(columns.of(ColumnRole.REFERENCE)),
            id.isEmpty() || export.layout.isWide() ? "" : id + suffix,
            time.local(),
            export.holdsTotals());
    ofTheRow.add(new Entry(line, effect, withParties ? export.partyOf(row) : ""));
  }
}
