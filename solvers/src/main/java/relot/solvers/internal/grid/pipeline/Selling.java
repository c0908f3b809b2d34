package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.LatticeWeights;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * Where sales are lost: H(x, y) = E[f(max(x − D, 0) + y)], for a stock x that meets the demand D
 * before y joins it.
 *
 * <p>Moving a unit from y to x changes nothing unless all of x is sold, so one pass gives every y:
 * H(x, y) = H(x − 1, y + 1) + P(D ≥ x)·(f(y) − f(y + 1)).
 */
final class Selling {
  final Surface later;
  private final double step;
  private final long least;
  private final Surface[] byJoining;

  /**
   * @param later f, with the rows of the lattice
   * @param leastJoining and {@code mostJoining} are the range of y
   */
  Selling(Surface later, LatticeWeights demand, double leastJoining, double mostJoining) {
    Lattice lattice = later.lattice;
    this.later = later;
    step = lattice.step();
    least = (long) Math.floor(leastJoining / step);
    byJoining = new Surface[(int) (Math.ceil(mostJoining / step) - least) + 1];
    Arrays.setAll(byJoining, joining -> new Surface(lattice));
    int empty = (int) -lattice.firstColumn();
    int most = lattice.columns() - 1 - empty;
    double[] sellsOut = new double[most + 1];
    for (int tap = 0; tap < demand.offsets.length; tap++) {
      sellsOut[(int) Math.min(demand.offsets[tap], most)] += demand.weights[tap];
    }
    for (int stock = most - 1; stock > 0; stock--) {
      sellsOut[stock] += sellsOut[stock + 1];
    }
    double[] costs = new double[byJoining.length + most + 1];
    double[] byStock = new double[most + 1];
    for (int row = 0; row < lattice.rows(); row++) {
      later.rowAt(step * (double) least, lattice.returns(row), costs);
      for (int joining = costs.length - 2; joining >= 0; joining--) {
        double drop = costs[joining] - costs[joining + 1];
        for (int stock = Math.min(most, costs.length - 2 - joining); stock > 0; stock--) {
          byStock[stock] = byStock[stock - 1] + sellsOut[stock] * drop;
        }
        byStock[0] = costs[joining];
        if (joining < byJoining.length) {
          double[] filled = byJoining[joining].values[row];
          Arrays.fill(filled, 0, empty, costs[joining]);
          System.arraycopy(byStock, 0, filled, empty, byStock.length);
        }
      }
    }
  }

  /** H by x and the returns. */
  Surface before(double joining) {
    double cell = Math.min(Surface.snapped(joining / step) - (double) least, byJoining.length - 1);
    Surface less = byJoining[(int) cell];
    return cell == (int) cell ? less : less.towards(byJoining[(int) cell + 1], cell - (int) cell);
  }
}
