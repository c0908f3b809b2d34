package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.feeds.LotMovements;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.Failure;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.OperationYield;

/** Four cores in five come out good, a week after their start. */
class YieldTest extends WorkshopTest {
  private static final String REMAKE = "remanufacturing_order";
  private static final String REMADE = "remanufactured";

  @Test
  void aLotTakesTheCoresAndTheTimeOfAllItsUnitsAndBringsTheGoodOnes() {
    registerUnder("released");
    accept(LotOperation.REMANUFACTURE, 100);

    assertThat(toCome()).containsExactly(80.0);
    assertThat(planned().openingStock())
        .isEqualTo(new Stock(0, 200).plusLot(new UnprovenLot(1, true, 100, 0.8)));
    assertThat(planned().period(0).capacity()).isEqualTo(900);
    pass(7);
    assertThat(onHand()).isEqualTo(new Stock(80, 200));
    assertThat(toCome()).isEmpty();
  }

  @Test
  void newUnitsFailTooAndAWholeNumberArrives() {
    register("manufacturing: {yield: 90%}");

    accept(LotOperation.MANUFACTURE, 47);

    assertThat(onHand()).isEqualTo(new Stock(42, 300));
  }

  @ParameterizedTest
  @CsvSource({
    "reported, 80,", "reported, 73,", "reported, 95,", "reported, 73, A", "reported, 95, A",
    "released, 80,", "released, 73,", "released, 95,", "released, 73, A", "released, 95, A"
  })
  void aReportOfAboutTheExpectedUnitsFinishesItsLotAndNoOther(
      String production, double good, String lot) {
    registerUnder(production);
    order("A", REMAKE, 100);
    pass(3);
    order("B", REMAKE, 100);
    pass(5);

    report(REMADE, good, lot, false);

    assertThat(onHand()).isEqualTo(new Stock(good, 100));
    assertThat(toCome()).containsExactly(80.0);
    pass(1);
    move(REMADE, 78);
    pass(14);
    assertThat(onHand()).isEqualTo(new Stock(good + 78, 100));
    assertThat(toCome()).isEmpty();
    assertThat(ledger().getYields()).containsExactly(observed(2, 200, good + 78));
  }

  @Test
  void aPartialReportLeavesTheRestOfTheGoodUnitsAndAFinalOneLeavesNone() {
    registerUnder("reported");
    order("A", REMAKE, 100);

    move(REMADE, 30);
    assertThat(toCome()).containsExactly(50.0);
    assertThat(planned().openingStock().position()).isEqualTo(30 + 62 * 0.8);
    report(REMADE, 10, null, true);

    assertThat(toCome()).isEmpty();
    assertThat(onHand()).isEqualTo(new Stock(40, 200));
    assertThat(ledger().getYields()).containsExactly(observed(1, 100, 40));
  }

  @ParameterizedTest
  @CsvSource({"70, 10, false", "70, 14, true", "80, 5, true"})
  void theLastFewUnitsOfALotThatSeemedCompleteAreNotTakenFromTheNext(
      double first, double last, boolean finishes) {
    registerUnder("reported");
    order("A", REMAKE, 100);
    order("B", REMAKE, 100);
    move(REMADE, first);
    pass(1);

    report(REMADE, last, null, finishes);

    assertThat(onHand()).isEqualTo(new Stock(first + last, 100));
    assertThat(toCome()).containsExactly(80.0);
  }

  @Test
  void aSmallLotsReportIsNotTakenForTheLastUnitsOfALargeOne() {
    registerUnder("reported");
    order("A", REMAKE, 100);
    order("B", REMAKE, 12);
    move(REMADE, 70);
    pass(1);

    move(REMADE, 10);

    assertThat(toCome()).isEmpty();
  }

