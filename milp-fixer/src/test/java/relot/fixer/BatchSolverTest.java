package relot.fixer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.model.InputException;
import relot.model.input.ProblemFile;
import relot.runtime.work.JobSpec;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.EngineChoice;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyHeader;

class BatchSolverTest {
  private static final String COSTS =
      """
      item: pump
      periods: 3
      demand: {poisson: {mean: 10}}
      manufacturing: {unit_cost: 2, setup_cost: 25}
      remanufacturing: {unit_cost: 1, setup_cost: 4}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 50}
      scenarios: 10
      """;

  /** One lot of 20: a setup, 40 to make, and 10 units held for a period. */
  private static final DrawnScenario ONE_LOT =
      new DrawnScenario(List.of(10.0, 10.0, 0.0), List.of(0.0, 0.0, 0.0));

  /** 10 are made for 45, and 30 remade in period 3 for 34. */
  private static final DrawnScenario WITH_RETURNS =
      new DrawnScenario(List.of(10.0, 0.0, 30.0), List.of(0.0, 30.0, 0.0));

  private final SimpleMeterRegistry metrics = new SimpleMeterRegistry();
  private final BatchSolver solver = new BatchSolver(metrics);

  @ParameterizedTest
  @CsvSource({"AUTO, DYNAMIC_PROGRAMME, dynamic_programme", "ORTOOLS, ORTOOLS, ortools"})
  void eachScenarioGetsItsOwnOptimumAndSetups(EngineChoice engine, SolveMethod method, String tag) {
    ScenarioBatch batch = batch(4, ONE_LOT, WITH_RETURNS);
    batch.getStudy().getOptions().setEngine(engine);

    FixedBatch fixed = solver.solve(batch);

    assertThat(fixed.getStudy()).isEqualTo(batch.getStudy());
    assertThat(fixed.getFirstScenario()).isEqualTo(4);
    assertThat(fixed.getScenarios())
        .containsExactly(
            new FixedScenario(
                ONE_LOT,
                75.0,
                true,
                method,
                List.of(true, false, false),
                List.of(false, false, false),
                null),
            new FixedScenario(
                WITH_RETURNS,
                79.0,
                true,
                method,
                List.of(true, false, false),
                List.of(false, false, true),
                null));
    assertThat(metrics.get("relot.solves").tags("method", tag, "proved", "true").timer().count())
        .isEqualTo(2);
  }

  @Test
  void aBatchQueuesWithItsRunUntilTheStudysDeadline() {
    assertThat(solver.spec(batch(0, ONE_LOT)))
        .contains(JobSpec.ofStudy("run-1", "pump", Instant.EPOCH.plus(Requests.DEFAULT_DEADLINE)));
  }

  @Test
  void aBatchThatDoesNotFitItsStudyIsRefusedBeforeAnySolve() {
    var tooShort = new DrawnScenario(List.of(1.0), List.of(0.0));
    var negative = new DrawnScenario(List.of(1.0, -1.0, 1.0), ONE_LOT.getReturns());

    assertThatThrownBy(() -> solver.spec(batch(0, tooShort)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has 3 periods");
    assertThatThrownBy(() -> solver.spec(batch(0, negative)))
        .hasMessageContaining("demand is -1.0");
    assertThatThrownBy(() -> solver.spec(batch(10, ONE_LOT)))
        .hasMessageContaining("out of at most 10");
  }

  @Test
  void aCancelledJobSolvesNothing() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> solver.solve(batch(0, ONE_LOT)))
          .isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
    assertThat(metrics.find("relot.solves").timer()).isNull();
  }

  private static ScenarioBatch batch(int first, DrawnScenario... scenarios) {
    var problem =
        ProblemMapping.toRecordWithoutForecast(ProblemFile.parse("test", COSTS).problem());
    return new ScenarioBatch(
        new StudyHeader("run-1", Instant.EPOCH, problem, Requests.defaultOptions(true), null),
        first,
        List.of(scenarios));
  }
}
