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
    double[] sellsOut = chancesOfSellingOut(demand, most);
    double[] costs = new double[byJoining.length + most + 1];
    for (int row = 0; row < lattice.rows(); row++) {
      later.rowAt(step * (double) least, lattice.returns(row), costs);
      // H by x + y, for the y that the pass has come down to.
      double[] bySum = costs.clone();
      for (int joining = costs.length - 2; joining >= 0; joining--) {
        double drop = costs[joining] - costs[joining + 1];
        int end = Math.min(sellsOut.length, costs.length - joining);
        for (int stock = 1; stock < end; stock++) {
          bySum[joining + stock] += sellsOut[stock] * drop;
        }
        if (joining < byJoining.length) {
          double[] filled = byJoining[joining].values[row];
          Arrays.fill(filled, 0, empty, costs[joining]);
          System.arraycopy(bySum, joining, filled, empty, most + 1);
        }
      }
    }
  }

  /** P(D ≥ x) in cells, for as long as that is above 0. */
  private static double[] chancesOfSellingOut(LatticeWeights demand, int most) {
    long largest = Arrays.stream(demand.offsets).max().orElseThrow();
    double[] chances = new double[(int) Math.min(largest, most) + 1];
    for (int tap = 0; tap < demand.offsets.length; tap++) {
      chances[(int) Math.min(demand.offsets[tap], most)] += demand.weights[tap];
    }
    for (int stock = chances.length - 2; stock >= 0; stock--) {
      chances[stock] += chances[stock + 1];
    }
    return chances;
  }

  /** H by x and the returns. */
  Surface before(double joining) {
    double cell = Math.min(Surface.snapped(joining / step) - (double) least, byJoining.length - 1);
    Surface less = byJoining[(int) cell];
    return cell == (int) cell ? less : less.towards(byJoining[(int) cell + 1], cell - (int) cell);
  }
}
