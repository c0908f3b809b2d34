package relot.solvers.internal.grid.search;

import java.util.Arrays;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * The choice of how many cores to buy once the lots are chosen. Where a lot has taken more than
 * there were, the returns are negative and the rest must be bought.
 *
 * @param kept the cost of all that follows, by the stocks that are kept
 */
record Buying(Surface kept, double price, double limit, boolean whole) {
  /** The same by the stocks before any buying, down to so many cores that are owed. */
  Surface before(double owed) {
    Lattice stocks = kept.lattice;
    double step = stocks.step();
    int below = (int) Math.ceil(owed / step - 1e-9);
    var lattice =
        new Lattice(
            step,
            stocks.firstColumn(),
            stocks.columns(),
            stocks.firstRow() - below,
            stocks.rows() + below);
    var best = new Surface(lattice);
    double[][] rows = best.values;
    for (int row = 0; row < rows.length; row++) {
      if (row < below) {
        Arrays.fill(rows[row], Double.POSITIVE_INFINITY);
      } else {
        System.arraycopy(kept.values[row - below], 0, rows[row], 0, stocks.columns());
      }
    }
    int reach = (int) Math.min(limit / step + 1e-9, rows.length - 1);
    if (reach == rows.length - 1) {
      for (int row = rows.length - 2; row >= 0; row--) {
        Surface.lower(rows[row], rows[row + 1], price * step);
      }
      return best;
    }
    // Each pass doubles the number of rows that can be reached.
    for (int reached = 0; reached < reach; ) {
      int more = Math.min(reached + 1, reach - reached);
      for (int row = 0; row + more < rows.length; row++) {
        Surface.lower(rows[row], rows[row + more], price * step * more);
      }
      reached += more;
    }
    double[] atLimit = new double[stocks.columns()];
    for (int row = 0; limit > (reach + 1e-9) * step && row + reach + 1 < rows.length; row++) {
      kept.rowAt(stocks.serviceable(0), lattice.returns(row) + limit, atLimit);
      Surface.lower(rows[row], atLimit, price * limit);
    }
    return best;
  }

  double from(double serviceable, double returns, double owed) {
    Lattice stocks = kept.lattice;
    return new OrderSize(
            cores -> price * cores + kept.at(serviceable, returns + cores),
            owed,
            Math.min(limit, stocks.returns(stocks.rows() - 1) - returns),
            whole)
        .among(
            stocks.returns(Math.max(0, Math.ceil(stocks.row(returns)))) - returns, stocks.step());
  }
}
