package relot.model;

/**
 * What lots and stock cost. {@code Problem.advance} adds these up, and the solvers ask the same.
 */
public final class Costs {
  public static final Setups BOTH_SETUPS = new Setups(true, true);

  private Costs() {}

  /** With the cost of scrapping. */
  public static double production(Period period, Lots lots) {
    return period.manufacturing().unitCost() * lots.manufacture()
        + period.remanufacturing().unitCost() * lots.remanufacture()
        + period.disposalCost().orElse(0) * lots.scrap();
  }

  public static double setups(Period period, Setups setups) {
    return (setups.manufacturing() ? period.manufacturing().setupCost() : 0)
        + (setups.remanufacturing() ? period.remanufacturing().setupCost() : 0);
  }

  /** All that is paid when they are started. */
  public static double ofLots(Period period, Lots lots) {
    return production(period, lots)
        + setups(period, lots.setups())
        + overtime(period, lots)
        + purchases(period, lots);
  }

  public static double purchases(Period period, Lots lots) {
    return period.corePurchase().unitCost() * lots.buy();
  }

  public static double overtime(Period period, Lots lots) {
    return period.overtime().cost() * period.overtimeFor(lots);
  }

  /** The period with its line time paid for at a price. */
  public static Period withTimePriced(Period period, double price) {
    return price == 0
        ? period
        : period.withOperations(
            period.manufacturing().withTimePriced(price),
            period.remanufacturing().withTimePriced(price));
  }

  public static double holding(Period period, double serviceable, double returns) {
    return period.serviceableHoldingCost() * Math.max(serviceable, 0)
        + period.returnsHoldingCost() * returns;
  }
}
