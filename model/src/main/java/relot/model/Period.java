package relot.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.OptionalDouble;
import relot.model.text.Words;

/**
 * Everything that may vary from one period to the next.
 *
 * @param capacity line time; infinite when unlimited
 * @param shortageCost per unit and period of backlog, or per lost sale
 * @param disposalCost per return that is scrapped; empty if none may be
 */
@RecordBuilder
public record Period(
    Distribution demand,
    Distribution returns,
    Operation manufacturing,
    Operation remanufacturing,
    double capacity,
    double serviceableHoldingCost,
    double returnsHoldingCost,
    double shortageCost,
    OptionalDouble disposalCost)
    implements PeriodBuilder.With {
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

  /** Starts from one with no demand, no returns, no costs and no limit on line time. */
  public static PeriodBuilder builder() {
    Operation free = Operation.builder().build();
    return PeriodBuilder.builder()
        .demand(Distribution.ZERO)
        .returns(Distribution.ZERO)
        .manufacturing(free)
        .remanufacturing(free)
        .capacity(Double.POSITIVE_INFINITY);
  }

  /** The same costs and capacity under other demand and returns. */
  public Period with(Distribution demand, Distribution returns) {
    return with().demand(demand).returns(returns).build();
  }

  /** Firm lots keep the line time that they need. */
  @Override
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
    return with()
        .manufacturing(making)
        .remanufacturing(remaking)
        .capacity(Math.max(lineTime, firmTime(making, remaking)))
        .build();
  }

  private static double firmTime(Operation making, Operation remaking) {
    return making.lineTime(making.firmLot().orElse(0))
        + remaking.lineTime(remaking.firmLot().orElse(0));
  }
}
