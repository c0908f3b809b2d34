package relot.model;

import relot.model.rules.Amounts;

/**
 * Everything that may vary from one period to the next.
 *
 * @param capacity line time; infinite when unlimited
 * @param shortageCost per unit and period of backlog, or per lost sale
 */
public record Period(
    Distribution demand,
    Distribution returns,
    Operation manufacturing,
    Operation remanufacturing,
    double capacity,
    double serviceableHoldingCost,
    double returnsHoldingCost,
    double shortageCost) {

  public Period {
    if (capacity != Double.POSITIVE_INFINITY) {
      Amounts.require("capacity", capacity);
    }
    Amounts.require("serviceable holding cost", serviceableHoldingCost);
    Amounts.require("returns holding cost", returnsHoldingCost);
    Amounts.require("shortage cost", shortageCost);
  }

  /** The same costs and capacity under other demand and returns. */
  public Period with(Distribution demand, Distribution returns) {
    return new Period(
        demand,
        returns,
        manufacturing,
        remanufacturing,
        capacity,
        serviceableHoldingCost,
        returnsHoldingCost,
        shortageCost);
  }

  public Period withCapacity(double capacity) {
    return new Period(
        demand,
        returns,
        manufacturing,
        remanufacturing,
        capacity,
        serviceableHoldingCost,
        returnsHoldingCost,
        shortageCost);
  }

  public Period withShortageCost(double shortageCost) {
    return new Period(
        demand,
        returns,
        manufacturing,
        remanufacturing,
        capacity,
        serviceableHoldingCost,
        returnsHoldingCost,
        shortageCost);
  }

  /** The same period once its outcome is known. */
  public Period with(Outcome outcome) {
    return with(
        new Distribution.Known(outcome.demand()), new Distribution.Known(outcome.returns()));
  }

  public double lineTime(Lots lots) {
    return manufacturing.lineTime(lots.manufacture())
        + remanufacturing.lineTime(lots.remanufacture());
  }
}
