package relot.desk.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.json;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import relot.desk.view.Desk;
import relot.desk.view.ItemLots;
import relot.desk.view.ProductionList;
import relot.desk.view.Registered;
import relot.live.facts.EditIds;
import relot.model.CorePurchase;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.UnprovenLot;
import relot.model.input.ProblemFile;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/** Lots that lose units, and purchases of cores, at the planner's desk. */
class CoreEditsTest {
  private final Desk desk = new Desk();
  private final Registered item =
      desk.register(
          "a",
          "whole_units: true, manufacturing: {yield: 0.8}, core_purchase: {unit_cost: 25, limit: 40}",
          47);

  @Test
  void theListSaysWhatToStartAndToExpectAndKeepsCoresApartFromUnits() {
    underWay(purchase(30, 1), lossyLot());

    ProductionList.Row row = desk.list().row(tried("'buy': 5"));

    ProductionList.ToStart lots = row.toStart().orElseThrow();
    assertThat(lots.manufacture()).isEqualTo(47);
    assertThat(lots.manufactureGood()).contains(38.0);
    assertThat(lots.remanufactureGood()).isEmpty();
    assertThat(lots.buy()).contains(5.0);
    assertThat(lots.lineTime()).isEqualTo(47);
    assertThat(row.onHand().orElseThrow().underWay()).isEqualTo(80);
    assertThat(row.onHand().orElseThrow().coresOnOrder()).contains(30.0);
  }

  @Test
  void anItemWithNoPriceForCoresBuysNone() {
    desk.register("b", "whole_units: true", 30);

    assertThatThrownBy(
            () -> new LotEdits(desk.view, "planner").tried(json("{'item': 'b', 'buy': 5}")))
        .hasMessageContaining("a price for cores");
  }

  @Test
  void aPurchaseBeyondWhatIsLeftOfTheLimitIsObjectedTo() {
    underWay(purchase(30, 1));

    assertThat(desk.list().objectionsTo(List.of(tried("'buy': 10")))).isEmpty();
    assertThat(desk.list().objectionsTo(List.of(tried("'buy': 11"))))
        .containsExactly("a: The purchase of 11 cores is above the 10 that can be bought.");
  }

  @Test
  void aLotMayTakeTheCoresThatAreDueInItsPeriodOrBoughtWithIt() {
    underWay(purchase(30, 0), purchase(99, 1));

    assertThatCode(() -> requireReturns("'remanufacture': 35, 'buy': 5"))
        .doesNotThrowAnyException();
    assertThatThrownBy(() -> requireReturns("'remanufacture': 36, 'buy': 5"))
        .hasMessageContaining("take 36 returns, but 35 are on hand");
  }

  @Test
  void resizingGoesByGoodUnitsAndDelayingKeepsTheSize() {
    assertThat(edited(lossyLot(), "'action': 'change', 'quantity': 40").getQuantity())
        .isEqualTo(50);
    LotUnderWay odd = lossyLot();
    odd.setOrdered(47);
    odd.setQuantity(38);
    assertThat(edited(odd, "'action': 'change', 'due': '2026-03-20'").getQuantity()).isEqualTo(47);
  }

  @Test
  void finishingWithoutAFigureSaysNothingOfTheYield() {
    assertThat(edited(lossyLot(), "'action': 'finish'").getId())
        .matches(EditIds::isFinishAsExpected);
    assertThat(edited(lossyLot(), "'action': 'finish', 'quantity': 80").getId())
        .matches(id -> EditIds.isFinish(id) && !EditIds.isFinishAsExpected(id));
  }

  @Test
  void aPurchaseIsReceivedAndCancelledByTheControlsOfALot() {
    assertThat(edited(purchase(30, 1), "'action': 'finish', 'quantity': 28"))
        .extracting(Movement::getKind, Movement::getQuantity)
        .containsExactly(MovementKind.PURCHASED, 28.0);
    assertThat(edited(purchase(30, 1), "'action': 'cancel'"))
        .extracting(Movement::getKind, Movement::getQuantity)
        .containsExactly(MovementKind.PURCHASE_ORDER, 0.0);
  }

  @Test
  void aPurchaseIsHeldAgainstTheCountOfTheReturnsAlone() {
    underWay(purchase(30, 1));
    String inCount = "'lots': [{'id': 'P30', 'in_count': true}]";

    assertThat(count("'serviceable': 30, 'lots': []")).hasSize(1);
    assertThatThrownBy(() -> count("'returns': 30, 'lots': []"))
        .hasMessageContaining("30 bought cores of a");
    assertThatThrownBy(() -> count("'serviceable': 30, " + inCount))
        .hasMessageContaining("Only a count of the returns");
    assertThat(count("'returns': 30, " + inCount))
        .extracting(Movement::getKind, Movement::getQuantity)
        .containsExactly(
            tuple(MovementKind.PURCHASED, 30.0), tuple(MovementKind.RETURNS_COUNT, 30.0));
  }

  @Test
  void aWhatIfGivesItsYieldToTheLotsUnderWayAndCountsWhatWasBought() {
    underWay(purchase(30, 1), lossyLot());
    Stock stock = new Stock(0, 0).plusArrival(1, 7);
    Problem live =
        problem(0.8, 10).withOpeningStock(stock.plusLot(new UnprovenLot(1, false, 100, 0.8)));

    Problem tried =
        new TriedSupply(desk.view.items().lotsOf(item), item.calendar.indexOf(MONDAY), true)
            .applyTo(live, problem(0.5, 50).withOpeningStock(live.openingStock()));

    assertThat(tried.openingStock()).isEqualTo(stock.plusLot(new UnprovenLot(1, false, 100, 0.5)));
    assertThat(
            tried.periods().stream().map(period -> period.corePurchase()).map(CorePurchase::limit))
        .containsExactly(20.0, 50.0);
  }

  private static Problem problem(double yieldRate, double limit) {
    return ProblemFile.parse(
            "test",
            "{periods: 2, demand: [5, 5], manufacturing: {yield: %s}, shortage: {backlog_cost: 1}, core_purchase: {unit_cost: 25, limit: %s}}"
                .formatted(yieldRate, limit))
        .problem();
  }

  private static LotUnderWay lossyLot() {
    LotUnderWay lot = Desk.lot("L", 80, LotStatus.RELEASED, MONDAY.plusWeeks(1));
    lot.setOrdered(100);
    lot.setYieldRate(0.8);
    return lot;
  }

  private static LotUnderWay purchase(int cores, int weeksAhead) {
    LotUnderWay lot =
        Desk.lot("P" + cores, cores, LotStatus.RELEASED, MONDAY.plusDays(5).plusWeeks(weeksAhead));
    lot.setKind(LedgerLineKind.PURCHASE_ORDER);
    return lot;
  }

  private void underWay(LotUnderWay... lots) {
    desk.ledger("a", next -> next.setUnderWay(List.of(lots)));
  }

  private ItemLots tried(String fields) {
    return new LotEdits(desk.view, "planner").tried(json("{'item': 'a', " + fields + "}")).get(0);
  }

  private void requireReturns(String fields) {
    LotEdits.requireReturns(desk.view.items().lotsOf(item), tried(fields).accepted);
  }

  private Movement edited(LotUnderWay lot, String fields) {
    return OpenLotEdits.movementFor(
        new Fields("lot", json("{" + fields + "}")), item, lot, Optional.empty(), NOW);
  }

  private List<Movement> count(String fields) {
    return new Counts(desk.view, "planner")
        .movementsFor(Counts.rowsOf(json("{'item': 'a', " + fields + "}")), NOW);
  }
}
