package relot.app.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static relot.app.plan.Records.PIPELINE;
import static relot.app.plan.Records.figures;
import static relot.app.plan.Records.smallRequest;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.model.Problem;
import relot.reports.json.RecordJson;
import relot.reports.json.RunResult;
import relot.runtime.ServiceHost;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Topics;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.EngineChoice;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.Training;

/** The guarantees of the four services together. */
class PipelineIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();

  private final Records records = new Records(kafka);

  @Test
  void figuresAreTheSameOnOneThreadAndWithCopiesJoiningAndLeaving() {
    ServiceHost first = kafka.start(1, PIPELINE);
    RunRequest undisturbed = smallRequest(true);
    records.submit(undisturbed);
    JsonNode expected =
        figures(RecordJson.componentsOf(RunResult.of(records.awaitEnd(undisturbed))));
    assertThat(expected.get("status").asText()).isEqualTo("done");

    var requests = new ArrayList<RunRequest>();
    Runnable submitSome =
        () -> {
          RunRequest[] more = {smallRequest(true), smallRequest(true), smallRequest(true)};
          requests.addAll(List.of(more));
          records.submit(more);
        };
    submitSome.run();
    kafka.start(2, PIPELINE);
    submitSome.run();
    first.close();

    for (RunRequest request : requests) {
      assertThat(figures(RecordJson.componentsOf(RunResult.of(records.awaitEnd(request)))))
          .isEqualTo(expected);
    }
    assertThat(records.all(Topics.FAILURES)).isEmpty();
    assertThat(records.all(Topics.PLANS)).hasSize(7);
    await()
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(kafka.monitor().scrape().lines())
                    .filteredOn(line -> line.matches("relot_(held_bytes|gaps_runs).*"))
                    .hasSize(5)
                    .allMatch(line -> line.endsWith(" 0.0")));
  }

  @Test
  void aRestartedSddpServiceResumesFromItsPublishedCuts() {
    kafka.start("scenario-generator", "milp-fixer", "gap-evaluator");
    RunRequest interrupted = stopSddpServiceInMidTraining(30);
    int iterations = interrupted.getOptions().getStudy().getIterations();

    kafka.start("sddp-service");
    RunView resumed = records.awaitEnd(interrupted);

    assertThat(records.all(Topics.BOUNDS))
        .filteredOn(bounds -> isOfStudy(bounds, interrupted))
        .extracting(IterationBounds::getIteration)
        .isEqualTo(IntStream.rangeClosed(1, iterations).boxed().toList());
    RunRequest undisturbed = longTraining(iterations);
    records.submit(undisturbed);
    assertThat(figures(RecordJson.componentsOf(RunResult.of(resumed))))
        .isEqualTo(figures(RecordJson.componentsOf(RunResult.of(records.awaitEnd(undisturbed)))));
  }

  @Test
  void anOlderPlanNeverReplacesANewerOneAndAOneOffRunReplacesNone() {
    ServiceHost first = kafka.start("sddp-service");
    RunRequest older = live(1);
    RunRequest newer = live(2);
    RunRequest oneOff = smallRequest(false);
    records.submit(older, newer, older, newer, oneOff);
    records.awaitSome(Topics.PLANS, 3, plan -> true);
    first.close();

    kafka.start("sddp-service");
    RunRequest late = live(1);
    RunRequest newest = live(3);
    records.submit(oneOff, newer, late, newest);
    records.awaitEnd(newest);

    assertThat(records.messages(List.of(Topics.PLANS)))
        .filteredOn(message -> "pump".equals(message.key()))
        .extracting(message -> message.read(Topics.PLANS).orElseThrow().getRun())
        .containsExactly(older.getRun(), newer.getRun(), newest.getRun());
    assertThat(records.all(Topics.PLANS)).filteredOn(plan -> plan.getLive() == null).hasSize(1);
    assertThat(records.awaitEnd(late).failure().orElseThrow().getKind())
        .isEqualTo(FailureKind.SUPERSEDED);
  }

  @Test
  void aOneOffPlanIsDeletedOnceItsRunsOtherRecordsHaveExpired() {
    ServiceHost first = kafka.start("sddp-service");
    RunRequest recent = smallRequest(false);
    records.submit(recent);
    Plan old = records.awaitEnd(recent).plan().orElseThrow();
    first.close();
    old.setRun("old");
    old.setMadeAt(Instant.now().minus(Duration.ofDays(8)));
    try (var writer = new TopicWriter(kafka.cluster())) {
      writer.write(Topics.PLANS, old);
    }

    kafka.start("sddp-service");
    RunRequest next = live(1);
    records.submit(next);
    records.awaitEnd(next);

    assertThat(records.messages(List.of(Topics.PLANS)))
        .filteredOn(Message::isTombstone)
        .extracting(Message::key)
        .containsExactly("run/old");
  }

  @Test
  void aHugeStudyHoldsUpNeitherALivePlanNorASmallStudyAndCanBeCancelled() {
    kafka.start(1, PIPELINE);
    RunRequest huge = smallRequest(true);
    huge.getProblem().setScenarios(Problem.MAX_SCENARIOS);
    huge.getProblem().setWholeUnits(false);
    huge.getProblem().getTerms().get(0).setCapacity(11.5);
    huge.getOptions().setEngine(EngineChoice.ORTOOLS);
    huge.getOptions().setPolicy(PolicyChoice.GRID);
    records.submit(huge);
    records.awaitSome(Topics.FIXED_BINARIES, 1, batch -> true);

    RunRequest live = live(1);
    RunRequest small = smallRequest(true);
    records.submit(live, small);
    assertThat(records.awaitEnd(live).status()).isEqualTo(RunView.Status.DONE);
    assertThat(records.awaitEnd(small).status()).isEqualTo(RunView.Status.DONE);

    assertThat(kafka.relot("plan", "--cancel", huge.getRun()).out()).contains("Cancelled");
    assertThat(records.awaitEnd(huge).failure().orElseThrow().getKind())
        .isEqualTo(FailureKind.CANCELLED);
    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> kafka.monitor().scrape().lines().noneMatch(PipelineIT::holdsRecords));
  }

  @Test
  void aStudyPastItsDeadlineEndsVisiblyButItsPlanIsStillMade() {
    RunRequest request = smallRequest(true);
    request.setSubmittedAt(Instant.now().minus(Duration.ofDays(2)));
    records.submit(request);
    kafka.start("scenario-generator");
    assertThat(records.awaitEnd(request).failure().orElseThrow().getKind())
        .isEqualTo(FailureKind.EXPIRED);

    kafka.start("sddp-service");

    assertThat(records.awaitSome(Topics.PLANS, 1, plan -> true)).hasSize(1);
    assertThat(records.all(Topics.SCENARIOS)).isEmpty();
  }

  /** On a machine so quick that the training ends before the stop, tries a longer one. */
  private RunRequest stopSddpServiceInMidTraining(int iterations) {
    RunRequest request = longTraining(iterations);
    try (ServiceHost unused = kafka.start("sddp-service")) {
      records.submit(request);
      records.awaitSome(Topics.BOUNDS, 1, bounds -> isOfStudy(bounds, request));
    }
    long published = records.all(Topics.BOUNDS).stream().filter(b -> isOfStudy(b, request)).count();
    return published < iterations ? request : stopSddpServiceInMidTraining(2 * iterations);
  }

  private static boolean isOfStudy(IterationBounds bounds, RunRequest request) {
    return bounds.getTraining() == Training.STUDY && bounds.getRun().equals(request.getRun());
  }

  private static boolean holdsRecords(String metric) {
    return metric.startsWith("relot_held_bytes") && !metric.endsWith(" 0.0");
  }

  private static RunRequest longTraining(int iterations) {
    RunRequest request = smallRequest(true);
    request.getOptions().getStudy().setIterations(iterations);
    request.getOptions().getStudy().setForwardPaths(40);
    request.getOptions().setEngine(EngineChoice.ORTOOLS);
    request.getOptions().setPolicy(PolicyChoice.GRID);
    request.getProblem().setScenarios(20);
    return request;
  }

  private static RunRequest live(long version) {
    RunRequest request = smallRequest(false);
    request.setLive(new LiveContext(version, LocalDate.EPOCH, CalendarUnit.WEEK, List.of(), ""));
    return request;
  }
}
