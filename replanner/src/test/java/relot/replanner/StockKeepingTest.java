package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.replanner.Plant.BACKLOG;
import static relot.replanner.Plant.COSTS;
import static relot.replanner.Plant.REPORTED;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import relot.model.Problem;
import relot.model.Stock;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;

class StockKeepingTest extends PlantTest {
  @Test
  void stockIsTheOpeningStockPlusEveryMovementOfTheClosedPeriods() {
    plant.register("a", REPORTED);
    plant.move("a", "2024-01-02T08:00:00Z", "demand", 30);
    plant.move("a", "2024-01-03T08:00:00Z", "return", 5);
    plant.move("a", "2024-01-04T08:00:00Z", "manufactured", 20);
    plant.move("a", "2024-01-07T23:59:59Z", "remanufactured", 8);
    plant.move("a", "2024-01-08T00:00:00Z", "demand", 999);

    assertThat(plant.planned("a")).isEqualTo("2024-01-08");
    assertThat(plant.stock("a")).isEqualTo(new Stock(100 - 30 + 20 + 8, 10 + 5 - 8));
  }

  @Test
  void aResendChangesNothingAndAsksForNoPlan() {
    twoWeeks("a");
    plant.settle();

    plant.move("first", "a", "2024-01-02", "demand", 30);
    plant.register("a", REPORTED);

    assertThat(plant.settle()).isEmpty();
  }

  @Test
  void aCorrectionMayChangeTheQuantityKindTimeOrItem() {
    twoWeeks("a");
    plant.register("b", REPORTED);
    plant.move("b", "2024-01-16", "demand", 0);

    plant.move("first", "a", "2024-01-02", "demand", 12);
    assertThat(plant.stock("a")).isEqualTo(new Stock(88, 10));
    plant.move("first", "a", "2024-01-02", "return", 12);
    assertThat(plant.stock("a")).isEqualTo(new Stock(100, 22));
    plant.move("first", "a", "2024-01-09", "demand", 12);
    assertThat(plant.demand("a")).containsExactly(12.0);
    plant.move("first", "b", "2024-01-09", "demand", 12);
    assertThat(plant.stock("a")).isEqualTo(new Stock(100, 10));
    assertThat(plant.stock("b")).isEqualTo(new Stock(88, 10));
  }

  @Test
  void aBurstOfLateMovementsAndChangesGivesOnePlan() {
    twoWeeks("a");
    long version = plant.latest("a").getLive().getVersion();

    for (int late = 0; late < 20; late++) {
      plant.move("a", "2024-01-03", "demand", 1);
      assertThat(plant.after(Duration.ofMillis(300))).isEmpty();
    }
    plant.register("a", REPORTED + "capacity: 70");

    assertThat(plant.settle()).hasSize(1);
    assertThat(plant.stock("a").serviceable()).isEqualTo(50);
    assertThat(plant.latest("a").getLive().getVersion()).isGreaterThan(version);
  }

  @Test
  void aBurstOfForecastsGivesOnePlanForAnItemWithoutSalesToo() {
    plant.register("a", "{periods: 4, timing: decide_first, demand: 20}");
    plant.settle();

    for (String week : List.of("02", "09", "16", "23")) {
      plant.move("a", "2026-03-" + week, "forecast", 30);
      assertThat(plant.after(Duration.ofMillis(300))).isEmpty();
    }

    assertThat(plant.settle()).hasSize(1);
  }

  @Test
  void anEndlessTrickleOfLateMovementsStillGetsPlans() {
    twoWeeks("a");
    plant.settle();

    int plans = 0;
    for (int late = 0; late < 80; late++) {
      plant.move("a", "2024-01-03", "demand", 1);
      plans += plant.after(Duration.ofMillis(500)).size();
    }

    assertThat(plans).isEqualTo(1);
  }

  @Test
  void ordersInTheOpenPeriodAskForNoPlan() {
    twoWeeks("a");
    plant.settle();

    plant.move("a", "2024-01-18", "demand", 7);

    assertThat(plant.settle()).isEmpty();
  }

  @Test
  void aCountOverridesAllBeforeItWheneverThatArrives() {
    twoWeeks("a");
    plant.move("a", "2024-01-10T12:00:00Z", "stock_count", 40);
    plant.move("a", "2024-01-10T12:00:00Z", "returns_count", 3);
    plant.move("a", "2024-01-10T11:00:00Z", "demand", 500);
    plant.move("a", "2024-01-10T13:00:00Z", "demand", 6);

    assertThat(plant.stock("a")).isEqualTo(new Stock(34, 3));
    assertThat(plant.demand("a")).containsExactly(30.0, 506.0);
  }

  @Test
  void aCountInTheOpenPeriodGivesAPlanFromThatCount() {
    twoWeeks("a");
    plant.settle();

    plant.move("a", "2024-01-17T12:00:00Z", "stock_count", 7);

    assertThat(plant.stock("a")).isEqualTo(new Stock(7, 10));
    assertThat(plant.planned("a")).isEqualTo("2024-01-15");
  }

