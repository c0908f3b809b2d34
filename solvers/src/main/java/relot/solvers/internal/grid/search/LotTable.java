package relot.solvers.internal.grid.search;

import relot.solvers.internal.BestLots;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * One period's best lots at each lattice point, in cells, and the cost of all that follows them.
 */
final class LotTable {
  final Surface afterLots;
  final float[][] made;
  final float[][] remade;

  LotTable(Surface afterLots) {
    this.afterLots = afterLots;
    made = new float[afterLots.lattice.rows()][afterLots.lattice.columns()];
    remade = new float[afterLots.lattice.rows()][afterLots.lattice.columns()];
  }

  /** Offers the lots that reach the same stocks as the choices at the surrounding points do. */
  void offer(BestLots best, double serviceable, double returns) {
    Lattice lattice = afterLots.lattice;
    double column = Math.max(0, Math.min(lattice.column(serviceable), lattice.columns() - 1));
    double row = Math.max(0, Math.min(lattice.row(returns), lattice.rows() - 1));
    double lastTarget = Double.NaN;
    double lastRemade = Double.NaN;
    for (int atRow = (int) row; atRow <= Math.ceil(row); atRow++) {
      for (int atColumn = (int) column; atColumn <= Math.ceil(column); atColumn++) {
        double madeCells = made[atRow][atColumn];
        double remadeCells = remade[atRow][atColumn];
        double target = lattice.serviceable(atColumn + madeCells + remadeCells) - serviceable;
        double toRemake = remadeCells > 0 ? returns - lattice.returns(atRow - remadeCells) : 0;
        if (madeCells > 0 && (target != lastTarget || toRemake != lastRemade)) {
          best.offer(target - toRemake, toRemake);
          lastTarget = target;
          lastRemade = toRemake;
        } else if (madeCells == 0 && remadeCells > 0) {
          best.offer(0, toRemake);
          best.offer(0, target);
        }
      }
    }
  }
}
