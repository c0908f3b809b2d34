package relot.solvers.internal.sddp;

import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;

/**
 * What setups add to a unit in the long run: K/Q + h·Q/2 at the economic lot Q, where h is what a
 * lot's stock costs for each further unit. Cuts that charge this in place of later setups make
 * today's lot the economic one. They bound nothing.
 */
final class SetupPrices {
  private final Problem problem;
  private final double demand;
  private final double cores;
  private final double mostStock;

  /**
   * @param mostStock the most that it is ever worth building
   */
  SetupPrices(Problem problem, double mostStock) {
    this.problem = problem;
    this.mostStock = Math.max(1, mostStock);
    demand = mean(period -> period.demand().mean());
    cores =
        Math.min(demand, mean(period -> period.returns().mean() + period.corePurchase().limit()));
  }

  private double mean(ToDoubleFunction<Period> figure) {
    return Stream.concat(problem.periods().stream(), problem.afterHorizon().stream())
        .mapToDouble(figure)
        .average()
        .orElseThrow();
  }

  /** The problem with the prices in place of its setup costs. */
  Problem inPlaceOfSetups() {
    return priced(1, operation -> operation.withSetupCost(0));
  }

  /** The problem with a share of them on top of its setup costs. */
  Problem onTop(double share) {
    return priced(share, operation -> operation);
  }

  /** The largest economic lot of making, in good units. */
  double lotMade() {
    return problem.periods().stream()
        .mapToDouble(period -> period.manufacturing().good(lot(period, false)))
        .max()
        .orElseThrow();
  }

  /** And of remaking, in cores. */
  double lotRemade() {
    return problem.periods().stream().mapToDouble(period -> lot(period, true)).max().orElseThrow();
  }

  /** How many periods the larger of them lasts. */
  int cover() {
    return demand > 0 ? (int) Math.ceil(Math.max(lotMade(), lotRemade()) / demand) : 0;
  }

  private Problem priced(double share, UnaryOperator<Operation> setups) {
    return problem.withPeriods(
        problem.periods().stream()
            .map(
                period ->
                    period.withOperations(
                        setups.apply(plus(period.manufacturing(), share * price(period, false))),
                        setups.apply(plus(period.remanufacturing(), share * price(period, true)))))
            .toList());
  }

  private static Operation plus(Operation operation, double price) {
    return operation.withUnitCost(operation.unitCost() + price);
  }

  private double price(Period period, boolean remade) {
    double lot = lot(period, remade);
    // A lot that lasts one period leaves no stock.
    return lot == 0
        ? 0
        : operation(period, remade).setupCost() / lot
            + holding(period, remade) * Math.max(0, lot - demand) / 2;
  }

  private double lot(Period period, boolean remade) {
    Operation operation = operation(period, remade);
    if (demand == 0 || (remade && cores == 0)) {
      return 0;
    }
    double holding = holding(period, remade);
    double economic = holding > 0 ? Math.sqrt(2 * operation.setupCost() / holding) : mostStock;
    double least = Math.max(remade ? cores : demand - cores, operation.minLot());
    return Math.min(
        Math.max(least, Math.min(economic, mostStock / operation.yieldRate())),
        operation.largestLot(period.mostTime()));
  }

  /** A remade lot's cores are held while they gather, too. */
  private double holding(Period period, boolean remade) {
    double good = operation(period, remade).yieldRate();
    return period.serviceableHoldingCost() * good * good / demand
        + (remade ? period.returnsHoldingCost() / cores : 0);
  }

  private static Operation operation(Period period, boolean remade) {
    return remade ? period.remanufacturing() : period.manufacturing();
  }
}
