package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.schemas.Failures;
import relot.schemas.Topics;
import relot.schemas.avro.AbsenceKind;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.RunRequest;

/** It is Wednesday, 4 March 2026. */
class LiveLineTest {
  private static final String LINE = Plant.ASSUMED + "line: hall\ncapacity: [70, 80, 90, 100]\n";
  private static final String STATED = LINE + "demand: 5\n";

  private Plant plant;

  @BeforeEach
  void open(@TempDir Path state) {
    plant = new Plant(state);
  }

  @AfterEach
  void close() {
    plant.close();
  }

  @Test
  void aChangeToOneItemAsksOnceForAllAndTheAnswersAskNothing() {
    plant.registerLine(STATED + "items: [a, b, c]");
    answer(oneRun("a", "b", "c"), 0);
    assertThat(plant.settle()).isEmpty();
    plant.move("b", "2026-03-04T09:00:00Z", "stock_count", 7);
    List<RunRequest> run = oneRun("a", "b", "c");
    assertThat(run)
        .extracting(request -> request.getProblem().getOpeningStock().getServiceable())
        .containsExactly(100.0, 7.0, 100.0);
    assertThat(run).extracting(Topics.REQUESTS::key).containsOnly("line/hall");
  }

  @Test
  void aNewLineWaitsForAllTheItemsOfItsEdit() {
    plant.registerLine(STATED + "items: [a, b]", 3);
    for (int second = 0; second < 28; second++) {
      assertThat(plant.after(Duration.ofSeconds(1))).isEmpty();
    }
    plant.registerLine(STATED + "items: [c]", 3);
    oneRun("a", "b", "c");
  }

  @Test
  void anItemThatNeverComesHoldsUpItsLineOnlyOnce() {
    plant.registerLine(STATED + "items: [a]", 2);
    assertThat(plant.settle()).isEmpty();
    assertThat(plant.after(LiveLine.WAIT_FOR_ITEMS)).hasSize(1);

    plant.move("a", "2026-03-04T09:00:00Z", "stock_count", 7);
    oneRun("a");
  }

  @Test
  void anItemThatLeavesIsNotWaitedFor() {
    plant.registerLine(LINE + "items: [empty, {item: x, demand: 5}, {item: y, demand: 5}]", 3);
    oneRun("x", "y");

    plant.send(Topics.ITEMS, "y", null);
    oneRun("x");
  }

  @Test
  void aCloseAsksOnceAndTheCapacitiesKeepTheirDatesThoughAnItemJoinsLate() {
    plant.registerLine(STATED + "items: [a, b]");
    answer(oneRun("a", "b"), 0);
    assertThat(plant.after(Duration.ofDays(5))).isEmpty();
    assertThat(capacity(oneRun("a", "b"))).startsWith(80.0, 90.0, 100.0, 100.0, 100.0);
    plant.registerLine(STATED + "items: [c]");
    assertThat(capacity(oneRun("a", "b", "c"))).startsWith(80.0, 90.0, 100.0, 100.0);
  }

  @Test
  void anItemThatIsCalledKnowsOfTheLotsStartedSinceAndTheyTakeTheLinesTime() {
    plant.registerLine(STATED + "items: [a, b]");
    answer(oneRun("a", "b"), 20);
    plant.after(Duration.ofHours(25));
    assertThat(plant.settle()).isEmpty();
    plant.order("o", "b", "2026-03-10T08:00:00Z", "manufacturing_order", 15, null);
    List<RunRequest> run = oneRun("a", "b");
    assertThat(run.get(0).getProblem().getOpeningStock().getServiceable()).isEqualTo(120);
    assertThat(capacity(run)).startsWith(70.0 * 2 / 5, 80.0 - 15, 90.0);
  }

  @Test
  void itemsLeaveByRemovalOrByBeingRegisteredAlone() {
    plant.registerLine(STATED + "items: [a, b, c]");
    oneRun("a", "b", "c");
    plant.send(Topics.ITEMS, "c", null);
    oneRun("a", "b");
    plant.register("b", Plant.ASSUMED + "demand: 5");
    assertThat(plant.settle())
        .extracting(request -> request.getProblem().getItem() + " " + (request.getLine() != null))
        .containsExactly("b false", "a true");
  }

