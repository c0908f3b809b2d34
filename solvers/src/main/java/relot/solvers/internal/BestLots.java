package relot.solvers.internal;

import java.util.function.DoubleBinaryOperator;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.model.rules.Costs;

/** Keeps the cheapest of the lots offered for one decision, each rounded and cut down to fit. */
public final class BestLots {
  private static final double NOISE = 1e-9;
  private static final double TIE = 1e-12;

  private final Period period;
  private final Stock position;
  private final boolean whole;
  private final DoubleBinaryOperator afterLots;
  private Lots best = Lots.NONE;
  private double bestCost;

  /**
   * Starts from making nothing.
   *
   * @param afterLots the cost of all that follows, by serviceable and returns stock after the lots
   */
  public BestLots(Period period, Stock position, boolean whole, DoubleBinaryOperator afterLots) {
    this.period = period;
    this.position = position;
    this.whole = whole;
    this.afterLots = afterLots;
    bestCost = afterLots.applyAsDouble(position.serviceable(), position.returns());
  }

  public void offer(double made, double remade) {
    if (!whole) {
      consider(CapacityFit.fit(period, made, remade, position.returns(), false));
      return;
    }
    double total = made + remade;
    for (long wholeRemade = down(remade); wholeRemade <= up(remade); wholeRemade++) {
      if (made <= 0) {
        consider(CapacityFit.fit(period, 0, (double) wholeRemade, position.returns(), true));
        continue;
      }
      double fitted =
          CapacityFit.fit(period, 0, (double) wholeRemade, position.returns(), true)
              .remanufacture();
      for (long wholeTotal = down(total); wholeTotal <= up(total); wholeTotal++) {
        consider(CapacityFit.fit(period, wholeTotal - fitted, fitted, position.returns(), true));
      }
    }
  }

  public Lots lots() {
    return best;
  }

  public double cost() {
    return bestCost;
  }

  private void consider(Lots lots) {
    double made = lots.manufacture();
    double remade = lots.remanufacture();
    if (made + remade == 0 || (made == best.manufacture() && remade == best.remanufacture())) {
      return;
    }
    double cost =
        Costs.production(period, lots)
            + Costs.setups(period, lots.setups())
            + afterLots.applyAsDouble(
                position.serviceable() + made + remade, position.returns() - remade);
    if (cost < bestCost - TIE * Math.abs(bestCost)) {
      best = lots;
      bestCost = cost;
    }
  }

  private static long down(double lot) {
    return (long) Math.floor(lot + NOISE);
  }

  private static long up(double lot) {
    return (long) Math.ceil(lot - NOISE);
  }
}
