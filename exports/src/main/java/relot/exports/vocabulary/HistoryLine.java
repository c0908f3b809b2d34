package relot.exports.vocabulary;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Instant;

/**
 * One movement of a history. A row with both demand and returns gives two.
 *
 * @param item "" where the file has no item column
 * @param quantity negative only for a count of backlog; zeros are passed on, since they show that
 *     an item was on sale
 * @param line the line of the file, or the row of the sheet
 * @param reference the invoice or order number, or ""
 * @param id the movement's own id where the file has a column for it, or ""
 * @param local whether the date stated no zone, so that {@code time} rests on the reader's
 * @param total whether it comes from a demand or returns column, not from a line's quantity
 * @param stated the quantity before any of it was cancelled
 */
@RecordBuilder
public record HistoryLine(
    String item,
    Instant time,
    Kind kind,
    double quantity,
    long line,
    String reference,
    String id,
    boolean local,
    boolean total,
    double stated)
    implements HistoryLineBuilder.With {

  /** Whether all of it was cancelled, so that it only serves to replace an earlier export's. */
  public boolean isCancelled() {
    return quantity == 0 && stated != 0;
  }

  /** Only a file with a kind column holds more than demand and returns. */
  public enum Kind {
    DEMAND,
    RETURN,
    MANUFACTURED,
    REMANUFACTURED,
    STOCK_COUNT,
    RETURNS_COUNT,
    /** The planner's own mean demand for the period of its date. */
    FORECAST,
    /** From a column of the stock: 1 if there was any on its day, and 0 if not. */
    IN_STOCK
  }
}
