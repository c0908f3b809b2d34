package relot.solvers.internal.sddp;

import java.util.List;
import relot.solvers.Cut;

/**
 * An unchanging set of cuts, laid out for a quick scan. No cost is negative, so 0 is always a cut.
 */
public final class CutSet {
  public static final CutSet EMPTY = new CutSet(List.of());

  final double[] intercept;
  final double[] perServiceable;
  final double[] perReturn;

  public CutSet(List<Cut> cuts) {
    intercept = new double[cuts.size()];
    perServiceable = new double[cuts.size()];
    perReturn = new double[cuts.size()];
    for (int at = 0; at < intercept.length; at++) {
      Cut cut = cuts.get(at);
      intercept[at] = cut.intercept();
      perServiceable[at] = cut.perServiceable();
      perReturn[at] = cut.perReturn();
    }
  }

  public int size() {
    return intercept.length;
  }

  /** The highest cut above {@code floor} at a stock, or −1 if there is none. */
  int highestAbove(double floor, double serviceable, double returns) {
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

  double at(double serviceable, double returns) {
    int cut = highestAbove(0, serviceable, returns);
    return cut < 0
        ? 0
        : intercept[cut] + perServiceable[cut] * serviceable + perReturn[cut] * returns;
  }
}
