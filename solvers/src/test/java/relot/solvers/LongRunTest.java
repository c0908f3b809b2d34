package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.Grid;

class LongRunTest {
  private static final String DEAR_SETUP =
      "demand: {poisson: {mean: 5}}, manufacturing: {unit_cost: 40, setup_cost: 400}, holding_cost: {serviceable: 0.2}, shortage: {backlog_cost: 6}";

  private static Problem problem(int periods, String keys) {
    String timing = keys.contains("timing") ? "" : "timing: decide_first, ";
    String after = keys.contains("after_horizon") ? "" : "after_horizon: continue, ";
    return ProblemFile.parse(
            "test", "{periods: %d, %s%s%s}".formatted(periods, timing, after, keys))
        .problem();
  }

  private static LongRun longRun(Recommendation plan, PolicyName policy) {
    return plan.report(policy).longRun().orElseThrow();
  }

  /** The third is Zheng and Federgruen's (1991), and the others an independent programme's. */
  static Stream<Arguments> optima() {
    return Stream.of(
        Arguments.of(227.924, DEAR_SETUP),
        Arguments.of(
            68.7745,
            "demand: {poisson: {mean: 0.3}}, manufacturing: {unit_cost: 200, setup_cost: 150}, holding_cost: {serviceable: 0.8}, shortage: {backlog_cost: 30}"),
        Arguments.of(
            35.0216,
            "demand: {poisson: {mean: 10}}, manufacturing: {setup_cost: 64}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}"),
        Arguments.of(
            112.7638,
            "demand: {poisson: {mean: 4}}, returns: {poisson: {mean: 2}}, manufacturing: {unit_cost: 30, setup_cost: 200}, remanufacturing: {unit_cost: 10, setup_cost: 80}, holding_cost: {serviceable: 0.8, returns: 0.2}, shortage: {backlog_cost: 15}"));
  }

  @ParameterizedTest
  @MethodSource("optima")
  void theLongRunCostIsTheOptimumAndTheFirstLotIgnoresTheHorizon(double optimum, String keys) {
    Recommendation plan = Planner.recommend(problem(4, keys));
    LongRun best = longRun(plan, plan.recommended());
    assertThat(best.costPerPeriod()).isCloseTo(optimum, within(3 * best.stdError()));
    assertThat(best.stdError()).isLessThan(0.005 * optimum);
    for (PolicyName other : List.of(PolicyName.MRP, PolicyName.SDDP)) {
      assertThat(longRun(plan, other).costPerPeriod())
          .isBetween(optimum - 3 * longRun(plan, other).stdError(), 2 * optimum);
    }
    // One lot of the wrong size costs less than the periods that it lasts would at mrp's rate.
    assertThat(plan.advice().saving())
        .isBetween(
            -3 * plan.advice().savingStdError(),
            40 * (longRun(plan, PolicyName.MRP).costPerPeriod() - optimum));
    assertThat(plan.warnings()).isEmpty();
    assertThat(Planner.decision(problem(52, keys), PlanOptions.DEFAULTS))
        .isEqualTo(plan.decision());
  }

  @Test
  void rareAndDearLostSalesAreSimulatedUntilTheErrorIsSmall() {
    Recommendation plan =
        Planner.recommend(
            problem(
                4,
                "demand: {poisson: {mean: 0.4}}, manufacturing: {setup_cost: 2}, holding_cost: {serviceable: 0.5}, shortage: {lost_sale_cost: 100}"));
    LongRun best = longRun(plan, PolicyName.GRID);
    assertThat(best.stdError() / best.costPerPeriod()).isLessThan(0.004);
  }

  @Test
  void steadyKnownDemandGetsTheEconomicLot() {
    Recommendation plan =
        Planner.recommend(
            problem(
                2,
                "timing: observe_first, demand: 100, manufacturing: {unit_cost: 3, setup_cost: 1250}, holding_cost: {serviceable: 1}"));
    assertThat(plan.decision().manufacture()).isEqualTo(500);
    assertThat(longRun(plan, PolicyName.GRID).costPerPeriod())
        .isCloseTo(300 + 1250 / 5 + 200, within(0.1));
  }

