package relot.solvers.internal.grid.search;

import org.jspecify.annotations.Nullable;
import relot.model.CorePurchase;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Stock;
import relot.solvers.internal.grid.lattice.SearchFrame;
import relot.solvers.internal.grid.lattice.Surface;

/** The cost of all that follows a period's lots, with the best purchase and the best scrapping. */
final class AfterLots {
  final SearchFrame frame;

  /** By the stocks that the lots leave. */
  final Surface cost;

  /** The same where nothing is bought. */
  private final Surface withoutBuying;

  private final Period period;
  private final double coresDue;
  private final @Nullable Scrapping scrapping;
  private final @Nullable Buying buying;

  /**
   * @param period with a purchase that arrives at once, or for the next period
   * @param closing the cost by the stocks that are kept, with the holding of every core
   * @param coresDue those that are known to arrive for the next period
   */
  AfterLots(Period period, Surface closing, double coresDue, boolean whole) {
    this.period = period;
    this.coresDue = coresDue;
    frame = SearchFrame.of(period, closing.lattice, whole);
    Surface kept = coresDue == 0 ? closing : withCoresDue(closing);
    scrapping =
        period.disposalCost().isPresent()
            ? new Scrapping(kept, period.disposalCost().getAsDouble(), whole)
            : null;
    withoutBuying = scrapping == null ? kept : scrapping.before();
    CorePurchase purchase = period.corePurchase();
    buying =
        purchase.isOffered()
            ? new Buying(withoutBuying, price(purchase), purchase.most(whole), whole)
            : null;
    cost = buying == null ? withoutBuying : buying.before(frame.bought());
  }

  /** Less the holding that the costs charge for a core that has yet to arrive. */
  double price(CorePurchase purchase) {
    return purchase.unitCost() - (purchase.leadTime() > 0 ? period.returnsHoldingCost() : 0);
  }

  /**
   * @param returns with those that are due for the next period
   */
  double at(double serviceable, double returns, boolean buys) {
    return (buys ? cost : withoutBuying).afterLotsAt(serviceable, returns - coresDue);
  }

  /** The most that a lot can take. */
  double cores(Position position) {
    return position.buys() ? frame.returns(position.returns()) : position.returns();
  }

  Lots withCores(Position position, Lots lots) {
    if (scrapping == null && buying == null) {
      return lots;
    }
    var started = new Lots(lots.manufacture(), lots.remanufacture());
    Stock after = position.after(period, started);
    double held = after.returns() - coresDue;
    double left = position.returns() - lots.remanufacture();
    double bought =
        buying != null && position.buys()
            ? buying.from(after.serviceable(), held, Math.max(0, -left))
            : 0;
    double scrap =
        scrapping == null ? 0 : scrapping.from(new Stock(after.serviceable(), held + bought));
    return started.withScrap(Math.min(scrap, Math.max(0, left))).withBuy(bought);
  }

  private Surface withCoresDue(Surface closing) {
    var moved = new Surface(closing.lattice);
    for (int row = 0; row < moved.values.length; row++) {
      double[] costs = moved.values[row];
      closing.rowAt(closing.lattice.serviceable(0), closing.lattice.returns(row) + coresDue, costs);
      for (int column = 0; column < costs.length; column++) {
        costs[column] -= period.returnsHoldingCost() * coresDue;
      }
    }
    return moved;
  }
}
