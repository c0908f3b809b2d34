package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Timing;
import relot.solvers.internal.Positions;

/** Some paths going forward together, period by period, under the model's own cost function. */
final class ForwardPass {
  private final Problem problem;
  private final Stock[] stocks;
  private final double[] costs;
  private final List<List<Stock>> trials = new ArrayList<>();

  ForwardPass(Problem problem, int paths) {
    this.problem = problem;
    stocks = new Stock[paths];
    costs = new double[paths];
    Arrays.fill(stocks, problem.openingStock());
    problem.periods().forEach(period -> trials.add(new ArrayList<>()));
  }

  Stock position(int path, Outcome outcome) {
    return Positions.forStage(problem, Positions.atDecision(problem, stocks[path], outcome));
  }

  PeriodResult advance(int path, int period, Lots lots, Outcome outcome) {
    Stock opening = stocks[path];
    PeriodResult result = problem.advance(period, opening, lots, outcome);

    stocks[path] = result.closing();
    costs[path] += result.cost().total();
    trials
        .get(period)
        .add(
            problem.timing() == Timing.OBSERVE_FIRST
                ? result.closing()
                : afterLots(opening, result.lots()));
    return result;
  }

  void charge(int path, double cost) {
    costs[path] += cost;
  }

  void chargeClosing(ToDoubleFunction<Stock> cost) {
    Arrays.setAll(costs, path -> costs[path] + cost.applyAsDouble(stocks[path]));
  }

  double[] costs() {
    return costs.clone();
  }

  /** For each period, the stocks after its lots: where the next cuts are wanted. */
  List<List<Stock>> trials() {
    return trials;
  }

  /** The lots of a solved stage LP, less its noise, which would otherwise be charged a setup. */
  static Lots lotsOf(StageLp lp, Stock position) {
    double noise =
        1e-9 * (Math.abs(position.serviceable()) + position.returns() + Math.abs(lp.made()));
    return new Lots(
        lp.made() > noise ? lp.made() : 0,
        lp.remade() > noise ? Math.min(lp.remade(), position.returns()) : 0);
  }

  private static Stock afterLots(Stock position, Lots lots) {
    return new Stock(
        position.serviceable() + lots.manufacture() + lots.remanufacture(),
        position.returns() - lots.remanufacture());
  }
}
