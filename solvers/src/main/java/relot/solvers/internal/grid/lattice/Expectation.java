package relot.solvers.internal.grid.lattice;

import java.util.Arrays;

/**
 * E[cost(S − D, U + B)] over one period's demand and returns, which are independent.
 *
 * <p>Each pass blends whole arrays at equal indexes, the one shape of loop that Java 17 vectorises.
 */
public final class Expectation {
  private static final int FEW_ROWS = 12;

  private final Lattice from;
  private final Lattice onto;
  private final LatticeWeights returnsTaps;
  private final LatticeWeights demandTaps;

  public Expectation(Assumptions period, Lattice from, Lattice onto) {
    this.from = from;
    this.onto = onto;
    returnsTaps =
        new LatticeWeights(
            period.returns(), from.step(), from.returns(from.rows()) - onto.returns(0));
    demandTaps =
        new LatticeWeights(
            period.demand(), from.step(), onto.serviceable(onto.columns()) - from.serviceable(0));
  }

  boolean joins(Lattice from, Lattice onto) {
    return from.equals(this.from) && onto.equals(this.onto);
  }

  public Surface of(Surface cost) {
    double[][] byRow =
        blend(cost.values, returnsTaps, 1, onto.firstRow() - from.firstRow(), onto.rows());
    long shift = onto.firstColumn() - from.firstColumn();
    if (onto.rows() < FEW_ROWS && demandTaps.span() < 8L * from.columns()) {
      Arrays.setAll(byRow, row -> blendAlong(byRow[row], demandTaps, shift, onto.columns()));
      return new Surface(onto, byRow);
    }
    return new Surface(
        onto, transposed(blend(transposed(byRow), demandTaps, -1, shift, onto.columns())));
  }

  /** The same for one line, as where there are no returns and so nothing to vectorise across. */
  private static double[] blendAlong(double[] line, LatticeWeights taps, long shift, int count) {
    int last = line.length - 1;
    double riseBelow = Math.max(0, line[0] - line[1]);
    double riseAbove = Math.max(0, line[last] - line[last - 1]);
    long furthest = taps.offsets[0] + taps.span();
    double[] padded = new double[count + (int) taps.span()];
    for (int at = 0; at < padded.length; at++) {
      long source = at + shift - furthest;
      padded[at] =
          source < 0
              ? line[0] - source * riseBelow
              : source > last ? line[last] + (source - last) * riseAbove : line[(int) source];
    }
    double[] sum = new double[count];
    double[][] moved = new double[3][count];
    double[] weights = new double[3];
    for (int first = 0; first < taps.offsets.length; first += 3) {
      int used = Math.min(3, taps.offsets.length - first);
      for (int tap = 0; tap < used; tap++) {
        System.arraycopy(
            padded, (int) (furthest - taps.offsets[first + tap]), moved[tap], 0, count);
        weights[tap] = taps.weights[first + tap];
      }
      addAll(sum, moved, weights, used);
    }
    return sum;
  }

  private static double[][] blend(
      double[][] lines, LatticeWeights taps, int sign, long shift, int count) {
    double[][] blended = new double[count][lines[0].length];
    double[][] picked = new double[taps.offsets.length + 8][];
    double[] weights = new double[picked.length];
    int last = lines.length - 1;
    double[] riseBelow = rise(lines[0], lines[Math.min(1, last)]);
    double[] riseAbove = rise(lines[last], lines[Math.max(last - 1, 0)]);
    for (int line = 0; line < count; line++) {
      int used = 0;
      // Taps beyond an edge add up to a weight on the edge and one on its slope.
      double below = 0;
      double belowSlope = 0;
      double above = 0;
      double aboveSlope = 0;
      for (int tap = 0; tap < taps.offsets.length; tap++) {
        long source = line + shift + sign * taps.offsets[tap];
        double weight = taps.weights[tap];
        if (source <= 0) {
          below += weight;
          belowSlope -= weight * source;
        } else if (source >= last) {
          above += weight;
          aboveSlope += weight * (source - last);
        } else {
          picked[used] = lines[(int) source];
          weights[used++] = weight;
        }
      }
      if (below > 0) {
        picked[used] = lines[0];
        weights[used++] = below;
        picked[used] = riseBelow;
        weights[used++] = belowSlope;
      }
      if (above > 0) {
        picked[used] = lines[last];
        weights[used++] = above;
        picked[used] = riseAbove;
        weights[used++] = aboveSlope;
      }
      addAll(blended[line], picked, weights, used);
    }
    return blended;
  }

  /** Costs may rise beyond an edge but never fall, or a long horizon would learn to run off it. */
  private static double[] rise(double[] edge, double[] inner) {
    double[] rise = new double[edge.length];
    Arrays.setAll(rise, i -> Math.max(0, edge[i] - inner[i]));
    return rise;
  }

  private static void addAll(double[] sum, double[][] lines, double[] weights, int used) {
    int at = 0;
    for (; at + 3 <= used; at += 3) {
      add(
          sum,
          lines[at],
          weights[at],
          lines[at + 1],
          weights[at + 1],
          lines[at + 2],
          weights[at + 2]);
    }
    for (; at < used; at++) {
      add(sum, lines[at], weights[at], lines[at], 0, lines[at], 0);
    }
  }

  private static void add(
      double[] sum,
      double[] a,
      double weightA,
      double[] b,
      double weightB,
      double[] c,
      double weightC) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] * weightA + b[i] * weightB + c[i] * weightC;
    }
  }

  private static double[][] transposed(double[][] lines) {
    double[][] transposed = new double[lines[0].length][lines.length];
    for (int line = 0; line < lines.length; line++) {
      for (int i = 0; i < transposed.length; i++) {
        transposed[i][line] = lines[line][i];
      }
    }
    return transposed;
  }
}
