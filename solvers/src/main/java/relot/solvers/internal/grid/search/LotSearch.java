package relot.solvers.internal.grid.search;

import java.util.Arrays;
import relot.model.Costs;
import relot.model.Period;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * One period's minimisation: the best lots at every lattice point.
 *
 * <p>With unit costs folded into the surface, making is a minimum along a row, remaking along a
 * diagonal, and both over a triangle. Running minima give the answer without capacity; only where
 * that does not fit is the line's edge searched. A lot may end between points, at full capacity.
 */
final class LotSearch {
  /** A dip shallower than this share of the cost is rounding noise. */
  private static final double FLAT = 1e-12;

  private final int columns;
  private final double makingSetup;
  private final double remakingSetup;
  private final double bothSetups;
  private final double remakingReach;

  /** How many cells can be made beside so many remade. */
  private final double[] makingReach;

  private final double[][] priced;

  /** The next local minimum of the row, at or after each column. */
  private final int[][] nextDip;

  /**
   * The least of the current row from each column on, which most columns are too near to gain by.
   */
  private final double[] leastAhead;

  // The cheapest targets that remake something, from each column of the current row.
  private final double[] diagonalCost;
  private final int[] diagonalRow;
  private final double[] wedgeCost;
  private final int[] wedgeRow;
  private final int[] wedgeColumn;

  private double best;
  private double bestMade;
  private double bestRemade;
  private long edgeWork;

  private final LotTable choices;

  private final Surface value;

  /**
   * @param firstRow the first that lots are chosen for
   */
  LotSearch(Period period, Surface afterLots, int firstRow, boolean wholeLots) {
    Lattice lattice = afterLots.lattice;
    double step = lattice.step();
    columns = lattice.columns();
    makingSetup = period.manufacturing().setupCost();
    remakingSetup = period.remanufacturing().setupCost();
    bothSetups = Costs.setups(period, Costs.BOTH_SETUPS);
    remakingReach = CapacityFit.mostRemade(period, 0, wholeLots) / step;
    makingReach = new double[lattice.rows()];
    Arrays.setAll(
        makingReach, remade -> CapacityFit.mostMade(period, remade * step, wholeLots) / step);
    priced = new double[lattice.rows()][columns];
    nextDip = new int[lattice.rows()][columns + 1];
    leastAhead = new double[columns];
    diagonalCost = new double[columns];
    diagonalRow = new int[columns];
    wedgeCost = new double[columns];
    wedgeRow = new int[columns];
    wedgeColumn = new int[columns];
    Arrays.fill(diagonalCost, Double.POSITIVE_INFINITY);
    Arrays.fill(wedgeCost, Double.POSITIVE_INFINITY);
    choices = new LotTable(lattice);
    value = new Surface(lattice);
    double perColumn = period.manufacturing().unitCost() * step;
    double perRow = perColumn - period.remanufacturing().unitCost() * step;
    for (int row = 0; row < lattice.rows(); row++) {
      price(row, afterLots.values[row], perColumn, perRow * row);
      if (row >= firstRow) {
        chooseAlong(row, perColumn, perRow * row);
      }
      carryMinima(row);
    }
  }

  Minima minima() {
    return new Minima(choices, value, edgeWork);
  }

  private void price(int row, double[] afterLots, double perColumn, double rowPrice) {
    double[] costs = priced[row];
    for (int column = 0; column < columns; column++) {
      costs[column] = afterLots[column] + perColumn * column + rowPrice;
    }
    leastAhead[columns - 1] = costs[columns - 1];
    for (int column = columns - 2; column >= 0; column--) {
      double further = leastAhead[column + 1];
      leastAhead[column] = costs[column] < further ? costs[column] : further;
    }
    int[] dips = nextDip[row];
    dips[columns] = columns;
    dips[columns - 1] = columns;
    for (int column = columns - 2; column > 0; column--) {
      double flat = FLAT * Math.abs(costs[column]);
      boolean dip =
          costs[column] < costs[column - 1] - flat && costs[column + 1] >= costs[column] - flat;
      dips[column] = dip ? column : dips[column + 1];
    }
  }

