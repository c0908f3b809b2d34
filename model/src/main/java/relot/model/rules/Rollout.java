package relot.model.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;

/** Takes a problem through one scenario, period by period. */
public final class Rollout {
  private Rollout() {}

  /** What comes of fixed lots, one for each period, in a scenario. */
  public static List<PeriodResult> carryOut(Problem problem, List<Lots> lots, Scenario scenario) {
    return follow(problem, scenario, (index, opening) -> lots.get(index));
  }

  /** What comes of the lots chosen for each period from its opening stock. */
  public static List<PeriodResult> follow(
      Problem problem, Scenario scenario, BiFunction<Integer, Stock, Lots> choose) {
    var results = new ArrayList<PeriodResult>(problem.horizon());
    Stock stock = problem.openingStock();
    for (int index = 0; index < problem.horizon(); index++) {
      PeriodResult result =
          problem.advance(index, stock, choose.apply(index, stock), scenario.outcomes().get(index));
      results.add(result);
      stock = result.closing();
    }
    return results;
  }

  public static Cost cost(Problem problem, List<Lots> lots, Scenario scenario) {
    return cost(carryOut(problem, lots, scenario));
  }

  public static Cost cost(List<PeriodResult> periods) {
    return periods.stream().map(PeriodResult::cost).reduce(Cost.ZERO, Cost::plus);
  }

  /** The share of a scenario's demand that was served on time, from one period on. */
  public static double fillRate(List<PeriodResult> periods, Scenario scenario, int first) {
    double demand = scenario.outcomes().stream().skip(first).mapToDouble(Outcome::demand).sum();
    return demand > 0
        ? 1 - periods.stream().skip(first).mapToDouble(PeriodResult::unmet).sum() / demand
        : 1;
  }
}
