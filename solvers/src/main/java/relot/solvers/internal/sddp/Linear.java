package relot.solvers.internal.sddp;

import java.util.Arrays;

/** A sum of multiples of a few of a vector's entries. */
final class Linear {
  static final Linear NONE = new Linear(new int[0], new double[0]);

  final int[] entries;
  final double[] factors;

  private Linear(int[] entries, double[] factors) {
    this.entries = entries;
    this.factors = factors;
  }

  /** An entry below 0 is one that does not exist, and adds nothing. */
  Linear plus(int entry, double factor) {
    if (entry < 0 || factor == 0) {
      return this;
    }
    int count = entries.length;
    var more = new Linear(Arrays.copyOf(entries, count + 1), Arrays.copyOf(factors, count + 1));
    more.entries[count] = entry;
    more.factors[count] = factor;
    return more;
  }

  double addedTo(double start, double[] vector) {
    double sum = start;
    for (int term = 0; term < entries.length; term++) {
      sum += factors[term] * vector[entries[term]];
    }
    return sum;
  }

  /** Adds a multiple of its factors to their entries of a vector. */
  void spread(double times, double[] vector) {
    for (int term = 0; term < entries.length; term++) {
      vector[entries[term]] += times * factors[term];
    }
  }
}
