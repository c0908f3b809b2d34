package relot.solvers.internal.sddp;

import java.util.Arrays;

/** A {@link Basis} of any number of variables. */
final class WideBasis {
  /** The row in each slot, and its dual. */
  final int[] rows;

  final double[] duals;

  /** For each slot, the move in x that loosens its row by 1 and keeps the others tight. */
  private final double[][] moves;

  /** Each slot's row. None is ever changed, so they are shared. */
  private final double[][] matrix;

  private final double[] costs;
  private final double[] rates;
  private final int[] used;

  WideBasis(double[] costs) {
    int size = costs.length;
    this.costs = costs;
    rows = new int[size];
    duals = new double[size];
    moves = new double[size][size];
    matrix = new double[size][];
    rates = new double[size];
    used = new int[size];
  }

  void copy(WideBasis other) {
    for (int slot = 0; slot < rows.length; slot++) {
      rows[slot] = other.rows[slot];
      duals[slot] = other.duals[slot];
      matrix[slot] = other.matrix[slot];
      System.arraycopy(other.moves[slot], 0, moves[slot], 0, rows.length);
    }
  }

  /** Holds a variable by a row whose only coefficient is its own, 1 or −1. */
  void bound(int variable, int row, double[] coefficients) {
    System.arraycopy(coefficients, 0, moves[variable], 0, rows.length);
    matrix[variable] = coefficients;
    rows[variable] = row;
    duals[variable] = coefficients[variable] * costs[variable];
  }

  /** The point at which each slot's row comes to its right-hand side. */
  void solve(double[] tight, double[] point) {
    Arrays.fill(point, 0);
    for (int slot = 0; slot < rows.length; slot++) {
      double side = tight[slot];
      if (side != 0) {
        double[] move = moves[slot];
        for (int variable = 0; variable < point.length; variable++) {
          point[variable] += side * move[variable];
        }
      }
    }
  }

  /**
   * One dual simplex pivot on a violated row. Returns the slot that it takes, or −1 if none can.
   */
  int enter(int row, double[] coefficients) {
    int leaving = leavingFor(coefficients);
    if (leaving < 0) {
      return -1;
    }
    double inverse = 1 / rates[leaving];
    double[] pivot = moves[leaving];
    int count = 0;
    for (int variable = 0; variable < pivot.length; variable++) {
      if (pivot[variable] != 0) {
        pivot[variable] *= inverse;
        used[count++] = variable;
      }
    }
    duals[leaving] *= inverse;
    for (int slot = 0; slot < rows.length; slot++) {
      double rate = rates[slot];
      if (slot != leaving && rate != 0) {
        double[] move = moves[slot];
        for (int at = 0; at < count; at++) {
          move[used[at]] = Basis.minus(move[used[at]], rate * pivot[used[at]]);
        }
        duals[slot] = Math.max(0, Basis.minus(duals[slot], rate * duals[leaving]));
      }
    }
    rows[leaving] = row;
    matrix[leaving] = coefficients;
    return leaving;
  }

  /** The slot whose dual reaches 0 first. Of several, the steepest loses the fewest digits. */
  private int leavingFor(double[] coefficients) {
    int count = 0;
    for (int variable = 0; variable < coefficients.length; variable++) {
      if (coefficients[variable] != 0) {
        used[count++] = variable;
      }
    }
    int leaving = -1;
    for (int slot = 0; slot < rows.length; slot++) {
      double[] move = moves[slot];
      double rate = 0;
      double size = 0;
      for (int at = 0; at < count; at++) {
        double term = coefficients[used[at]] * move[used[at]];
        rate += term;
        size += Math.abs(term);
      }
      rates[slot] = Math.abs(rate) > Basis.NOISE * size ? rate : 0;
      if (rates[slot] > 0) {
        double later = leaving < 0 ? -1 : duals[slot] * rates[leaving] - duals[leaving] * rate;
        if (later < 0 || (later == 0 && rate > rates[leaving])) {
          leaving = slot;
        }
      }
    }
    return leaving;
  }

  boolean holds(int row) {
    for (int held : rows) {
      if (held == row) {
        return true;
      }
    }
    return false;
  }

  /** Whether the duals are still feasible, which is what makes a cut from them valid. */
  boolean isSound() {
    for (int variable = 0; variable < rows.length; variable++) {
      double residual = -costs[variable];
      double size = Math.abs(residual);
      for (int slot = 0; slot < rows.length; slot++) {
        double term = duals[slot] * matrix[slot][variable];
        residual += term;
        size += Math.abs(term);
      }
      if (!(Math.abs(residual) <= Basis.RESIDUAL * size)) {
        return false;
      }
    }
    return true;
  }
}