  /**
   * The cost of 240 more periods of a plant that stops is that of the long run, whatever the ends.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "timing: observe_first, demand: {poisson: {mean: [2, 9, 4]}}, shortage: {lost_sale_cost: 25}",
        "timing: decide_first, demand: {poisson: {mean: [2, 9, 4]}}, shortage: {lost_sale_cost: 25}, capacity: [12, 0, 12]",
        "timing: decide_first, demand: {poisson: {mean: 6}}, shortage: {backlog_cost: 4}, capacity: 8",
        "timing: observe_first, demand: {poisson: {mean: 5}}, returns: {poisson: {mean: [0, 3, 3]}}, shortage: {backlog_cost: 7}, capacity: 16"
      })
  void itAgreesWithTheSlopeOfAVeryLongHorizon(String keys) {
    Problem problem =
        problem(
            3,
            keys
                + ", manufacturing: {unit_cost: 8, setup_cost: 30}, remanufacturing: {unit_cost: 2, setup_cost: 12}, holding_cost: {serviceable: 0.6, returns: 0.2}");
    IntToDoubleFunction finite =
        rounds -> {
          var periods = new ArrayList<>(problem.periods());
          while (periods.size() < 3 * rounds) {
            periods.addAll(problem.afterHorizon());
          }
          Problem stopping = problem.withPeriods(periods).withAfterHorizon(List.of());
          return Grid.optimal(stopping, new Draws(stopping), new Cancellation())
              .summary()
              .expectedCost();
        };
    LongRun best = longRun(Planner.recommend(problem), PolicyName.GRID);
    assertThat(best.costPerPeriod())
        .isCloseTo(
            (finite.applyAsDouble(120) - finite.applyAsDouble(40)) / 240,
            within(3 * best.stdError() + 0.02));
  }

  @Test
  void stockIsBuiltForAShutdownThatComesRoundAfterTheHorizon() {
    Problem problem =
        problem(
            2,
            "demand: 10, capacity: [5, 30], holding_cost: {serviceable: 1}, opening_stock: {serviceable: 5}");
    assertThat(
            Planner.recommend(problem)
                .report(PolicyName.GRID)
                .simulation()
                .periods()
                .get(1)
                .manufacture()
                .median())
        .isEqualTo(15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "capacity: 4, holding_cost: {serviceable: 1}                                  | backlog grows | 4",
        "returns: {poisson: {mean: 9}}, holding_cost: {serviceable: 1, returns: 0.2}, opening_stock: {returns: 20} | pile up       | 30",
        "capacity: 400                                                                | nothing to hold | 400"
      })
  void withNoSteadyStateItStillDecidesAndSaysWhy(String keys, String warning, double most) {
    Recommendation plan =
        Planner.recommend(
            problem(
                4,
                keys
                    + ", demand: {poisson: {mean: 5}}, manufacturing: {unit_cost: 2, setup_cost: 10}, shortage: {backlog_cost: 9}"));
    assertThat(plan.warnings()).anyMatch(text -> text.contains(warning));
    assertThat(plan.decision().manufacture() + plan.decision().remanufacture())
        .isBetween(4.0, most);
  }

  @Test
  void aPlantThatStopsIsWarnedOnlyWhereThatCutsItsLot() {
    assertThat(Planner.recommend(problem(8, DEAR_SETUP + ", after_horizon: stop")).warnings())
        .singleElement()
        .asString()
        .contains("Plan for it to go on after the horizon");
    assertThat(Planner.recommend(problem(60, DEAR_SETUP + ", after_horizon: stop")).warnings())
        .isEmpty();
  }

  @Test
  void theSavingTakesNoCreditForWhatMrpLeavesOver() {
    String keys =
        "after_horizon: stop, demand: {discrete: {values: [0, 10], probabilities: [0.5, 0.5]}}, manufacturing: {unit_cost: 100}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}";
    Recommendation plan = Planner.recommend(problem(1, keys));
    // It makes none, and pays 9 for each of 5 units late. mrp holds its lot less 5.
    assertThat(
            plan.report(PolicyName.MRP).simulation().meanCost()
                - plan.report(plan.recommended()).simulation().meanCost())
        .isGreaterThan(500);
    assertThat(plan.advice().saving())
        .isCloseTo(
            plan.report(PolicyName.MRP).decision().manufacture() - 5 - 45,
            within(3 * plan.advice().savingStdError()));
  }

  /** The finest lattice that a long horizon's budget allows gives the optimum. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "demand: {normal: {mean: 5000, sd: 400}}",
        "demand: {negative_binomial: {mean: 200, sd: 150}}",
        "demand: {negative_binomial: {mean: 200, sd: 100}}, returns: {poisson: {mean: 20}}",
        "demand: {normal: {mean: 300, sd: 90}}, capacity: 450"
      })
  void theStepForLargeVolumesLosesUnderHalfAPerCentOfTheAvoidableCost(String trade) {
    String keys =
        trade
            + ", manufacturing: {setup_cost: 150}, remanufacturing: {setup_cost: 25}, holding_cost: {serviceable: 0.1, returns: 0.03}, shortage: {backlog_cost: 2}";
    IntToDoubleFunction total =
        periods -> {
          Problem problem = problem(periods, keys + ", after_horizon: stop");
          return Grid.optimal(problem, new Draws(problem), new Cancellation())
              .summary()
              .expectedCost();
        };
    double optimum = (total.applyAsDouble(80) - total.applyAsDouble(40)) / 40;

    PolicyReport report =
        Planner.recommend(
                problem(4, keys),
                PlanOptions.DEFAULTS.only(PolicyName.GRID).withPaths(100_000),
                Progress.NONE)
            .report(PolicyName.GRID);

    LongRun run = report.longRun().orElseThrow();
    assertThat(report.grid().orElseThrow().step()).isGreaterThan(10);
    assertThat(run.stdError()).isLessThan(0.002 * optimum);
    assertThat(run.costPerPeriod())
        .isCloseTo(optimum, within(0.005 * optimum + 2 * run.stdError()));
  }
}
