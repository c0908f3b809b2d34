package relot.solvers;

import java.util.List;
import relot.model.Cost;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.rules.Rollout;
import relot.solvers.internal.Positions;
import relot.solvers.internal.ShortagePenalty;

/** Follows a policy through one scenario. */
public final class Policies {
  private Policies() {}

  /** What following the policy costs. It is shown each period only as that period comes. */
  public static Cost cost(Problem problem, Policy policy, Scenario scenario) {
    return Rollout.cost(follow(problem, policy, scenario));
  }

  static List<PeriodResult> follow(Problem problem, Policy policy, Scenario scenario) {
    return Rollout.follow(
        ShortagePenalty.applyTo(problem),
        scenario,
        (index, stock) ->
            policy.decide(
                index, Positions.atDecision(problem, stock, scenario.outcomes().get(index))));
  }
}
