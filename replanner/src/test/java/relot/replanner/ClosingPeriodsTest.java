package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.replanner.Plant.REPORTED;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.Period;
import relot.model.Problem;
import relot.schemas.ProblemMapping;
import relot.schemas.Topics;
import relot.schemas.avro.RunRequest;

class ClosingPeriodsTest extends PlantTest {
  @Test
  void aNewItemIsPlannedAtOnceForThePresent() {
    plant.register("a", REPORTED + "demand: 40");

    List<RunRequest> requests = plant.after(Duration.ofMillis(300));

    assertThat(requests).hasSize(1);
    assertThat(requests.get(0).getLive().getPeriodStart()).isEqualTo("2026-03-02");
    assertThat(requests.get(0).getOptions().getStudy()).isNull();
  }

  @Test
  void anItemMayAskForTheStudy() {
    plant.register("a", REPORTED + "demand: 5\nstudy: true");

    assertThat(plant.latest("a").getOptions().getStudy()).isNotNull();
  }

  @Test
  void theWallClockClosesAQuietLiveItemsPeriods() {
    plant.register("a", REPORTED);
    plant.move("a", "2026-02-17", "demand", 30);
    assertThat(plant.planned("a")).isEqualTo("2026-03-02");

    assertThat(plant.after(Duration.ofDays(4))).isEmpty();
    assertThat(plant.after(Duration.ofDays(1))).hasSize(1);

    assertThat(plant.planned("a")).isEqualTo("2026-03-09");
    assertThat(plant.demand("a")).containsExactly(30.0, 0.0, 0.0);
  }

  @Test
  void oldDataIsPlannedAtItsOwnTimeAndTheWallClockLeavesItThere() {
    plant.register("a", REPORTED);
    plant.settle();
    plant.feed("a", "2024-01-02", "2024-01-19", 5, 6, 7);

    assertThat(plant.after(Duration.ofMillis(300))).hasSize(1);
    assertThat(plant.after(Duration.ofDays(30))).isEmpty();
    assertThat(plant.planned("a")).isEqualTo("2024-01-22");
    assertThat(plant.demand("a")).containsExactly(5.0, 6.0, 7.0);
  }

  @Test
  void aHistoryThatEndsTodayLeavesThisPeriodOpen() {
    plant.register("a", REPORTED);
    plant.feed("a", "2026-02-17", "2026-03-04", 5, 6, 7);

    assertThat(plant.planned("a")).isEqualTo("2026-03-02");
    assertThat(plant.demand("a")).containsExactly(5.0, 6.0);
  }

  @Test
  void aQuietReplayedItemMovesOnWithThoseLevelWithItAndNoOthers() {
    List.of("busy", "quiet", "older", "newer").forEach(item -> plant.register(item, REPORTED));
    plant.move("older", "2019-01-02", "demand", 1);
    plant.move("newer", "2025-01-02", "demand", 1);
    plant.move("quiet", "2024-01-02", "demand", 8);
    plant.move("busy", "2024-01-04", "demand", 1);
    plant.settle();

    plant.move("busy", "2024-01-23", "demand", 1);

    assertThat(plant.planned("quiet")).isEqualTo("2024-01-22");
    assertThat(plant.demand("quiet")).containsExactly(8.0, 0.0, 0.0);
    assertThat(plant.planned("older")).isEqualTo("2018-12-31");
    assertThat(plant.planned("newer")).isEqualTo("2024-12-30");
  }

  @Test
  void anItemThatFallsQuietWithinOneBurstMovesOnToo() {
    List.of("busy", "quiet").forEach(item -> plant.register(item, REPORTED));
    plant.move("busy", "2024-01-02", "demand", 1);
    plant.move("busy", "2024-01-30", "demand", 1);
    plant.move("quiet", "2024-01-09", "demand", 8);

    assertThat(plant.planned("quiet")).isEqualTo("2024-01-29");
  }

  @Test
  void anItemMissingFromTheNextExportMovesOnWithIt() {
    List.of("busy", "quiet").forEach(item -> plant.register(item, REPORTED));
    plant.feed("busy", "2024-01-02", "2024-01-12", 1, 2);
    plant.feed("quiet", "2024-01-02", "2024-01-12", 8);
    plant.settle();

    plant.feed("busy", "2024-01-16", "2024-01-19", 3);

    assertThat(plant.demand("quiet")).containsExactly(8.0, 0.0, 0.0);
  }

  @Test
  void anotherItemsLongerHistoryLeavesAnItemWhereItIs() {
    List.of("short", "long").forEach(item -> plant.register(item, REPORTED));
    plant.feed("short", "2024-01-02", "2024-01-12", 1, 2);
    plant.settle();

    plant.feed("long", "2024-01-02", "2024-01-26", 1, 2, 3, 4);

    assertThat(plant.planned("long")).isEqualTo("2024-01-29");
    assertThat(plant.planned("short")).isEqualTo("2024-01-15");
  }

