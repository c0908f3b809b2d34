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
    Overtime overtime,
    double serviceableHoldingCost,
    double returnsHoldingCost,
    double shortageCost,
    OptionalDouble disposalCost,
    CorePurchase corePurchase)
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
    if (firm > (capacity + overtime.limit()) * (1 + 1e-12)) {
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
        .capacity(Double.POSITIVE_INFINITY)
        .overtime(Overtime.NONE)
        .corePurchase(CorePurchase.NONE);
  }

  /** The same costs and capacity under other demand and returns. */
  public Period with(Distribution demand, Distribution returns) {
    return with().demand(demand).returns(returns).build();
  }

  /** Firm lots keep the line time that they need. */
  @Override
  public Period withCapacity(double capacity) {
    return withHours(new Hours(capacity, overtime));
  }

  /** The same for the capacity and the overtime. */
  public Period withHours(Hours hours) {
    return with(manufacturing, remanufacturing, hours);
  }

  /** With this much line time at no cost, and no more. */
  public Period within(double time) {
    return withHours(Hours.of(time));
  }

  public Hours hours() {
    return new Hours(capacity, overtime);
  }

  /** With all the overtime. */
  public double mostTime() {
    return capacity + overtime.limit();
  }

  public double overtimeFor(Lots lots) {
    return overtime.limit() == 0 ? 0 : hours().overtimeFor(lineTime(lots));
  }

  /** Firm lots get the line time that they need. */
  public Period withOperations(Operation making, Operation remaking) {
    return with(making, remaking, hours());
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

  /** Of the slower operation. */
  public int leadTime() {
    return Math.max(manufacturing.leadTime(), remanufacturing.leadTime());
  }

  /** The good units to expect of both lots. */
  public double good(Lots lots) {
    return manufacturing.good(lots.manufacture()) + remanufacturing.good(lots.remanufacture());
  }

  /** Whether a started unit may fail. */
  public boolean losesUnits() {
    return manufacturing.yieldRate() < 1 || remanufacturing.yieldRate() < 1;
  }

  public double lineTime(Lots lots) {
    return manufacturing.lineTime(lots.manufacture())
        + remanufacturing.lineTime(lots.remanufacture());
  }

  private Period with(Operation making, Operation remaking, Hours hours) {
    return with()
        .manufacturing(making)
        .remanufacturing(remaking)
        .capacity(hours.holding(firmTime(making, remaking)).capacity())
        .overtime(hours.overtime())
        .build();
  }

  private static double firmTime(Operation making, Operation remaking) {
    return making.lineTime(making.firmLot().orElse(0))
        + remaking.lineTime(remaking.firmLot().orElse(0));
  }
}
