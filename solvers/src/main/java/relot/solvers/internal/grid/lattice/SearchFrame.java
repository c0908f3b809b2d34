package relot.solvers.internal.grid.lattice;

import relot.model.CorePurchase;
import relot.model.Operation;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;

/**
 * The coordinates in which a period looks as if it had no yield and no broker, so that the searches
 * for its lots need know of neither.
 *
 * <p>The returns U take in the cores that can be bought for use at once. The serviceable stock
 * becomes S − (1 − yield)·U, which a remade core raises by exactly one. New units are counted as
 * the good ones to expect.
 *
 * @param stocks the lattice of the true stocks
 * @param bought the most cores that a lot can take beyond those on hand
 * @param failing the share of remade cores that fail
 */
public record SearchFrame(Lattice stocks, double bought, double failing) {
  public static SearchFrame of(Period period, Lattice stocks, boolean whole) {
    CorePurchase purchase = period.corePurchase();
    Operation remaking = period.remanufacturing();
    double bought = 0;
    if (purchase.isOffered() && purchase.leadTime() == 0) {
      double widest =
          Math.ceil(stocks.columns() / remaking.yieldRate()) * stocks.step()
              + LotRules.smallest(remaking, whole);
      bought =
          Math.min(
              Math.min(purchase.most(whole), widest), CapacityFit.mostRemade(period, 0, whole));
    }
    return new SearchFrame(stocks, bought, 1 - remaking.yieldRate());
  }

  public static Period inGoodUnits(Period period) {
    return period.manufacturing().yieldRate() == 1
        ? period
        : period.withOperations(period.manufacturing().inGoodUnits(), period.remanufacturing());
  }

  /** Whether its coordinates are the true stocks. */
  public boolean isPlain() {
    return bought == 0 && failing == 0;
  }

  public double serviceable(double serviceable, double returns) {
    return serviceable - failing * returns(returns);
  }

  public double returns(double returns) {
    return returns + bought;
  }

  /** The first of its rows that a period can start from. Those below are only reached by a lot. */
  public int firstRow() {
    return (int) (bought / stocks.step());
  }

  public Lattice lattice() {
    double rows = stocks.rows() + Math.ceil(bought / stocks.step() - 1e-9);
    double most = Math.ceil(failing * (stocks.firstRow() + rows - 1));
    double least = Math.floor(failing * stocks.firstRow());
    return new Lattice(
        stocks.step(),
        stocks.firstColumn() - (long) most,
        (int) (stocks.columns() + most - least),
        stocks.firstRow(),
        (int) rows);
  }

  /** Costs by the true stocks, in this frame. */
  public Surface framed(Surface costs) {
    if (isPlain()) {
      return costs;
    }
    var framed = new Surface(lattice());
    for (int row = 0; row < framed.values.length; row++) {
      double returns = framed.lattice.returns(row);
      costs.rowAt(
          framed.lattice.serviceable(0) + failing * returns, returns - bought, framed.values[row]);
    }
    return framed;
  }

  /** The reverse. */
  public Surface unframed(Surface framed) {
    if (isPlain()) {
      return framed;
    }
    var costs = new Surface(stocks);
    for (int row = 0; row < stocks.rows(); row++) {
      double returns = stocks.returns(row);
      framed.rowAt(
          serviceable(stocks.serviceable(0), returns), returns(returns), costs.values[row]);
    }
    return costs;
  }
}
