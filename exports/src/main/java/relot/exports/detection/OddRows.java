package relot.exports.detection;

import java.util.BitSet;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.RowKind;

/**
 * Looks through an export's rows for one kind that no column names, and that may not be what it
 * seems.
 */
interface OddRows {
  /** What {@code --kinds} and a reading call them. */
  String name();

  /**
   * Looks at the next row of data.
   *
   * @param amount NaN if the row has none
   */
  void add(Row row, double amount, Verdict verdict);

  /** Ask once all rows are added. */
  BitSet lines();

  /** What they are unless the user says otherwise. */
  default RowKind guess() {
    return RowKind.UNKNOWN;
  }

  /** Why the first of them is in doubt, as it follows its line's number. */
  String doubt();

  /** What else would settle it, as a sentence or "". */
  default String remedy() {
    return "";
  }
}
