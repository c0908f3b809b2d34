package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.InfeasibleException;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Stock;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomProblems;

/** Lead times, receipts, lot rules and disposal, mixed at random, against the extensive form. */
class MixedRulesTest {
  private static final PlanOptions FEW_PATHS =
      PlanOptions.DEFAULTS.only(PolicyName.GRID).withPaths(200);

  private static final Queue<Double> EXCESSES = new ConcurrentLinkedQueue<>();

  static LongStream seeds() {
    return LongStream.range(0, 80);
  }

  /** Three periods of two outcomes are far from the smooth demand that the approximations suit. */
  @AfterAll
  static void theApproximationsAreMostlyExactAndCloseOnAverage() {
    assertThat(EXCESSES.stream().filter(excess -> excess > 1e-6).count())
        .isLessThanOrEqualTo(EXCESSES.size() / 3);
    assertThat(EXCESSES.stream().mapToDouble(excess -> excess).average().orElse(0))
        .isLessThan(0.03);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void gridIsTheTreesOptimumUnlessItSaysThatItApproximates(long seed) {
    var random = new RandomProblems(seed);
    Problem problem = random.withRules(random.tree(3, true));
    double optimum = ExtensiveForm.of(problem, true).optimum();

    Recommendation plan = Planner.recommend(problem, FEW_PATHS, Progress.NONE);
    GridSummary grid = plan.report(PolicyName.GRID).grid().orElseThrow();
    double cost = expectedCost(problem, plan.policy(), 0, problem.openingStock());

    if (plan.advice().notes().isEmpty()) {
      assertThat(grid.exact()).isTrue();
      assertThat(grid.expectedCost()).isCloseTo(optimum, within(1e-4));
      assertThat(cost).isCloseTo(optimum, within(1e-4));
    } else {
      assertThat(grid.exact()).isFalse();
      assertThat(problem.longestLeadTime()).isPositive();
      assertThat(cost).isGreaterThan(optimum - 1e-4);
      EXCESSES.add(cost / Math.max(optimum, 1) - 1);
    }
    Policy mrp = Grid.mrp(problem, new Draws(problem), new Cancellation()).policy();
    assertThat(expectedCost(problem, mrp, 0, problem.openingStock())).isGreaterThan(optimum - 1e-4);
  }

  @Test
  void gridFollowsOvertimeAndLeadTimesThatVary() {
    var excesses = new DoubleSummaryStatistics();
    int exact = 0;
    for (long seed = 0; seed < 50; seed++) {
      var random = new RandomProblems(seed);
      Problem problem = random.onACalendar(random.withRules(random.tree(3, false)));
      double optimum = ExtensiveForm.of(problem, true).optimum();

      Recommendation plan = Planner.recommend(problem, FEW_PATHS, Progress.NONE);

      GridSummary grid = plan.report(PolicyName.GRID).grid().orElseThrow();
      double cost = expectedCost(problem, plan.policy(), 0, problem.openingStock());
      assertThat(cost).as("seed %d", seed).isGreaterThan(optimum - 1e-4);
      if (grid.exact()) {
        exact++;
        assertThat(grid.expectedCost()).as("seed %d", seed).isCloseTo(optimum, within(1e-4));
        assertThat(cost).as("seed %d", seed).isCloseTo(optimum, within(1e-4));
      } else {
        excesses.accept(cost / Math.max(optimum, 1) - 1);
      }
    }
    assertThat(exact).isGreaterThan(10);
    assertThat(excesses.getAverage()).isLessThan(0.01);
  }

  @Test
  void everyDecisionWithYieldsAndABrokerKeepsToTheRules() {
    int buying = 0;
    for (long seed = 0; seed < 60; seed++) {
      var random = new RandomProblems(seed);
      Problem ruled = random.withRules(random.tree(4, true));
      Problem problem =
          random
              .withCores(seed % 2 == 0 ? ruled : random.onACalendar(ruled))
              .withWholeUnits(seed % 5 > 0);
      var draws = new Draws(problem);
      for (Grid grid :
          List.of(
              Grid.optimal(problem, draws, new Cancellation()),
              Grid.mrp(problem, draws, new Cancellation()))) {
        Policy checked =
            (index, position) -> {
              Lots lots = grid.policy().decide(index, position);
              assertObeyed(problem.period(index), lots, position);
              return lots;
            };
        var paths = FreshPaths.of(problem, draws, Draws.Purpose.SIMULATION, 40);
        buying +=
            new Simulator(problem, checked, paths, new Cancellation()).result().split().purchases()
                    > 0
                ? 1
                : 0;
      }
    }
    assertThat(buying).isGreaterThan(20);
  }

  /** The optimum is from an independent dynamic programme. */
  @Test
  void saturdaysAreWorkedAsTheOptimumWorksThem() {
    Advice advice =
        Planner.recommend(Cases.load("saturdays.yaml"), FEW_PATHS, Progress.NONE).advice();

    assertThat(advice.chosen().grid().orElseThrow().expectedCost())
        .isCloseTo(494.99, within(0.005));
    assertThat(advice.chosen().simulation().periods().get(3).overtime()).isZero();
    assertThat(advice.chosen().simulation().periods().get(4).overtime()).isBetween(2.0, 4.0);
    assertThat(advice.overtimeSavings().get(4)).isPositive();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void knownDataIsSolvedToTheOptimum(long seed) {
    var random = new RandomProblems(seed);
    Problem problem = random.withRules(random.known(6));
    assertSolvedToTheOptimum(problem);
    if (seed % 2 == 0) {
      assertSolvedToTheOptimum(random.onACalendar(problem));
    }
    assertSolvedToTheOptimum(random.withCores(problem));
  }

  private static void assertSolvedToTheOptimum(Problem problem) {
    double optimum = ExtensiveForm.of(problem, false).optimum();
    var solver = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1));

    if (Double.isInfinite(optimum)) {
      assertThatThrownBy(() -> solver.solve(problem)).isInstanceOf(InfeasibleException.class);
      return;
    }
    Schedule schedule = solver.solve(problem);

    assertThat(schedule.proved()).isTrue();
    assertThat(schedule.cost()).isCloseTo(optimum, within(1e-6 * (1 + optimum)));
    Stock stock = problem.openingStock();
    for (int index = 0; index < problem.horizon(); index++) {
      var outcome = new Outcome(0, problem.period(index).returns().mean());
      assertObeyed(
          problem.period(index),
          schedule.lots().get(index),
          Positions.atDecision(problem, stock, outcome));
      stock = schedule.periods().get(index).closing();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void sddpsBoundKnowsOfReceipts(long seed) {
    Problem plain = new RandomProblems(seed).tree(3, false);
    List<Period> free =
        plain.periods().stream()
            .map(
                period ->
                    period
                        .withCapacity(Double.POSITIVE_INFINITY)
                        .withOperations(
                            Operation.builder().unitCost(3).setupCost(0).build(),
                            Operation.builder().unitCost(1).setupCost(0).build()))
            .toList();
    Problem problem =
        plain
            .withPeriods(free)
            .withBacklogCost(6)
            .withOpeningStock(new Stock(0, 2, List.of(4.0, 30.0, 5.0)));
    double optimum = ExtensiveForm.of(problem, false).optimum();

    Recommendation plan =
        Planner.recommend(problem, FEW_PATHS.only(PolicyName.SDDP), Progress.NONE);

    assertThat(plan.report(PolicyName.SDDP).lowerBound().orElseThrow())
        .isCloseTo(optimum, within(1e-3 * optimum));
    assertThat(expectedCost(problem, plan.policy(), 0, problem.openingStock()))
        .isCloseTo(optimum, within(0.01 * optimum));
  }

  /** Over the whole tree, checking each decision on the way. */
  static double expectedCost(Problem problem, Policy policy, int index, Stock opening) {
    if (index == problem.horizon()) {
      return 0;
    }
    Period period = problem.period(index);
    double cost = 0;
    for (Sampler.Atom demand : Sampler.of(period.demand(), true).atoms()) {
      for (Sampler.Atom returns : Sampler.of(period.returns(), true).atoms()) {
        var outcome = new Outcome(demand.value(), returns.value());
        Stock position = Positions.atDecision(problem, opening, outcome);
        Lots lots = policy.decide(index, position);
        assertObeyed(period, lots, position);
        PeriodResult result = problem.advance(index, opening, lots, outcome);
        cost +=
            demand.chance()
                * returns.chance()
                * (result.cost().total()
                    + expectedCost(problem, policy, index + 1, result.closing()));
      }
    }
    return cost;
  }

  private static void assertObeyed(Period period, Lots lots, Stock position) {
    double returns =
        position.returns()
            + position.coresArriving(0)
            + (period.corePurchase().leadTime() == 0 ? lots.buy() : 0);
    assertThat(lots.buy()).isBetween(0.0, period.corePurchase().limit() + 1e-6);
    assertThat(period.lineTime(lots))
        .isLessThanOrEqualTo(period.capacity() + period.overtime().limit() + 1e-6);
    assertThat(lots.remanufacture() + lots.scrap()).isLessThanOrEqualTo(returns + 1e-6);
    assertThat(lots.scrap()).isBetween(0.0, period.disposalCost().isPresent() ? returns + 1e-6 : 0);
    assertSize(period.manufacturing(), lots.manufacture(), Double.POSITIVE_INFINITY);
    assertSize(period.remanufacturing(), lots.remanufacture(), returns);
  }

  private static void assertSize(Operation operation, double lot, double most) {
    if (operation.firmLot().isPresent()) {
      assertThat(lot).isCloseTo(Math.min(most, operation.firmLot().getAsDouble()), within(1e-6));
    } else if (lot != 0) {
      assertThat(lot).isGreaterThan(operation.minLot() - 1e-6);
      assertThat(
              operation.lotMultiple() == 0 ? 0 : Math.IEEEremainder(lot, operation.lotMultiple()))
          .isCloseTo(0, within(1e-6));
    }
  }
}
