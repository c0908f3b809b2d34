package relot.model;

import java.util.OptionalDouble;

/**
 * The cost, line time and rules of manufacturing, or of remanufacturing, in one period.
 *
 * @param leadTime how many periods after its start a lot serves demand; the same in all periods
 * @param lotMultiple 0 if lots may have any size
 * @param firmLot a lot that is already decided, and to which no other rule of size applies
 */
public record Operation(
    double unitCost,
    double setupCost,
    double unitTime,
    double setupTime,
    int leadTime,
    double minLot,
    double lotMultiple,
    OptionalDouble firmLot) {
  public static final int MAX_LEAD_TIME = 104;

  public Operation {
    Amounts.require("unit cost", unitCost);
    Amounts.require("setup cost", setupCost);
    Amounts.require("unit time", unitTime);
    Amounts.require("setup time", setupTime);
    Amounts.requireWithin("lead time", leadTime, 0, MAX_LEAD_TIME);
    Amounts.require("minimum lot", minLot);
    Amounts.require("lot multiple", lotMultiple);
    Amounts.require("firm lot", firmLot.orElse(0));
  }

  /** An operation that delivers at once, in any quantity. */
  public Operation(double unitCost, double setupCost, double unitTime, double setupTime) {
    this(unitCost, setupCost, unitTime, setupTime, 0, 0, 0, OptionalDouble.empty());
  }

  /** An operation that takes one unit of line time a unit, and none to set up. */
  public static Operation costing(double unitCost, double setupCost) {
    return new Operation(unitCost, setupCost, 1, 0, 0, 0, 0, OptionalDouble.empty());
  }

  public Operation withLeadTime(int leadTime) {
    return new Operation(
        unitCost, setupCost, unitTime, setupTime, leadTime, minLot, lotMultiple, firmLot);
  }

  public Operation withFirmLot(OptionalDouble firmLot) {
    return new Operation(
        unitCost, setupCost, unitTime, setupTime, leadTime, minLot, lotMultiple, firmLot);
  }

  /** With its line time paid for at a price. */
  public Operation withTimePriced(double price) {
    return new Operation(
        unitCost + price * unitTime,
        setupCost + price * setupTime,
        unitTime,
        setupTime,
        leadTime,
        minLot,
        lotMultiple,
        firmLot);
  }

  public double lineTime(double lot) {
    return lot > 0 ? setupTime + unitTime * lot : 0;
  }

  /** The largest lot that fits in the given line time: (G − L)/M, or infinite. */
  public double largestLot(double lineTime) {
    if (lineTime < setupTime) {
      return 0;
    }
    return unitTime == 0 ? Double.POSITIVE_INFINITY : (lineTime - setupTime) / unitTime;
  }
}
