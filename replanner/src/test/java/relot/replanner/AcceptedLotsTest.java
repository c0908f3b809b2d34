package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static relot.schemas.avro.LotOperation.MANUFACTURE;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relot.feeds.LotMovements;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.RunRequest;

/** It is Wednesday, 4 March 2026, and 100 are in stock. */
class AcceptedLotsTest {
  private static final LocalDate WEEK = LocalDate.parse("2026-03-02");
  private static final String ITEM =
      Plant.ASSUMED + "demand: 0\ncapacity: 140\ncalendar: {working_days: 7}\n";

  private Plant plant;
  private Instant acceptedAt;

  @BeforeEach
  void open(@TempDir Path state) {
    plant = new Plant(state);
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  @Test
  void anAcceptedLotReplacesTheAssumedOneAndNoMoreIsAssumedInItsPeriod() {
    planToMake(80);
    accept("a", 50);
    plant.answer(plant.settle().get(0), 30, 0);

    assertThat(stockAfterHours(48)).isEqualTo(150);
    assertThat(plant.ledger("a").getAccepted())
        .containsExactly(new AcceptedLot(MANUFACTURE, acceptedAt, 50.0));

    send(LotMovements.accepting("a", WEEK, new AcceptedLot(MANUFACTURE, acceptedAt, 70.0)));
    assertThat(stockAfterHours(1)).isEqualTo(170);
  }

  @Test
  void acceptingNoneIsADecisionAndUndoingItIsNot() {
    planToMake(80);
    accept("a", 0);
    RunRequest declined = plant.settle().get(0);
    assertThat(Requests.problemOf(declined).periods())
        .extracting(period -> period.manufacturing().firmLot().orElse(-1))
        .containsExactly(0.0, -1.0, -1.0, -1.0);
    plant.answer(declined, 0, 0);
    assertThat(stockAfterHours(48)).isEqualTo(100);
    assertThat(plant.ledger("a").getAccepted())
        .extracting(AcceptedLot::getQuantity)
        .containsExactly(0.0);

    send(LotMovements.undoing("a", WEEK, new AcceptedLot(MANUFACTURE, acceptedAt, 0.0)));
    assertThat(Requests.problemOf(plant.latest("a")).period(0).manufacturing().firmLot()).isEmpty();
    assertThat(stockAfterHours(1)).isEqualTo(100);
    assertThat(plant.ledger("a").getAccepted()).isEmpty();
  }

  @Test
  void anOrderUnderAnotherIdIsNoDecisionOfThePlanners() {
    planToMake(0);
    plant.order("wo-1", "a", plant.now().toString(), "manufacturing_order", 50, null);
    plant.answer(plant.settle().get(0), 30, 0);

    assertThat(stockAfterHours(48)).isEqualTo(180);
    assertThat(plant.ledger("a").getAccepted()).isEmpty();
  }

  @Test
  void aLotAcceptedAfterACountOfTheSameDayIsAddedToIt() {
    planToMake(0);
    plant.move("a", plant.now().toString(), "stock_count", 35);
    plant.settle();
    accept("a", 96);

    assertThat(stockAfterHours(1)).isEqualTo(131);
  }

  @Test
  void aLotAcceptedAfterACountOfTheStockLeavesTheReturnsOfTheAssumedOneUsed() {
    plant.register("a", ITEM);
    plant.move("a", plant.now().toString(), "returns_count", 50);
    plant.answer(plant.settle().get(0), 0, 30);
    assertThat(stockAfterHours(25)).isEqualTo(130);
    plant.move("a", plant.now().toString(), "stock_count", 90);
    plant.settle();
    send(
        LotMovements.accepting(
            "a", WEEK, new AcceptedLot(LotOperation.REMANUFACTURE, plant.now(), 15.0)));

    assertThat(stockAfterHours(1)).isEqualTo(105);
    assertThat(plant.ledger("a").getStock().getReturns()).isEqualTo(5);
  }

  @Test
  void aReportThatNoneWasRemadeGivesTheReturnsBackEvenAfterACount() {
    plant.register("a", ITEM);
    plant.move("a", plant.now().toString(), "returns_count", 50);
    plant.answer(plant.settle().get(0), 0, 30);
    stockAfterHours(25);
    plant.move("a", plant.now().toString(), "stock_count", 100);
    stockAfterHours(1);
    plant.move("a", plant.now().toString(), "remanufactured", 0);

    assertThat(stockAfterHours(1)).isEqualTo(100);
    assertThat(plant.ledger("a").getStock().getReturns()).isEqualTo(50);
  }

  /** Five days of seven hold 100 of the 140 hours. */
  @Test
  void aLotAcceptedInMidWeekTakesOfTheDaysThatAreLeftOnThatDayAndTheNext() {
    planToMake(0);
    plant.move("a", plant.now().toString(), "stock_count", 100);
    assertThat(capacityOf(plant.settle())).isCloseTo(100, within(1e-9));
    accept("a", 90);
    assertThat(capacityOf(plant.settle())).isCloseTo(10, within(1e-9));

    plant.after(Duration.ofDays(1));
    plant.move("a", plant.now().toString(), "stock_count", 0);
    assertThat(capacityOf(plant.settle())).isCloseTo(10, within(1e-9));
  }

  @Test
  void onALineEveryItemsAcceptedLotTakesOfThoseDays() {
    plant.registerLine(ITEM + "line: hall\nitems: [a, b]");
    plant.settle();
    plant.move("a", plant.now().toString(), "stock_count", 100);
    plant.settle();
    accept("a", 50);
    accept("b", 20);

    List<RunRequest> run = plant.settle();
    assertThat(run.get(run.size() - 2).getLine().getTerms().getCapacity().get(0))
        .isCloseTo(30, within(1e-9));
  }

  @Test
  void theLedgerSaysWhatGoesIntoEachPeriodAndWhichPlanIsAwaited() {
    plant.register("a", Plant.ASSUMED + "demand: 10\ncapacity: 140");
    plant.move("a", "2026-03-10", "forecast", 25);
    plant.move("a", "2026-03-18", "order", 7);
    plant.order("wo-1", "a", "2026-03-24", "manufacturing_order", 40, null);
    plant.settle();

    assertThat(plant.ledger("a").getRequested())
        .isEqualTo(plant.latest("a").getLive().getVersion());
    assertThat(plant.ledger("a").getOutlook().getPeriods())
        .extracting(
            PeriodAhead::getForecast,
            PeriodAhead::getOwnForecast,
            PeriodAhead::getBooked,
            PeriodAhead::getTaken)
        .containsExactly(
            tuple(10.0, null, 0.0, 0.0),
            tuple(25.0, 25.0, 0.0, 0.0),
            tuple(10.0, null, 7.0, 0.0),
            tuple(10.0, null, 0.0, 40.0));
  }

  @Test
  void onlyTheItemWithNewsNeedsItsLinesNextPlan() {
    plant.registerLine(ITEM + "line: hall\nitems: [a, b]");
    plant.settle();
    long before = plant.ledger("b").getRequested();
    accept("a", 50);
    plant.settle();

    assertThat(plant.ledger("a").getNeeded()).isEqualTo(plant.ledger("a").getRequested());
    assertThat(plant.ledger("b").getRequested()).isGreaterThan(before);
    assertThat(plant.ledger("b").getNeeded()).isLessThanOrEqualTo(before);
  }

  @Test
  void aCountThatOvertakesTheEndOfAHistoryStartsNoReplayOfIt() {
    plant.register("a", Plant.ASSUMED);
    for (int weeks = 30; weeks > 0; weeks--) {
      send(
          new Movement(
              "h" + weeks,
              "a",
              plant.now().minus(Duration.ofDays(7L * weeks)),
              MovementKind.DEMAND,
              10.0,
              false,
              true,
              null,
              null,
              null,
              false,
              null));
    }
    plant.move("a", plant.now().toString(), "stock_count", 35);

    assertThat(plant.settle())
        .extracting(request -> request.getLive().getPeriodStart())
        .containsOnly(WEEK);
  }

  private void planToMake(double lot) {
    plant.register("a", ITEM);
    plant.answer(plant.settle().get(0), lot, 0);
    plant.settle();
  }

  private void accept(String item, double lot) {
    acceptedAt = plant.now();
    send(LotMovements.accepting(item, WEEK, new AcceptedLot(MANUFACTURE, acceptedAt, lot)));
  }

  private void send(Movement movement) {
    plant.send(Topics.MOVEMENTS, null, Topics.MOVEMENTS.codec().encode(movement));
  }

  private double stockAfterHours(int hours) {
    plant.settle();
    plant.after(Duration.ofHours(hours));
    plant.settle();
    return plant.ledger("a").getStock().getServiceable();
  }

  private static double capacityOf(List<RunRequest> requests) {
    return Requests.problemOf(requests.get(requests.size() - 1)).period(0).capacity();
  }
}
