package relot.solvers.internal.grid.lattice;

import java.util.List;
import relot.model.Sampler.Atom;

/**
 * A distribution on the lattice. A value between two points is shared between them, which keeps the
 * mean and the expected shortage at every point.
 */
public final class LatticeWeights {
  private static final double NEGLIGIBLE = 1e-9;

  public final long[] offsets;
  public final double[] weights;

  /**
   * Puts atoms on a lattice.
   *
   * @param reach how far from the least value costs can still bend; the rest is lumped at its mean
   */
  public LatticeWeights(List<Atom> atoms, double step, double reach) {
    int first = 0;
    for (double tail = atoms.get(0).chance();
        tail < NEGLIGIBLE;
        tail += atoms.get(first).chance()) {
      first++;
    }
    int last = atoms.size() - 1;
    for (double tail = atoms.get(last).chance();
        tail < NEGLIGIBLE;
        tail += atoms.get(last).chance()) {
      last--;
    }
    long least = (long) Math.floor(atoms.get(first).value() / step);
    double furthest = Math.min(atoms.get(last).value(), Math.max(reach, atoms.get(first).value()));
    double[] near = new double[(int) (furthest / step - least) + 2];
    double farChance = 0;
    double farMoment = 0;
    for (Atom atom : atoms) {
      double cell = Math.max(0, atom.value() / step - least);
      if (atom.value() > furthest) {
        farChance += atom.chance();
        farMoment += atom.chance() * cell;
      } else {
        double share = cell - Math.floor(cell);
        near[(int) cell] += atom.chance() * (1 - share);
        near[(int) cell + 1] += atom.chance() * share;
      }
    }
    int[] used = new int[near.length];
    int taps = 0;
    for (int cell = 0; cell < near.length; cell++) {
      used[taps] = cell;
      taps += near[cell] > 0 ? 1 : 0;
    }
    offsets = new long[taps + (farChance > 0 ? 2 : 0)];
    weights = new double[offsets.length];
    for (int tap = 0; tap < taps; tap++) {
      offsets[tap] = least + used[tap];
      weights[tap] = near[used[tap]];
    }
    if (farChance > 0) {
      double cell = farMoment / farChance;
      offsets[taps] = least + (long) cell;
      offsets[taps + 1] = offsets[taps] + 1;
      weights[taps + 1] = farChance * (cell - Math.floor(cell));
      weights[taps] = farChance - weights[taps + 1];
    }
  }

  /** From the first offset to the furthest. */
  long span() {
    return Math.max(offsets[offsets.length - 1], offsets[Math.max(0, offsets.length - 3)])
        - offsets[0];
  }
}
