package relot.exports.reading;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import relot.exports.answers.PackSizes;
import relot.exports.detection.Export;
import relot.exports.detection.HistoryColumns;
import relot.exports.detection.ItemCells;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.detection.WideColumns;
import relot.exports.reading.ExportLine.Effect;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.DateCells.Moment;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.HistoryLine;
import relot.exports.vocabulary.HistoryLine.Kind;
import relot.exports.vocabulary.Meanings.Negative;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Turns one row at a time into its {@link Entry}s: none, one, or one for each column of quantities.
 */
final class RowLines {
  private static final Pattern NO_STOCK =
      Pattern.compile(
          "(?i)[.,]?0[0.,]*( ?\\p{L}+)?|[-−(].*\\d.*|.*\\d-|no?|false|nein|out of stock");

  private final Export export;
  private final Table table;
  private final HistoryColumns columns;
  private final PackSizes packs;
  private final DateCells dates;
  private final ItemCells items;
  private final boolean withParties;
  private final List<ExportLine> ofTheRow = new ArrayList<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private long blanks;

  /**
   * @param withParties whether entries need their party, which only a comparison of exports does
   */
  RowLines(Export export, PackSizes packs, DateCells dates, boolean withParties) {
    this.export = export;
    this.table = export.table;
    this.columns = export.columns;
    this.packs = packs;
    this.dates = dates;
    this.items = new ItemCells(table, columns.of(ColumnRole.ITEM), export.wholeItem());
    this.withParties = withParties;
  }

  /** The list is good until the next call. */
  List<ExportLine> of(Row row, Verdict verdict) {
    ofTheRow.clear();
    if (verdict.kind() == RowKind.CANCELLED) {
      takeCancelled(row);
    } else if (verdict.kind() != RowKind.NONE) {
      export.quantities.slots().forEach(slot -> take(row, slot, verdict));
      takeStock(row);
    }
    return ofTheRow;
  }

  /** Sentences on how signs, flags and empty cells were taken. */
  List<String> notes() {
    var notes = new ArrayList<>(remarks);
    if (blanks > 0) {
      notes.add("Taken as 0: %s.".formatted(Words.count(blanks, "empty demand cell")));
    }
    return notes;
  }

  /** A sale shows by itself that the item could be sold, which spares most rows a second line. */
  private void takeStock(Row row) {
    String stock = row.text(columns.of(ColumnRole.STOCK));
    if (stock.isEmpty() || ofTheRow.isEmpty() || export.holdsForecasts) {
      return;
    }
    HistoryLine first = ofTheRow.get(0).line();
    double any = NO_STOCK.matcher(stock).matches() ? 0 : 1;
    if (any == 0 || first.kind() != Kind.DEMAND || first.quantity() == 0) {
      HistoryLine seen =
          first.with().kind(Kind.IN_STOCK).quantity(any).stated(any).reference("").id("").build();
      ofTheRow.add(new ExportLine(seen, Effect.COUNTS, ofTheRow.get(0).party()));
    }
  }

  /** It comes as a line of 0, which replaces what an earlier export said of it. */
  private void takeCancelled(Row row) {
    try {
      export.quantities.slots().forEach(slot -> take(row, slot, Verdict.UNSAID));
      ofTheRow.removeIf(entry -> entry.effect() != Effect.COUNTS || entry.line().quantity() == 0);
      ofTheRow.replaceAll(
          entry -> new ExportLine(entry.line().withQuantity(0), entry.effect(), entry.party()));
    } catch (InputException unreadable) {
      // An order that never shipped may well lack a date.
      ofTheRow.clear();
    }
  }

  private void take(Row row, Slot slot, Verdict verdict) {
    String cell = row.text(slot.column());
    if (export.holdsForecasts) {
      // An empty cell leaves the period to the learned forecast.
      if (!cell.isEmpty()) {
        takeByKind(
            row, slot, new Verdict(RowKind.FORECAST, null), export.quantities.amount(row, slot));
      }
      return;
    }
    boolean blank = export.holdsTotals() ? WideColumns.isBlank(cell) : cell.isEmpty();
    if (blank
        && slot.flow() == Flow.AS_STATED
        && !export.layout.isWide()
        && (export.holdsTotals() || export.quantities.slots().size() > 1)) {
      blanks++;
      emit(row, slot, export.allReturns.isPresent() ? Kind.RETURN : Kind.DEMAND, 0, Effect.COUNTS);
    }
    if (blank && (export.holdsTotals() || export.quantities.slots().size() > 1)) {
      return;
    }
    double amount = export.quantities.amount(row, slot);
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
    boolean likeASale = export.negative() == Negative.SALES ? amount <= 0 : amount >= 0;
    switch (verdict.kind()) {
      case UNKNOWN ->
          throw table.place(row).error("nothing says how this row counts. Say so with --kinds.");
      case BOUGHT_CORES ->
          throw table
              .place(row)
              .error(
                  "bought_cores is only for a list of open lots. Leave these rows out with none.");
      case RETURN -> emit(row, slot, Kind.RETURN, Math.abs(amount), Effect.COUNTS);
      case STOCK_COUNT -> emit(row, slot, Kind.STOCK_COUNT, amount, Effect.COUNTS);
      case MANUFACTURED, REMANUFACTURED, RETURNS_COUNT, FORECAST -> {
        if (amount < 0) {
          throw table.error(
              row,
              slot.column(),
              ". Give 0 or more for production, a forecast or a count of returns.");
        }
        emit(row, slot, Kind.valueOf(verdict.kind().name()), amount, Effect.COUNTS);
      }
      case CANCELLATION -> {
        boolean told = verdict.by() != null && verdict.by().isTold();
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
    if (export.negative() == Negative.SALES) {
      remarks.add("Negative quantities count as sales, and positive ones of that kind as returns.");
    } else if (!sold) {
      remarks.add(
          export.negative() == Negative.RETURNS
              ? "Negative quantities count as returns."
              : "Negative quantities count as cancellations.");
    }
    if (!sold) {
      boolean cancels = export.negative() == Negative.CANCELLATIONS;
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
    return row.text(export.layout.dateColumns.returnDate())
        .chars()
        .anyMatch(c -> c >= '1' && c <= '9');
  }

  private void emit(Row row, Slot slot, Kind kind, double quantity, Effect effect) {
    int returnDate = export.layout.dateColumns.returnDate();
    Moment time =
        slot.flow() == Flow.RETURNS && hasReturnDate(row)
            ? dates.read(row, returnDate, row.text(returnDate))
            : export.layout.timeOf(row, slot, dates);
    String item = slot.item().isEmpty() ? items.read(row) : slot.item();
    String id = row.text(columns.of(ColumnRole.ID));
    // The suffix keeps a row's second movement from replacing its first.
    String suffix = slot.flow() == Flow.RETURNS ? "/returns" : "";
    double size =
        columns.has(ColumnRole.UNIT_SIZE)
            ? export.quantities.sizeOf(row, columns.of(ColumnRole.UNIT_SIZE))
            : 0;
    double stated =
        quantity * (size > 0 ? size : packs.sizeOf(table, row, columns.of(ColumnRole.UNIT), item));
    var line =
        new HistoryLine(
            item,
            time.time(),
            kind,
            stated,
            row.line(),
            row.text(columns.of(ColumnRole.REFERENCE)),
            id.isEmpty() || export.layout.isWide() ? "" : id + suffix,
            time.local(),
            export.holdsTotals() || kind == Kind.FORECAST,
            stated);
    ofTheRow.add(new ExportLine(line, effect, withParties ? export.partyOf(row) : ""));
  }
}
