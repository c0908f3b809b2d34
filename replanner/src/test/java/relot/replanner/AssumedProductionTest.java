package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.replanner.Plant.ASSUMED;
import static relot.replanner.Plant.REPORTED;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import relot.model.Stock;
import relot.schemas.Failures;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.RunRequest;

class AssumedProductionTest extends PlantTest {
  @Test
  void thePlanIsTakenAsCarriedOutOnce() {
    RunRequest request = firstRequest();
    plant.answer(request, 50, 4);
    plant.answer(request, 50, 4);

    plant.move("a", "2024-01-09", "demand", 0);

    assertThat(plant.stock("a")).isEqualTo(new Stock(100 - 30 + 54, 6));
  }

  @Test
  void aNewPlanForThePeriodReplacesItsEarlierLots() {
    RunRequest first = firstRequest();
    plant.answer(first, 50, 4);
    plant.register("a", ASSUMED + "capacity: 20");
    plant.answer(plant.latest("a"), 20, 0);
    plant.answer(first, 50, 4);

    plant.move("a", "2024-01-09", "demand", 0);

    assertThat(plant.stock("a")).isEqualTo(new Stock(90, 10));
  }

  @Test
  void reportedProductionReplacesTheAssumedLot() {
    plant.answer(firstRequest(), 50, 4);
    plant.move("a", "2024-01-04", "manufactured", 45);

    plant.move("a", "2024-01-09", "demand", 0);

    assertThat(plant.stock("a")).isEqualTo(new Stock(100 - 30 + 45 + 4, 6));
  }

  @Test
  void aLaterCountTakesInTheLotsAndAPlanFromACountAddsToIt() {
    plant.answer(firstRequest(), 50, 0);
    plant.move("a", "2024-01-05T17:00:00Z", "stock_count", 9);
    plant.move("a", "2024-01-09", "demand", 0);
    assertThat(plant.stock("a").serviceable()).isEqualTo(9);

    plant.move("a", "2024-01-10T17:00:00Z", "stock_count", 2);
    plant.answer(plant.latest("a"), 40, 0);
    plant.move("a", "2024-01-16", "demand", 0);

    assertThat(plant.stock("a").serviceable()).isEqualTo(42);
  }

  @Test
  void aCountOfOneStockKeepsWhatTheLotsBeforeItDidToTheOther() {
    plant.answer(firstRequest(), 50, 10);

    plant.move("a", "2024-01-03T12:00:00Z", "stock_count", 120);
    assertThat(plant.stock("a")).isEqualTo(new Stock(120, 0));
    plant.answer(plant.latest("a"), 5, 0);
    plant.move("a", "2024-01-04T13:00:00Z", "returns_count", 2);
    assertThat(plant.stock("a")).isEqualTo(new Stock(125, 2));
    plant.answer(plant.latest("a"), 0, 2);

    plant.move("a", "2024-01-09", "demand", 0);
    assertThat(plant.stock("a")).isEqualTo(new Stock(127, 0));
  }

  @Test
  void aFirstFeedAWeekAfterRegisteringTakesThatWeeksSalesOffItsLot() {
    plant.register("a", ASSUMED + "demand: 100");
    plant.answer(plant.latest("a"), 100, 0);
    plant.after(Duration.ofDays(7));

    plant.feed("a", "2026-02-26", "2026-03-06", 90, 100);

    assertThat(plant.planned("a")).isEqualTo("2026-03-09");
    assertThat(plant.stock("a").serviceable()).isEqualTo(100);
  }

  @Test
  void aFastReplayPlansEveryPeriodInTurnFromItsOwnPastAlone() {
    plant.register("a", ASSUMED + "calendar: {period: week, start: 2024-01-08}");
    plant.feed("a", "2024-01-02", "2024-01-26", 1, 2, 4, 8);

    var seen = new ArrayList<String>();
    for (List<RunRequest> next = plant.settle(); !next.isEmpty(); next = plant.settle()) {
      assertThat(next).hasSize(1);
      var live = next.get(0).getLive();
      seen.add(
          live.getPeriodStart()
              + " "
              + live.getPast().size()
              + " "
              + plant.stock("a").serviceable());
      plant.answer(next.get(0), 10, 0);
    }

    assertThat(seen)
        .containsExactly(
            "2024-01-08 1 100.0", "2024-01-15 2 108.0", "2024-01-22 3 114.0", "2024-01-29 4 116.0");
  }

  @Test
  void aFailedPlanMakesNothingAndHoldsNothingUp() {
    RunRequest request = firstRequest();
    plant.move("a", "2024-01-09", "demand", 0);
    assertThat(plant.settle()).isEmpty();

    Failure failure = Failures.of("sddp-service", FailureKind.ERROR, "broken", Instant.EPOCH);
    plant.send(Topics.FAILURES, Failures.ending(failure, request.getRun(), "a"));

    assertThat(plant.planned("a")).isEqualTo("2024-01-08");
    assertThat(plant.stock("a").serviceable()).isEqualTo(70);
  }

  @Test
  void aPlanCountsEvenIfItsStudyFailsBeforeOrAfterIt() {
    RunRequest request = firstRequest();
    Failure failure = Failures.of("milp-fixer", FailureKind.ERROR, "broken", Instant.EPOCH);
    plant.send(Topics.FAILURES, Failures.ending(failure, request.getRun(), "a"));
    plant.answer(request, 50, 0);
    plant.send(Topics.FAILURES, failure);

    plant.move("a", "2024-01-09", "demand", 0);

    assertThat(plant.stock("a").serviceable()).isEqualTo(120);
  }

  @Test
  void aPlanMadeBeforeAnyDataIsVoidOnceOldDataArrives() {
    plant.register("a", ASSUMED + "demand: 5");
    plant.answer(plant.latest("a"), 500, 0);
    plant.feed("a", "2024-01-02", "2024-01-05", 5);
    plant.answer(plant.latest("a"), 7, 0);
    plant.after(Duration.ofDays(7));

    plant.move("a", "2026-03-10", "demand", 1);

    assertThat(plant.planned("a")).isEqualTo("2026-03-09");
    assertThat(plant.stock("a").serviceable()).isEqualTo(100 + 7 - 1);
  }

  @Test
  void anItemWithItsOwnForecastFollowsItsPlansByTheWallClock() {
    plant.register("a", ASSUMED + "demand: 40");
    plant.answer(plant.latest("a"), 60, 0);
    plant.move("a", "2026-03-04T09:00:00Z", "demand", 10);
    assertThat(plant.settle()).isEmpty();

    plant.after(Duration.ofDays(5));

    assertThat(plant.stock("a").serviceable()).isEqualTo(150);
  }

  @Test
  void plansLeaveTheStockOfAnItemThatReportsItsProductionAlone() {
    plant.register("a", REPORTED);
    plant.move("a", "2024-01-02", "demand", 130);
    plant.answer(plant.latest("a"), 50, 4);

    plant.move("a", "2024-01-09", "demand", 0);

    assertThat(plant.stock("a")).isEqualTo(new Stock(-30, 10));
    assertThat(plant.latest("a").getNotes())
        .anyMatch(note -> note.contains("no production has been reported"));
  }

  private RunRequest firstRequest() {
    plant.register("a", ASSUMED);
    plant.move("a", "2024-01-02", "demand", 30);
    return plant.latest("a");
  }
}
