package relot.solvers;

import java.util.ArrayList;
import java.util.List;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;
import relot.model.rules.Costs;
import relot.solvers.internal.Positions;
import relot.solvers.internal.ShortagePenalty;

/** Follows a policy through one scenario. */
public final class Policies {
  private Policies() {}

  /** What following the policy costs. It is shown each period only as that period comes. */
  public static Cost cost(Problem problem, Policy policy, Scenario scenario) {
    return Costs.total(follow(ShortagePenalty.applyTo(problem), policy, scenario));
  }

  static List<PeriodResult> carryOut(Problem problem, List<Lots> lots, Scenario scenario) {
    return follow(problem, (period, position) -> lots.get(period), scenario);
  }

  private static List<PeriodResult> follow(Problem problem, Policy policy, Scenario scenario) {
    var results = new ArrayList<PeriodResult>(problem.horizon());
    Stock stock = problem.openingStock();
    for (int index = 0; index < problem.horizon(); index++) {
      Outcome outcome = scenario.outcomes().get(index);
      Lots lots = policy.decide(index, Positions.atDecision(problem, stock, outcome));
      PeriodResult result = problem.advance(index, stock, lots, outcome);
      results.add(result);
      stock = result.closing();
    }
    return results;
  }
}
