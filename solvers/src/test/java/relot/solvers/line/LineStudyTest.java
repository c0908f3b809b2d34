package relot.solvers.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.solvers.Engine;
import relot.solvers.FrozenLots;
import relot.solvers.PlanOptions;
import relot.solvers.Progress;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;
import relot.solvers.SolvedScenario;
import relot.solvers.Study;
import relot.solvers.StudyOptions;
import relot.solvers.StudyResult;
import relot.solvers.testing.Cases;

class LineStudyTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  /** With one scenario its setups are the best, so the stage LPs must add up to the line's MILP. */
  @ParameterizedTest
  @EnumSource(Engine.class)
  void onOneScenarioTheBoundsMeetAtItsOptimum(Engine engine) {
    Line line =
        Cases.parseLine(
            """
            line: mixed
            periods: 6
            timing: decide_first
            capacity: [14, 14, 0, 14, 14, 14]
            overtime: {limit: [6, 6, 0, 6, 6, 6], cost: 1.5}
            families: {cast: {setup_time: 2, setup_cost: 15}}
            manufacturing: {unit_cost: 6, setup_cost: 4, setup_time: 1}
            remanufacturing: {unit_cost: 1, setup_cost: 2}
            holding_cost: {serviceable: 1, returns: 0.6}
            shortage: {backlog_cost: 14}
            items:
              - {item: c, family: cast, demand: 5, manufacturing: {lead_time: 1}, receipts: [4]}
              - {item: b, family: cast, demand: 3, returns: 5, disposal: {unit_cost: 0.1}}
              - item: a
                demand: 4
                manufacturing: {min_lot: 7}
                remanufacturing: {yield: 0.8}
                core_purchase: {unit_cost: 1, limit: 3, lead_time: 1}
            """);
    Scenario data = new Scenarios(line).mean();
    Schedule best = new ScenarioSolver(line, engine, AMPLE).solve(data);
    StudyResult result =
        Study.run(
            line,
            List.of(new SolvedScenario(data, best.setups())),
            new StudyOptions(60, 2, false, false),
            engine,
            best,
            Progress.NONE);
    var frozen = new FrozenLots(line);

    assertThat(best.proved()).isTrue();
    assertThat(best.periods()).anyMatch(period -> period.cost().overtime() > 0);
    assertThat(
            List.of(
                result.last().lowerBound(),
                result.policyCost(),
                frozen.cost(result.sddpLots(), data),
                frozen.cost(result.milpLots(), data),
                LinePlanner.solve(line, engine, AMPLE).cost()))
        .allSatisfy(cost -> assertThat(cost).isCloseTo(best.cost(), withinPercentage(1e-4)));
  }

  /** The optima are from an independent dynamic programme. */
  @ParameterizedTest
  @CsvSource({"one-family.yaml, 403.66", "overtime-line.yaml, 440.95"})
  void theRecommendationCostsAboutTheOptimumAndNeverBeatsForesight(String file, double optimum) {
    Line line = Cases.loadLine(file);
    List<Scenario> scenarios =
        IntStream.range(0, 1500).mapToObj(new Scenarios(line)::draw).toList();
    List<Double> costs = LinePlanner.costsIn(line, scenarios, PlanOptions.DEFAULTS);
    var solver = new ScenarioSolver(line, Engine.AUTO, AMPLE);

    assertThat(costs.stream().mapToDouble(Double::doubleValue).average().orElseThrow())
        .isCloseTo(optimum, withinPercentage(2));
    for (int at = 0; at < 8; at++) {
      assertThat(solver.solve(scenarios.get(at)).cost()).isLessThan(costs.get(at) + 1e-6);
    }
  }
}
