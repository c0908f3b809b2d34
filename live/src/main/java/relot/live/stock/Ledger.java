package relot.live.stock;

import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.input.Template;
import relot.planning.history.Quantities;

/**
 * An item's stock, carried from one movement to the next.
 *
 * <p>Lots belong to the period that was open when they were decided. Under {@code observe_first}
 * that is the period after the orders they serve, so those orders stand as negative stock for one
 * period even where sales are lost.
 */
public final class Ledger {
  private final Template template;
  private double serviceable;
  private double returns;

  /** In this period, since the last count. */
  private double sold;

  public Ledger(Template template) {
    this.template = template;
    serviceable = template.openingStock().serviceable();
    returns = template.openingStock().returns();
  }

  public void sell(double quantity) {
    sold += quantity;
    add(-quantity, 0);
  }

  /** Any change but a sale. */
  public void add(double toServiceable, double toReturns) {
    serviceable = Quantities.tidy(serviceable + toServiceable);
    returns = Quantities.tidy(returns + toReturns);
  }

  public void countServiceable(double count) {
    serviceable = count;
    sold = 0;
  }

  public void countReturns(double count) {
    returns = count;
  }

  /** Writes off the sales that are lost by now, and returns that were remade but never recorded. */
  public void close() {
    if (template.shortage() == Shortage.LOST_SALES) {
      double stillToServe = template.timing() == Timing.OBSERVE_FIRST ? sold : 0;
      serviceable = Math.max(serviceable, Quantities.tidy(-stillToServe));
    }
    returns = Math.max(0, returns);
    sold = 0;
  }

  /** How many more have been remade in this period than there were returns. */
  public double overdrawnReturns() {
    return Math.max(0, -returns);
  }

  /** The stock from which the next lots are chosen. */
  public Stock position() {
    return new Stock(serviceable, Math.max(0, returns));
  }
}
