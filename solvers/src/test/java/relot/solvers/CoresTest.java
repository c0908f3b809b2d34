package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.model.notes.Note;
import relot.solvers.internal.Draws;
import relot.solvers.testing.Cases;
import relot.solvers.testing.EveryOutcome;
import relot.solvers.testing.RandomCores;

/** Yield and buying cores, for one item. */
class CoresTest {
  private static final PlanOptions FEW_PATHS =
      PlanOptions.DEFAULTS.only(PolicyName.GRID).withPaths(100);

  private static final String STEADY =
      """
      periods: 8
      timing: decide_first
      after_horizon: continue
      demand: {normal: {mean: 60, sd: 12}}
      returns: {poisson: {mean: 30}}
      manufacturing: {unit_cost: 95, setup_cost: 60, lead_time: %d}
      remanufacturing: {unit_cost: 38, setup_cost: 30, yield: 0.8, lead_time: %d}
      holding_cost: {serviceable: 0.4, returns: 0.1}
      shortage: {backlog_cost: 14}
      opening_stock: {serviceable: 150, returns: 30}
      """;

  /** The optima are from an independent dynamic programme. */
  @ParameterizedTest
  @CsvSource({"failing-cores.yaml, 466.14", "broker-cores.yaml, 376.87"})
  void comesWithinHalfAPercentOfTheOptimum(String file, double optimum) {
    Advice advice =
        Planner.recommend(Cases.load(file), PlanOptions.DEFAULTS.withPaths(20_000), Progress.NONE)
            .advice();

    assertThat(advice.chosen().simulation().meanCost()).isCloseTo(optimum, withinPercentage(0.5));
    assertThat(advice.saving()).isPositive();
    assertThat(advice.notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0", "1"})
  void buyingForNowOrTheNextPeriodIsExact(int leadTime) {
    for (long seed = 0; seed < 6; seed++) {
      Problem problem = RandomCores.of(seed, false, 0, 0, leadTime);
      double optimum = EveryOutcome.optimum(problem, RandomCores.MOST_STOCK);

      Recommendation plan = Planner.recommend(problem, FEW_PATHS, Progress.NONE);

      GridSummary grid = plan.advice().chosen().grid().orElseThrow();
      assertThat(grid.exact()).isTrue();
      assertThat(grid.expectedCost()).as("seed %d", seed).isCloseTo(optimum, within(1e-4));
      assertThat(EveryOutcome.costOf(problem, plan.policy())).isCloseTo(optimum, within(1e-4));
    }
  }

  /** Two lead times are an approximation even with no yield and no broker. */
  @ParameterizedTest
  @CsvSource({
    "false, 0, 0, 2, 0.005",
    "true, 0, 0, 0, 0.005",
    "true, 0, 0, 1, 0.01",
    "true, 0, 0, 2, 0.01",
    "true, 1, 0, 0, 0.03",
    "true, 0, 1, 1, 0.03"
  })
  void theApproximationsAreCloseToTheOptimum(
      boolean fails, int making, int remaking, int buying, double meanExcess) {
    var excesses = new DoubleSummaryStatistics();
    for (long seed = 0; seed < 5; seed++) {
      Problem problem = RandomCores.of(seed, fails, making, remaking, buying);

      Policy policy = Planner.recommend(problem, FEW_PATHS, Progress.NONE).policy();

      excesses.accept(
          EveryOutcome.costOf(problem, policy)
                  / EveryOutcome.optimum(problem, RandomCores.MOST_STOCK)
              - 1);
    }
    assertThat(excesses.getMin()).isGreaterThan(-1e-9);
    assertThat(excesses.getAverage()).isLessThan(meanExcess);
  }

  @Test
  void theSimulationDrawsWhatEveryOutcomeAverages() {
    Problem problem = RandomCores.of(3, true, 1, 1, 2);

    Recommendation plan = Planner.recommend(problem, FEW_PATHS.withPaths(20_000), Progress.NONE);

    Simulation simulation = plan.advice().chosen().simulation();
    assertThat(simulation.meanCost())
        .isCloseTo(EveryOutcome.costOf(problem, plan.policy()), within(3 * simulation.stdError()));
  }

  @ParameterizedTest
  @CsvSource({"7, 0.7", "60, 0.2", "1500, 0.8", "100000, 0.9"})
  void goodUnitsAreBinomial(int started, double yieldRate) {
    var draws = new Draws(Cases.load("failing-cores.yaml"));
    var truth = BinomialDistribution.of(started, yieldRate);
    int low = truth.inverseCumulativeProbability(0.1);
    var lot = new UnprovenLot(0, true, started, yieldRate);

    double[] good = new double[20_000];
    Arrays.setAll(good, path -> draws.yields(Draws.Purpose.SIMULATION, path, 3).good(lot, 0));

    Moments drawn = Moments.of(good);
    assertThat(drawn.mean()).isCloseTo(truth.getMean(), within(4 * drawn.stdError()));
    assertThat(drawn.sd()).isCloseTo(Math.sqrt(truth.getVariance()), withinPercentage(2));
    assertThat(Arrays.stream(good).filter(units -> units <= low).count() / 20_000.0)
        .isCloseTo(truth.cumulativeProbability(low), within(0.01));
  }

  /**
   * With demand seen, the yield is all that is uncertain, and the mean would fall short by half.
   */
  @ParameterizedTest
  @CsvSource({"10", "100", "1000"})
  void aLotAllowsForItsOwnSpread(int demand) {
    Problem problem =
        Cases.parse(
            "{periods: 1, demand: %d, manufacturing: {unit_cost: 1, yield: 0.8}, shortage: {lost_sale_cost: 30}}"
                .formatted(demand));
    IntToDoubleFunction cost =
        lot -> {
          var good = BinomialDistribution.of(lot, 0.8);
          return lot
              + 30
                  * IntStream.range(0, demand)
                      .mapToDouble(units -> (demand - units) * good.probability(units))
                      .sum();
        };
    double least =
        IntStream.rangeClosed(demand * 5 / 4, demand * 5 / 4 + 50)
            .mapToDouble(cost)
            .min()
            .orElseThrow();

    Lots lots = Planner.decision(problem, FEW_PATHS);

    assertThat(cost.applyAsDouble((int) lots.manufacture()))
        .isCloseTo(least, withinPercentage(0.05));
    assertThat(Planner.baseline(problem).manufacture()).isCloseTo(demand / 0.8, within(0.5));
  }

  @Test
  void aLotUnderWayMayFailToo() {
    Problem problem =
        Cases.parse("{periods: 2, demand: [0, 80], capacity: 0, shortage: {backlog_cost: 1}}");
    Stock lot = Stock.EMPTY.plusLot(new UnprovenLot(1, true, 100, 0.8));

    Simulation simulation =
        Planner.recommend(problem.withOpeningStock(lot)).advice().chosen().simulation();

    assertThat(simulation.periods().get(1).shortageChance())
        .isCloseTo(BinomialDistribution.of(100, 0.8).cumulativeProbability(79), within(0.02));
  }

  /** Each of the 15 cores saves 0.8 × 95 − 38 − 25, less some holding. */
  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0, 0, 3", "1, 1, 2", "2, 1, 2", "3, 0, 1", "2, 0, 0", "0, 2, 1"})
  void bothPoliciesBuyWhenARemadeCoreIsCheaperThanANewUnit(int making, int remaking, int buying) {
    String plant = STEADY.formatted(making, remaking);
    String broker = "core_purchase: {unit_cost: %d, limit: 15, lead_time: " + buying + "}";
    PlanOptions options = FEW_PATHS.withPaths(300);

    Advice without = Planner.recommend(Cases.parse(plant), options, Progress.NONE).advice();
    Advice cheap =
        Planner.recommend(Cases.parse(plant + broker.formatted(25)), options, Progress.NONE)
            .advice();
    Advice dear =
        Planner.recommend(Cases.parse(plant + broker.formatted(60)), options, Progress.NONE)
            .advice();

    for (PolicyName name : List.of(PolicyName.GRID, PolicyName.MRP)) {
      assertThat(cheap.report(name).decision().buy()).as("%s", name).isEqualTo(15);
      assertThat(dear.report(name).decision().buy()).as("%s", name).isZero();
      assertThat(longRun(without, name) - longRun(cheap, name))
          .as("%s", name)
          .isCloseTo(15 * 13, withinPercentage(10));
    }
    assertThat(without.coreValue().orElseThrow()).isCloseTo(0.8 * 95 - 38, withinPercentage(5));
  }

  @Test
  void aCoreIsWorthSomethingEvenWhereNoneIsOnHand() {
    Problem problem = Cases.load("failing-cores.yaml").withOpeningStock(new Stock(4, 0));

    assertThat(
            Planner.recommend(problem, FEW_PATHS, Progress.NONE).advice().coreValue().orElseThrow())
        .isCloseTo(0.7 * 8 - 2, within(1.5));
    assertThat(
            Planner.recommend(Cases.load("scarf.yaml"), FEW_PATHS, Progress.NONE)
                .advice()
                .coreValue())
        .isEmpty();
  }

  @Test
  void knownDataIsSolvedAtTheMeanYieldAndSaysSo() {
    Problem problem =
        Cases.parse(
            """
            periods: 3
            demand: [0, 0, 100]
            manufacturing: {unit_cost: 9, yield: 0.5}
            remanufacturing: {unit_cost: 2, setup_cost: 50, yield: 0.8}
            core_purchase: {unit_cost: 4, limit: 40, lead_time: 1, on_order: [0, 0, 20]}
            holding_cost: {serviceable: 1, returns: 0.5}
            """);

    Schedule schedule = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1)).solve(problem);
    Advice advice = Planner.recommend(problem).advice();

    assertThat(schedule.lots())
        .containsExactly(Lots.NONE.withBuy(40), Lots.NONE.withBuy(40), new Lots(40, 100));
    assertThat(schedule.cost()).isCloseTo(80 * 4 + 40 * 0.5 + 50 + 200 + 360, within(1e-6));
    assertThat(advice.chosen().simulation().meanCost()).isCloseTo(schedule.cost(), within(1e-6));
    assertThat(advice.coreValue().orElseThrow()).isCloseTo(0.8 * 18 - 2 - 2 * 0.5, within(1e-4));
    assertThat(KnownDataSolver.warnings(problem, schedule))
        .containsExactly(Note.Kind.YIELD_AT_MEAN.of());
    assertThat(advice.warnings()).contains(Note.Kind.YIELD_AT_MEAN.of());
  }

  @Test
  void aFillRateIsServed() {
    Problem problem =
        Cases.parse(
            STEADY
                    .formatted(0, 0)
                    .replace("backlog_cost: 14", "fill_rate: 0.99")
                    .replace("decide_first", "observe_first")
                + "core_purchase: {unit_cost: 25, limit: 15, lead_time: 2}");

    assertThat(Planner.serviceLevel(problem).orElseThrow().fillRate()).isBetween(0.99, 0.995);
  }

  @Test
  void theFiguresDoNotDependOnTheThreads() {
    Problem problem =
        Cases.parse(STEADY.formatted(1, 1) + "core_purchase: {unit_cost: 36, lead_time: 2}");

    List<Advice> each =
        Stream.of(1, 4)
            .map(ForkJoinPool::new)
            .map(
                pool ->
                    pool.submit(() -> Planner.recommend(problem, FEW_PATHS, Progress.NONE).advice())
                        .join())
            .toList();

    assertThat(each.get(0)).isEqualTo(each.get(1));
  }

  private static double longRun(Advice advice, PolicyName name) {
    return advice.report(name).longRun().orElseThrow().costPerPeriod();
  }
}
