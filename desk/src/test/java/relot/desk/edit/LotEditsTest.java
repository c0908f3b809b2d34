package relot.desk.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.json;
import static relot.desk.view.Desk.lot;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relot.desk.view.Desk;
import relot.desk.view.Registered;
import relot.model.InputException;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

class LotEditsTest {
  private final Desk desk = new Desk();
  private final Registered whole = desk.register("a", "whole_units: true", 30);
  private final LotUnderWay lot = lot("L", 63, LotStatus.RELEASED, MONDAY.plusWeeks(1));

  @Test
  void aLotOfTwoAndAHalfIsRefusedForAWholeUnitItem() {
    desk.register("b", "whole_units: false", 30);
    String refusal = "a is made in whole units, so a lot cannot be 2.5. Give a whole number.";

    assertThatThrownBy(() -> tried("a", 2.5))
        .isInstanceOf(InputException.class)
        .hasMessage(refusal);
    assertThatThrownBy(() -> edited("'action': 'finish', 'quantity': 2.5")).hasMessage(refusal);
    assertThatThrownBy(() -> edited("'action': 'change', 'quantity': 2.5")).hasMessage(refusal);
    assertThat(tried("a", 3)).containsExactly(new AcceptedLot(LotOperation.MANUFACTURE, NOW, 3.0));
    assertThat(tried("b", 2.5))
        .containsExactly(new AcceptedLot(LotOperation.MANUFACTURE, NOW, 2.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'action': 'finish'                      | MANUFACTURED        | 63 |
          'action': 'finish', 'quantity': 50      | MANUFACTURED        | 50 |
          'action': 'change', 'quantity': 80      | MANUFACTURING_ORDER | 80 | 2026-03-09
          'action': 'change', 'due': '2026-03-16' | MANUFACTURING_ORDER | 63 | 2026-03-16
          'action': 'cancel'                      | MANUFACTURING_ORDER | 0  | 2026-03-09
          """)
  void anOpenLotIsFinishedResizedDelayedOrCancelled(
      String fields, MovementKind kind, double units, LocalDate due) {
    assertThat(edited(fields))
        .extracting(Movement::getLot, Movement::getKind, Movement::getQuantity, Movement::getDue)
        .containsExactly("L", kind, units, due);
  }

  @Test
  void aLotCannotBeDueBeforeItsStartOrFinishedTwice() {
    assertThatThrownBy(() -> edited("'action': 'change', 'due': '2026-03-01'"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("starts on 2026-03-02 cannot be due on 2026-03-01");

    lot.setStatus(LotStatus.FINISHED);
    assertThatThrownBy(() -> edited("'action': 'finish'"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("finished already");
  }

  @Test
  void finishingALotThatMayBeInTheLastCountAsksWhetherItIs() {
    Instant count = NOW.minusSeconds(3600);
    lot.setDoubtedCount(count);

    assertThatThrownBy(() -> edited("'action': 'finish'"))
        .isInstanceOf(StaleException.class)
        .hasMessageContaining("may be in its last count");
    assertThat(edited("'action': 'finish', 'in_count': true").getTime()).isBefore(count);
    assertThat(edited("'action': 'finish', 'in_count': false").getTime()).isEqualTo(NOW);
  }

  @Test
  void anUndoThatIsNeitherTrueNorFalseAcceptsNothing() {
    assertThatThrownBy(
            () -> new LotEdits(desk.view, "planner").tried(json("{'item': 'a', 'undo': 'yes'}")))
        .hasMessageContaining("Give true or false");
  }

  private List<AcceptedLot> tried(String item, double units) {
    return new LotEdits(desk.view, "planner")
        .tried(json("{'item': '%s', 'manufacture': %s}".formatted(item, units)))
        .get(0)
        .accepted;
  }

  private Movement edited(String fields) {
    return OpenLotEdits.movementFor(
        new Fields("lot", json("{" + fields + "}")), whole, lot, Optional.empty(), NOW);
  }
}
