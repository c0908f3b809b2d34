package relot.solvers.internal.known;

import java.util.Arrays;

/**
 * The cheapest link to every cell of a rectangle at once, for where cells are too many to search.
 *
 * <p>It is laid out by row and supply, which is row plus column. The minimum over a line of cells
 * comes from doubling its length. That over a triangle comes from three corner triangles, each two
 * thirds as long.
 */
final class LinkTable {
  /** Inclusive. */
  record Extent(int firstRow, int lastRow, int firstSupply, int lastSupply) {
    int rows() {
      return Math.max(0, lastRow - firstRow + 1);
    }

    int width() {
      return Math.max(0, lastSupply - firstSupply + 1);
    }

    Extent upTo(Extent other) {
      return new Extent(firstRow, other.lastRow, firstSupply, other.lastSupply);
    }

    /** In cells of half the size. */
    Extent halved() {
      return new Extent(2 * firstRow, 2 * lastRow + 1, 2 * firstSupply, 2 * lastSupply + 2);
    }

    long area() {
      return (long) rows() * width();
    }
  }

  private final Extent extent;
  private final double[][] least;
  private final double[] shifted;
  private final double[] merged;

  LinkTable(Extent extent, CellCosts costs, int[] row, int[] column, double[] value) {
    this.extent = extent;
    int width = extent.width();
    shifted = new double[width];
    merged = new double[width];
    double[][] values = new double[extent.rows()][width];
    for (double[] line : values) {
      Arrays.fill(line, Double.POSITIVE_INFINITY);
    }
    for (int at = 0; at < value.length; at++) {
      if (row[at] <= extent.lastRow && row[at] + column[at] <= extent.lastSupply) {
        values[row[at] - extent.firstRow][row[at] + column[at] - extent.firstSupply] = value[at];
      }
    }
    least = new double[values.length][];
    Arrays.setAll(least, at -> values[at].clone());
    double[][] moved = new double[values.length][width];
    link(values, moved, false, true, costs.makingReach, costs.makingSetup);
    link(values, moved, true, false, costs.remakingReach, costs.remakingSetup);
    link(values, moved, true, true, costs.makingReachBeside(1) + 1, costs.bothSetups);
  }

  double at(int row, int column) {
    int supply = row + column - extent.firstSupply;
    return row < extent.firstRow || row > extent.lastRow || supply < 0 || supply >= shifted.length
        ? Double.POSITIVE_INFINITY
        : least[row - extent.firstRow][supply];
  }

  /** Takes in the moves of up to {@code reach} cells in all, with at least one for each setup. */
  private void link(
      double[][] values,
      double[][] moved,
      boolean remakes,
      boolean makes,
      int reach,
      double setups) {
    int firstRow = remakes ? 1 : 0;
    int firstSupply = firstRow + (makes ? 1 : 0);
    int most = Math.min(reach, makes ? shifted.length : values.length) - firstSupply;
    if (most < 0) {
      return;
    }
    for (int row = 0; row < values.length; row++) {
      System.arraycopy(values[row], 0, moved[row], 0, shifted.length);
    }
    for (int side = 0, more; side < most; side += more) {
      more = Math.min(most - side, (remakes && makes ? side / 2 : side) + 1);
      for (int row = moved.length - 1; row >= 0; row--) {
        boolean fromAbove = remakes && row >= more;
        if (fromAbove && makes) {
          lower(moved[row], shift(merge(moved[row], moved[row - more]), more), 0);
        } else if (fromAbove || makes) {
          lower(moved[row], shift(moved[makes ? row : row - more], more), 0);
        }
      }
    }
    for (int row = firstRow; row < least.length; row++) {
      lower(least[row], shift(moved[row - firstRow], firstSupply), setups);
    }
  }

  /** A copy, since Java 17 vectorises only loops at equal indexes. */
  private double[] shift(double[] line, int by) {
    int gap = Math.min(by, line.length);
    Arrays.fill(shifted, 0, gap, Double.POSITIVE_INFINITY);
    System.arraycopy(line, 0, shifted, gap, line.length - gap);
    return shifted;
  }

  private double[] merge(double[] one, double[] other) {
    System.arraycopy(one, 0, merged, 0, one.length);
    lower(merged, other, 0);
    return merged;
  }

  private static void lower(double[] line, double[] other, double plus) {
    for (int at = 0; at < line.length; at++) {
      line[at] = Math.min(line[at], other[at] + plus);
    }
  }
}
