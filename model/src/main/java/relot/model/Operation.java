package relot.model;

import relot.model.rules.Amounts;

/** The cost and line time of manufacturing, or of remanufacturing, in one period. */
public record Operation(double unitCost, double setupCost, double unitTime, double setupTime) {
  public Operation {
    Amounts.require("unit cost", unitCost);
    Amounts.require("setup cost", setupCost);
    Amounts.require("unit time", unitTime);
    Amounts.require("setup time", setupTime);
  }

  /** An operation that takes one unit of line time a unit, and none to set up. */
  public static Operation costing(double unitCost, double setupCost) {
    return new Operation(unitCost, setupCost, 1, 0);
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
