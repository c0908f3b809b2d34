package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import relot.model.Stock;
import relot.solvers.Cut;

/**
 * One period's cuts. Those in use are the ones that are highest at some visited stock (level-1
 * dominance); the others are kept, and come back if a later visit needs them.
 */
final class CutPool {
  private static final double IMPROVEMENT = 1e-9;

  private final boolean usesAll;
  private final List<Cut> cuts = new ArrayList<>();
  private final Map<Stock, Highest> visited = new LinkedHashMap<>();
  private CutSet inUse = CutSet.EMPTY;
  private BitSet lastChosen = new BitSet();

  private static final class Highest {
    int cut = -1;
    double height;
  }

  /** The first period uses all its cuts, so that the lower bound can never fall. */
  CutPool(boolean usesAll) {
    this.usesAll = usesAll;
  }

  CutSet inUse() {
    return inUse;
  }

  void visit(List<Stock> stocks) {
    for (Stock stock : stocks) {
      if (!visited.containsKey(stock)) {
        var highest = new Highest();
        for (int cut = 0; cut < cuts.size(); cut++) {
          raise(highest, cut, cuts.get(cut).at(stock));
        }
        visited.put(stock, highest);
      }
    }
  }

  /** Adds the cuts that raise the estimate at some visited stock, and returns them. */
  List<Cut> add(List<Cut> candidates) {
    int first = cuts.size();
    for (Cut candidate : candidates) {
      boolean matters = false;
      for (var visit : visited.entrySet()) {
        matters |= raise(visit.getValue(), cuts.size(), candidate.at(visit.getKey()));
      }
      if (matters) {
        cuts.add(candidate);
      }
    }
    var chosen = new BitSet();
    for (Highest highest : visited.values()) {
      if (highest.cut >= 0) {
        chosen.set(highest.cut);
      }
    }
    if (!chosen.equals(lastChosen) || cuts.size() > first) {
      inUse = new CutSet(usesAll ? cuts : chosen.stream().mapToObj(cuts::get).toList());
      lastChosen = chosen;
    }
    return List.copyOf(cuts.subList(first, cuts.size()));
  }

  private static boolean raise(Highest highest, int cut, double height) {
    if (height <= highest.height * (1 + IMPROVEMENT)) {
      return false;
    }
    highest.cut = cut;
    highest.height = height;
    return true;
  }
}
