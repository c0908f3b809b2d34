package relot.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.OptionalDouble;

/**
 * The cost, line time and rules of manufacturing, or of remanufacturing, in one period.
 *
 * @param leadTime how many periods after its start a lot serves demand. It never overtakes an
 *     earlier one
 * @param lotMultiple 0 if lots may have any size
 * @param firmLot a lot that is already decided, and to which no other rule of size applies
 * @param yieldRate the chance that a started unit comes out good. A lot is the quantity started:
 *     costs, times and rules of size apply to that
 */
@RecordBuilder
public record Operation(
    double unitCost,
    double setupCost,
    double unitTime,
    double setupTime,
    int leadTime,
    double minLot,
    double lotMultiple,
    OptionalDouble firmLot,
    double yieldRate)
    implements OperationBuilder.With {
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
    Amounts.requireYield(yieldRate);
  }

  /** Starts from one that is free, takes one unit of line time a unit, and delivers all at once. */
  public static OperationBuilder builder() {
    return OperationBuilder.builder().unitTime(1).yieldRate(1);
  }

  /** With its line time paid for at a price. */
  public Operation withTimePriced(double price) {
    return with()
        .unitCost(unitCost + price * unitTime)
        .setupCost(setupCost + price * setupTime)
        .build();
  }

  /** The good units to expect of a lot. */
  public double good(double lot) {
    return lot * yieldRate;
  }

  public double costOfAGoodUnit() {
    return unitCost / yieldRate;
  }

  /** The same operation, for lots that are counted in the good units to expect. */
  public Operation inGoodUnits() {
    return yieldRate == 1
        ? this
        : with()
            .unitCost(costOfAGoodUnit())
            .unitTime(unitTime / yieldRate)
            .minLot(good(minLot))
            .lotMultiple(good(lotMultiple))
            .firmLot(firmLot.stream().map(this::good).findAny())
            .yieldRate(1)
            .build();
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
