package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomProblems;

class PlannerTest {
  private static final PlanOptions FEW_PATHS = PlanOptions.DEFAULTS.withPaths(2000);

  @ParameterizedTest
  @CsvSource({
    "tree-no-setups.yaml, 94.5414",
    "tree-setups.yaml, 140.622",
    "tree-lost-sales.yaml, 136.7635",
    "scarf.yaml, 332.1767",
    "paper-stationary.yaml, 2975.8965",
    "paper-perturbed.yaml, 2969.6267",
    "costly-setups.yaml, 4682.3828",
    "decide-first.yaml, 3478.2833"
  })
  void reachesTheIndependentOptimaAndNoPolicyBeatsThem(String file, double optimum) {
    Recommendation plan = Planner.recommend(Cases.load(file));
    GridSummary grid = plan.report(PolicyName.GRID).grid().orElseThrow();
    assertThat(grid.expectedCost()).isCloseTo(optimum, withinPercentage(grid.exact() ? 1e-4 : 0.1));
    Simulation best = plan.report(plan.recommended()).simulation();
    assertThat(best.meanCost()).isLessThan(1.005 * optimum + 3 * best.stdError());
    assertThat(plan.advice().reports())
        .allSatisfy(
            report ->
                assertThat(report.simulation().meanCost())
                    .isGreaterThan(optimum - 3 * report.simulation().stdError()));
    assertThat(plan.report(PolicyName.SDDP).lowerBound().orElseThrow())
        .isLessThan(optimum * (1 + 1e-6));
  }

  @ParameterizedTest
  @CsvSource({"paper-stationary.yaml, 2975.8965, 0.5", "costly-setups.yaml, 4682.3828, 5"})
  void sddpAloneComesClose(String file, double optimum, double percent) {
    Recommendation plan =
        Planner.recommend(
            Cases.load(file), PlanOptions.DEFAULTS.only(PolicyName.SDDP), Progress.NONE);
    assertThat(plan.recommended()).isEqualTo(PolicyName.SDDP);
    assertThat(plan.report(PolicyName.SDDP).simulation().meanCost())
        .isCloseTo(optimum, withinPercentage(percent));
  }

  @ParameterizedTest
  @CsvSource({"AUTO", "ORTOOLS"})
  void withoutSetupsTheBoundReachesTheOptimum(Engine engine) {
    Recommendation plan =
        Planner.recommend(
            Cases.load("tree-no-setups.yaml"),
            PlanOptions.DEFAULTS.withPaths(100).withEngine(engine),
            Progress.NONE);
    assertThat(plan.report(PolicyName.SDDP).lowerBound().orElseThrow())
        .isCloseTo(94.5414, withinPercentage(0.01));
  }

  @Test
  void agreesWithTheExtensiveFormOnRandomTrees() {
    for (int seed = 0; seed < Integer.getInteger("problems", 120); seed++) {
      Problem problem = new RandomProblems(seed).tree(2 + seed % 2, true);
      double wholeOptimum = ExtensiveForm.of(problem, true).optimum();
      double tolerance = 1e-6 * (1 + wholeOptimum);
      Recommendation plan = Planner.recommend(problem, FEW_PATHS, Progress.NONE);
      assertThat(plan.report(PolicyName.GRID).grid().orElseThrow().expectedCost())
          .as("seed %d", seed)
          .isCloseTo(wholeOptimum, within(tolerance));
      assertThat(plan.report(PolicyName.SDDP).lowerBound().orElseThrow())
          .as("seed %d", seed)
          .isLessThanOrEqualTo(ExtensiveForm.of(problem, false).optimum() + tolerance);
      Simulation grid = plan.report(PolicyName.GRID).simulation();
      assertThat(grid.meanCost())
          .as("seed %d", seed)
          .isCloseTo(wholeOptimum, within(4.5 * grid.stdError() + tolerance));
    }
  }

  @Test
  void scarfsFirstLotIs67() {
    assertThat(Planner.recommend(Cases.load("scarf.yaml")).decision()).isEqualTo(new Lots(67, 0));
  }

  @Test
  void mrpKeepsTheTextbookSafetyStockWhenLotsComeFirst() {
    // The service level is 9/(9 + 1), so z is 1.28 and the safety stock 25.6.
    Problem problem =
        Cases.parse(
            "{periods: 3, timing: decide_first, demand: {normal: {mean: 100, sd: 20}}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}}");
    assertThat(Planner.baseline(problem)).isEqualTo(new Lots(126, 0));
  }

  @Test
  void mrpCarriesOutTheFirstPeriodOfTheOptimalPlanForTheMeans() {
    Problem problem = Cases.load("paper-perturbed.yaml");
    Scenario means = new Scenarios(problem).mean();
    Schedule optimal =
        new KnownDataSolver(Engine.ORTOOLS, Duration.ofMinutes(5)).solve(problem, means);
    assertThat(Planner.baseline(problem).manufacture())
        .isCloseTo(optimal.lots().get(0).manufacture(), within(1.0));
    assertThat(Planner.baseline(problem).remanufacture())
        .isCloseTo(optimal.lots().get(0).remanufacture(), within(1.0));
  }

  @Test
  void regretOnThePapersInstanceIsSmallAndNeverNegative() {
    Problem problem = Cases.load("paper-stationary.yaml");
    Policy policy = Planner.recommend(problem).policy();
    var solver = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(5));
    Moments regret = Moments.EMPTY;
    for (int index = 0; index < problem.scenarios(); index++) {
      Scenario scenario = new Scenarios(problem).draw(index);
      double gap =
          Gaps.relative(
              Policies.cost(problem, policy, scenario).total(),
              solver.solve(problem, scenario).cost());
      assertThat(gap).isGreaterThan(-1e-9);
      regret = regret.plus(gap);
    }
    assertThat(regret.mean()).isLessThan(0.025);
  }

  @Test
  void neitherThreadsNorARestartChangeAnyFigure() {
    Problem problem = Cases.load("decide-first.yaml");
    var iterations = new ArrayList<Iteration>();
    Recommendation whole =
        Planner.recommend(problem, FEW_PATHS, new Progress(List.of(), iterations::add));
    var rest = new ArrayList<Iteration>();
    var oneThread = new ForkJoinPool(1);
    Recommendation resumed =
        oneThread
            .submit(
                () ->
                    Planner.recommend(
                        problem, FEW_PATHS, new Progress(iterations.subList(0, 4), rest::add)))
            .join();
    oneThread.shutdown();
    assertThat(resumed.advice().reports()).isEqualTo(whole.advice().reports());
    assertThat(rest).isEqualTo(iterations.subList(4, iterations.size()));
  }

  @Test
  void aRecommendationForKnownDataSaysWhenItsSolveTimedOut() {
    Problem problem = Cases.load("known-returns.yaml");

    Recommendation plan = Planner.recommend(problem, FEW_PATHS, Progress.NONE, Duration.ZERO);

    assertThat(plan.warnings()).anyMatch(text -> text.contains("time limit"));
    assertThat(plan.report(plan.recommended()).simulation().meanCost())
        .isCloseTo(2966.5, withinPercentage(1));
    assertThat(Planner.recommend(problem).warnings())
        .noneMatch(text -> text.contains("time limit"));
  }
}
