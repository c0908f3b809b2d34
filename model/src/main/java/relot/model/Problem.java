package relot.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One item's planning problem, with the cost function that every solver, simulation and gap uses.
 *
 * @param periods under {@link Timing#OBSERVE_FIRST} the first one's demand and returns are known
 * @param wholeUnits whether random draws and recommended lots are whole numbers
 * @param scenarios how many scenarios the study draws
 * @param afterHorizon the periods that follow, and then come round again for ever. With none, the
 *     plant stops at the horizon and its last stock is worthless
 * @param fillRate the share of demand to serve on time, which stands in for the cost of backlog
 */
@RecordBuilder
public record Problem(
    String item,
    Timing timing,
    Shortage shortage,
    List<Period> periods,
    Stock openingStock,
    boolean wholeUnits,
    int scenarios,
    long seed,
    List<Period> afterHorizon,
    OptionalDouble fillRate)
    implements ProblemBuilder.With {
  public static final int MAX_PERIODS = 520;
  public static final int MAX_SCENARIOS = 100_000;
  public static final int DEFAULT_SCENARIOS = 300;
  public static final long DEFAULT_SEED = 1;

  public Problem {
    periods = Arrivals.inOrder(periods);
    afterHorizon = Arrivals.inOrder(afterHorizon);
    Amounts.requireWithin("the periods after the horizon", afterHorizon.size(), 0, MAX_PERIODS);
    Amounts.requireWithin("periods", periods.size(), 1, MAX_PERIODS);
    Amounts.requireWithin("scenarios", scenarios, 1, MAX_SCENARIOS);
    Amounts.require("opening returns stock", openingStock.returns());
    Amounts.require("opening serviceable stock", Math.abs(openingStock.serviceable()));
    openingStock.underWay().forEach(units -> Amounts.require("a receipt", units));
    openingStock.coresOnOrder().forEach(cores -> Amounts.require("an order of cores", cores));

    if (fillRate.isPresent()
        && !(shortage == Shortage.BACKLOG
            && fillRate.getAsDouble() > 0
            && fillRate.getAsDouble() < 1)) {
      throw new InputException(
          "the fill rate is %s. Give a share between 0 and 1, with backlog."
              .formatted(fillRate.getAsDouble()));
    }
    if (shortage == Shortage.LOST_SALES && openingStock.serviceable() < 0) {
      throw new InputException(
          "opening serviceable stock is negative, which means backlog, but unmet demand is lost. Give 0 or more, or use backlog_cost.");
    }
    if (timing == Timing.OBSERVE_FIRST && !isKnown(periods.get(0))) {
      throw new InputException(
          "period 1 is random, but under observe_first it has been seen. Give its known demand and returns, or use decide_first.");
    }
    if (shortage == Shortage.FORBIDDEN && !(areKnown(periods) && areKnown(afterHorizon))) {
      throw new InputException(
          "demand or returns are random but there is no shortage cost, and no plan can promise to meet every draw. Add shortage: {backlog_cost: …} or {lost_sale_cost: …}.");
    }
  }

  /** Starts from the defaults of a problem file. It needs an item and periods. */
  public static ProblemBuilder builder() {
    return ProblemBuilder.builder()
        .timing(Timing.OBSERVE_FIRST)
        .shortage(Shortage.FORBIDDEN)
        .openingStock(Stock.EMPTY)
        .wholeUnits(true)
        .scenarios(DEFAULT_SCENARIOS)
        .seed(DEFAULT_SEED)
        .afterHorizon(List.of());
  }

  /** Whether the plant goes on after the horizon. */
  public boolean continues() {
    return !afterHorizon.isEmpty();
  }

  public int horizon() {
    return periods.size();
  }

  public Period period(int index) {
    return periods.get(index);
  }

  /** The same, but past the horizon it is one of the periods that follow, or else the last. */
  public Period periodAt(int index) {
    int beyond = index - periods.size();
    if (beyond < 0) {
      return periods.get(index);
    }
    return continues() ? afterHorizon.get(beyond % afterHorizon.size()) : period(horizon() - 1);
  }

  /** Of either operation, in any period. */
  public int longestLeadTime() {
    int longest = 0;
    for (int index = 0; index < horizon() + afterHorizon.size(); index++) {
      longest = Math.max(longest, periodAt(index).leadTime());
    }
    return longest;
  }

  /** Whether it has cores, expects some or can buy some. */
  public boolean hasCores() {
    return openingStock.returnsPosition() > 0
        || Stream.concat(periods.stream(), afterHorizon.stream())
            .anyMatch(period -> period.returns().mean() > 0 || period.corePurchase().isOffered());
  }

  /** Whether the demand and returns within the horizon are known. Yields may still be random. */
  public boolean isKnown() {
    return areKnown(periods);
  }

  /** Keeps only one round of periods that repeat, and none of their firm lots. */
  @Override
  public Problem withAfterHorizon(List<Period> later) {
    List<Period> free = later.stream().map(Period::repeated).toList();
    return with().afterHorizon(free.subList(0, Rounds.shortestIn(free))).build();
  }

  /** The same once a scenario's outcomes are known. */
  public Problem knowing(Scenario scenario) {
    return withPeriods(
        IntStream.range(0, horizon())
            .mapToObj(index -> period(index).with(scenario.outcomes().get(index)))
            .toList());
  }

  /** With backlog at this cost in every period, in place of a fill rate or any other shortage. */
  public Problem withBacklogCost(double cost) {
    UnaryOperator<List<Period>> priced =
        some -> some.stream().map(period -> period.withShortageCost(cost)).toList();
    return with()
        .shortage(Shortage.BACKLOG)
        .periods(priced.apply(periods))
        .afterHorizon(priced.apply(afterHorizon))
        .fillRate(OptionalDouble.empty())
        .build();
  }

  /**
   * What each unit short at the close of a period costs. Backlog left when the plant stops also
   * pays the last unit cost, since it must still be made.
   */
  public double shortageRate(int index) {
    Period period = periodAt(index);
    boolean stillToMake = shortage == Shortage.BACKLOG && index == horizon() - 1 && !continues();
    return period.shortageCost() + (stillToMake ? period.manufacturing().costOfAGoodUnit() : 0);
  }

  /**
   * Holding and shortage, where a period closes with these stocks before any sale is written off.
   */
  public double closingCost(int index, double serviceable, double returns) {
    return Costs.holding(periodAt(index), serviceable, returns)
        + shortageRate(index) * Math.max(-serviceable, 0);
  }

  /**
   * Remaking beyond all demand pays only where returns are dearer to hold than what they become.
   */
  public boolean rewardsSurplusRemaking() {
    return periods.stream()
        .anyMatch(
            period ->
                period.returnsHoldingCost()
                        > period.remanufacturing().good(period.serviceableHoldingCost())
                    || (period.remanufacturing().leadTime() > 0
                        && period.returnsHoldingCost() > 0));
  }

  /**
   * Carries out one period: the stock balance and the cost. A purchase is cut down to its limit. A
   * remanufacturing lot, and then the scrap, is cut down to the cores on hand. Whether the lots fit
   * the capacity and the rules of size is the caller's concern.
   */
  public PeriodResult advance(
      int index, Stock opening, Lots planned, Outcome outcome, Yields yields) {
    Period period = period(index);
    double bought = Math.min(planned.buy(), period.corePurchase().limit());
    double usable =
        Arrivals.usableCores(period, opening, bought)
            + (timing == Timing.OBSERVE_FIRST ? outcome.returns() : 0);
    double remade = Math.min(planned.remanufacture(), usable);
    double scrap =
        period.disposalCost().isPresent() ? Math.min(planned.scrap(), usable - remade) : 0;
    var lots = new Lots(planned.manufacture(), remade, scrap, bought);
    Stock supplied = Arrivals.after(period, opening, lots, yields);
    double net = balance(supplied.serviceable(), outcome.demand());
    double returns = balance(supplied.returns() + outcome.returns(), remade + scrap);
    var cost =
        new Cost(
            Costs.production(period, lots),
            Costs.setups(period, lots.setups()),
            Costs.holding(period, net, returns),
            shortageRate(index) * Math.max(-net, 0),
            Costs.overtime(period, lots),
            Costs.purchases(period, lots));
    Stock closing =
        supplied.withOnHand(shortage == Shortage.LOST_SALES ? Math.max(net, 0) : net, returns);
    return new PeriodResult(lots, closing, cost, Math.min(Math.max(-net, 0), outcome.demand()));
  }

  /** The same where every lot has its mean yield. */
  public PeriodResult advance(int index, Stock opening, Lots planned, Outcome outcome) {
    return advance(index, opening, planned, outcome, Yields.MEAN);
  }

  /** In minus out, where a difference that is only floating-point noise counts as none. */
  private static double balance(double in, double out) {
    return Math.abs(in - out) <= 1e-11 * out ? 0 : in - out;
  }

  private static boolean areKnown(List<Period> periods) {
    return periods.stream().allMatch(Problem::isKnown);
  }

  private static boolean isKnown(Period period) {
    return period.demand().sd() == 0 && period.returns().sd() == 0;
  }
}
