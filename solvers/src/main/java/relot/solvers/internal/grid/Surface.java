package relot.solvers.internal.grid;

/** A cost at each lattice point, linear between the points and beyond the edges. */
final class Surface {
  final Lattice lattice;

  /** By row, then column. */
  final double[][] values;

  Surface(Lattice lattice) {
    this(lattice, new double[lattice.rows()][lattice.columns()]);
  }

  Surface(Lattice lattice, double[][] values) {
    this.lattice = lattice;
    this.values = values;
  }

  double at(double serviceable, double returns) {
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

  static double between(double from, double to, double share) {
    return from + share * (to - from);
  }
}
