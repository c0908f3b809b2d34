package relot.solvers.internal.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler.Atom;
import relot.model.Shortage;
import relot.model.Timing;
import relot.solvers.internal.Draws;

/** What the recursion takes one period to be: its demand, its returns, and the stock to protect. */
record Assumptions(List<Atom> demand, List<Atom> returns, double safetyStock) {
  private static final double HIGHEST_SERVICE_LEVEL = 0.999;

  /** The true distributions, for {@code grid}. */
  static List<Assumptions> truth(Problem problem, Draws draws) {
    return IntStream.range(0, problem.horizon())
        .mapToObj(index -> new Assumptions(draws.demandAtoms(index), draws.returnsAtoms(index), 0))
        .toList();
  }

  /** The means, with safety stock where lots come before demand, for {@code mrp}. */
  static List<Assumptions> means(Problem problem, Draws draws) {
    List<Outcome> means = draws.meanScenario().outcomes();
    return IntStream.range(0, problem.horizon())
        .mapToObj(
            index ->
                new Assumptions(
                    List.of(new Atom(means.get(index).demand(), 1)),
                    List.of(new Atom(means.get(index).returns(), 1)),
                    safetyStock(problem, problem.period(index))))
        .toList();
  }

  /** z·σ at the newsvendor service level: shortage cost over shortage plus holding cost. */
  private static double safetyStock(Problem problem, Period period) {
    double saved =
        problem.shortage() == Shortage.LOST_SALES ? period.manufacturing().unitCost() : 0;
    double shortage = period.shortageCost() - saved;
    if (problem.timing() == Timing.OBSERVE_FIRST || shortage <= period.serviceableHoldingCost()) {
      return 0;
    }
    double level =
        Math.min(HIGHEST_SERVICE_LEVEL, shortage / (shortage + period.serviceableHoldingCost()));
    return NormalDistribution.of(0, 1).inverseCumulativeProbability(level) * period.demand().sd();
  }
}
