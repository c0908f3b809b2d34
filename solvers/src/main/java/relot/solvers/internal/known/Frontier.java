package relot.solvers.internal.known;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One period's cells, indexed to give the cheapest link to a cell of the neighbouring period.
 *
 * <p>Manufacturing moves along a row, remanufacturing along a column, and both together within a
 * triangle. Looking backwards is the same search with both axes mirrored. Each frontier takes over
 * the arrays of the one before it, since making them anew would be most of a solve's garbage.
 */
final class Frontier {
  /** A table's cell takes about as long as looking at so many cells does. */
  private static final int WORK_PER_TABLE_CELL = 8;

  private static final long LARGEST_TABLE = 4_000_000;
  private static final long LEAST_WORK_FOR_A_TABLE = 5_000;

  private final CellCosts costs;
  private final int sign;
  private final int count;
  private final int[] row;
  private final int[] column;
  private final double[] value;

  private int rows;
  private final int[] rowStart;
  private final double[] rowLeast;

  /** The cheapest cell in this row or any before it. */
  private final int[] cheapestUpTo;

  /** Hash chains by column, holding a cell's index plus one. */
  private final int[] columnHead;

  private final int chainMask;
  private final int[] nextInColumn;

  /** The cells that can take part in a lost sale. */
  private final int[] losing;

  private int losingCount;
  private int rowsBefore;
  private long work;

  private final Supplier<LinkTable.Extent> tableExtent;
  private long nextLookAtWork = LEAST_WORK_FOR_A_TABLE;
  private @Nullable LinkTable table;

  /** The arrays, for one frontier at a time. */
  static final class Room {
    private int[] row = {};
    private int[] column = {};
    private double[] value = {};
    private int[] rowStart = {};
    private double[] rowLeast = {};
    private int[] cheapestUpTo = {};
    private int[] columnHead = {};
    private int[] nextInColumn = {};

    private void clear(int size) {
      if (size <= row.length) {
        Arrays.fill(columnHead, 0, size, 0);
        return;
      }
      row = new int[size];
      column = new int[size];
      value = new double[size];
      rowStart = new int[size];
      rowLeast = new double[size];
      cheapestUpTo = new int[size];
      columnHead = new int[size];
      nextInColumn = new int[size];
    }
  }

  /**
   * The cells that a period starts from, valued by their cost so far, for the quarters of these
   * parents.
   */
  static Frontier before(Cells cells, Cells parents, CellCosts costs, Room room) {
    return new Frontier(
        room, cells, costs, 1, () -> cells.extent(1).upTo(parents.extent(1).halved()));
  }

  /** The cells that a period closes in, valued by their cost from there on. */
  static Frontier after(Cells cells, Cells earlier, CellCosts costs, Room room) {
    return new Frontier(room, cells, costs, -1, () -> cells.extent(-1).upTo(earlier.extent(-1)));
  }

  private Frontier(
      Room room, Cells cells, CellCosts costs, int sign, Supplier<LinkTable.Extent> tableExtent) {
    this.tableExtent = tableExtent;
    this.costs = costs;
    this.sign = sign;
    count = cells.count;
    chainMask = Integer.highestOneBit(count + 1) * 2 - 1;
    room.clear(chainMask + 1);
    row = room.row;
    column = room.column;
    value = room.value;
    rowStart = room.rowStart;
    rowLeast = room.rowLeast;
    cheapestUpTo = room.cheapestUpTo;
    columnHead = room.columnHead;
    nextInColumn = room.nextInColumn;
    losing = new int[costs.losesSales ? count : 0];
    for (int at = 0; at < count; at++) {
      int cell = sign > 0 ? at : count - 1 - at;
      row[at] = sign * cells.row[cell];
      column[at] = sign * cells.column[cell];
      value[at] = sign > 0 ? cells.soFar[cell] : cells.closing[cell] + cells.toGo[cell];
      index(at);
      if (sign > 0 ? costs.losesSales : costs.canCloseEmpty(cells.row[cell], cells.column[cell])) {
        losing[losingCount++] = at;
      }
    }
    rowStart[rows] = count;
  }

  private void index(int at) {
    if (at == 0 || row[at] != row[at - 1]) {
      rowStart[rows] = at;
      rowLeast[rows] = value[at];
      cheapestUpTo[rows] = rows == 0 ? at : cheapestUpTo[rows - 1];
      rows++;
    }
    if (value[at] < rowLeast[rows - 1]) {
      rowLeast[rows - 1] = value[at];
    }
    if (value[at] < value[cheapestUpTo[rows - 1]]) {
      cheapestUpTo[rows - 1] = at;
    }
    int chain = column[at] & chainMask;
    nextInColumn[at] = columnHead[chain];
    columnHead[chain] = at + 1;
  }

  /** How many cells the searches so far have looked at. */
  long work() {
    return work;
  }

