package relot.exports.detection;

import java.util.BitSet;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;

/**
 * Beside a document's items, a line without one is its freight or a remark. Alone, it may have lost
 * its item.
 */
final class RowsWithoutItem implements OddRows {
  private final HistoryColumns columns;
  private final int document;
  private final BitSet lines = new BitSet();
  private long withItem;
  private boolean anyAlone;
  private String number = "";
  private boolean documentHasItem;
  private boolean documentLacksItem;

  RowsWithoutItem(HistoryColumns columns, int document) {
    this.columns = columns;
    this.document = document;
  }

  @Override
  public String name() {
    return "no item";
  }

  @Override
  public void add(Row row, double amount, Verdict verdict) {
    if (row.text(document).isEmpty() || !row.text(document).equals(number)) {
      anyAlone = isAnyAlone();
      number = row.text(document);
      documentHasItem = false;
      documentLacksItem = false;
    }
    if (!row.text(columns.of(ColumnRole.ITEM)).isEmpty()) {
      withItem++;
      documentHasItem = true;
    } else if (row.firstFilled(row.firstFilled(0) + 1) >= 0) {
      lines.set((int) row.line());
      documentLacksItem |= amount != 0 && !Double.isNaN(amount);
    }
  }

  @Override
  public BitSet lines() {
    return lines;
  }

  @Override
  public RowKind guess() {
    if (!isAnyAlone() && lines.cardinality() <= 2 * withItem) {
      return RowKind.NONE;
    }
    return columns.answers.meanings.skipBadRows() ? RowKind.PLAIN : RowKind.UNKNOWN;
  }

  @Override
  public String doubt() {
    return columns.heading(columns.of(ColumnRole.ITEM))
        + " is empty. Give every row its item, unless it is freight or the like.";
  }

  @Override
  public String remedy() {
    return "Or name another column with --columns item=HEADING, or go on past such rows with --skip-bad-rows.";
  }

  private boolean isAnyAlone() {
    return anyAlone || (documentLacksItem && !documentHasItem);
  }
}