  @Test
  void aMovementYearsAheadClosesNoOnesPeriods() {
    List.of("a", "b", "live").forEach(item -> plant.register(item, REPORTED));
    List.of("a", "b").forEach(item -> plant.move(item, "2021-01-05", "demand", 1));
    plant.move("live", "2026-03-03", "demand", 1);
    plant.settle();

    plant.move("a", "2024-01-02", "demand", 1);
    plant.move("a", "2099-01-02", "demand", 1);
    plant.move("live", "2031-03-03", "demand", 1);
    assertThat(plant.settle()).isEmpty();

    plant.move("a", "2021-01-12", "demand", 1);
    assertThat(plant.planned("a")).isEqualTo("2021-01-11");
    assertThat(plant.planned("b")).isEqualTo("2021-01-11");
    assertThat(plant.latest("a").getNotes()).anyMatch(note -> note.contains("2024-01-02 or later"));
  }

  @Test
  void aFedFileFromYearsAheadLeapsOnlyItsOwnItemAndNotForOneLine() {
    List.of("a", "b").forEach(item -> plant.register(item, REPORTED));
    List.of("a", "b").forEach(item -> plant.feed(item, "2021-01-05", "2021-01-08", 1));
    plant.settle();

    plant.feed("a", "2024-01-02", "2024-01-02", 1);
    assertThat(plant.settle()).isEmpty();

    plant.feed("a", "2024-01-02", "2024-01-09", 1, 1);
    assertThat(plant.planned("a")).isEqualTo("2024-01-15");
    assertThat(plant.planned("b")).isEqualTo("2021-01-11");
  }

  @Test
  void aNextExportOfAWholeYearTakesQuietItemsAlong() {
    List.of("a", "b").forEach(item -> plant.register(item, REPORTED));
    List.of("a", "b").forEach(item -> plant.feed(item, "2023-01-03", "2023-01-06", 1));
    plant.settle();

    plant.feed("a", "2023-01-10", "2024-01-05", new double[52]);

    assertThat(plant.planned("b")).isEqualTo("2024-01-08");
  }

  @Test
  void aLeapThatMoreMovementsBearOutMovesThatItemAlone() {
    List.of("a", "b").forEach(item -> plant.register(item, REPORTED));
    List.of("a", "b").forEach(item -> plant.move(item, "2021-01-05", "demand", 1));
    plant.settle();

    plant.move("a", "2024-01-02", "demand", 1);
    plant.move("a", "2024-01-09", "demand", 1);

    assertThat(plant.planned("a")).isEqualTo("2024-01-08");
    assertThat(plant.planned("b")).isEqualTo("2021-01-04");
  }

  @Test
  void anItemGoesLiveFromAnOldHistoryWithoutLearningZerosForTheYearsBetween() {
    plant.register("a", REPORTED);
    plant.feed("a", "2024-01-02", "2024-01-19", 5, 6, 7);
    plant.settle();

    plant.move("a", "2026-03-04T09:00:00Z", "stock_count", 12);

    assertThat(plant.planned("a")).isEqualTo("2026-03-02");
    assertThat(plant.demand("a")).containsExactly(5.0, 6.0, 7.0);
    assertThat(plant.stock("a").serviceable()).isEqualTo(12);
  }

  @Test
  void aSlowMoversSilenceWhileLiveIsLearnedAsZeros() {
    plant.register("a", REPORTED);
    plant.feed("a", "2026-01-06", "2026-03-03", 5);
    plant.settle();
    plant.after(Duration.ofDays(7 * 32));

    plant.move("a", "2026-10-06", "demand", 1);

    assertThat(plant.demand("a")).hasSize(40);
  }

  @Test
  void aMonthlyHistoryThatLagsAMonthLearnsNoZeroForThatMonth() {
    plant.register("a", REPORTED + "calendar: {period: month}");
    plant.feed("a", "2026-01-06", "2026-01-30", 5);

    assertThat(plant.planned("a")).isEqualTo("2026-02-01");
    assertThat(plant.demand("a")).containsExactly(5.0);
  }

  @Test
  void aShutdownKeepsItsDateAsTheHorizonRolls() {
    plant.register("a", REPORTED + "demand: 5\ncapacity: [70, 56, 0, 80]");
    assertThat(capacities())
        .as("three days of five are left")
        .containsExactly(42.0, 56.0, 0.0, 80.0);

    plant.after(Duration.ofDays(7));
    assertThat(capacities()).containsExactly(56.0 * 3 / 5, 0.0, 80.0, 80.0);

    plant.register("a", REPORTED + "demand: 5\ncapacity: [0, 1, 2, 3]");
    assertThat(capacities()).containsExactly(0.0, 1.0, 2.0, 3.0);
  }

  @Test
  void aRemovedItemIsNotPlannedUntilItIsRegisteredAgain() {
    plant.register("a", REPORTED);
    plant.move("a", "2026-03-03", "demand", 30);
    plant.settle();

    plant.send(Topics.ITEMS, "a", null);
    assertThat(plant.after(Duration.ofDays(7))).isEmpty();
    assertThat(plant.settle()).isEmpty();

    plant.register("a", REPORTED);
    assertThat(plant.stock("a").serviceable()).isEqualTo(70);
  }

  private List<Double> capacities() {
    Problem problem = ProblemMapping.toModel(plant.latest("a").getProblem());
    return problem.periods().stream().map(Period::capacity).toList();
  }
}