  /** The least value plus move cost that links to a cell; infinite unless it is below the limit. */
  double cheapest(int cellRow, int cellColumn, double limit) {
    int toRow = sign * cellRow;
    int toColumn = sign * cellColumn;
    if (work >= nextLookAtWork) {
      considerTable();
    }
    double best = table == null ? search(toRow, toColumn, limit) : table.at(toRow, toColumn);
    if (sign < 0 || costs.canCloseEmpty(cellRow, cellColumn)) {
      best = withLostSales(toRow, toColumn, Math.min(best, limit));
    }
    return best < limit ? best : Double.POSITIVE_INFINITY;
  }

  /** A table is made once searching has cost a fair part of one. */
  private void considerTable() {
    LinkTable.Extent extent = tableExtent.get();
    nextLookAtWork = extent.area() * WORK_PER_TABLE_CELL / 4;
    if (work >= nextLookAtWork) {
      nextLookAtWork = Long.MAX_VALUE;
      if (extent.area() <= LARGEST_TABLE && costs.reachesATriangle(extent.rows())) {
        table = new LinkTable(extent, costs, row, column, Arrays.copyOf(value, count));
        work += extent.area() * WORK_PER_TABLE_CELL;
      }
    }
  }

  private double search(int toRow, int toColumn, double limit) {
    // Cells are asked for in order, so the row cursor hardly moves.
    while (rowsBefore < rows && row[rowStart[rowsBefore]] < toRow) {
      rowsBefore++;
    }
    while (rowsBefore > 0 && row[rowStart[rowsBefore - 1]] >= toRow) {
      rowsBefore--;
    }
    double best = withoutMaking(toRow, toColumn, limit);
    if (rowsBefore < rows && row[rowStart[rowsBefore]] == toRow) {
      best = alongRow(rowsBefore, toColumn, costs.makingReach, costs.makingSetup, best);
    }
    return withBothSetups(toRow, toColumn, best);
  }

  private double withoutMaking(int toRow, int toColumn, double best) {
    for (int at = columnHead[toColumn & chainMask] - 1; at >= 0; at = nextInColumn[at] - 1) {
      int rowsMoved = toRow - row[at];
      work++;
      if (rowsMoved > costs.remakingReach) {
        break;
      }
      double cost = rowsMoved == 0 ? value[at] : value[at] + costs.remakingSetup;
      if (cost < best && rowsMoved >= 0 && column[at] == toColumn) {
        best = cost;
      }
    }
    return best;
  }

  private double alongRow(int rowIndex, int toColumn, int reach, double setups, double best) {
    if (rowLeast[rowIndex] + setups >= best) {
      return best;
    }
    int at = rowStart[rowIndex];
    int end = rowStart[rowIndex + 1];
    if (toColumn - column[at] > reach) {
      int found = Arrays.binarySearch(column, at, end, toColumn - reach);
      at = found < 0 ? -found - 1 : found;
    }
    for (; at < end && column[at] < toColumn; at++) {
      work++;
      if (value[at] + setups < best) {
        best = value[at] + setups;
      }
    }
    return best;
  }

  private double withBothSetups(int toRow, int toColumn, double best) {
    double setups = costs.bothSetups;
    for (int rowIndex = rowsBefore - 1; rowIndex >= 0; rowIndex--) {
      int cheapest = cheapestUpTo[rowIndex];
      int rowsMoved = toRow - row[rowStart[rowIndex]];
      work++;
      if (value[cheapest] + setups >= best || rowsMoved > costs.remakingReach) {
        break;
      }
      if (rowIndex == rowsBefore - 1 && reachesWithBoth(cheapest, toRow, toColumn)) {
        return value[cheapest] + setups;
      }
      if (rowLeast[rowIndex] + setups < best && column[rowStart[rowIndex]] < toColumn) {
        best = alongRow(rowIndex, toColumn, costs.makingReachBeside(rowsMoved), setups, best);
      }
    }
    return best;
  }

  private boolean reachesWithBoth(int at, int toRow, int toColumn) {
    int rowsMoved = toRow - row[at];
    return column[at] <= toColumn
        && rowsMoved <= costs.remakingReach
        && toColumn - column[at] <= costs.makingReachBeside(rowsMoved);
  }

  private double withLostSales(int toRow, int toColumn, double best) {
    for (int next = 0; next < losingCount && row[losing[next]] <= toRow; next++) {
      int at = losing[next];
      work++;
      int rowsMoved = toRow - row[at];
      int columnsMoved = toColumn - column[at];
      if (columnsMoved >= 0 && value[at] + costs.leastLosingMove(rowsMoved, columnsMoved) < best) {
        best = Math.min(best, value[at] + costs.move(rowsMoved, columnsMoved, true));
      }
    }
    return best;
  }
}
