package relot.desk.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static relot.desk.view.Desk.MONDAY;
import static relot.desk.view.Desk.NOW;
import static relot.desk.view.Desk.lot;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import relot.desk.view.Desk;
import relot.feeds.Changes;
import relot.feeds.Restatement;
import relot.live.facts.Fact;
import relot.live.facts.Statement;
import relot.live.facts.Statement.OpenLot;
import relot.live.facts.Statement.OpenOrder;
import relot.schemas.avro.LotStatus;
import relot.schemas.avro.LotUnderWay;

class ImportPreviewTest {
  private static final LocalDate DUE = MONDAY.plusWeeks(1);
  private static final Statement BLANK = Statement.of(2, NOW, Statement.MAIN_SOURCE);

  private final Desk desk = new Desk();

  @BeforeEach
  void register() {
    desk.register("a", "capacity: 140", 0);
    List<LotUnderWay> lots =
        List.of(
            lot("WO-1", 10, LotStatus.RELEASED, DUE),
            lot("WO-2", 20, LotStatus.RELEASED, DUE),
            lot("WO-3", 30, LotStatus.RELEASED, DUE));
    lots.forEach(lot -> lot.setInErp(true));
    desk.ledger("a", next -> next.setUnderWay(lots));
  }

  @Test
  void itSaysWhatIsAddedChangedAndRemoved() {
    Statement listed =
        BLANK
            .with()
            .stock(Optional.of(new Statement.OnHand(new Statement.AsOf(NOW, false), 94.0, 0.0)))
            .openLots(Optional.of(List.of(open("WO-1", 10), open("WO-2", 15), open("WO-4", 40))))
            .openOrders(
                Optional.of(List.of(new OpenOrder("SO-1", 7, DUE), new OpenOrder("SO-3", 5, DUE))))
            .build();

    ImportPreview.OfItem item =
        previewOf(Optional.of(new Restatement.ItemChange(new Changes(4, 1, 1), 30, 0)), listed);

    assertThat(item.stock()).contains(new ImportPreview.Count(0.0, 94));
    assertThat(item.openLots()).contains(new Changes(1, 1, 1));
    assertThat(item.openOrders()).contains(new Changes(1, 1, 1));
    assertThat(item.all()).isEqualTo(new Changes(6, 4, 3));
  }

  @Test
  void anEmptyListRemovesAllThatWasOpenAndAMissingOneNothing() {
    Statement empty =
        BLANK.withOpenLots(Optional.of(List.of())).withOpenOrders(Optional.of(List.of()));

    assertThat(previewOf(Optional.empty(), empty).all()).isEqualTo(new Changes(0, 0, 5));
    assertThat(previewOf(Optional.empty(), BLANK).all()).isEqualTo(Changes.NONE);
  }

  @Test
  void theSameLotsWithOnlyTheirStartsChangeNothing() {
    Statement listed =
        BLANK.withOpenLots(
            Optional.of(
                List.of(
                    new OpenLot("WO-1", "", Fact.Kind.MANUFACTURING_ORDER, 10, 10, MONDAY, null),
                    new OpenLot("WO-2", "", Fact.Kind.MANUFACTURING_ORDER, 20, 20, MONDAY, null),
                    new OpenLot("WO-3", "", Fact.Kind.MANUFACTURING_ORDER, 30, 30, MONDAY, null))));

    assertThat(previewOf(Optional.empty(), listed).all()).isEqualTo(Changes.NONE);
  }

  @Test
  void aListRemovesNoLotOfAnotherSource() {
    Statement north =
        Statement.of(1, NOW, "north").withOpenLots(Optional.of(List.of(open("WO-3", 30))));
    Statement listed = BLANK.withOpenLots(Optional.of(List.of(open("WO-1", 10))));

    assertThat(
            ImportPreview.OfItem.of(
                    "a",
                    Optional.empty(),
                    listed,
                    () -> List.of(north),
                    desk.view.items().newestLedger("a"))
                .openLots())
        .contains(new Changes(0, 0, 1));
  }

  private ImportPreview.OfItem previewOf(Optional<Restatement.ItemChange> sales, Statement listed) {
    Statement earlier =
        BLANK
            .withImportId(1)
            .withOpenOrders(
                Optional.of(List.of(new OpenOrder("SO-1", 6, DUE), new OpenOrder("SO-2", 6, DUE))));
    return ImportPreview.OfItem.of(
        "a", sales, listed, () -> List.of(earlier), desk.view.items().newestLedger("a"));
  }

  private static OpenLot open(String number, double units) {
    return new OpenLot(number, "", Fact.Kind.MANUFACTURING_ORDER, units, units, MONDAY, DUE);
  }
}
