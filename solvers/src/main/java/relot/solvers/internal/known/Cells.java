package relot.solvers.internal.known;

import java.util.Arrays;
import java.util.IntSummaryStatistics;

/** The cells that one period may still close in, ordered by row and then by column. */
final class Cells {
  int count;
  int[] row;
  int[] column;

  /** A cell's own closing cost. */
  double[] closing;

  /** Lower bounds on the cost up to and including a cell, and on the cost after it. */
  double[] soFar;

  double[] toGo;

  Cells(int room) {
    row = new int[room];
    column = new int[room];
    closing = new double[room];
    soFar = new double[room];
    toGo = new double[room];
  }

  /** The state before the first period: nothing made and nothing remade. */
  static Cells origin() {
    var origin = new Cells(1);
    origin.add(0, 0, 0, 0, 0);
    return origin;
  }

  /** Every cell of a rectangle, with nothing known yet of what follows. */
  static Cells all(int rows, int columns) {
    var cells = new Cells(rows * columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        cells.add(row, column, 0, 0, Double.NEGATIVE_INFINITY);
      }
    }
    return cells;
  }

  void add(int atRow, int atColumn, double closingCost, double costSoFar, double costToGo) {
    if (count == row.length) {
      resize(2 * count + 8);
    }
    row[count] = atRow;
    column[count] = atColumn;
    closing[count] = closingCost;
    soFar[count] = costSoFar;
    toGo[count++] = costToGo;
  }

  /** Drops the cells through which every plan costs more than the limit. */
  void keepWithin(double limit) {
    int total = count;
    count = 0;
    for (int cell = 0; cell < total; cell++) {
      if (soFar[cell] + toGo[cell] <= limit) {
        add(row[cell], column[cell], closing[cell], soFar[cell], toGo[cell]);
      }
    }
  }

  /** Of their rows and supplies, mirrored if the sign is negative. */
  LinkTable.Extent extent(int sign) {
    var rows = new IntSummaryStatistics();
    var supplies = new IntSummaryStatistics();
    for (int cell = 0; cell < count; cell++) {
      rows.accept(sign * row[cell]);
      supplies.accept(sign * (row[cell] + column[cell]));
    }
    return count == 0
        ? new LinkTable.Extent(0, -1, 0, -1)
        : new LinkTable.Extent(rows.getMin(), rows.getMax(), supplies.getMin(), supplies.getMax());
  }

  int endOfRow(int start) {
    int end = start;
    while (end < count && row[end] == row[start]) {
      end++;
    }
    return end;
  }

  void resize(int room) {
    row = Arrays.copyOf(row, room);
    column = Arrays.copyOf(column, room);
    closing = Arrays.copyOf(closing, room);
    soFar = Arrays.copyOf(soFar, room);
    toGo = Arrays.copyOf(toGo, room);
  }
}
