package relot.solvers.internal.sddp;

import java.util.List;
import relot.solvers.Cut;

/**
 * An unchanging set of cuts, laid out for a quick scan. No cost is negative, so 0 is always a cut.
 */
public final class CutSet {
  final double[] intercept;

  /** By the state's entry, and then by cut. */
  final double[][] slopes;

  CutSet(int dimension, List<Cut> cuts) {
    intercept = new double[cuts.size()];
    slopes = new double[dimension][cuts.size()];
    for (int at = 0; at < intercept.length; at++) {
      Cut cut = cuts.get(at);
      intercept[at] = cut.intercept();
      for (int slot = 0; slot < dimension; slot++) {
        slopes[slot][at] = cut.slopes().get(slot);
      }
    }
  }

  int size() {
    return intercept.length;
  }

  /** Of a state of two entries: the highest cut above {@code floor}, or −1 if there is none. */
  int highestAbove(double floor, double serviceable, double returns) {
    double[] perServiceable = slopes[0];
    double[] perReturn = slopes[1];
    int highest = -1;
    for (int cut = 0; cut < intercept.length; cut++) {
      double height = intercept[cut] + perServiceable[cut] * serviceable + perReturn[cut] * returns;
      if (height > floor) {
        floor = height;
        highest = cut;
      }
    }
    return highest;
  }

  /** Adds to each cut's height what one entry of the state gives it. */
  void raise(double[] heights, int slot, double amount) {
    if (amount != 0) {
      double[] own = slopes[slot];
      for (int cut = 0; cut < own.length; cut++) {
        heights[cut] += own[cut] * amount;
      }
    }
  }

  double height(int cut, double[] state) {
    double height = intercept[cut];
    for (int slot = 0; slot < state.length; slot++) {
      height += slopes[slot][cut] * state[slot];
    }
    return height;
  }

  double at(double[] state) {
    if (state.length == 2) {
      int cut = highestAbove(0, state[0], state[1]);
      return cut < 0 ? 0 : height(cut, state);
    }
    double[] heights = intercept.clone();
    for (int slot = 0; slot < state.length; slot++) {
      raise(heights, slot, state[slot]);
    }
    double highest = 0;
    for (double height : heights) {
      highest = height > highest ? height : highest;
    }
    return highest;
  }
}
