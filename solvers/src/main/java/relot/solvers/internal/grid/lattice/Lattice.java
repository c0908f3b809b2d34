package relot.solvers.internal.grid.lattice;

/** Multiples of a step that cover a window: serviceable stock in columns, returns in rows. */
public record Lattice(double step, long firstColumn, int columns, long firstRow, int rows) {
  /**
   * Spare columns put the bend at zero stock inside the lattice, so its edges extrapolate truly.
   */
  private static final int SPARE = 2;

  public static Lattice over(Window window, double step) {
    long firstColumn = (long) Math.floor(window.leastServiceable() / step) - SPARE;
    long lastColumn = (long) Math.ceil(window.mostServiceable() / step) + SPARE;
    long firstRow = (long) Math.floor(window.leastReturns() / step);
    long lastRow = (long) Math.ceil(window.mostReturns() / step);
    return new Lattice(
        step, firstColumn, count(firstColumn, lastColumn), firstRow, count(firstRow, lastRow));
  }

  public double serviceable(double column) {
    return (firstColumn + column) * step;
  }

  public double returns(double row) {
    return (firstRow + row) * step;
  }

  public double column(double serviceable) {
    return serviceable / step - firstColumn;
  }

  public double row(double returns) {
    return returns / step - firstRow;
  }

  public double states() {
    return (double) columns * rows;
  }

  private static int count(long first, long last) {
    return (int) Math.min(Integer.MAX_VALUE, last - first + 1);
  }
}
