package relot.exports.reading;

import relot.exports.vocabulary.HistoryLine;

/**
 * A line as one export gives it, before the exports are laid together.
 *
 * @param party the customer, place and document that the row names, in one text
 */
public record ExportLine(HistoryLine line, Effect effect, String party) {

  /** What the line does. */
  public enum Effect {
    COUNTS,
    /** It takes its quantity off the item's sales. */
    CANCELS,
    /** Its sign is a sale's, so it may as well be an order that was cancelled and never counted. */
    CANCELS_ITS_LIKE
  }
}
