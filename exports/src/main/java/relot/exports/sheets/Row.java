package relot.exports.sheets;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a CSV file or a sheet.
 *
 * @param stored the cells that a workbook stores as numbers, whose text is never in doubt
 */
public record Row(long line, List<String> cells, BitSet stored) {

  /** A cell without its padding; "" for a column that is absent (-1) or past the row's end. */
  public String text(int column) {
    if (column < 0 || column >= cells.size()) {
      return "";
    }
    String cell = cells.get(column);
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  public List<String> texts() {
    return IntStream.range(0, cells.size()).mapToObj(this::text).toList();
  }

  /** The first column from {@code start} on that holds anything, or -1. */
  public int firstFilled(int start) {
    for (int column = start; column < cells.size(); column++) {
      if (!text(column).isEmpty()) {
        return column;
      }
    }
    return -1;
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
  }
}
