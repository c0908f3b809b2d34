package relot.solvers.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import relot.model.CorePurchase;
import relot.model.Distribution;
import relot.model.Hours;
import relot.model.Operation;
import relot.model.Overtime;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;

/**
 * Small seeded problems that lean on the awkward cases: zero demand, ties, shut lines, capacity
 * that binds with unequal unit times, returns dearer to hold than stock, and costs that vary.
 */
public final class RandomProblems {
  private final SplittableRandom random;

  public RandomProblems(long seed) {
    random = new SplittableRandom(seed);
  }

  /** Known data, sometimes with decimals and sometimes in the thousands. */
  public Problem known(int mostPeriods) {
    double unit = pick(1, 1, 1, 1, 0.1, 37);
    Shortage shortage = List.of(Shortage.values()).get(random.nextInt(3));
    return build(
        1 + random.nextInt(mostPeriods),
        shortage,
        unit,
        true,
        most -> new Distribution.Known(quantity(most) * unit));
  }

  /** Two whole values of demand and up to two of returns in each period. */
  public Problem tree(int periods, boolean varyingCosts) {
    Shortage shortage = random.nextBoolean() ? Shortage.BACKLOG : Shortage.LOST_SALES;
    return build(
        periods,
        shortage,
        1,
        varyingCosts,
        most -> {
          double chance = pick(0.2, 0.5, 0.7);
          return most < 20 && random.nextBoolean()
              ? new Distribution.Known(quantity(most))
              : new Distribution.Discrete(
                  List.of(quantity(most), 1 + quantity(most)), List.of(chance, 1 - chance));
        });
  }

  /** The same under a mix of lead times, receipts, lot rules and disposal. */
  public Problem withRules(Problem plain) {
    int making = (int) pick(0, 0, 1, 1, 2);
    int remaking = random.nextInt(3) > 0 ? making : (int) pick(0, 1, 2);
    double[] sizes = {pick(0, 0, 7, 12), pick(0, 0, 3, 5), pick(0, 0, 4), pick(0, 0, 2)};
    OptionalDouble disposal =
        random.nextBoolean() ? OptionalDouble.of(pick(0, 0.3, 2)) : OptionalDouble.empty();
    var periods = new ArrayList<Period>();
    for (Period period : plain.periods()) {
      periods.add(
          Period.builder()
              .demand(period.demand())
              .returns(period.returns())
              .manufacturing(ruled(period.manufacturing(), making, sizes[0], sizes[1]))
              .remanufacturing(ruled(period.remanufacturing(), remaking, sizes[2], sizes[3]))
              .capacity(period.capacity())
              .serviceableHoldingCost(period.serviceableHoldingCost())
              .returnsHoldingCost(period.returnsHoldingCost())
              .shortageCost(period.shortageCost())
              .disposalCost(disposal)
              .build()
              .withFirmLots(firmLot(11), firmLot(6)));
    }
    Stock opening = plain.openingStock();
    return plain
        .withPeriods(periods)
        .withOpeningStock(
            new Stock(
                opening.serviceable(),
                opening.returns(),
                List.of(pick(0, 0, 6), pick(0, 0, 13), pick(0, 0, 0, 9))));
  }

  /** The same with overtime, and lead times that lengthen for a while as they do over days off. */
  public Problem onACalendar(Problem plain) {
    var overtime = new Overtime(pick(0, 3, 7), pick(0.5, 2, 5));
    int daysOff = random.nextInt(plain.horizon());
    var periods = new ArrayList<Period>();
    for (Period period : plain.periods()) {
      int longer = periods.size() == daysOff ? 1 : 0;
      UnaryOperator<Operation> timed =
          operation ->
              operation.withLeadTime(operation.leadTime() == 0 ? 0 : operation.leadTime() + longer);
      periods.add(
          period
              .withOperations(
                  timed.apply(period.manufacturing()), timed.apply(period.remanufacturing()))
              .withHours(new Hours(Math.min(period.capacity(), pick(9, 14)), overtime)));
    }
    return plain.withPeriods(periods);
  }

