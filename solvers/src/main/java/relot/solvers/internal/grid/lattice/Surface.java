package relot.solvers.internal.grid.lattice;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import relot.solvers.Cut;

/** A cost at each lattice point, linear between the points and beyond the edges. */
public final class Surface {
  private static final int PLANE_COLUMNS = 16;
  private static final int PLANE_ROWS = 3;

  public final Lattice lattice;

  /** By row, then column. */
  public final double[][] values;

  public Surface(Lattice lattice) {
    this(lattice, new double[lattice.rows()][lattice.columns()]);
  }

  Surface(Lattice lattice, double[][] values) {
    this.lattice = lattice;
    this.values = values;
  }

  public static Surface of(Lattice lattice, DoubleBinaryOperator cost) {
    var surface = new Surface(lattice);
    for (int row = 0; row < lattice.rows(); row++) {
      double returns = lattice.returns(row);
      Arrays.setAll(
          surface.values[row], column -> cost.applyAsDouble(lattice.serviceable(column), returns));
    }
    return surface;
  }

  public Surface copy() {
    double[][] copied = new double[values.length][];
    Arrays.setAll(copied, row -> values[row].clone());
    return new Surface(lattice, copied);
  }

  /** A share of the way to a surface on the same lattice. */
  public Surface towards(Surface other, double share) {
    var mixed = new Surface(lattice);
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        mixed.values[row][column] = between(values[row][column], other.values[row][column], share);
      }
    }
    return mixed;
  }

  public record Range(double least, double most) {}

  /** Of the differences from a surface on the same lattice. */
  public Range less(Surface other) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        double difference = values[row][column] - other.values[row][column];
        least = difference < least ? difference : least;
        most = difference > most ? difference : most;
      }
    }
    return new Range(least, most);
  }

  /** In place, with a share of a surface on the same lattice, and lowered until its least is 0. */
  public Surface mixedWith(Surface other, double share) {
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        double mixed = between(values[row][column], other.values[row][column], share);
        values[row][column] = mixed;
        least = mixed < least ? mixed : least;
      }
    }
    for (double[] row : values) {
      for (int column = 0; column < row.length; column++) {
        row[column] -= least;
      }
    }
    return this;
  }

  /** For the slopes at some points, the highest plane that no point from a stock up lies below. */
  public List<Cut> planesBelow(double leastServiceable) {
    int first =
        (int)
            Math.max(
                0, Math.min(Math.ceil(lattice.column(leastServiceable)), lattice.columns() - 2));
    var planes = new LinkedHashSet<Cut>();
    for (int row : spread(0, lattice.rows() - 2, PLANE_ROWS)) {
      for (int column : spread(first, lattice.columns() - 2, PLANE_COLUMNS)) {
        double perServiceable = (values[row][column + 1] - values[row][column]) / lattice.step();
        double perReturn =
            (values[Math.min(row + 1, lattice.rows() - 1)][column] - values[row][column])
                / lattice.step();
        double intercept = Double.POSITIVE_INFINITY;
        for (int atRow = 0; atRow < lattice.rows(); atRow++) {
          for (int at = first; at < lattice.columns(); at++) {
            intercept =
                Math.min(
                    intercept,
                    values[atRow][at]
                        - perServiceable * lattice.serviceable(at)
                        - perReturn * lattice.returns(atRow));
          }
        }
        planes.add(new Cut(0, intercept, perServiceable, perReturn));
      }
    }
    return List.copyOf(planes);
  }

  private static int[] spread(int first, int last, int count) {
    return IntStream.range(0, count)
        .map(part -> first + Math.max(0, last - first) * part / (count - 1))
        .distinct()
        .toArray();
  }

  public double at(double serviceable, double returns) {
    double column = lattice.column(serviceable);
    int left = Math.max(0, Math.min((int) column, lattice.columns() - 2));
    if (lattice.rows() == 1) {
      return between(values[0][left], values[0][left + 1], column - left);
    }
    double row = lattice.row(returns);
    int low = Math.max(0, Math.min((int) row, lattice.rows() - 2));
    return between(
        between(values[low][left], values[low][left + 1], column - left),
        between(values[low + 1][left], values[low + 1][left + 1], column - left),
        row - low);
  }

  /** The same, but beyond the most stock it never falls, or no lot would seem too large. */
  public double afterLotsAt(double serviceable, double returns) {
    double most = lattice.serviceable(lattice.columns() - 1);
    return serviceable <= most
        ? at(serviceable, returns)
        : Math.max(at(serviceable, returns), at(most, returns));
  }

  /** Fills a row with {@link #afterLotsAt} for these returns, at stocks that are a step apart. */
  public void rowAt(double firstServiceable, double returns, double[] filled) {
    double[] costs = rowAt(returns);
    int last = costs.length - 1;
    double start = snapped(lattice.column(firstServiceable));
    int left = (int) Math.floor(start);
    double share = start - left;
    int from = Math.max(0, Math.min(-left, filled.length));
    int to = Math.max(from, Math.min(last - left, filled.length));
    for (int at = 0; at < from; at++) {
      filled[at] = between(costs[0], costs[1], start + at);
    }
    for (int at = from; at < to; at++) {
      filled[at] = between(costs[left + at], costs[left + at + 1], share);
    }
    double rise = Math.max(0, costs[last] - costs[last - 1]);
    for (int at = to; at < filled.length; at++) {
      filled[at] = costs[last] + rise * (start + at - last);
    }
  }

  private double[] rowAt(double returns) {
    double row = lattice.rows() == 1 ? 0 : snapped(lattice.row(returns));
    if (row == (int) row && row >= 0 && row < lattice.rows()) {
      return values[(int) row];
    }
    int low = Math.max(0, Math.min((int) row, lattice.rows() - 2));
    double[] below = values[low];
    double[] above = values[low + 1];
    double[] costs = new double[below.length];
    for (int column = 0; column < costs.length; column++) {
      costs[column] = between(below[column], above[column], row - low);
    }
    return costs;
  }

  /** A whole cell, where only rounding has moved it off one. */
  public static double snapped(double cell) {
    return Math.abs(cell - Math.rint(cell)) < 1e-9 ? Math.rint(cell) : cell;
  }

  /** In place, the lesser of each cost and another row's plus an amount. */
  public static void lower(double[] best, double[] costs, double extra) {
    for (int column = 0; column < best.length; column++) {
      best[column] = Math.min(best[column], costs[column] + extra);
    }
  }

  /** A row's costs so many cells further on. Beyond its edge they may rise, but never fall. */
  public static void shift(double[] costs, double cells, double[] shifted) {
    int last = costs.length - 1;
    int left = (int) Math.min(cells, last);
    if (cells == left) {
      System.arraycopy(costs, left, shifted, 0, last - left);
    } else {
      for (int column = 0; column < last - left; column++) {
        shifted[column] = between(costs[column + left], costs[column + left + 1], cells - left);
      }
    }
    double rise = Math.max(0, costs[last] - costs[last - 1]);
    for (int column = last - left; column <= last; column++) {
      shifted[column] = costs[last] + rise * (column + cells - last);
    }
  }

  public static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
