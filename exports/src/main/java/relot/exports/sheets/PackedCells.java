package relot.exports.sheets;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** A wide row's cells in one string. As strings of their own, short ones take 50 bytes each. */
final class PackedCells extends AbstractList<String> implements RandomAccess {
  private static final int WIDE = 500;

  private final String text;
  private final int[] starts;

  private PackedCells(List<String> cells) {
    text = String.join("", cells);
    starts = new int[cells.size() + 1];
    for (int column = 0; column < cells.size(); column++) {
      starts[column + 1] = starts[column] + cells.get(column).length();
    }
  }

  static List<String> ifWide(List<String> cells) {
    return cells.size() < WIDE ? cells : new PackedCells(cells);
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
