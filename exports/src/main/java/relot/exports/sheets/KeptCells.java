package relot.exports.sheets;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import relot.model.text.Words;

/** A row's cells, in a form that is cheap to hold and to match patterns against. */
final class KeptCells extends AbstractList<String> implements RandomAccess {
  /** Only comments are longer. A cell that was cut ends in "…", so it passes for no value. */
  private static final int LONGEST = 2_000;

  /** From here on the cells share one string. By themselves, short ones take 50 bytes each. */
  private static final int WIDE = 500;

  private final String text;
  private final int[] starts;

  private KeptCells(List<String> cells) {
    text = String.join("", cells);
    starts = new int[cells.size() + 1];
    for (int column = 0; column < cells.size(); column++) {
      starts[column + 1] = starts[column] + cells.get(column).length();
    }
  }

  static List<String> of(List<String> cells) {
    List<String> kept = cells;
    for (String cell : cells) {
      if (cell.length() > LONGEST) {
        kept = cells.stream().map(each -> Words.shortened(each.strip(), LONGEST)).toList();
        break;
      }
    }
    return kept.size() < WIDE ? kept : new KeptCells(kept);
  }

  @Override
  public String get(int column) {
    return text.substring(starts[column], starts[column + 1]);
  }

  @Override
  public int size() {
    return starts.length - 1;
  }
}