  @Test
  void movementsInAnyOrderGiveTheSameProblem() {
    var random = new Random(3);
    var movements = new ArrayList<Object[]>();
    List<String> kinds = List.of("demand", "demand", "return", "manufactured", "stock_count");
    for (int n = 0; n < 150; n++) {
      Instant time = Instant.parse("2021-01-01T00:00:00Z").plus(Duration.ofHours(170L * n));
      movements.add(new Object[] {time, kinds.get(random.nextInt(5)), random.nextInt(900) / 10.0});
    }
    for (String item : List.of("sorted", "shuffled")) {
      plant.register(item, REPORTED);
      for (Object[] each : movements) {
        plant.move(item, each[0].toString(), (String) each[1], (double) each[2]);
        plant.after(Duration.ofMillis(random.nextInt(250)));
      }
      Collections.shuffle(movements, random);
    }

    assertThat(plant.latest("shuffled").getProblem())
        .usingRecursiveComparison()
        .ignoringFields("item")
        .isEqualTo(plant.latest("sorted").getProblem());
  }

  @Test
  void anOlderEditThatVersion1PassedOnIsNotAppliedAgain() {
    plant.move("a", "2026-03-03", "demand", 0);
    plant.registerAsVersion1("a", REPORTED + "demand: 20", plant.now());
    plant.registerAsVersion1("a", REPORTED + "demand: 10", plant.now().minusSeconds(5));

    assertThat(Requests.problemOf(plant.latest("a")).period(1).demand().mean()).isEqualTo(20);
  }

  @Test
  void movementsAreKeptUntilTheirItemIsRegistered() {
    plant.move("a", "2024-01-02", "demand", 30);
    plant.move("a", "2024-01-09", "demand", 1);
    assertThat(plant.settle()).isEmpty();

    plant.register("a", REPORTED);

    assertThat(plant.stock("a").serviceable()).isEqualTo(70);
  }

  @Test
  void theFirstHistoryTeachesTheForecastAndALongerOneMovesTheStock() {
    plant.register("a", REPORTED);
    plant.feed("a", "2024-01-02", "2024-01-19", 20, 20, 20);
    assertThat(plant.stock("a").serviceable()).isEqualTo(100);
    assertThat(problem("a").period(0).demand().mean()).isEqualTo(20);

    plant.feed("a", "2024-01-02", "2024-01-26", 20, 20, 20, 35);

    assertThat(plant.stock("a").serviceable()).isEqualTo(65);
  }

  @Test
  void withAStartTheOpeningStockStandsOnThatDay() {
    plant.register("a", REPORTED + "calendar: {period: week, start: 2024-01-08}");
    plant.feed("a", "2024-01-02", "2024-01-19", 1, 2, 4);

    assertThat(plant.stock("a").serviceable()).isEqualTo(94);
  }

  @Test
  void aCountOverridesTheOpeningStockEvenFromBeforeTheStart() {
    plant.register("a", REPORTED + "calendar: {period: week, start: 2024-01-08}");
    plant.feed("a", "2024-01-02", "2024-01-12", 1, 2);
    plant.move("a", "2024-01-05", "stock_count", 40);

    assertThat(plant.stock("a").serviceable()).isEqualTo(38);
  }

  @Test
  void returnsRemadeBeforeACountInTheOpenPeriodAreGone() {
    twoWeeks("a");
    plant.move("a", "2024-01-15T08:00:00Z", "remanufactured", 10);
    plant.move("a", "2024-01-17T12:00:00Z", "stock_count", 7);

    assertThat(plant.stock("a")).isEqualTo(new Stock(7, 0));
  }

  @Test
  void underObserveFirstThePlanIsForThePeriodThatClosed() {
    plant.register("a", BACKLOG + "timing: observe_first\nproduction: reported");
    plant.move("a", "2024-01-02", "demand", 30);
    plant.move("a", "2024-01-09", "demand", 25);
    plant.move("a", "2024-01-10", "return", 4);
    plant.move("a", "2024-01-16", "demand", 999);

    assertThat(plant.planned("a")).isEqualTo("2024-01-08");
    assertThat(plant.stock("a")).isEqualTo(new Stock(70, 10));
    assertThat(problem("a").period(0).demand().mean()).isEqualTo(25);
    assertThat(problem("a").period(0).returns().mean()).isEqualTo(4);
  }

  @Test
  void aLostSaleIsNotServedByProductionWeeksLater() {
    plant.register("a", COSTS + "shortage: {lost_sale_cost: 9}\nproduction: reported");
    plant.move("a", "2024-01-02", "demand", 130);
    plant.move("a", "2024-01-16", "manufactured", 50);
    plant.move("a", "2024-01-23", "demand", 0);

    assertThat(plant.stock("a").serviceable()).isEqualTo(50);
  }

  @Test
  void aNewCalendarSumsTheMovementsAgain() {
    twoWeeks("a");
    plant.move("a", "2024-02-06", "demand", 1);
    plant.settle();

    plant.register("a", REPORTED + "calendar: {period: month}");

    assertThat(plant.planned("a")).isEqualTo("2024-02-01");
    assertThat(plant.demand("a")).containsExactly(31.0);
  }

  @Test
  void periodsEndAtTheItemsOwnMidnight() {
    plant.register("a", REPORTED + "calendar: {period: week, zone: America/New_York}");
    plant.move("a", "2024-01-08T03:00:00Z", "demand", 1);
    plant.move("a", "2024-01-08T03:00:00", "demand", 20);
    plant.move("a", "2024-01-16", "demand", 0);

    assertThat(plant.demand("a")).containsExactly(1.0, 20.0);
  }

  private void twoWeeks(String item) {
    plant.register(item, REPORTED);
    plant.move("first", item, "2024-01-02", "demand", 30);
    plant.move(item, "2024-01-16", "demand", 1);
  }

  private Problem problem(String item) {
    return ProblemMapping.toModel(plant.latest(item).getProblem());
  }
}
