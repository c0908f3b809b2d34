package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;
import relot.model.line.Line;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Positions;

/** Trains a shared line's policy, and follows it through the study's scenarios. */
public final class ScenarioCosts {
  private ScenarioCosts() {}

  /** Each scenario's cost, with lots at their mean yield. */
  public static List<Double> of(Line line, List<Scenario> scenarios) {
    var cancellation = new Cancellation();
    LinePolicy policy =
        new LineTraining(line, Deadline.never(), cancellation)
            .train(new LineTraining.Observer() {})
            .policy();
    List<Problem> items = policy.items.stream().map(item -> item.problem).toList();
    List<String> names = line.items().stream().map(Problem::item).toList();
    int[] places = items.stream().mapToInt(item -> names.indexOf(item.item())).toArray();
    var stocks = new Stock[scenarios.size()][];
    Arrays.setAll(stocks, path -> items.stream().map(Problem::openingStock).toArray(Stock[]::new));
    double[] costs = new double[scenarios.size()];
    for (int period = 0; period < line.horizon(); period++) {
      cancellation.check();
      int index = period;
      PeriodAllocation allocation = policy.allocation(index, 0);
      IntStream.range(0, scenarios.size())
          .parallel()
          .forEach(
              path -> {
                var outcomes = new ArrayList<Outcome>();
                for (int place : places) {
                  outcomes.add(line.partOf(place, scenarios.get(path).outcomes()).get(index));
                }
                costs[path] += advance(items, index, allocation, stocks[path], outcomes);
              });
    }
    return Arrays.stream(costs).boxed().toList();
  }

  /** Carries out one period on the stocks, and returns its cost. */
  private static double advance(
      List<Problem> items,
      int index,
      PeriodAllocation allocation,
      Stock[] stocks,
      List<Outcome> outcomes) {
    var positions = new Stock[stocks.length];
    Arrays.setAll(
        positions, item -> Positions.atDecision(items.get(item), stocks[item], outcomes.get(item)));
    PeriodAllocation.Shares shares = allocation.decide(positions);
    double cost = 0;
    for (int item = 0; item < stocks.length; item++) {
      PeriodResult result =
          items.get(item).advance(index, stocks[item], shares.lots().get(item), outcomes.get(item));
      stocks[item] = result.closing();
      cost += result.plus(shares.costs().get(item)).cost().total();
    }
    return cost;
  }
}