  /** The same with yields, a broker whose terms vary, and cores on order. */
  public Problem withCores(Problem plain) {
    double making = pick(1, 1, 0.8);
    double remaking = pick(1, 0.9, 0.5);
    int leadTime = (int) pick(0, 0, 1, 2, 3);
    return plain
        .withPeriods(
            plain.periods().stream()
                .map(
                    period ->
                        period
                            .withOperations(
                                period.manufacturing().withYieldRate(making),
                                period.remanufacturing().withYieldRate(remaking))
                            .withCorePurchase(
                                new CorePurchase(
                                    pick(0.2, 1),
                                    pick(0, 3, 10, Double.POSITIVE_INFINITY),
                                    leadTime)))
                .toList())
        .withOpeningStock(
            plain.openingStock().withCoresOnOrder(List.of(pick(0, 2), pick(0, 5), pick(0, 0, 4))));
  }

  private OptionalDouble firmLot(double size) {
    return random.nextInt(7) == 0 ? OptionalDouble.of(pick(0, size, size)) : OptionalDouble.empty();
  }

  private static Operation ruled(Operation plain, int leadTime, double minLot, double multiple) {
    return Operation.builder()
        .unitCost(plain.unitCost())
        .setupCost(plain.setupCost())
        .unitTime(plain.unitTime())
        .setupTime(plain.setupTime())
        .leadTime(leadTime)
        .minLot(minLot)
        .lotMultiple(multiple)
        .firmLot(OptionalDouble.empty())
        .build();
  }

  public double pick(double... values) {
    return values[random.nextInt(values.length)];
  }

  private Problem build(
      int horizon,
      Shortage shortage,
      double unit,
      boolean mayVary,
      IntFunction<Distribution> quantities) {
    Timing timing = List.of(Timing.values()).get(random.nextInt(2));
    boolean varies = mayVary && random.nextInt(3) == 0;
    int mostReturns = (int) pick(0, 8, 8, 30);
    Period costs = costs(unit, shortage);
    var periods = new ArrayList<Period>();
    for (int index = 0; index < horizon; index++) {
      Distribution demand = quantities.apply(25);
      Distribution returns = quantities.apply(mostReturns);
      if (index == 0 && timing == Timing.OBSERVE_FIRST && demand.sd() + returns.sd() > 0) {
        demand = new Distribution.Known(quantity(25));
        returns = new Distribution.Known(quantity(mostReturns));
      }
      periods.add((varies ? costs(unit, shortage) : costs).with(demand, returns));
    }
    double opening = shortage == Shortage.LOST_SALES ? pick(0, 0, 7, 40) : pick(0, 0, 7, 40, -9);
    return Problem.builder()
        .item("random")
        .timing(timing)
        .shortage(shortage)
        .periods(periods)
        .openingStock(new Stock(opening * unit, pick(0, 0, 5, 22) * unit))
        .wholeUnits(true)
        .scenarios(4)
        .seed(random.nextLong())
        .build();
  }

  private Period costs(double unit, Shortage shortage) {
    boolean equalTimes = random.nextBoolean();
    return Period.builder()
        .demand(Distribution.ZERO)
        .returns(Distribution.ZERO)
        .manufacturing(
            Operation.builder()
                .unitCost(pick(0, 2, 3.5))
                .setupCost(pick(0, 10, 45) * unit)
                .unitTime(equalTimes ? 1 : pick(2, 0.7, 0))
                .setupTime(pick(0, 0, 2) * unit)
                .build())
        .remanufacturing(
            Operation.builder()
                .unitCost(pick(0, 1, 4))
                .setupCost(pick(0, 5, 30) * unit)
                .unitTime(equalTimes ? 1 : pick(0.85, 1.5, 0))
                .setupTime(pick(0, 0, 1) * unit)
                .build())
        .capacity(
            pick(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 18, 25, 31.5, 40, 60, 0)
                * unit)
        .serviceableHoldingCost(pick(0, 0.5, 1, 1))
        .returnsHoldingCost(pick(0, 0.2, 0.5, 1.5))
        .shortageCost(shortage == Shortage.FORBIDDEN ? 0 : pick(0, 1, 6, 6, 20))
        .build();
  }

  private double quantity(int most) {
    return random.nextInt(5) == 0 ? 0 : random.nextInt(most + 1);
  }
}
