package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.testing.Cases;
import relot.solvers.testing.RandomProblems;

class PlannerEdgeCasesTest {
  private static final String PLANT =
      "periods: 13; demand: {normal: {mean: 100, sd: 30}}; returns: {normal: {mean: 40, sd: 5}}; capacity: 400;"
          + "manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2, setup_time: 2};"
          + "remanufacturing: {unit_cost: 1.25, setup_cost: 10.5, unit_time: 0.85, setup_time: 0.85};"
          + "holding_cost: {serviceable: 0.65, returns: 0.25}; shortage: {backlog_cost: 5}";
  private static final String MILLIONS =
      "demand: {normal: {mean: 1000000, sd: 300000}}; returns: {normal: {mean: 400000, sd: 50000}}; capacity: 4000000;"
          + "manufacturing: {unit_cost: 2.5, setup_cost: 210000, unit_time: 2, setup_time: 20000};"
          + "remanufacturing: {unit_cost: 1.25, setup_cost: 105000, unit_time: 0.85, setup_time: 8500}";
  private static final String TONNES =
      "whole_units: false; demand: {normal: {mean: 1, sd: 0.3}}; returns: {normal: {mean: 0.4, sd: 0.05}}; capacity: 4;"
          + "manufacturing: {unit_cost: 2.5, setup_cost: 0.21, unit_time: 2, setup_time: 0.02};"
          + "remanufacturing: {unit_cost: 1.25, setup_cost: 0.105, unit_time: 0.85, setup_time: 0.0085}";

  /** The paper's plant with some top-level keys replaced. */
  private static Problem plant(String changes) {
    var keys = new LinkedHashMap<String, String>();
    for (String entry : (PLANT + ";" + changes).split(";", -1)) {
      keys.put(entry.substring(0, entry.indexOf(':')).strip(), entry.strip());
    }
    return Cases.parse(keys.values().stream().collect(Collectors.joining("\n")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "periods: 1",
        "periods: 1; timing: decide_first",
        "demand: 0",
        "demand: 0; returns: 0",
        "demand: {normal: {mean: 100, sd: 0}}; returns: {normal: {mean: 40, sd: 0}}",
        "demand: 10.5; returns: 3.25",
        "returns: 0",
        "returns: {normal: {mean: 160, sd: 20}}",
        "returns: {normal: {mean: 160, sd: 20}}; holding_cost: {serviceable: 0.3, returns: 0.9}",
        "capacity: 0",
        "capacity: 150",
        "capacity: [400, 400, 400, 0, 0, 0, 400, 400, 400, 400, 400, 400, 400]",
        "opening_stock: {serviceable: -900}",
        "opening_stock: {serviceable: 5000, returns: 100000}",
        "holding_cost: {serviceable: 0, returns: 0}",
        "periods: 52",
        "periods: 52; timing: decide_first; shortage: {lost_sale_cost: 9}",
        "timing: decide_first; demand: {negative_binomial: {mean: 60, sd: 150}}; returns: {poisson: {mean: 0.4}}; capacity: 5000",
        MILLIONS,
        TONNES
      })
  void theRecursionAndTheSimulationAgreeAndNoRivalIsClearlyBetter(String changes) {
    Recommendation plan = Planner.recommend(plant(changes));
    Simulation grid = plan.report(PolicyName.GRID).simulation();
    double slack = 0.005 * grid.meanCost() + 1e-9;
    assertThat(plan.report(PolicyName.GRID).grid().orElseThrow().expectedCost())
        .isCloseTo(grid.meanCost(), within(slack + 4 * grid.stdError()));
    assertThat(plan.advice().reports())
        .allSatisfy(
            report ->
                assertThat(report.simulation().meanCost())
                    .isGreaterThanOrEqualTo(grid.meanCost() - slack));
    assertThat(plan.report(PolicyName.SDDP).lowerBound().orElseThrow())
        .isLessThanOrEqualTo(grid.meanCost() + slack + 4 * grid.stdError());
    assertThat(plan.warnings()).noneMatch(warning -> warning.contains("stray"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {MILLIONS + "|10000", TONNES + "|0.01"})
  void scalingAllQuantitiesScalesTheCost(String changes, double factor) {
    Recommendation plan = Planner.recommend(plant(changes));
    assertThat(plan.report(plan.recommended()).simulation().meanCost())
        .isCloseTo(2975.8965 * factor, withinPercentage(0.5));
  }

  @ParameterizedTest
  @CsvSource({
    "bikes.yaml, 736000",
    "wagner-whitin.yaml, 864",
    "known-returns.yaml, 2966.5",
    "capacity-in-hours.yaml, 3941.45",
    "opening-backlog.yaml, 3208.4434"
  })
  void knownDataGetsItsOptimumUpToWholeLots(String file, double optimum) {
    Recommendation plan = Planner.recommend(Cases.load(file));
    assertThat(plan.report(plan.recommended()).simulation().meanCost())
        .isBetween(optimum - 1e-3, 1.001 * optimum);
  }

  @Test
  void warnsOfThePeriodsWhereCapacityCausesShortage() {
    assertThat(
            Planner.recommend(plant("periods: 6; capacity: [150, 150, 0, 0, 900, 900]")).warnings())
        .singleElement()
        .asString()
        .contains("periods 1 to 4");
    assertThat(Planner.recommend(plant("periods: 6")).warnings()).isEmpty();
  }

  @Test
  void everyDecisionIsWholeAndFitsTheLineAndTheReturnsOnHand() {
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = new RandomProblems(seed).tree(4, true);
      var random = new SplittableRandom(seed);
      for (PolicyName name : PolicyName.values()) {
        Policy policy =
            Planner.recommend(problem, PlanOptions.DEFAULTS.only(name).withPaths(2), Progress.NONE)
                .policy();
        for (int trial = 0; trial < 100; trial++) {
          int period = random.nextInt(problem.horizon());
          var position = new Stock(random.nextInt(-800, 600) / 10.0, random.nextInt(600) / 10.0);
          Lots lots = policy.decide(period, position);
          assertThat(problem.period(period).lineTime(lots))
              .as("seed %d, %s", seed, name)
              .isLessThanOrEqualTo(problem.period(period).capacity() + 1e-9);
          assertThat(lots.remanufacture())
              .isBetween(0.0, position.returns())
              .isEqualTo(Math.rint(lots.remanufacture()));
          assertThat(lots.manufacture()).isNotNegative().isEqualTo(Math.rint(lots.manufacture()));
        }
      }
    }
  }
}
