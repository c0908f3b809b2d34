package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.schemas.Requests;
import relot.schemas.avro.LotUnderWay;

/** The plant's clock starts on Wednesday 4 March. */
class LotsUnderWayTest {
  private static final String ITEM = "pump";
  private static final String TERMS =
      """
      periods: 6
      timing: decide_first
      demand: 0
      returns: 0
      capacity: 700
      calendar: {working_days: 7}
      remanufacturing: {lead_time: 1}
      disposal: {unit_cost: 1}
      shortage: {backlog_cost: 2}
      opening_stock: {serviceable: 100, returns: 50}
      """;
  private static final String COSTS = TERMS + "production: assumed\n";
  private static final String ASSUMED = COSTS + "manufacturing: {lead_time: 2}\n";
  private static final String REPORTED = ASSUMED.replace("assumed", "reported");

  private Plant plant;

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
  void anAssumedLotTakesItsReturnsAtItsStartAndArrivesOneLeadTimeLater() {
    start(ASSUMED, new Lots(60, 20, 5));

    assertThat(after(5)).isEqualTo(stock(100, 25, 20, 60));
    assertThat(plant.ledger(ITEM).getUnderWay())
        .extracting(lot -> lot.getDue().toString())
        .containsExactly("2026-03-12", "2026-03-19");
    assertThat(after(7)).isEqualTo(stock(120, 25, 60));
    assertThat(after(7)).isEqualTo(stock(180, 25));
  }

