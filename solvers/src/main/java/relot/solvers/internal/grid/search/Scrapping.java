package relot.solvers.internal.grid.search;

import relot.model.Stock;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * The choice of how many returns to scrap once the lots are chosen.
 *
 * @param kept the cost of all that follows, by the stocks that are kept
 */
record Scrapping(Surface kept, double unitCost, boolean whole) {
  private static final double TIE = 1e-12;

  /** The same by the stocks before any scrapping. */
  Surface before() {
    Surface best = kept.copy();
    double perRow = unitCost * kept.lattice.step();
    for (int row = 1; row < best.values.length; row++) {
      double[] costs = best.values[row];
      for (int column = 0; column < costs.length; column++) {
        costs[column] = Math.min(costs[column], best.values[row - 1][column] + perRow);
      }
    }
    return best;
  }

  double from(Stock stock) {
    double best = 0;
    double bestCost = kept.at(stock.serviceable(), stock.returns());
    int top = (int) Math.min(kept.lattice.row(stock.returns()), kept.lattice.rows() - 1);
    for (int row = top; row >= 0; row--) {
      double surplus = stock.returns() - kept.lattice.returns(row);
      double scrap = whole ? Math.floor(surplus) : surplus;
      double cost = unitCost * scrap + kept.at(stock.serviceable(), stock.returns() - scrap);
      if (cost < bestCost - TIE * Math.abs(bestCost)) {
        best = scrap;
        bestCost = cost;
      }
    }
    return best;
  }
}
