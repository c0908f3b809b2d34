package relot.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;
import relot.solvers.testing.Cases;
import relot.solvers.testing.ExtensiveForm;
import relot.solvers.testing.RandomProblems;

class StudyTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);
  private static final StudyOptions INDEPENDENT = new StudyOptions(25, 20, false, true);
  private static final KnownDataSolver SOLVER = new KnownDataSolver(Engine.AUTO, AMPLE);

  private record Run(StudyResult result, List<Iteration> iterations) {}

  @ParameterizedTest
  @EnumSource(Engine.class)
  void withIndependentDrawsTheBoundRisesToTheExtensiveFormsValue(Engine engine) {
    for (int seed = 0; seed < (engine == Engine.AUTO ? 60 : 12); seed++) {
      Problem problem = new RandomProblems(seed).tree(3, false).withScenarios(3).withSeed(seed);
      List<SolvedScenario> scenarios = solved(problem);
      Run run = run(problem, scenarios, INDEPENDENT, engine, List.of());
      double optimum = ExtensiveForm.withFixedSetups(problem, scenarios).optimum();
      double tolerance = 1e-6 * (1 + optimum);
      assertThat(run.result().last().lowerBound())
          .as("seed %d", seed)
          .isCloseTo(optimum, within(tolerance));
      assertNeverFalls(run);
    }
  }

  @Test
  void everyCutLiesBelowTheTrueCostToGo() {
    int checked = 0;
    for (int seed = 0; seed < 25; seed++) {
      Problem problem = new RandomProblems(seed).tree(3, true).withScenarios(3).withSeed(seed);
      List<SolvedScenario> scenarios = solved(problem);
      ExtensiveForm tree = ExtensiveForm.withFixedSetups(problem, scenarios);
      List<Cut> cuts =
          run(problem, scenarios, INDEPENDENT, Engine.AUTO, List.of()).iterations().stream()
              .flatMap(iteration -> iteration.cuts().stream())
              .toList();
      for (Stock stock :
          List.of(
              Stock.EMPTY, new Stock(6, 0), new Stock(0, 9), new Stock(14, 5), new Stock(45, 20))) {
        double[] truth =
            IntStream.range(0, problem.horizon())
                .mapToDouble(period -> tree.costAfter(period, stock))
                .toArray();
        for (Cut cut : cuts) {
          assertThat(cut.at(List.of(stock.serviceable(), stock.returns())))
              .as("seed %d, %s at %s", seed, cut, stock)
              .isLessThanOrEqualTo(truth[cut.period()] + 1e-6);
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(500);
  }

  @Test
  void thePapersInstanceGivesTheIndependentPrototypesFigures() {
    Problem problem = Cases.load("paper-stationary.yaml");
    Run run = run(problem, solved(problem), StudyOptions.DEFAULTS, Engine.AUTO, List.of());
    double perfectInformation =
        IntStream.range(0, 300)
            .mapToDouble(index -> SOLVER.solve(problem, new Scenarios(problem).draw(index)).cost())
            .average()
            .orElseThrow();
    assertThat(perfectInformation).isCloseTo(2926, withinPercentage(1.5));
    assertThat(run.result().policyCost()).isCloseTo(3257, withinPercentage(3));
    assertThat(run.result().last().lowerBound()).isCloseTo(3482, withinPercentage(3));
    assertNeverFalls(run);
  }

  @Test
  void neitherThreadsNorARestartChangeAnyFigure() {
    Problem problem = Cases.load("decide-first.yaml").withScenarios(150).withSeed(7);
    List<SolvedScenario> scenarios = solved(problem);
    var options = new StudyOptions(8, 20, false, false);
    var runs = new ArrayList<Run>();
    for (int threads = 1; threads <= 3; threads += 2) {
      var pool = new ForkJoinPool(threads);
      runs.add(pool.submit(() -> run(problem, scenarios, options, Engine.AUTO, List.of())).join());
      pool.shutdown();
    }
    assertThat(runs.get(1)).isEqualTo(runs.get(0));
    Run resumed =
        run(problem, scenarios, options, Engine.AUTO, runs.get(0).iterations().subList(0, 5));
    assertThat(resumed.result()).isEqualTo(runs.get(0).result());
    assertThat(resumed.iterations()).isEqualTo(runs.get(0).iterations().subList(5, 8));
  }

  @Test
  void reportsTheConvergedIterationWithTheLeastGapRatioAndCanStopAtTheFirst() {
    Problem problem = Cases.load("tree-setups.yaml").withScenarios(40).withSeed(1);
    List<SolvedScenario> scenarios = solved(problem);
    Run full = run(problem, scenarios, INDEPENDENT, Engine.AUTO, List.of());
    List<Bounds> converged =
        full.iterations().stream().map(Iteration::bounds).filter(Bounds::converged).toList();
    assertThat(converged)
        .hasSizeGreaterThan(1)
        .contains(full.result().reported())
        .allMatch(bounds -> bounds.gapRatio() >= full.result().reported().gapRatio());
    assertThat(
            run(problem, scenarios, new StudyOptions(25, 20, true, true), Engine.AUTO, List.of())
                .result()
                .last())
        .isEqualTo(converged.get(0));
  }

  @Test
  void knownDataLeavesNoGap() {
    Problem problem = Cases.load("known-returns.yaml").withScenarios(2).withSeed(1);
    StudyResult result =
        run(problem, solved(problem), StudyOptions.DEFAULTS, Engine.AUTO, List.of()).result();
    Scenario data = new Scenarios(problem).mean();
    Gaps gaps =
        Gaps.of(
                problem,
                data,
                2966.5,
                result.reported().uub(),
                result.sddpLots(),
                result.milpLots())
            .orElseThrow();
    assertThat(List.of(gaps.gap1(), gaps.gap2(), gaps.gap3()))
        .allSatisfy(gap -> assertThat(gap).isCloseTo(0, within(1e-8)));
    assertThat(Gaps.of(problem, data, 0, 1, result.sddpLots(), result.milpLots())).isEmpty();
  }

  private static void assertNeverFalls(Run run) {
    for (int next = 1; next < run.iterations().size(); next++) {
      assertThat(run.iterations().get(next).bounds().lowerBound())
          .isGreaterThanOrEqualTo(run.iterations().get(next - 1).bounds().lowerBound());
    }
  }

  private static List<SolvedScenario> solved(Problem problem) {
    return IntStream.range(0, problem.scenarios())
        .mapToObj(new Scenarios(problem)::draw)
        .map(scenario -> new SolvedScenario(scenario, SOLVER.solve(problem, scenario).setups()))
        .toList();
  }

  private static Run run(
      Problem problem,
      List<SolvedScenario> scenarios,
      StudyOptions options,
      Engine engine,
      List<Iteration> done) {
    var iterations = new ArrayList<Iteration>();
    return new Run(
        Study.run(problem, scenarios, options, engine, AMPLE, new Progress(done, iterations::add)),
        iterations);
  }
}
