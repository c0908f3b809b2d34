package relot.solvers.internal.known;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Positions;

/** A scenario as running totals, counted in a unit that makes every quantity whole. */
final class WholeData {
  private static final double LARGEST_TOTAL = 1 << 29;

  final Problem problem;

  /** How many counted units make one of the problem's. */
  final double scale;

  final int[] demand;

  /** The total supply at which a period closes with no stock and no backlog. */
  final int[] needed;

  /** All returns up to a period's close, and those that it may remanufacture. */
  final int[] arrived;

  final int[] usable;

  /** Making more than all demand never pays. Remanufacturing more can. */
  final int mostMade;

  private WholeData(Problem problem, Scenario scenario, double scale) {
    this.problem = problem;
    this.scale = scale;
    int horizon = problem.horizon();
    demand = new int[horizon];
    needed = new int[horizon];
    arrived = new int[horizon];
    usable = new int[horizon];
    int need = -count(problem.openingStock().serviceable());
    int returns = count(problem.openingStock().returns());
    for (int period = 0; period < horizon; period++) {
      Outcome outcome = scenario.outcomes().get(period);
      demand[period] = count(outcome.demand());
      need += demand[period];
      needed[period] = need;
      arrived[period] = returns + count(outcome.returns());
      usable[period] = Positions.lastSeen(problem, period) == period ? arrived[period] : returns;
      returns = arrived[period];
    }
    mostMade = Math.max(0, need);
  }

  /** Empty where the quantities are not short decimals, or are too large to count. */
  static Optional<WholeData> of(Problem problem, Scenario scenario) {
    var quantities =
        DoubleStream.builder()
            .add(Math.abs(problem.openingStock().serviceable()))
            .add(problem.openingStock().returns());
    scenario.outcomes().forEach(outcome -> quantities.add(outcome.demand()).add(outcome.returns()));
    double[] all = quantities.build().toArray();
    OptionalDouble scale = Decimals.scaleToWhole(all);
    if (scale.isEmpty() || DoubleStream.of(all).sum() * scale.getAsDouble() > LARGEST_TOTAL) {
      return Optional.empty();
    }
    return Optional.of(new WholeData(problem, scenario, scale.getAsDouble()));
  }

  int horizon() {
    return demand.length;
  }

  int mostRemade() {
    return usable[horizon() - 1];
  }

  private int count(double quantity) {
    return (int) Math.round(quantity * scale);
  }
}
