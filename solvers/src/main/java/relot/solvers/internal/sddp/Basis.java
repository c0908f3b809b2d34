package relot.solvers.internal.sddp;

/**
 * Four tight rows of a four-variable LP {@code min c·x, A x ≥ b}, with the inverse of their matrix.
 * Its duals never turn negative, so it stays a valid start whatever happens to {@code b}.
 */
final class Basis {
  static final int SIZE = 4;

  /** A result this small beside its terms is cancellation noise, whatever the units. */
  static final double NOISE = 1e-11;

  static final double RESIDUAL = 1e-9;

  /** The row in each slot, and its dual. */
  final int[] rows = new int[SIZE];

  final double[] duals = new double[SIZE];

  /** For each slot, the move in x that loosens its row by 1 and keeps the other three tight. */
  final double[] moves = new double[SIZE * SIZE];

  private final double[] costs;
  private final double[] matrix = new double[SIZE * SIZE];
  private final double[] rates = new double[SIZE];

  Basis(double[] costs) {
    this.costs = costs;
  }

  void copy(Basis other) {
    System.arraycopy(other.rows, 0, rows, 0, SIZE);
    System.arraycopy(other.duals, 0, duals, 0, SIZE);
    System.arraycopy(other.moves, 0, moves, 0, SIZE * SIZE);
    System.arraycopy(other.matrix, 0, matrix, 0, SIZE * SIZE);
  }

  /** Holds a variable by a row whose only coefficient is {@code sign}. */
  void bound(int variable, int row, double sign) {
    for (int other = 0; other < SIZE; other++) {
      moves[SIZE * variable + other] = other == variable ? sign : 0;
      matrix[SIZE * variable + other] = other == variable ? sign : 0;
    }
    rows[variable] = row;
    duals[variable] = sign * costs[variable];
  }

  /**
   * One dual simplex pivot on a violated row. Returns the slot that it takes, or −1 if none can.
   */
  int enter(int row, double a0, double a1, double a2, double a3) {
    int leaving = -1;
    for (int slot = 0; slot < SIZE; slot++) {
      double t0 = a0 * moves[SIZE * slot];
      double t1 = a1 * moves[SIZE * slot + 1];
      double t2 = a2 * moves[SIZE * slot + 2];
      double t3 = a3 * moves[SIZE * slot + 3];
      double rate = t0 + t1 + t2 + t3;
      rates[slot] =
          Math.abs(rate) > NOISE * (Math.abs(t0) + Math.abs(t1) + Math.abs(t2) + Math.abs(t3))
              ? rate
              : 0;
      if (rates[slot] > 0
          && (leaving < 0 || duals[slot] * rates[leaving] < duals[leaving] * rate)) {
        leaving = slot;
      }
    }
    if (leaving < 0) {
      return -1;
    }
    double inverse = 1 / rates[leaving];
    int at = SIZE * leaving;
    double m0 = moves[at] *= inverse;
    double m1 = moves[at + 1] *= inverse;
    double m2 = moves[at + 2] *= inverse;
    double m3 = moves[at + 3] *= inverse;
    double dual = duals[leaving] *= inverse;
    for (int slot = 0; slot < SIZE; slot++) {
      double rate = rates[slot];
      if (slot != leaving && rate != 0) {
        moves[SIZE * slot] = minus(moves[SIZE * slot], rate * m0);
        moves[SIZE * slot + 1] = minus(moves[SIZE * slot + 1], rate * m1);
        moves[SIZE * slot + 2] = minus(moves[SIZE * slot + 2], rate * m2);
        moves[SIZE * slot + 3] = minus(moves[SIZE * slot + 3], rate * m3);
        duals[slot] = minus(duals[slot], rate * dual);
      }
    }
    rows[leaving] = row;
    matrix[at] = a0;
    matrix[at + 1] = a1;
    matrix[at + 2] = a2;
    matrix[at + 3] = a3;
    return leaving;
  }

  boolean holds(int row) {
    return rows[0] == row || rows[1] == row || rows[2] == row || rows[3] == row;
  }

  /**
   * Inverts the matrix afresh by cofactors. Passing through near-parallel rows costs the updated
   * inverse its digits, even if the basis that it ends in is well conditioned.
   */
  void reinvert() {
    double determinant = 0;
    for (int variable = 0; variable < SIZE; variable++) {
      determinant += matrix[variable] * cofactor(0, variable);
    }
    for (int slot = 0; slot < SIZE; slot++) {
      double gain = 0;
      double loss = 0;
      for (int variable = 0; variable < SIZE; variable++) {
        double move = cofactor(slot, variable) / determinant;
        moves[SIZE * slot + variable] = move;
        gain += Math.max(0, costs[variable] * move);
        loss += Math.max(0, -costs[variable] * move);
      }
      duals[slot] = minus(gain, loss);
    }
  }

  private double cofactor(int slot, int variable) {
    int a = SIZE * ((slot + 1) % SIZE);
    int b = SIZE * ((slot + 2) % SIZE);
    int c = SIZE * ((slot + 3) % SIZE);
    double minor = 0;
    for (int turn = 0; turn < 3; turn++) {
      int i = (variable + 1 + turn) % SIZE;
      int j = (variable + 1 + (turn + 1) % 3) % SIZE;
      int k = (variable + 1 + (turn + 2) % 3) % SIZE;
      minor += matrix[a + i] * (matrix[b + j] * matrix[c + k] - matrix[b + k] * matrix[c + j]);
    }
    return (slot + variable) % 2 == 0 ? minor : -minor;
  }

  /** Whether the duals are still feasible, which is what makes a cut from them valid. */
  boolean isSound() {
    for (int variable = 0; variable < SIZE; variable++) {
      double residual = -costs[variable];
      double size = Math.abs(residual);
      for (int slot = 0; slot < SIZE; slot++) {
        double term = duals[slot] * matrix[SIZE * slot + variable];
        residual += term;
        size += Math.abs(term);
      }
      if (!(Math.abs(residual) <= RESIDUAL * size) || duals[variable] < 0) {
        return false;
      }
    }
    return true;
  }

  static double minus(double value, double other) {
    double difference = value - other;
    return Math.abs(difference) > NOISE * Math.abs(other) ? difference : 0;
  }
}
