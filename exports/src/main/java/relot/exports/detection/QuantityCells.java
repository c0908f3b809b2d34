package relot.exports.detection;

import java.util.List;
import java.util.stream.Stream;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.model.InputException;

/** Reads the quantities of a table's rows. */
public record QuantityCells(HistoryColumns columns, List<Slot> slots, NumberCells numbers) {
  static QuantityCells of(HistoryColumns columns, List<Slot> slots) {
    var numbers =
        new NumberCells(
            columns.table(),
            columns.answers.options.decimal(),
            slots.stream().map(Slot::column).toList(),
            Stream.of(ColumnRole.DATE, ColumnRole.ITEM, ColumnRole.REFERENCE)
                .map(columns::of)
                .toList());
    return new QuantityCells(columns, slots, numbers);
  }

  /**
   * A quantity with its sign, which in a ledger's two columns is that of the side. It is what was
   * sold: less any that the row cancels, and before any returns that the row has taken off.
   */
  public double amount(Row row, Slot slot) {
    double amount = numbers.read(row, slot.column());
    if (slot.flow() != Flow.AS_STATED) {
      return slot.flow() == Flow.OUT ? -Math.abs(amount) : amount;
    }
    int returns = columns.of(ColumnRole.RETURNS);
    boolean net =
        returns >= 0
            && (columns.plain(slot.column()).startsWith("net")
                || (amount < 0 && -amount == sizeOf(row, returns)));
    return amount
        + (net ? sizeOf(row, returns) : 0)
        - sizeOf(row, columns.of(ColumnRole.CANCELLED_QUANTITY));
  }

  /** The sum of a row's quantities, or NaN if it has none that can be read. */
  double heldBy(Row row) {
    double sum = Double.NaN;
    for (Slot slot : slots) {
      double amount = amountOrNaN(row, slot);
      sum = Double.isNaN(sum) ? amount : sum + (Double.isNaN(amount) ? 0 : amount);
    }
    return sum;
  }

  double amountOrNaN(Row row, Slot slot) {
    try {
      return NumberCells.isNumber(row.text(slot.column())) ? amount(row, slot) : Double.NaN;
    } catch (InputException e) {
      if (Ambiguity.in(e).isPresent()) {
        throw e;
      }
      // The row is reported when its turn comes.
      return Double.NaN;
    }
  }

  /** A cell without its sign, and 0 if it is blank. */
  public double sizeOf(Row row, int column) {
    return WideColumns.isBlank(row.text(column)) ? 0 : Math.abs(numbers.read(row, column));
  }
}
