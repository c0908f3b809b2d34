package relot.reports.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.avro.specific.SpecificRecordBase;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.runtime.run.RunView;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.ShortageKind;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StockLevel;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.TimingKind;
import relot.schemas.avro.Training;

class RunJsonTest {
  private static final Problem PROBLEM =
      ProblemFile.parse("pump", "{periods: 2, demand: 5, scenarios: 2}").problem();

  private final RunRequest request =
      Requests.oneOff(PROBLEM, Requests.defaultOptions(true), List.of(), Instant.EPOCH);
  private final String run = request.getRun();

  @Test
  void recordsInAnyOrderAndWithRepeatsGiveOneResult() {
    JsonNode expected = RecordJson.componentsOf(RunResult.of(view(everyRecord())));
    assertThat(expected.get("status").asText()).isEqualTo("done");
    assertThat(expected.at("/study/gap1/mean").asDouble()).isEqualTo(0.2);
    assertThat(expected.at("/study/lower_bound").asDouble()).isEqualTo(101);
    assertThat(expected.at("/study/last_lower_bound").asDouble()).isEqualTo(102);
    assertThat(expected.at("/study/setups/manufacturing").toString()).isEqualTo("[1.0,0.5]");

    var random = new Random(1);
    var records = new ArrayList<>(everyRecord());
    records.addAll(everyRecord());
    for (int trial = 0; trial < 20; trial++) {
      Collections.shuffle(records, random);
      assertThat((JsonNode) RecordJson.componentsOf(RunResult.of(view(records))))
          .isEqualTo(expected);
    }
  }

  @Test
  void aRunIsNotDoneWhileAnyPartOfItsResultIsMissing() {
    for (SpecificRecordBase missing : everyRecord()) {
      if (!missing.equals(gaps(1))) {
        var rest = everyRecord().stream().filter(record -> !record.equals(missing)).toList();
        assertThat(view(rest).status()).as("without %s", missing).isEqualTo(RunView.Status.RUNNING);
      }
    }
  }

  @Test
  void aCancellationFailsARunOnlyUntilItsResultsAreIn() {
    Failure cancelled = Failures.of("plan", FailureKind.CANCELLED, "why", Instant.EPOCH);
    RunView view = view(List.of(request, Failures.ending(cancelled, run, null)));
    assertThat(RecordJson.componentsOf(RunResult.of(view)).at("/failure/kind").asText())
        .isEqualTo("cancelled");

    everyRecord().forEach(view::accept);

    assertThat(view.status()).isEqualTo(RunView.Status.DONE);
    assertThat(view.failure()).isEmpty();
  }

  @Test
  void anotherRunsRecordsAreIgnored() {
    assertThat(everyRecord()).noneMatch(new RunView("other")::accept);
  }

  private RunView view(List<? extends SpecificRecordBase> records) {
    var view = new RunView(run);
    records.forEach(view::accept);
    return view;
  }

  private List<SpecificRecordBase> everyRecord() {
    var header =
        new StudyHeader(run, Instant.EPOCH, request.getProblem(), request.getOptions(), null);
    var drawn = new DrawnScenario(List.of(5.0, 5.0), List.of(0.0, 0.0));
    var records = new ArrayList<SpecificRecordBase>(List.of(request, plan(), gaps(1), gaps(2)));
    records.add(new ScenarioBatch(header, 0, List.of(drawn, drawn)));
    for (int index = 0; index < 2; index++) {
      var fixed =
          new FixedScenario(
              drawn,
              9.0,
              true,
              SolveMethod.ORTOOLS,
              List.of(true, index == 0),
              List.of(false, false),
              null);
      records.add(new FixedBatch(header, index, List.of(fixed)));
      records.add(bounds(index + 1));
    }
    records.add(
        new StudyPolicy(
            run,
            Instant.EPOCH,
            bounds(1),
            bounds(2),
            9.0,
            List.of(),
            List.of(),
            true,
            0,
            List.of(),
            List.of(),
            List.of()));
    return records;
  }

  private IterationBounds bounds(int iteration) {
    return new IterationBounds(
        run,
        "pump",
        Training.STUDY,
        iteration,
        100.0 + iteration,
        105.0,
        9.0,
        2,
        110.0,
        0.1,
        true,
        false);
  }

  private GapReport gaps(int counted) {
    var spread = new GapSpread(counted / 10.0, 0.0);
    return new GapReport(
        run,
        "pump",
        counted,
        2,
        counted == 2,
        2,
        9.0,
        spread,
        spread,
        spread,
        spread,
        0,
        0,
        2,
        null,
        null,
        null);
  }

  private Plan plan() {
    return Plan.newBuilder()
        .setRun(run)
        .setItem("pump")
        .setSubmittedAt(Instant.EPOCH)
        .setMadeAt(Instant.EPOCH)
        .setDecision(new LotSizes(5.0, 0.0, 0.0))
        .setRecommended("grid")
        .setSaving(0)
        .setSavingStdError(0)
        .setPaths(2)
        .setPolicies(List.of())
        .setTiming(TimingKind.OBSERVE_FIRST)
        .setShortage(ShortageKind.FORBIDDEN)
        .setOpeningStock(new StockLevel(0.0, 0.0))
        .setForecast(List.of())
        .build();
  }
}
