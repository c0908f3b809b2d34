package relot.solvers.internal.grid.search;

import java.util.function.DoubleUnaryOperator;

/** Finds the cheapest number of cores to buy. A tie goes to the smaller. */
public final class OrderSize {
  private static final double TIE = 1e-11;
  private static final int FIRST_TRIALS = 8;

  private final DoubleUnaryOperator cost;
  private final double least;
  private final double most;
  private final boolean whole;
  private double best;
  private double bestCost;

  public OrderSize(DoubleUnaryOperator cost, double least, double most, boolean whole) {
    this.cost = cost;
    this.whole = whole;
    this.least = whole ? Math.max(0, Math.ceil(least - 1e-9)) : least;
    this.most = Math.max(this.least, whole ? Math.floor(most) : most);
    best = this.least;
    bestCost = cost.applyAsDouble(best);
  }

  /** Of the least, the most, and every size that is some steps above the first. */
  double among(double first, double step) {
    for (int steps = 0; first + steps * step < most; steps++) {
      consider(first + steps * step);
    }
    consider(most);
    return best;
  }

  /** From a few sizes, and then closer and closer around the best. */
  public double toWithin(double step) {
    double stride = Math.max(step, (most - least) / FIRST_TRIALS);
    among(least + stride, stride);
    while (stride > step) {
      stride /= 2;
      double centre = best;
      consider(centre - stride);
      consider(centre + stride);
    }
    return best;
  }

  private void consider(double size) {
    double cores = whole ? Math.rint(size) : size;
    if (cores > least && cores <= most) {
      double total = cost.applyAsDouble(cores);
      if (total < bestCost - TIE * Math.abs(bestCost)) {
        best = cores;
        bestCost = total;
      }
    }
  }
}
