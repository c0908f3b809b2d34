package relot.desk.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.model.notes.Note;
import relot.reports.json.RecordJson;
import relot.schemas.Failures;
import relot.schemas.Notes;
import relot.schemas.Requests;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.RunRequest;

class RecentRunsTest {
  private static final Problem PROBLEM = ProblemFile.parse("p", "periods: 1\ndemand: 1").problem();

  private final RecentRuns runs = new RecentRuns();

  private static RunRequest request(int number) {
    return Requests.of(
        "r" + number, PROBLEM, Requests.defaultOptions(false), Instant.ofEpochSecond(number));
  }

  private static Failure cancellation(String run) {
    return Failures.ending(
        Failures.of("test", FailureKind.CANCELLED, "stop", Instant.EPOCH), run, null);
  }

  private String status(String run) {
    return RecordJson.of(runs.result(run).orElseThrow()).path("status").asText();
  }

  @Test
  void aRecordThatOvertakesItsRequestStillCounts() {
    runs.accept(cancellation("r1"), 100);
    assertThat(runs.result("r1")).isEmpty();

    runs.begin(request(1));
    runs.begin(request(1));
    assertThat(status("r1")).isEqualTo("failed");
  }

  @Test
  void aWhatIfIsListedAsOne() {
    runs.begin(request(1));
    RunRequest trial = request(2);
    Notes.NOTES.set(trial, List.of(Note.Kind.WHAT_IF.of()));
    runs.begin(trial);

    assertThat(runs.list()).extracting(RecentRuns.Row::whatIf).containsExactly(true, false);
  }

  @Test
  void recordsWithNoRequestDoNotPileUp() {
    runs.accept(cancellation("r1"), 100);
    runs.accept(cancellation("other"), RecentRuns.EARLY_BYTES);

    runs.begin(request(1));
    assertThat(status("r1")).isEqualTo("running");
  }

  @Test
  void theNewestRunsAreHeldWhateverOrderTheyArriveIn() {
    int newest = RecentRuns.INDEXED + 10;
    for (int number = newest; number > 0; number--) {
      runs.begin(request(number));
    }

    assertThat(runs.list()).hasSize(RecentRuns.HELD);
    assertThat(runs.list().get(0).run()).isEqualTo("r" + newest);
    assertThat(runs.result("r11")).isEmpty();
    assertThat(runs.submittedAt("r11")).contains(Instant.ofEpochSecond(11));
    assertThat(runs.submittedAt("r10")).isEmpty();
  }

  @Test
  void aLiveReplanIsARunOnlyWithItsStudy() {
    for (int number = 1; number <= 2; number++) {
      RunRequest request = request(number);
      request.setLive(new LiveContext(1L, LocalDate.EPOCH, CalendarUnit.WEEK, List.of(), ""));
      request.setOptions(Requests.defaultOptions(number == 2));
      runs.begin(request);
    }
    assertThat(runs.list()).extracting(RecentRuns.Row::run).containsExactly("r2");
  }
}
