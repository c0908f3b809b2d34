package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import relot.solvers.internal.grid.lattice.Surface;

/**
 * The part of a lattice that is under way. Slot 0 is the stock itself, which a {@link Surface}
 * covers, and each later slot holds what lots bring one period later. Points are numbered with slot
 * 1 changing fastest.
 */
final class Slots {
  private final double step;
  private final double[] cells;

  /**
   * @param most what each slot can hold
   */
  Slots(double[] most, double step) {
    this.step = step;
    cells = Arrays.stream(most).map(units -> Math.ceil(units / step - 1e-9) + 1).toArray();
    cells[0] = 1;
  }

  /** It can be far more than an array holds. */
  double points() {
    return Arrays.stream(cells).reduce(1, (some, more) -> some * more);
  }

  /** What is due in each slot at a point. */
  double[] due(int point) {
    double[] due = new double[cells.length];
    int rest = point;
    for (int slot = 1; slot < cells.length; slot++) {
      due[slot] = step * (rest % (int) cells[slot]);
      rest /= (int) cells[slot];
    }
    return due;
  }

  /** What is due at the last point. */
  double[] most() {
    return due((int) points() - 1);
  }

  boolean holds(double[] due) {
    for (int slot = 1; slot < due.length; slot++) {
      double cell = due[slot] / step;
      if (cell < -1e-9 || cell > (slot < cells.length ? cells[slot] - 1 : 0) + 1e-9) {
        return false;
      }
    }
    return true;
  }

  int nearest(double[] due) {
    int point = 0;
    for (int slot = cells.length - 1; slot > 0; slot--) {
      point = point * (int) cells[slot] + (int) Math.rint(cell(due, 0, slot));
    }
    return point;
  }

  /**
   * The costs between points, from a surface for each point.
   *
   * @param first the element of {@code due} that is slot 0
   */
  Surface between(List<Surface> costs, double[] due, int first) {
    return between(costs, due, first, cells.length - 1, 0);
  }

  /** The same at one pair of stocks. */
  double at(List<Surface> costs, double[] due, int first, double serviceable, double returns) {
    return at(costs, due, first, cells.length - 1, 0, serviceable, returns);
  }

  private Surface between(List<Surface> costs, double[] due, int first, int slot, int point) {
    if (slot == 0) {
      return costs.get(point);
    }
    double cell = cell(due, first, slot);
    int below = point * (int) cells[slot] + (int) cell;
    Surface less = between(costs, due, first, slot - 1, below);
    return cell == (int) cell
        ? less
        : less.towards(between(costs, due, first, slot - 1, below + 1), cell - (int) cell);
  }

  private double at(
      List<Surface> costs,
      double[] due,
      int first,
      int slot,
      int point,
      double serviceable,
      double returns) {
    if (slot == 0) {
      return costs.get(point).afterLotsAt(serviceable, returns);
    }
    double cell = cell(due, first, slot);
    int below = point * (int) cells[slot] + (int) cell;
    double less = at(costs, due, first, slot - 1, below, serviceable, returns);
    return cell == (int) cell
        ? less
        : Surface.between(
            less,
            at(costs, due, first, slot - 1, below + 1, serviceable, returns),
            cell - (int) cell);
  }

  /** Units beyond the last cell are worth nothing, so no lot is larger than its slot. */
  private double cell(double[] due, int first, int slot) {
    double units = first + slot < due.length ? due[first + slot] : 0;
    return Math.max(0, Math.min(Surface.snapped(units / step), cells[slot] - 1));
  }
}