  private void chooseAlong(int row, double perColumn, double rowPrice) {
    for (int column = 0; column < columns; column++) {
      best = priced[row][column];
      bestMade = 0;
      bestRemade = 0;
      if (diagonalCost[column] + remakingSetup < best) {
        remakeOnly(row, column);
      }
      if (leastAhead[column] + makingSetup < best) {
        make(row, column, 0, makingSetup);
      }
      if (wedgeCost[column] + bothSetups < best) {
        makeAndRemake(row, column);
      }
      value.values[row][column] = best - perColumn * column - rowPrice;
      choices.made[row][column] = (float) bestMade;
      choices.remade[row][column] = (float) bestRemade;
    }
  }

  /** The best manufacturing lot from a point is a dip in its row, or as much as fits. */
  private void make(int row, int column, int remade, double setups) {
    double[] costs = priced[row];
    double end = Math.min(column + makingReach[remade], columns - 1);
    if (end <= column) {
      return;
    }
    for (int dip = nextDip[row][column + 1]; dip <= end; dip = nextDip[row][dip + 1]) {
      consider(costs[dip] + setups, dip - column, remade);
    }
    int left = Math.min((int) end, columns - 2);
    consider(
        Surface.between(costs[left], costs[left + 1], end - left) + setups, end - column, remade);
  }

  private void remakeOnly(int row, int column) {
    if (row - diagonalRow[column] <= remakingReach) {
      consider(diagonalCost[column] + remakingSetup, 0, row - diagonalRow[column]);
      return;
    }
    int whole = (int) remakingReach;
    for (int remade = 1; remade <= whole; remade++) {
      consider(priced[row - remade][column + remade] + remakingSetup, 0, remade);
    }
    double atEdge =
        Surface.between(
            priced[row - whole][column + whole],
            priced[row - whole - 1][column + whole + 1],
            remakingReach - whole);
    consider(atEdge + remakingSetup, 0, remakingReach);
    edgeWork += whole / 4;
  }

  private void makeAndRemake(int row, int column) {

    int freeRemade = row - wedgeRow[column];
    int freeMade = wedgeColumn[column] - column - freeRemade;
    if (freeRemade <= remakingReach && freeMade <= makingReach[freeRemade]) {
      consider(wedgeCost[column] + bothSetups, freeMade, freeRemade);
      return;
    }
    int most = Math.min(row, columns - 1 - column);
    for (int remade = 1; remade <= most && makingReach[remade] > 0; remade++) {
      make(row - remade, column + remade, remade, bothSetups);
      edgeWork++;
    }
  }

  private void consider(double cost, double made, double remade) {
    if (cost < best - FLAT * Math.abs(best)) {
      best = cost;
      bestMade = made;
      bestRemade = remade;
    }
  }

  /** Adds this row's points to the running minima, then shifts them to serve the next row. */
  private void carryMinima(int row) {
    double[] costs = priced[row];
    for (int column = columns - 1; column > 0; column--) {
      if (costs[column] <= diagonalCost[column]) {
        diagonalCost[column] = costs[column];
        diagonalRow[column] = row;
      }
      if (costs[column] <= wedgeCost[column]) {
        wedgeCost[column] = costs[column];
        wedgeRow[column] = row;
        wedgeColumn[column] = column;
      }
      if (column + 1 < columns && wedgeCost[column + 1] < wedgeCost[column]) {
        wedgeCost[column] = wedgeCost[column + 1];
        wedgeRow[column] = wedgeRow[column + 1];
        wedgeColumn[column] = wedgeColumn[column + 1];
      }
    }
    System.arraycopy(diagonalCost, 1, diagonalCost, 0, columns - 1);
    System.arraycopy(diagonalRow, 1, diagonalRow, 0, columns - 1);
    System.arraycopy(wedgeCost, 1, wedgeCost, 0, columns - 1);
    System.arraycopy(wedgeRow, 1, wedgeRow, 0, columns - 1);
    System.arraycopy(wedgeColumn, 1, wedgeColumn, 0, columns - 1);
    diagonalCost[columns - 1] = Double.POSITIVE_INFINITY;
    wedgeCost[columns - 1] = Double.POSITIVE_INFINITY;
  }
}
