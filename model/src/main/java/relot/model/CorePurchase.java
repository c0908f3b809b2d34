package relot.model;

/**
 * The terms on which cores can be bought in one period. A core is paid for when it is ordered.
 *
 * @param limit how many may be ordered; infinite when unlimited
 * @param leadTime how many periods after its order a core can be remade. At 0 that is at once
 */
public record CorePurchase(double unitCost, double limit, int leadTime) {
  public static final CorePurchase NONE = new CorePurchase(0, 0, 0);

  public CorePurchase {
    Amounts.require("core price", unitCost);
    if (limit != Double.POSITIVE_INFINITY) {
      Amounts.require("core purchase limit", limit);
    }
    Amounts.requireWithin("core purchase lead time", leadTime, 0, Operation.MAX_LEAD_TIME);
  }

  public boolean isOffered() {
    return limit > 0;
  }

  /** The largest order that is allowed. */
  public double most(boolean whole) {
    return whole ? Math.floor(limit) : limit;
  }

  public CorePurchase withLimit(double limit) {
    return new CorePurchase(unitCost, limit, leadTime);
  }

  public CorePurchase withLeadTime(int leadTime) {
    return new CorePurchase(unitCost, limit, leadTime);
  }
}
