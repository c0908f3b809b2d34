package relot.desk.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.json;
import static relot.desk.view.Desk.lot;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import relot.desk.view.Desk;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.StockLevel;

class CountsTest {
  private final Desk desk = new Desk();

  @BeforeEach
  void register() {
    desk.register("a", "capacity: 140", 0);
  }

  @Test
  void aCountThatWasTypedWhileALotWasAcceptedIsHeldBack() {
    acceptToday(21);

    assertThatThrownBy(() -> count("'serviceable': 2, 'edit': 0"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("somebody has released a lot of a");
    assertThatThrownBy(() -> count("'serviceable': 2, 'edit': 7"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("whether it holds these lots: 21 of a");
  }

  @Test
  void aLotThatIsNotInTheCountStaysOpenToComeOnTopOfIt() {
    acceptToday(21);

    assertThat(count("'serviceable': 2, 'edit': 7, 'lots': [{'id': 'L', 'in_count': false}]"))
        .extracting(Movement::getKind, Movement::getLot, Movement::getQuantity)
        .containsExactly(
            tuple(MovementKind.MANUFACTURING_ORDER, "L", 21.0),
            tuple(MovementKind.STOCK_COUNT, null, 2.0));
  }

  @Test
  void aCountAsksAboutALotThatIsUnfinishedWhenDue() {
    presume(lot("L", 107, LotStatus.PRESUMED, MONDAY.plusDays(3)));

    assertThatThrownBy(() -> count("'serviceable': 1, 'lots': []"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("107 of a, due 2026-03-05");
    assertThat(count("'serviceable': 1, 'lots': [{'id': 'L', 'in_count': false}]"))
        .extracting(Movement::getKind, Movement::getQuantity)
        .containsExactly(
            tuple(MovementKind.MANUFACTURING_ORDER, 107.0), tuple(MovementKind.STOCK_COUNT, 1.0));
    assertThat(count("'serviceable': 100, 'lots': []")).hasSize(1);
  }

  @Test
  void aLotThatCameEarlyIsFinishedJustBeforeTheCountThatHoldsIt() {
    desk.ledger(
        "a",
        next -> next.setUnderWay(List.of(lot("L", 63, LotStatus.RELEASED, MONDAY.plusWeeks(1)))));

    assertThatThrownBy(() -> count("'serviceable': 50, 'lots': []"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("63 of a, due 2026-03-09");
    assertThat(count("'serviceable': 50, 'lots': [{'id': 'L', 'in_count': true}]"))
        .extracting(Movement::getKind, Movement::getLot, Movement::getTime)
        .containsExactly(
            tuple(MovementKind.MANUFACTURED, "L", NOW.minusMillis(1)),
            tuple(MovementKind.STOCK_COUNT, null, NOW));
  }

  @Test
  void theSecondOfTwoCountsIsRefused() {
    assertThat(count("'serviceable': 5, 'counted_at': null")).hasSize(1);
    desk.ledger("a", next -> next.setCountedAt(NOW.minusSeconds(1)));

    assertThatThrownBy(() -> count("'serviceable': 6, 'counted_at': null"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("somebody has counted a meanwhile");
    assertThat(count("'serviceable': 6, 'counted_at': '2026-03-06T11:59:59Z'")).hasSize(1);
  }

  @Test
  void anAnswerAboutALotIsRefusedWithoutACountOfTheStock() {
    acceptToday(21);

    assertThatThrownBy(() -> count("'returns': 2, 'lots': [{'id': 'L', 'in_count': true}]"))
        .hasMessageContaining("Only a count of the stock of a");
    assertThat(count("'returns': 2, 'lots': []")).hasSize(1);
  }

  private void acceptToday(double units) {
    LocalDate today = MONDAY.plusDays(4);
    presume(
        LotUnderWay.newBuilder(lot("L", units, LotStatus.PRESUMED, today)).setStart(today).build());
    desk.ledger("a", next -> next.setEdit(7));
  }

  private void presume(LotUnderWay lot) {
    desk.ledger("a", next -> next.setClosed(List.of(lot)));
    desk.ledger("a", next -> next.setStock(new StockLevel(lot.getQuantity(), 0.0)));
  }

  private List<Movement> count(String fields) {
    return new Counts(desk.view, "planner")
        .movementsFor(Counts.rowsOf(json("{'item': 'a', " + fields + "}")), NOW);
  }
}
