package relot.solvers.internal;

import java.util.function.DoubleBinaryOperator;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.model.rules.LotRules;

/** Keeps the cheapest of the lots offered for one decision, each rounded and cut down to fit. */
public final class BestLots {

  private static final double TIE = 1e-12;

  private final Period period;
  private final Stock position;
  private final boolean whole;
  private final DoubleBinaryOperator afterLots;
  private Lots best;
  private double bestCost;

  /**
   * Starts from making nothing but the firm lots.
   *
   * @param afterLots the cost of all that follows, by serviceable and returns stock after the lots
   */
  public BestLots(Period period, Stock position, boolean whole, DoubleBinaryOperator afterLots) {
    this.period = period;
    this.position = position;
    this.whole = whole;
    this.afterLots = afterLots;
    best = LotRules.restrict(period) ? fit(0, 0) : Lots.NONE;
    bestCost = costOf(best);
  }

  /** Tries the allowed sizes on either side. */
  public void offer(double made, double remade) {
    if (!whole && !LotRules.restrict(period)) {
      consider(fit(made, remade));
      return;
    }
    double less = LotRules.atMost(period.remanufacturing(), remade, whole);
    double more = LotRules.atLeast(period.remanufacturing(), remade, whole);
    offerBeside(less, made, remade);
    if (more > less) {
      offerBeside(more, made, remade);
    }
  }

  public Lots lots() {
    return best;
  }

  public double cost() {
    return bestCost;
  }

  private void offerBeside(double roundedRemade, double made, double remade) {
    Lots alone = fit(0, roundedRemade);
    if (made <= 0) {
      consider(alone);
      return;
    }
    double rest = made + remade - alone.remanufacture();
    double less = LotRules.atMost(period.manufacturing(), rest, whole);
    double more = LotRules.atLeast(period.manufacturing(), rest, whole);
    consider(fit(less, alone.remanufacture()));
    if (more > less) {
      consider(fit(more, alone.remanufacture()));
    }
  }

  private Lots fit(double made, double remade) {
    return CapacityFit.fit(period, made, remade, position.returns(), whole);
  }

  /** Lots that need overtime are also tried without it. */
  private void consider(Lots lots) {
    weigh(lots);
    if (period.overtimeFor(lots) > 0) {
      weigh(
          CapacityFit.fit(
              period.within(period.capacity()),
              lots.manufacture(),
              lots.remanufacture(),
              position.returns(),
              whole));
    }
  }

  private void weigh(Lots lots) {
    double made = lots.manufacture();
    double remade = lots.remanufacture();
    if (made + remade == 0 || (made == best.manufacture() && remade == best.remanufacture())) {
      return;
    }
    double cost = costOf(lots);
    if (cost < bestCost - TIE * Math.abs(bestCost)) {
      best = lots;
      bestCost = cost;
    }
  }

  public double costOf(Lots lots) {
    return Costs.ofLots(period, lots)
        + afterLots.applyAsDouble(
            position.serviceable() + lots.manufacture() + lots.remanufacture(),
            position.returns() - lots.remanufacture());
  }

  /** Goes back to making nothing, unless the best lots are worth a further cost. */
  public void charge(double changeover) {
    if (changeover > 0 && LotRules.firm(period).units() == 0 && best.units() > 0) {
      double idle = costOf(Lots.NONE);
      best = idle <= bestCost + changeover ? Lots.NONE : best;
      bestCost = Math.min(idle, bestCost + changeover);
    }
  }
}
