package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import relot.solvers.Cut;

/**
 * One period's cuts. Those in use are the ones that are highest at some visited stock (level-1
 * dominance); the others are kept, and come back if a later visit needs them.
 */
final class CutPool {
  private static final double IMPROVEMENT = 1e-9;

  private final int dimension;
  private final boolean usesAll;
  private final List<Cut> cuts = new ArrayList<>();
  private final Set<List<Double>> visited = new HashSet<>();
  private final List<Highest> highests = new ArrayList<>();
  private CutSet inUse;
  private BitSet lastChosen = new BitSet();

  /** The highest cut at a visited stock. */
  private static final class Highest {
    final List<Double> stock;
    int cut = -1;
    double height;

    Highest(List<Double> stock) {
      this.stock = stock;
    }

    boolean raise(int index, Cut candidate) {
      double reached = candidate.at(stock);
      if (reached <= height * (1 + IMPROVEMENT)) {
        return false;
      }
      cut = index;
      height = reached;
      return true;
    }
  }

  /** The first period uses all its cuts, so that the lower bound can never fall. */
  CutPool(int dimension, boolean usesAll) {
    this.dimension = dimension;
    inUse = new CutSet(dimension, List.of());
    this.usesAll = usesAll;
  }

  CutSet inUse() {
    return inUse;
  }

  void visit(List<List<Double>> stocks) {
    for (List<Double> stock : stocks) {
      if (visited.add(stock)) {
        var highest = new Highest(stock);
        for (int cut = 0; cut < cuts.size(); cut++) {
          highest.raise(cut, cuts.get(cut));
        }
        highests.add(highest);
      }
    }
  }

  /** Adds the cuts that raise the estimate at some visited stock, and returns them. */
  List<Cut> add(List<Cut> candidates) {
    int first = cuts.size();
    for (Cut candidate : candidates) {
      boolean matters = false;
      for (Highest highest : highests) {
        matters |= highest.raise(cuts.size(), candidate);
      }
      if (matters) {
        cuts.add(candidate);
      }
    }
    var chosen = new BitSet();
    for (Highest highest : highests) {
      if (highest.cut >= 0) {
        chosen.set(highest.cut);
      }
    }
    if (!chosen.equals(lastChosen) || cuts.size() > first) {
      inUse = new CutSet(dimension, usesAll ? cuts : chosen.stream().mapToObj(cuts::get).toList());
      lastChosen = chosen;
    }
    return List.copyOf(cuts.subList(first, cuts.size()));
  }
}
