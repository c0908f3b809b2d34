package relot.replanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import relot.feeds.LotMovements;
import relot.model.Problem;
import relot.model.Stock;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LotOperation;
import relot.schemas.avro.LotUnderWay;
import relot.schemas.avro.NoteDetail;

/** One item, with no stock and 300 cores. It is Monday, 2 March 2026. */
abstract class WorkshopTest {
  static final LocalDate MONDAY = LocalDate.parse("2026-03-02");
  static final String LOTS = "Production order,Item,Type,Order quantity,Open quantity,Start,Due\n";

  Plant plant;
  ErpImports imports;
  private int reports;

  @BeforeEach
  void open(@TempDir Path state, @TempDir Path files) {
    plant = new Plant(state, MONDAY.atTime(8, 0).toInstant(ZoneOffset.UTC));
    imports = new ErpImports(plant, files, "a");
  }

  @AfterEach
  void close() {
    assertThat(plant.failures()).isEmpty();
    plant.close();
  }

  void register(String keys) {
    plant.register(
        "a",
        "{periods: 4, demand: {normal: {mean: 50, sd: 10}}, capacity: 1000, calendar: {working_days: 7}, shortage: {backlog_cost: 2}, opening_stock: {returns: 300}, %s}"
            .formatted(keys));
    plant.settle();
  }

  AcceptedLot accept(LotOperation operation, double units) {
    var lot = new AcceptedLot(operation, plant.now(), units);
    plant.move(LotMovements.accepting("a", MONDAY, lot));
    plant.settle();
    return lot;
  }

  void order(String id, String kind, double units) {
    plant.order(id, "a", plant.now().toString(), kind, units, null);
    plant.settle();
  }

  void move(String kind, double units) {
    report(kind, units, null, false);
  }

  void report(String kind, double units, String lot, boolean finishes) {
    plant.send(
        Topics.MOVEMENTS,
        null,
        "{'id': 'r%d', 'item': 'a', 'time': '%s', 'kind': '%s', 'quantity': %s, 'lot': %s, 'final': %s}"
            .formatted(
                ++reports, plant.now(), kind, units, lot == null ? null : "'" + lot + "'", finishes)
            .replace('\'', '"')
            .getBytes(UTF_8));
    plant.settle();
  }

  void pass(int days) {
    for (int day = 0; day < days; day++) {
      plant.after(Duration.ofDays(1));
      plant.settle();
    }
  }

  ItemLedger ledger() {
    plant.settle();
    return plant.ledger("a");
  }

  Stock onHand() {
    plant.settle();
    return plant.onHand("a");
  }

  List<Double> toCome() {
    return ledger().getUnderWay().stream().map(LotUnderWay::getQuantity).toList();
  }

  List<String> warnings() {
    return ledger().getWarningDetails().stream().map(NoteDetail::getKind).toList();
  }

  Problem planned() {
    return Requests.problemOf(plant.latest("a"));
  }
}