  @Test
  void oneReportOfTwoLotsFinishesBothAndShowsNeithersYield() {
    registerUnder("reported");
    order("A", REMAKE, 100);
    order("B", REMAKE, 20);

    move(REMADE, 95);

    assertThat(onHand()).isEqualTo(new Stock(95, 180));
    assertThat(toCome()).isEmpty();
    assertThat(ledger().getYields()).containsExactly(observed(0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"released", "reported"})
  void halfAYearOfReportsThatNameNoLotLeavesTheTrueStocks(String production) {
    registerUnder(production);
    move("returns_count", 5_000);
    var random = new Random(31);
    double good = 0;
    double cores = 5_000;
    int earlier = 0;

    for (int week = 0; week <= 26; week++) {
      int started = week < 26 ? 20 + random.nextInt(130) : 0;
      order("W" + week, REMAKE, started);
      cores -= started;
      plant.after(Duration.ofDays(1));
      double came =
          (double)
              DoubleStream.generate(random::nextDouble)
                  .limit(earlier)
                  .filter(luck -> luck < 0.8)
                  .count();
      move(REMADE, Math.floor(came / 2));
      plant.after(Duration.ofDays(1));
      move(REMADE, Math.ceil(came / 2));
      good += came;
      earlier = started;

      assertThat(onHand()).as("week %d", week).isEqualTo(new Stock(good, cores));
      assertThat(toCome()).hasSize(started > 0 ? 1 : 0);
      plant.after(Duration.ofDays(5));
    }
  }

  @Test
  void aLotThatFallsFarShortIsAskedAbout() {
    registerUnder("reported");
    order("A", REMAKE, 100);
    move(REMADE, 55);

    pass(8);

    assertThat(toCome()).containsExactly(25.0);
    assertThat(warnings()).contains("lot_overdue");
  }

  @Test
  void aReportWithNoLotTookTheCoresAndTheTimeOfTheFailedUnitsToo() {
    register("remanufacturing: {yield: 0.8}, production: reported");

    move(REMADE, 80);

    assertThat(onHand()).isEqualTo(new Stock(80, 200));
    assertThat(planned().period(0).capacity()).isEqualTo(900);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anAssumedLotBringsItsGoodUnitsUntilAReportReplacesIt(int leadTime) {
    register(
        "remanufacturing: {yield: 0.8, lead_time: %d}, production: assumed".formatted(leadTime));
    plant.answer(plant.latest("a"), 0, 100);
    pass(2 + 7 * leadTime);
    assertThat(onHand()).isEqualTo(new Stock(80, 200));

    move(REMADE, 40);

    assertThat(onHand()).isEqualTo(new Stock(40, 250));
    assertThat(ledger().getYields()).containsExactly(observed(0, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"100, 0, 80", "60, 40, 40", "20, 80, 0", "24, 76, 0", "10, 90, 0"})
  void aListsOpenQuantityHoldsTheUnitsThatWillFail(int open, double arrived, double coming) {
    registerUnder("released");
    accept(LotOperation.REMANUFACTURE, 100);
    pass(2);

    imports.of(LOTS + "W,a,Reman,100,%d,2026-03-02,2026-03-09\n".formatted(open));

    assertThat(onHand()).isEqualTo(new Stock(arrived, 200));
    assertThat(toCome()).isEqualTo(coming > 0 ? List.of(coming) : List.of());
    pass(1);
    imports.of(LOTS);
    assertThat(onHand()).isEqualTo(new Stock(arrived + coming, 200));
  }

  @Test
  void anOrderThatIsFirstListedHalfDoneExpectsTheRestOfItsGoodUnits() {
    registerUnder("released");

    imports.of(LOTS + "W,a,Reman,150,90,2026-02-25,2026-03-04\n");

    assertThat(toCome()).containsExactly(60.0);
    assertThat(onHand()).isEqualTo(new Stock(0, 300));
  }

  @Test
  void aCountIsHeldAgainstTheGoodUnits() {
    registerUnder("released");
    accept(LotOperation.REMANUFACTURE, 100);
    pass(3);

    move("stock_count", 45);
    assertThat(warnings()).contains("lot_may_have_arrived");
    LotUnderWay lot = ledger().getUnderWay().get(0);
    plant.move(LotMovements.finishingAsExpected("a", lot, lot.getDoubtedCount().minusMillis(1)));
    pass(7);

    assertThat(onHand()).isEqualTo(new Stock(45, 200));
    assertThat(ledger().getYields()).containsExactly(observed(0, 0, 0));
  }

  @Test
  void aPlannersFigureIsTheTruthAndTheErpsReportOfItAddsNothing() {
    registerUnder("released");
    order("A", REMAKE, 100);
    plant.move(LotMovements.finishing("a", ledger().getUnderWay().get(0), 86, plant.now()));
    assertThat(ledger().getYields()).containsExactly(observed(1, 100, 86));

    move(REMADE, 86);

    assertThat(onHand()).isEqualTo(new Stock(86, 200));
  }

  @Test
  void undoingGivesBackAllTheCoresAndCancellingThoseNotWorkedOn() {
    registerUnder("released");
    AcceptedLot lot = accept(LotOperation.REMANUFACTURE, 100);
    plant.move(LotMovements.undoing("a", MONDAY, lot));
    assertThat(onHand()).isEqualTo(new Stock(0, 300));

    order("A", REMAKE, 100);
    report(REMADE, 40, "A", false);
    LotUnderWay open = ledger().getUnderWay().get(0);
    plant.move(LotMovements.changing("a", open, 0, open.getDue()));

    assertThat(onHand()).isEqualTo(new Stock(40, 250));
  }

  @Test
  void aNewYieldChangesTheLotsUnderWayAndNotThoseThatHaveArrived() {
    registerUnder("released");
    move("stock_count", 0);
    order("A", REMAKE, 100);
    pass(8);
    order("B", REMAKE, 100);

    register("remanufacturing: {yield: 0.6, lead_time: 1}");

    assertThat(onHand()).isEqualTo(new Stock(80, 100));
    assertThat(toCome()).containsExactly(60.0);
    pass(8);
    assertThat(onHand()).isEqualTo(new Stock(140, 100));
  }

  @Test
  void aYieldThatExplainsWhatALotLacksFinishesIt() {
    register("remanufacturing: {lead_time: 1}, production: reported");
    order("A", REMAKE, 100);
    move(REMADE, 78);
    assertThat(toCome()).containsExactly(22.0);

    registerUnder("reported");

    assertThat(toCome()).isEmpty();
    assertThat(onHand()).isEqualTo(new Stock(78, 200));
  }

  @Test
  void anItemWithNoStatedYieldShowsWhatItsLotsLost() {
    register("remanufacturing: {lead_time: 1}");
    order("A", REMAKE, 100);
    assertThat(ledger().getYields()).isEmpty();

    report(REMADE, 75, "A", true);

    assertThat(ledger().getYields())
        .containsExactly(new OperationYield(LotOperation.REMANUFACTURE, 1.0, 1, 100.0, 75.0));
  }

  @Test
  void aYieldThatDiffersByPeriodIsRefused() {
    register("remanufacturing: {yield: [0.8, 0.8, 0.9, 0.9]}");

    assertThat(plant.failures())
        .extracting(Failure::getMessage)
        .singleElement()
        .asString()
        .contains("yield of a differs by period");
  }

  private void registerUnder(String production) {
    register("remanufacturing: {yield: 0.8, lead_time: 1}, production: " + production);
  }

  private static OperationYield observed(int lots, double started, double good) {
    return new OperationYield(LotOperation.REMANUFACTURE, 0.8, lots, started, good);
  }
}
