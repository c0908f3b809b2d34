package relot.generator;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.ScenarioBatch;
import relot.solvers.Scenarios;

class BatchesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 59, 300, 301, 4_000})
  void batchesHoldEveryScenarioOnceAndInOrder(int scenarios) {
    Problem problem = problem(13, scenarios);
    Batches batches = batches(problem);

    var drawn = new ArrayList<Scenario>();
    for (int index = 0; index < batches.count(); index++) {
      ScenarioBatch batch = batches.draw(index);
      assertThat(batch.getFirstScenario()).isEqualTo(drawn.size());
      batch.getScenarios().forEach(scenario -> drawn.add(Studies.toModel(scenario)));
    }

    assertThat(drawn)
        .isEqualTo(IntStream.range(0, scenarios).mapToObj(new Scenarios(problem)::draw).toList());
  }

  @Test
  void onlyTheFirstBatchCarriesTheForecast() {
    Problem problem = problem(13, 300);
    Batches batches = batches(problem);

    assertThat(Studies.check(batches.draw(0)).items().get(0)).isEqualTo(problem);
    Problem later = Studies.check(batches.draw(1)).items().get(0);
    assertThat(later.isKnown()).isTrue();
    assertThat(later.period(3).manufacturing()).isEqualTo(problem.period(3).manufacturing());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 13, 520})
  void aBatchOfTheLargestStudyLeavesRoomForTheLargestProblem(int periods) {
    ScenarioBatch batch = batches(problem(periods, Problem.MAX_SCENARIOS)).draw(0);

    assertThat(Topics.SCENARIOS.codec().encode(batch).length).isLessThan(25_000);
  }

  private static Batches batches(Problem problem) {
    return new Batches(
        Requests.oneOff(problem, Requests.defaultOptions(true), List.of(), Instant.EPOCH),
        Line.of(problem));
  }

  private static Problem problem(int periods, int scenarios) {
    String yaml =
        """
        periods: %d
        scenarios: %d
        demand: {poisson: {mean: 9}}
        manufacturing: {setup_cost: 5}
        shortage: {backlog_cost: 1}
        """;
    return ProblemFile.parse("test", yaml.formatted(periods, scenarios)).problem();
  }
}
