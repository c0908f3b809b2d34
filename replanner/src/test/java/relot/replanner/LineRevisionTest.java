package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LineRevision;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.RunRequest;

/** A line of 30 items, which may be revised three times. It is Wednesday, with 5 of 7 days left. */
class LineRevisionTest extends PlantTest {
  private static final int ITEMS = 30;

  @Test
  void aFewItemsNewsIsSentAloneUntilATenthHaveHadSome() {
    long basis = termsOf(register("released")).getVersion();

    List<RunRequest> counted = count("p3", 7);
    plant.order("wo", "p4", plant.now().toString(), "manufacturing_order", 40, null);
    List<RunRequest> ordered = plant.settle();

    assertThat(counted).extracting(request -> request.getProblem().getItem()).containsExactly("p3");
    assertThat(termsOf(counted).getRevises()).isEqualTo(new LineRevision(basis, basis));
    assertThat(ordered).extracting(request -> request.getProblem().getItem()).containsExactly("p4");
    assertThat(termsOf(ordered).getRevises())
        .isEqualTo(new LineRevision(basis, termsOf(counted).getVersion()));
    assertThat(termsOf(ordered).getCapacity().get(0)).isEqualTo(500 - 40);
    assertThat(termsOf(count("p5", 1)).getCapacity().get(0)).isEqualTo(500 - 40);
    assertThat(count("p6", 1)).hasSize(ITEMS);
    assertThat(count("p6", 2)).hasSize(1);
  }

  @Test
  void aNewDayANewItemOrARemovedOneBringsAllOfThem() {
    register("released");

    plant.after(Duration.ofDays(1));
    assertThat(plant.settle()).hasSize(ITEMS);
    plant.send(Topics.ITEMS, "p0", null);
    assertThat(plant.settle()).hasSize(ITEMS - 1);
    assertThat(register("released")).hasSize(ITEMS);
  }

  @Test
  void whereLotsStartByThemselvesEveryItemIsAskedAgain() {
    register("assumed");

    assertThat(count("p3", 7)).hasSize(ITEMS);
  }

  @Test
  void aRevisionThatFailsIsFollowedByTheWholeLineAndFailsNoItem() {
    register("released");
    String run = count("p3", 7).get(0).getLine().getRun();

    plant.send(
        Topics.FAILURES,
        Failures.ending(Failures.of("test", FailureKind.SUPERSEDED, "", plant.now()), run, "hall"));

    assertThat(plant.settle()).hasSize(ITEMS);
    assertThat(plant.failures()).isEmpty();
  }

  @Test
  void aLineThatAsksForTheStudyGetsAOneOffRunBesideEachWholeOne() {
    List<RunRequest> requests = register("released\nstudy: true");

    assertThat(requests).hasSize(2 * ITEMS);
    assertThat(requests.subList(0, ITEMS))
        .allMatch(request -> request.getLive() != null && request.getOptions().getStudy() == null)
        .allMatch(request -> request.getOptions().getPaths() == 500);
    List<RunRequest> study = requests.subList(ITEMS, 2 * ITEMS);
    assertThat(study)
        .allMatch(request -> request.getLive() == null && request.getOptions().getStudy() != null);
    assertThat(Requests.lineOf(study).periods())
        .isEqualTo(Requests.lineOf(requests.subList(0, ITEMS)).periods());
    assertThat(study.get(0).getProblem().getScenarios()).as("of known demand").isEqualTo(1);
    assertThat(count("p3", 7)).hasSize(1);
  }

  private List<RunRequest> register(String production) {
    plant.registerLine(
        Plant.BACKLOG
            + "line: hall\ncapacity: 700\ncalendar: {working_days: 7}\ndemand: 10\nproduction: %s\nitems: [%s]"
                .formatted(
                    production,
                    IntStream.range(0, ITEMS)
                        .mapToObj(item -> "p" + item)
                        .collect(Collectors.joining(","))),
        ITEMS);
    return plant.settle();
  }

  private List<RunRequest> count(String item, double stock) {
    plant.move(item, plant.now().toString(), "stock_count", stock);
    return plant.settle();
  }

  private static LineTerms termsOf(List<RunRequest> run) {
    return run.get(0).getLine().getTerms();
  }
}
