package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Outcome;
import relot.model.Sampler.Atom;
import relot.solvers.internal.Draws;

/** The outcomes that the {@code sddp} policy is trained on. */
final class Strata {

  /** Poisson-like tails are endless; what lies beyond this chance is lumped at its mean. */
  private static final double TAIL = 1e-7;

  private Strata() {}

  /**
   * Every outcome of a period where there are few. Otherwise a Latin hypercube, in which each
   * stratum stands at its own mean so that heavy tails keep their weight.
   */
  static List<Branch> of(Draws draws, int period, Thoroughness thoroughness) {
    int strata = thoroughness.strata;
    List<Atom> demand = withoutTail(draws.demandAtoms(period));
    List<Atom> returns = withoutTail(draws.returnsAtoms(period));
    var branches = new ArrayList<Branch>();
    if ((long) demand.size() * returns.size() <= thoroughness.mostOutcomes) {
      for (Atom asked : demand) {
        for (Atom returned : returns) {
          branches.add(branch(asked.value(), returned.value(), asked.chance() * returned.chance()));
        }
      }
      return branches;
    }
    double[] demandMeans = stratumMeans(demand, strata);
    double[] returnsMeans = stratumMeans(returns, strata);
    List<Integer> shuffled =
        IntStream.range(0, strata)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    stratum -> draws.uniform(Draws.Purpose.STRATA, period, stratum)))
            .toList();
    for (int stratum = 0; stratum < strata; stratum++) {
      branches.add(branch(demandMeans[stratum], returnsMeans[shuffled.get(stratum)], 1.0 / strata));
    }
    return branches;
  }

  private static Branch branch(double demand, double returns, double chance) {
    return new Branch(List.of(new Outcome(demand, returns)), LotLimits.closed(1), chance);
  }

  private static List<Atom> withoutTail(List<Atom> atoms) {
    int kept = atoms.size();
    double chance = 0;
    double weighted = 0;
    while (chance < TAIL) {
      Atom atom = atoms.get(--kept);
      chance += atom.chance();
      weighted += atom.chance() * atom.value();
    }
    if (kept == atoms.size() - 1) {
      return atoms;
    }
    var head = new ArrayList<>(atoms.subList(0, kept));
    head.add(new Atom(weighted / chance, chance));
    return head;
  }

  private static double[] stratumMeans(List<Atom> atoms, int strata) {
    double[] means = new double[strata];
    double from = 0;
    for (Atom atom : atoms) {
      double to = from + atom.chance() * strata;
      for (int stratum = (int) from; stratum < Math.min(to, strata); stratum++) {
        means[stratum] += atom.value() * (Math.min(to, stratum + 1) - Math.max(from, stratum));
      }
      from = to;
    }
    return means;
  }
}
