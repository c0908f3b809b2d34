package relot.solvers.internal;

import java.util.function.DoubleBinaryOperator;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.rules.LotRules;

/** Keeps the cheapest of the lots offered for one decision, each rounded and cut down to fit. */
public final class BestLots {

  private static final double TIE = 1e-12;
  private static final int MOST_MOVES = 8;

  private final Period period;
  private final double cores;
  private final boolean whole;
  private final DoubleBinaryOperator afterLots;
  private Lots best;
  private double bestCost;

  /** The cheapest that were offered, even if making nothing is cheaper still. */
  private Lots started;

  private double startedCost = Double.POSITIVE_INFINITY;

  /**
   * Starts from making nothing but the firm lots.
   *
   * @param cores the most that can be remade
   * @param afterLots the cost of all that follows a manufacturing and a remanufacturing lot
   */
  public BestLots(Period period, double cores, boolean whole, DoubleBinaryOperator afterLots) {
    this.period = period;
    this.cores = cores;
    this.whole = whole;
    this.afterLots = afterLots;
    best = LotRules.restrict(period) ? fit(0, 0) : Lots.NONE;
    bestCost = costOf(best);
    started = best;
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

  /**
   * Moves the best lots that were offered while that lowers their cost, by ever smaller strides. It
   * is for offers that are only near the best.
   */
  public void refine(double stride, double finest) {
    for (double size = stride; ; size /= 2) {
      double move = whole ? Math.max(1, Math.rint(size)) : size;
      int moves = 0;
      while (moves < MOST_MOVES && improvesBy(move)) {
        moves++;
      }
      if (size <= finest || (whole && move == 1)) {
        return;
      }
    }
  }

  private boolean improvesBy(double move) {
    double before = startedCost;
    double made = started.manufacture();
    double remade = started.remanufacture();
    double more = LotRules.atLeast(period.manufacturing(), made + move, whole);
    double moreRemade =
        Math.min(cores, LotRules.atLeast(period.remanufacturing(), remade + move, whole));
    consider(fit(more, remade));
    if (moreRemade > remade) {
      consider(fit(made, moreRemade));
    }
    if (made > 0) {
      consider(fit(made - move, remade));
    }
    if (remade > 0) {
      consider(fit(made, remade - move));
    }
    if (made > 0 && remade > 0 && startedCost == before) {
      consider(fit(more, remade - move));
      consider(fit(made - move, moreRemade));
    }
    return startedCost < before;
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
    double perCore = period.remanufacturing().yieldRate() / period.manufacturing().yieldRate();
    double rest = made + perCore * remade - perCore * alone.remanufacture();
    double less = LotRules.atMost(period.manufacturing(), rest, whole);
    double more = LotRules.atLeast(period.manufacturing(), rest, whole);
    consider(fit(less, alone.remanufacture()));
    if (more > less) {
      consider(fit(more, alone.remanufacture()));
    }
  }

  private Lots fit(double made, double remade) {
    return CapacityFit.fit(period, made, remade, cores, whole);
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
              cores,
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
    if (cost < startedCost - TIE * Math.abs(cost)) {
      started = lots;
      startedCost = cost;
    }
    if (cost < bestCost - TIE * Math.abs(bestCost)) {
      best = lots;
      bestCost = cost;
    }
  }

  public double costOf(Lots lots) {
    return Costs.ofLots(period, lots)
        + afterLots.applyAsDouble(lots.manufacture(), lots.remanufacture());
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