  @Test
  void anOrderThatIsResentDelayedSplitAndFinishedCountsOnce() {
    plant.register(ITEM, REPORTED);
    order("wo-1", "2026-03-03", "remanufacturing", 40, null);
    order("wo-1", "2026-03-03", "remanufacturing", 40, null);
    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 10, 0, 40));

    order("wo-1", "2026-03-03", "remanufacturing", 40, "2026-03-17");
    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 10, 0, 0, 40));

    report("remanufactured", 15);
    assertThat(plant.stock(ITEM)).isEqualTo(stock(115, 10, 0, 0, 25));

    assertThat(after(15)).isEqualTo(stock(115, 10, 25));
    assertThat(plant.ledger(ITEM).getUnderWay()).singleElement().matches(LotUnderWay::getOverdue);
    assertThat(plant.latest(ITEM).getWarnings())
        .anyMatch(warning -> warning.contains("25 that was due on 2026-03-17"));

    report("remanufactured", 25);
    assertThat(plant.stock(ITEM)).isEqualTo(stock(140, 10));
  }

  @Test
  void aLateReportOfAnOrderThatWasTakenToHaveArrivedAddsNothing() {
    plant.register(ITEM, ASSUMED);
    order("wo-1", "2026-03-03", "manufacturing", 40, "2026-03-06");
    assertThat(after(5)).isEqualTo(stock(140, 50));

    report("manufactured", 40);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(140, 50));
    assertThat(plant.latest(ITEM).getWarnings())
        .noneMatch(warning -> warning.contains("counts as well"));
  }

  @Test
  void reportsReplaceOneAssumedLotWholeAndGiveBackItsUnusedReturns() {
    start(ASSUMED, new Lots(0, 20));
    after(5);
    plant.answer(plant.latest(ITEM), new Lots(0, 18));
    after(2);

    report("remanufactured", 9);
    report("remanufactured", 8);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(117, 15, 0, 18));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void anAcceptedLotReplacesTheAssumedOneAndUndoingItLeavesNone(int leadTime) {
    start(COSTS + "manufacturing: {lead_time: %d}".formatted(leadTime), new Lots(60, 0));
    after(2);

    order("accept", "2026-03-06", "manufacturing", 72, null);
    assertThat(plant.stock(ITEM).position()).isEqualTo(172);

    order("accept", "2026-03-06", "manufacturing", 0, null);
    assertThat(plant.stock(ITEM).position()).isEqualTo(100);
  }

  @Test
  void aReportOfAnEarlierOrderLeavesThisPeriodsAssumedLot() {
    order("wo-1", "2026-02-20", "manufacturing", 40, "2026-03-07");
    start(COSTS, new Lots(60, 0));
    after(2);

    report("manufactured", 40);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(200, 50));
  }

  @Test
  void anOrderThatLiesAheadKeepsItsLineTimeAndReturns() {
    plant.register(ITEM, REPORTED);
    order("wo-1", "2026-03-17", "remanufacturing", 30, null);

    Problem problem = Requests.problemOf(plant.latest(ITEM));

    assertThat(problem.openingStock()).isEqualTo(stock(100, 20, 0, 0, 0, 30));
    assertThat(plant.latest(ITEM).getReservedReturns()).isEqualTo(30);
    assertThat(problem.periods())
        .extracting(Period::capacity)
        .startsWith(500.0, 700.0, 670.0, 700.0);
    assertThat(plant.ledger(ITEM).getStock().getReturns()).isEqualTo(50);
  }

  @Test
  void receiptsAndFirmLotsHappenOnceWhateverElseIsEdited() {
    String once = COSTS + "receipts: [0, 30]\nmanufacturing: {firm_lots: [40, 7], setup_cost: %d}";
    start(once.formatted(1), new Lots(40, 0));
    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 50, 0, 30));
    assertThat(firmLots()).containsExactly(40.0, 7.0);

    after(2);
    plant.register(ITEM, once.formatted(2));
    assertThat(firmLots()).as("the first has been made").containsExactly(0.0, 7.0);

    after(3);
    plant.register(ITEM, once.formatted(3));
    assertThat(plant.stock(ITEM)).isEqualTo(stock(140, 50, 30));
    assertThat(firmLots()).containsExactly(7.0);

    assertThat(after(35)).isEqualTo(stock(170, 50));
    assertThat(firmLots()).isEmpty();

    plant.register(ITEM, COSTS + "receipts: [0, 5]\nmanufacturing: {firm_lots: [9]}");
    assertThat(plant.stock(ITEM)).isEqualTo(stock(170, 50, 0, 5));
    assertThat(firmLots()).containsExactly(9.0);
  }

  @Test
  void aCountThatHoldsALotUnderWayIsDoubted() {
    plant.register(ITEM, REPORTED);
    order("wo-1", "2026-03-02", "manufacturing", 40, null);

    report("stock_count", 138);

    assertThat(plant.latest(ITEM).getWarnings())
        .anyMatch(warning -> warning.contains("seems to hold the lot of 40"));
  }

  @Test
  void aCountEndsTheLotsThatOnlyAReplayStarted() {
    plant.register(ITEM, COSTS + "manufacturing: {lead_time: 12}");
    plant.feed(ITEM, "2026-01-05", "2026-01-18", 5, 5);
    plant.answer(plant.latest(ITEM), new Lots(60, 0));

    report("stock_count", 80);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(80, 50));
  }

  @Test
  void aLeadTimeThatIsAddedLaterLeavesThePastAsItWas() {
    start(COSTS, new Lots(60, 0));
    after(2);
    report("manufactured", 55);
    order("wo-1", "2026-03-09", "manufacturing", 7, null);
    assertThat(after(14)).isEqualTo(stock(162, 50));

    plant.register(ITEM, COSTS + "manufacturing: {lead_time: 4}");

    assertThat(plant.stock(ITEM)).isEqualTo(stock(162, 50));
  }

  @Test
  void anAcceptedLotThatIsPostponedAndThenCancelledDoesNotBringTheAssumedOneBack() {
    start(ASSUMED, new Lots(60, 0));
    order("accept", "2026-03-04", "manufacturing", 60, null);
    after(2);

    order("accept", "2026-03-09", "manufacturing", 60, null);
    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 50, 0, 0, 0, 60));

    after(10);
    order("accept", "2026-03-09", "manufacturing", 0, null);
    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 50));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-03", "2026-03-03T09:00:00Z"})
  void aReportWithJustItsOrdersDateFillsIt(String start) {
    plant.register(ITEM, REPORTED);
    order("wo-1", start, "remanufacturing", 30, null);

    plant.move("done-1", ITEM, "2026-03-03", "remanufactured", 30);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(130, 20));
  }

  @Test
  void onlyAnOperationThatTakesTimeFillsAReceipt() {
    plant.register(
        ITEM, REPORTED.replace("remanufacturing: {lead_time: 1}", "receipts: [0, 0, 60]"));
    plant.settle();

    report("remanufactured", 20);
    report("manufactured", 15);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(135, 30, 0, 0, 45));
  }

  @Test
  void aCorrectedListOfReceiptsDeliversNothingAgain() {
    plant.register(ITEM, ASSUMED + "receipts: [60, 0, 50]");
    after(2);
    report("stock_count", 158);
    after(1);

    plant.register(ITEM, ASSUMED + "receipts: [60, 0, 70]");

    assertThat(plant.stock(ITEM)).isEqualTo(stock(158, 50, 0, 0, 70));
  }

  @Test
  void aReportOfNothingDeclinesItsOwnPeriodsLot() {
    start(ASSUMED, new Lots(100, 0));
    after(5);
    plant.answer(plant.latest(ITEM), new Lots(80, 0));
    after(2);

    report("manufactured", 0);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(100, 50, 0, 100));
  }

  @Test
  void aCountSettlesAnOrderSoThatALaterReportIsOfTheAssumedLot() {
    plant.register(ITEM, COSTS);
    order("wo-1", "2026-03-04", "manufacturing", 100, null);
    after(5);
    report("stock_count", 20);
    plant.answer(plant.latest(ITEM), new Lots(100, 0));
    after(2);

    report("manufactured", 70);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(90, 50));
  }

  @Test
  void aReportDoesNotCorrectReturnsThatWereCountedSince() {
    start(ASSUMED, new Lots(0, 50));
    after(2);
    report("returns_count", 10);
    after(1);

    report("remanufactured", 30);

    assertThat(plant.stock(ITEM)).isEqualTo(stock(130, 10));
  }

  private void start(String yaml, Lots lots) {
    plant.register(ITEM, yaml);
    plant.answer(plant.latest(ITEM), lots);
  }

  private Stock after(int days) {
    for (int day = 0; day < days; day++) {
      plant.settle();
      plant.after(Duration.ofDays(1));
    }
    return plant.stock(ITEM);
  }

  private void order(String id, String start, String operation, double quantity, String due) {
    plant.order(id, ITEM, start, operation + "_order", quantity, due);
  }

  private void report(String kind, double quantity) {
    plant.move(ITEM, plant.now().toString(), kind, quantity);
  }

  private List<Double> firmLots() {
    return Requests.problemOf(plant.latest(ITEM)).periods().stream()
        .flatMap(period -> period.manufacturing().firmLot().stream().boxed())
        .toList();
  }

  private static Stock stock(double serviceable, double returns, double... underWay) {
    return new Stock(serviceable, returns, DoubleStream.of(underWay).boxed().toList());
  }
}
