package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relot.feeds.LotMovements;
import relot.model.Lots;
import relot.model.Stock;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.PastPeriod;

/** A broker sells up to 40 cores a week, which come two weeks later. */
class CorePurchaseTest extends WorkshopTest {
  private static final String BROKER = "core_purchase: {unit_cost: 25, limit: 40, lead_time: 2}";
  private static final String PURCHASE = "P1,a,Purchase,30,30,2026-03-02,2026-03-16\n";
  private static final String WORK = "W1,a,New,50,50,2026-03-02,2026-03-16\n";

  @Test
  void aPurchaseIsOnOrderTakesNoLineTimeAndArrivesAsCoresThatNoCustomerReturned() {
    register(BROKER);
    move("return", 5);

    accept(LotOperation.BUY, 30);

    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 305).plusCores(2, 30));
    assertThat(planned().period(0).capacity()).isEqualTo(1000);
    pass(21);
    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 335));
    assertThat(plant.latest("a").getLive().getPast())
        .extracting(PastPeriod::getReturns)
        .containsExactly(5.0, 0.0, 0.0);
  }

  @Test
  void whatAPeriodHasBoughtCountsAgainstItsLimitUntilItIsUndone() {
    register(BROKER);

    AcceptedLot bought = accept(LotOperation.BUY, 30);
    assertThat(limits()).containsExactly(10.0, 40.0, 40.0, 40.0);
    plant.move(LotMovements.undoing("a", MONDAY, bought));
    assertThat(limits()).containsExactly(40.0, 40.0, 40.0, 40.0);
    assertThat(toCome()).isEmpty();

    accept(LotOperation.BUY, 0);
    assertThat(limits()).containsExactly(0.0, 40.0, 40.0, 40.0);
  }

  @Test
  void anErpsOrderIsTheAcceptedPurchaseAndItsReceiptsFillIt() {
    register(BROKER + ", production: reported");
    accept(LotOperation.BUY, 30);
    order("P1", "purchase_order", 30);
    pass(15);
    assertThat(warnings()).contains("lot_overdue");
    assertThat(planned().openingStock().coresOnOrder()).containsExactly(30.0);

    move("purchased", 20);
    assertThat(toCome()).containsExactly(10.0);
    report("purchased", 7, "P1", true);

    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 327));
    pass(7);
    assertThat(plant.latest("a").getLive().getPast()).allMatch(past -> past.getReturns() == 0);
  }

  @Test
  void aReceiptOfCoresThatWereTakenToHaveArrivedAddsNone() {
    register(BROKER);
    accept(LotOperation.BUY, 30);
    pass(15);

    move("purchased", 30);

    assertThat(onHand()).isEqualTo(new Stock(0, 330));
  }

  @Test
  void aReceiptOfCoresFillsNoLotOfUnitsEvenByItsNumber() {
    register(BROKER + ", manufacturing: {lead_time: 2}, receipts: [0, 9]");
    order("7", "manufacturing_order", 50);

    report("purchased", 30, "7", false);

    assertThat(onHand()).isEqualTo(new Stock(0, 330));
    assertThat(toCome()).containsExactly(9.0, 50.0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aRecommendedPurchaseIsAssumedLikeALot(int leadTime) {
    register(
        "core_purchase: {unit_cost: 25, limit: 40, lead_time: %d}, production: assumed"
            .formatted(leadTime));
    plant.answer(plant.latest("a"), Lots.NONE.withBuy(30));
    pass(2);

    move("stock_count", 0);

    assertThat(planned().openingStock().returnsPosition()).isEqualTo(330);
    assertThat(limits().get(0)).isEqualTo(10);
    pass(14);
    assertThat(onHand()).isEqualTo(new Stock(0, 330));
  }

  @Test
  void aListOfProductionOrdersLeavesPurchasesOpenAndTheOtherWayRound() {
    register(BROKER);
    imports.of(LOTS + WORK + PURCHASE);
    pass(1);

    imports.of(LOTS + PURCHASE);
    pass(1);
    imports.of(LOTS + WORK);
    assertThat(toCome()).containsExactly(50.0, 30.0);
    pass(1);
    imports.of(LOTS);

    assertThat(toCome()).containsExactly(30.0);
    assertThat(onHand()).isEqualTo(new Stock(50, 300));
  }

  @Test
  void aListWithAnyItemsPurchaseFinishesThoseThatItLacks() {
    register(BROKER);
    accept(LotOperation.BUY, 30);
    pass(1);
    imports.of(LOTS + PURCHASE);
    assertThat(ledger().getUnderWay()).extracting(LotUnderWay::getId).containsExactly("P1");
    pass(7);

    imports.of(LOTS + PURCHASE.replace("P1,a", "P2,b"));

    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 330));
  }

  @Test
  void aListedPurchaseOfAnItemThatBuysNoCoresIsDoubted() {
    register("production: released");

    imports.of(LOTS + PURCHASE);

    assertThat(warnings()).contains("purchase_unexpected");
  }

  @Test
  void onlyACountOfTheReturnsAsksWhetherAPurchaseHasCome() {
    register(BROKER);
    accept(LotOperation.BUY, 30);
    pass(8);

    move("stock_count", 30);
    assertThat(warnings()).doesNotContain("lot_may_have_arrived");
    move("returns_count", 330);
    assertThat(warnings()).contains("lot_may_have_arrived");
    LotUnderWay doubted = ledger().getUnderWay().get(0);
    plant.move(LotMovements.finishing("a", doubted, 30, doubted.getDoubtedCount().minusMillis(1)));
    pass(8);

    assertThat(onHand()).isEqualTo(new Stock(30, 330));
  }

  @Test
  void coresThatALotHasTakenAheadOfTheirDeliveryAreNotPlannedAgain() {
    register(BROKER);
    plant.order("P1", "a", "2026-02-19", "purchase_order", 30, "2026-03-05");

    accept(LotOperation.REMANUFACTURE, 320);

    assertThat(planned().openingStock()).isEqualTo(new Stock(320, 0).plusCores(0, 10));
    assertThat(warnings()).doesNotContain("returns_overdrawn");
    pass(7);
    assertThat(onHand()).isEqualTo(new Stock(320, 10));
  }

  @Test
  void aLotThatStartsLaterReservesCoresOnOrder() {
    register(BROKER);
    accept(LotOperation.BUY, 30);

    plant.order("W1", "a", "2026-03-17", "remanufacturing_order", 320, null);

    assertThat(planned().openingStock().returnsPosition()).isEqualTo(10);
  }

  @Test
  void theCoresOnOrderOfAnItemsTermsComeOnceAndUseNoLimit() {
    register("core_purchase: {unit_cost: 25, limit: 40, lead_time: 2, on_order: [0, 25]}");

    assertThat(planned().openingStock().coresOnOrder()).containsExactly(0.0, 25.0);
    assertThat(limits().get(0)).isEqualTo(40);
    pass(21);
    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 325));
  }

  @Test
  void aPurchaseHasTheLeadTimeOfTheTermsThatItWasOrderedOn() {
    register("production: released");
    register("core_purchase: {unit_cost: 25, lead_time: 1}");
    accept(LotOperation.BUY, 30);
    assertThat(toCome()).containsExactly(30.0);
    pass(8);

    register("core_purchase: {unit_cost: 25, lead_time: 3}");

    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 330));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void aPurchaseStaysOnOrderWhenItsBrokerIsDropped(int daysLater) {
    register(BROKER);
    accept(LotOperation.BUY, 30);
    pass(daysLater);

    register("production: released");

    assertThat(planned().openingStock()).isEqualTo(new Stock(0, 300).plusCores(2, 30));
  }

  private List<Double> limits() {
    return planned().periods().stream().map(period -> period.corePurchase().limit()).toList();
  }
}
