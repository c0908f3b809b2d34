package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Stock;
import relot.solvers.internal.Positions;

/** Some paths going forward together, period by period, under the model's own cost function. */
final class ForwardPass {
  private final Plant plant;
  private final List<Stage> stages;

  /** By path and item. */
  private final List<List<Stock>> stocks;

  private final double[] costs;
  private final List<List<List<Double>>> trials = new ArrayList<>();

  /**
   * @param opening by path and item
   */
  ForwardPass(Plant plant, List<Stage> stages, List<List<Stock>> opening) {
    this.plant = plant;
    this.stages = stages;
    stocks = new ArrayList<>(opening);
    costs = new double[opening.size()];
    plant.periods.forEach(period -> trials.add(new ArrayList<>()));
  }

  /** The items' stocks as a policy is shown them. */
  List<Stock> shown(int path, List<Outcome> outcomes) {
    var shown = new ArrayList<Stock>(outcomes.size());
    for (int item = 0; item < outcomes.size(); item++) {
      shown.add(
          Positions.atDecision(
              plant.items.get(item), stocks.get(path).get(item), outcomes.get(item)));
    }
    return shown;
  }

  /** The lots that a stage LP chooses. */
  List<Lots> solve(StageLp lp, int path, int period, List<Outcome> outcomes, LotLimits limits) {
    double[] position = plant.position(period, shown(path, outcomes));
    lp.solve(position, Branch.choosing(limits));
    return stages.get(period).lotsOf(lp, position);
  }

  List<PeriodResult> advance(int path, int period, List<Lots> lots, List<Outcome> outcomes) {
    List<Stock> opening = stocks.get(path);
    var results = new ArrayList<PeriodResult>(lots.size());
    var closing = new ArrayList<Stock>(lots.size());
    var started = new ArrayList<Lots>(lots.size());
    for (int item = 0; item < lots.size(); item++) {
      PeriodResult result =
          plant
              .items
              .get(item)
              .advance(period, opening.get(item), lots.get(item), outcomes.get(item));
      costs[path] += result.cost().total();
      results.add(result);
      closing.add(result.closing());
      started.add(result.lots());
    }
    stocks.set(path, closing);
    trials
        .get(period)
        .add(
            Plant.boxed(
                plant.outcomeDelay() == 0
                    ? plant.state(period + 1, closing)
                    : stages.get(period).after(plant.state(period, opening), started)));
    return results;
  }

  void charge(int path, double cost) {
    costs[path] += cost;
  }

  /** By the only item's stock. */
  void chargeClosing(ToDoubleFunction<Stock> cost) {
    Arrays.setAll(costs, path -> costs[path] + cost.applyAsDouble(stocks.get(path).get(0)));
  }

  double[] costs() {
    return costs.clone();
  }

  /** For each period, the states after its lots: where the next cuts are wanted. */
  List<List<List<Double>>> trials() {
    return trials;
  }
}
