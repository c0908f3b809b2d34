package relot.solvers.internal.grid.search;

import relot.model.Lots;
import relot.solvers.internal.grid.lattice.Lattice;

/** One period's best lots at each lattice point, in cells. */
public final class LotTable {
  private final Lattice lattice;
  public final float[][] made;
  public final float[][] remade;

  /** Takes a manufacturing and a remanufacturing lot. */
  public interface Taker {
    void offer(double made, double remade);
  }

  public LotTable(Lattice lattice) {
    this.lattice = lattice;
    made = new float[lattice.rows()][lattice.columns()];
    remade = new float[lattice.rows()][lattice.columns()];
  }

  /** The lots at the nearest point. */
  Lots near(double serviceable, double returns) {
    int column =
        (int) Math.max(0, Math.min(lattice.column(serviceable) + 0.5, lattice.columns() - 1));
    int row = (int) Math.max(0, Math.min(lattice.row(returns) + 0.5, lattice.rows() - 1));
    return new Lots(made[row][column] * lattice.step(), remade[row][column] * lattice.step());
  }

  /** Offers the lots that reach the same stocks as the choices at the surrounding points do. */
  public void offer(Taker best, double serviceable, double returns) {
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
