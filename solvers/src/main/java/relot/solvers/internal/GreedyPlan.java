package relot.solvers.internal;

import java.util.List;
import relot.model.Arrivals;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.rules.Rollout;

/**
 * A plan found without search. It shows quickly that demand can be met, and stands in when time is
 * up.
 */
public final class GreedyPlan {
  private GreedyPlan() {}

  /**
   * Supplies each period's demand, and builds ahead only for periods that cannot make their own.
   */
  public static List<PeriodResult> of(Problem problem, Scenario scenario) {
    double[] ahead = new double[problem.horizon()];
    for (int index = problem.horizon() - 1; index > 0; index--) {
      Period period = problem.period(index);
      double wanted = ahead[index] + scenario.outcomes().get(index).demand();
      ahead[index - 1] =
          Math.max(0, wanted - period.manufacturing().good(CapacityFit.mostMade(period, 0, false)));
    }
    return Rollout.follow(
        problem,
        scenario,
        (index, stock) -> {
          Outcome outcome = scenario.outcomes().get(index);
          double wanted = ahead[index] + outcome.demand() - stock.position();
          return supply(
              problem.period(index),
              wanted,
              Arrivals.usableCores(
                  problem.period(index), Positions.atDecision(problem, stock, outcome), 0));
        });
  }

  private static Lots supply(Period period, double wanted, double returns) {
    double ofNew = period.manufacturing().yieldRate();
    double ofCores = period.remanufacturing().yieldRate();
    Lots making = CapacityFit.fit(period, wanted / ofNew, 0, 0, false);
    double remade = CapacityFit.fit(period, 0, wanted / ofCores, returns, false).remanufacture();
    Lots remaking =
        CapacityFit.fit(period, (wanted - remade * ofCores) / ofNew, remade, returns, false);
    return period.good(remaking) > period.good(making) ? remaking : making;
  }
}
