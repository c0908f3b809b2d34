package relot.solvers.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.Moments;
import relot.solvers.PeriodOutlook;
import relot.solvers.Policy;
import relot.solvers.Simulation;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Positions;

/** One policy, followed along all the fresh paths a period at a time. */
public final class Simulator {
  private final Problem problem;
  private final Stock[] stocks;
  private final double[] costs;
  private final ArrayList<PeriodOutlook> outlooks = new ArrayList<>();
  private Cost totalCost = Cost.ZERO;
  private double demand;
  private double unmet;
  private double timeUsed;
  private double timeAvailable;

  public Simulator(Problem problem, Policy policy, FreshPaths paths, Cancellation cancellation) {
    this.problem = problem;
    stocks = new Stock[paths.count()];
    costs = new double[paths.count()];
    Arrays.fill(stocks, problem.openingStock());
    for (int period = 0; period < problem.horizon(); period++) {
      cancellation.check();
      advance(period, new RememberedDecisions(policy, period), paths.outcomes(period));
    }
  }

  public Simulation result() {
    return new Simulation(
        totalCost.times(1.0 / costs.length),
        Moments.of(costs).stdError(),
        PeriodTally.band(costs.clone()).high(),
        demand > 0 ? 1 - unmet / demand : 1,
        timeAvailable > 0 ? OptionalDouble.of(timeUsed / timeAvailable) : OptionalDouble.empty(),
        outlooks);
  }

  /** The other's cost less this one's, path by path, which cancels most of the noise. */
  public Moments savingOver(Simulator other) {
    return Moments.of(
        IntStream.range(0, costs.length)
            .mapToDouble(path -> other.costs[path] - costs[path])
            .toArray());
  }

  private void advance(int index, RememberedDecisions decisions, Outcome[] outcomes) {
    Period period = problem.period(index);
    var tally = new PeriodTally(period, stocks.length);
    for (int path = 0; path < stocks.length; path++) {
      Outcome outcome = outcomes[path];
      PeriodResult result =
          problem.advance(
              index,
              stocks[path],
              decisions.at(Positions.atDecision(problem, stocks[path], outcome)),
              outcome);
      stocks[path] = result.closing();
      costs[path] += result.cost().total();
      totalCost = totalCost.plus(result.cost());
      demand += outcome.demand();
      unmet += result.unmet();
      if (Double.isFinite(period.capacity())) {
        timeUsed += period.lineTime(result.lots());
        timeAvailable += period.capacity();
      }
      tally.add(result);
    }
    outlooks.add(tally.outlook());
  }
}