  @Test
  void anItemWithNoDataOrOldDataHoldsUpNobodyAndIsNamed() {
    plant.feed("old", "2025-01-06", "2025-01-26", 4, 4, 4);
    plant.registerLine(LINE + "items: [{item: a, demand: 5}, {item: b, demand: 5}, empty, old]");
    Map<Boolean, List<RunRequest>> byAge =
        Stream.concat(plant.settle().stream(), plant.settle().stream())
            .collect(
                Collectors.partitioningBy(request -> request.getProblem().getItem().equals("old")));
    LineTerms terms = byAge.get(false).get(0).getLine().getTerms();
    assertThat(byAge.get(false)).hasSize(2);
    assertThat(terms.getLeads()).isTrue();
    assertThat(terms.getLeftOut())
        .containsExactly(
            new AbsentItem("empty", AbsenceKind.NO_DATA),
            new AbsentItem("old", AbsenceKind.OTHER_PERIOD));
    assertThat(byAge.get(true))
        .singleElement()
        .satisfies(
            old -> {
              assertThat(old.getLine().getTerms().getLeads()).isFalse();
              assertThat(old.getWarnings().get(0))
                  .contains("another period than most of the line hall");
            });
  }

  @Test
  void aReplayTakesEachPeriodTogetherHoweverTheAnswersStraggle() {
    List.of("a", "b").forEach(item -> plant.feed(item, "2025-01-06", "2025-02-09", 4, 4, 4, 4, 4));
    plant.registerLine(LINE + "calendar: {start: 2025-01-27}\nitems: [a, b]");
    for (String week : List.of("2025-01-27", "2025-02-03", "2025-02-10")) {
      List<RunRequest> run = oneRun("a", "b");
      assertThat(run)
          .extracting(request -> request.getLive().getPeriodStart().toString())
          .containsOnly(week);
      plant.answer(run.get(0), 3, 0);
      assertThat(plant.settle()).isEmpty();
      plant.answer(run.get(1), 3, 0);
    }
    assertThat(plant.settle()).isEmpty();
  }

  @Test
  void anOlderPlanThatLandsLastIsReplaced() {
    plant.register("a", Plant.ASSUMED + "demand: 5");
    RunRequest alone = plant.latest("a");
    plant.registerLine(STATED + "items: [a, b]");
    answer(oneRun("a", "b"), 0);
    plant.answer(alone, 50, 0);
    oneRun("a", "b");
  }

  @Test
  void theTermsOfAnItemThatLeavesGoWithIt() {
    plant.registerLine(STATED + "items: [a, b]");
    oneRun("a", "b");
    plant.registerLine(STATED.replace("[70, 80, 90, 100]", "999") + "items: [z]");
    assertThat(capacity(oneRun("a", "b", "z"))).element(1).isEqualTo(999.0);
    plant.send(Topics.ITEMS, "z", null);
    assertThat(capacity(oneRun("a", "b"))).startsWith(70.0 * 3 / 5, 80.0);
  }

  @Test
  void anItemWithOtherTermsFailsButItsOrdersKeepTheirTime() {
    plant.order("o", "a", "2026-03-10T08:00:00Z", "manufacturing_order", 15, null);
    plant.registerLine(STATED + "items: [a, b]");
    oneRun("a", "b");
    plant.registerLine(STATED + "after_horizon: stop\nitems: [b]");
    assertThat(capacity(oneRun("b"))).element(1).isEqualTo(80.0 - 15);
    assertThat(plant.failures())
        .singleElement()
        .satisfies(
            failure ->
                assertThat(failure.getItem() + ": " + failure.getMessage())
                    .startsWith("a: ")
                    .contains("Register the whole line again"));
  }

  @Test
  void whenALinesRunFailsItsItemsHearOfItAndAReplayGoesOn() {
    List.of("a", "b").forEach(item -> plant.feed(item, "2025-01-06", "2025-02-09", 4, 4, 4, 4, 4));
    plant.registerLine(LINE + "calendar: {start: 2025-01-27}\nitems: [a, b]");
    String run = oneRun("a", "b").get(0).getLine().getRun();
    plant.send(
        Topics.FAILURES,
        Failures.ending(Failures.of("test", FailureKind.ERROR, "lost", plant.now()), run, "hall"));
    assertThat(oneRun("a", "b").get(0).getLive().getPeriodStart()).hasToString("2025-02-03");
    assertThat(plant.failures()).extracting(Failure::getItem).containsExactly("a", "b");
  }

  private List<RunRequest> oneRun(String... items) {
    List<RunRequest> run = plant.settle();
    assertThat(run).extracting(request -> request.getProblem().getItem()).containsExactly(items);
    assertThat(run)
        .extracting(request -> request.getLine().getRun())
        .containsOnly(run.get(0).getLine().getRun());
    return run;
  }

  private void answer(List<RunRequest> run, double lot) {
    run.forEach(request -> plant.answer(request, lot, 0));
  }

  private static List<Double> capacity(List<RunRequest> run) {
    return run.get(0).getLine().getTerms().getCapacity();
  }
}
