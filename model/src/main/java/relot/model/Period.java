package relot.model;

import java.util.OptionalDouble;
import relot.model.text.Words;

/**
 * Everything that may vary from one period to the next.
 *
 * @param capacity line time; infinite when unlimited
 * @param shortageCost per unit and period of backlog, or per lost sale
 * @param disposalCost per return that is scrapped; empty if none may be
 */
public record Period(
    Distribution demand,
    Distribution returns,
    Operation manufacturing,
    Operation remanufacturing,
    double capacity,
    double serviceableHoldingCost,
    double returnsHoldingCost,
    double shortageCost,
    OptionalDouble disposalCost) {
  public Period {
    if (capacity != Double.POSITIVE_INFINITY) {
      Amounts.require("capacity", capacity);
    }
    Amounts.require("serviceable holding cost", serviceableHoldingCost);
    Amounts.require("returns holding cost", returnsHoldingCost);
    Amounts.require("shortage cost", shortageCost);
    Amounts.require("disposal cost", disposalCost.orElse(0));
    double firm = firmTime(manufacturing, remanufacturing);
    if (firm > capacity * (1 + 1e-12)) {
      throw new InputException(
          "the firm lots take %s of line time, but the capacity is %s. Lower them, or raise the capacity."
              .formatted(Words.number(firm), Words.number(capacity)));
    }
  }

  /** A period in which no return may be scrapped. */
  public Period(
      Distribution demand,
      Distribution returns,
      Operation manufacturing,
      Operation remanufacturing,
      double capacity,
      double serviceableHoldingCost,
      double returnsHoldingCost,
      double shortageCost) {
    this(
        demand,
        returns,
        manufacturing,
        remanufacturing,
        capacity,
        serviceableHoldingCost,
        returnsHoldingCost,
        shortageCost,
        OptionalDouble.empty());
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
        shortageCost,
        disposalCost);
  }

  /** Firm lots keep the line time that they need. */
  public Period withCapacity(double capacity) {
    return with(manufacturing, remanufacturing, capacity);
  }

  /** Firm lots get the line time that they need. */
  public Period withOperations(Operation making, Operation remaking) {
    return with(making, remaking, capacity);
  }

  public Period withFirmLots(OptionalDouble made, OptionalDouble remade) {
    return made.equals(manufacturing.firmLot()) && remade.equals(remanufacturing.firmLot())
        ? this
        : withOperations(manufacturing.withFirmLot(made), remanufacturing.withFirmLot(remade));
  }

  /** As it is when it comes round again: firm lots happen once. */
  public Period repeated() {
    return withFirmLots(OptionalDouble.empty(), OptionalDouble.empty());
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
        shortageCost,
        disposalCost);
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

  private Period with(Operation making, Operation remaking, double lineTime) {
    return new Period(
        demand,
        returns,
        making,
        remaking,
        Math.max(lineTime, firmTime(making, remaking)),
        serviceableHoldingCost,
        returnsHoldingCost,
        shortageCost,
        disposalCost);
  }

  private static double firmTime(Operation making, Operation remaking) {
    return making.lineTime(making.firmLot().orElse(0))
        + remaking.lineTime(remaking.firmLot().orElse(0));
  }
}
