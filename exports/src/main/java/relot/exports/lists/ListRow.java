package relot.exports.lists;

import java.time.LocalDate;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.SourceLine;
import relot.exports.vocabulary.RowKind;
import relot.model.input.DaySpan;

/**
 * One row of a list.
 *
 * @param number of an order, or ""
 * @param lot relot's id of a lot, where the row holds one, or ""
 * @param operation of an open lot: manufactured, remanufactured or bought cores
 * @param quantity on hand, or still to come. Null for a stock that is left empty
 * @param ordered the whole order's quantity, or else {@code quantity}
 * @param asOf of a stock
 */
public record ListRow(
    SourceLine place,
    String item,
    String number,
    String lot,
    RowKind operation,
    @Nullable Double quantity,
    @Nullable Double ordered,
    @Nullable Double returns,
    DateCells.@Nullable Moment asOf,
    @Nullable LocalDate start,
    @Nullable LocalDate due) {
  /** Of a stock-out. One with no end lasts up to a day. */
  public DaySpan daysUpTo(LocalDate latest) {
    return new DaySpan(Objects.requireNonNull(start), Objects.requireNonNullElse(due, latest));
  }
}
