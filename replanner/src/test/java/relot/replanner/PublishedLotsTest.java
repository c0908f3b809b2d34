package relot.replanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static relot.schemas.avro.LotOperation.MANUFACTURE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.feeds.LotMovements;
import relot.schemas.Topics;
import relot.schemas.avro.AcceptedLot;
import relot.schemas.avro.Movement;

/** It is Wednesday, 4 March 2026. */
class PublishedLotsTest extends PlantTest {
  private static final LocalDate WEEK = LocalDate.parse("2026-03-02");
  private static final String ID = "lot/a/2026-03-02/manufacture";
  private static final String AT_ONCE = Plant.BACKLOG + "demand: 5\n";
  private static final String IN_A_WEEK =
      AT_ONCE.replace("setup_cost: 50", "setup_cost: 50, lead_time: 1");

  @Test
  void aLotKeepsItsIdAndItsPlannerWhenTheErpNumbersAndFinishesIt() {
    plant.register("a", IN_A_WEEK);
    accept(96, "planner");
    assertThat(plant.lots())
        .singleElement()
        .hasToString(
            ("{'id':'%1$s','number':null,'item':'a','line':null,'operation':'manufacture','quantity':96.0,'start':'2026-03-04','due':'2026-03-11',"
                    + "'status':'released','presumed':false,'by':'planner','decided_at':'2026-03-04T10:00:00Z','key':'%1$s'}")
                .formatted(ID)
                .replace('\'', '"'));

    send(
        "'id': 'WO-1', 'kind': 'manufacturing_order', 'quantity': 96, 'due': '2026-03-11', 'lot': '%s'"
            .formatted(ID));
    assertThat(published()).containsExactly(ID + " WO-1 96.0 released planner");
    plant.move("a", "2026-03-04", "demand", 1);
    assertThat(published()).isEmpty();

    send("'id': 'done', 'kind': 'manufactured', 'quantity': 96, 'lot': 'WO-1'");
    assertThat(published()).containsExactly(ID + " WO-1 96.0 finished planner");
  }

  @Test
  void anUndoneLotIsCancelledAndItsRowSentBackReleasesNothing() {
    plant.register("a", IN_A_WEEK);
    Movement accepted = accept(96, "first");
    plant.lots();

    Movement undoing =
        LotMovements.undoing("a", WEEK, new AcceptedLot(MANUFACTURE, accepted.getTime(), 96.0));
    undoing.setBy("second");
    plant.move(undoing);
    assertThat(published()).containsExactly(ID + " null 0.0 cancelled second");

    send("'id': '%s', 'kind': 'manufacturing_order', 'quantity': 0".formatted(ID));
    assertThat(published()).isEmpty();
    assertThat(plant.ledger("a").getUnderWay()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0.0 cancelled", "50, 50.0 released"})
  void aDecisionIsPublishedThoughTheErpsEchoOfTheLastOneOvertakesIt(int quantity, String decided) {
    plant.register("a", IN_A_WEEK);
    Movement changed = accept(96, "first");
    plant.lots();
    plant.after(Duration.ofSeconds(1));

    changed.setQuantity(quantity);
    changed.setBy("second");
    plant.move(changed);
    plant.after(Duration.ofMillis(50));
    send("'id': 'WO-1', 'kind': 'manufacturing_order', 'quantity': 96, 'lot': '%s'".formatted(ID));

    assertThat(published())
        .containsExactly(ID + " WO-1 " + decided + " second", ID + " WO-1 96.0 released second");
  }

  @Test
  void aLotWithNoLeadTimeIsReleasedUntilItsPeriodCloses() {
    plant.register("a", AT_ONCE);
    accept(96, "planner");
    assertThat(published()).containsExactly(ID + " null 96.0 released planner");

    plant.after(Duration.ofDays(7));
    assertThat(plant.lots())
        .map(lot -> lot.get("status").asText() + " " + lot.get("presumed"))
        .containsExactly("finished true");

    plant.after(Duration.ofDays(21));
    assertThat(published()).isEmpty();
  }

  @Test
  void twoItemsOnOneOrderAreTwoLotsAndAWithdrawnListCancelsThem(@TempDir Path folder) {
    plant.register("a", IN_A_WEEK);
    plant.register("b", IN_A_WEEK);
    var imports = new ErpImports(plant, folder, "a", "b");

    int list =
        imports.of(
            "order,item,open quantity,start,due\nWO-7,a,30,2026-03-03,2026-03-12\nWO-7,b,40,2026-03-03,2026-03-12\n");
    assertThat(published())
        .containsExactlyInAnyOrder(
            "listed/a/WO-7/manufacture WO-7 30.0 released null",
            "listed/b/WO-7/manufacture WO-7 40.0 released null");

    imports.withdraw(list);
    assertThat(published()).hasSize(2).allMatch(lot -> lot.endsWith("WO-7 0.0 cancelled null"));
  }

  @Test
  void anAssumedLotIsPublishedUnlessItIsOfAReplay() {
    plant.register("old", Plant.ASSUMED + "demand: 5");
    plant.move("old", "2024-01-02", "demand", 5);
    plant.answer(plant.latest("old"), 70, 0);
    plant.move("old", "2024-01-09", "demand", 5);
    plant.answer(plant.latest("old"), 70, 0);
    plant.register("a", Plant.ASSUMED + "demand: 5");
    plant.move("a", "2026-03-04", "demand", 5);
    plant.answer(plant.latest("a"), 80, 0);

    plant.after(Duration.ofHours(25));

    assertThat(plant.onHand("old").serviceable()).isGreaterThan(100);
    assertThat(published())
        .singleElement()
        .asString()
        .startsWith("assumed/a/")
        .endsWith(" 80.0 released relot");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void anAssumedLotStaysOneLotWhenTheErpsOrderNamesIt(int leadTime) {
    String id = assume(80, leadTime).id;

    send("'id': 'WO-1', 'kind': 'manufacturing_order', 'quantity': 80, 'lot': '%s'".formatted(id));

    assertThat(published()).containsExactly(id + " WO-1 80.0 released relot");
  }

  @Test
  void aLotThatIsAcceptedInPlaceOfAnAssumedOneChangesIt() {
    Assumed lot = assume(80, 1);

    accept(120, "planner", lot.start);
    assertThat(published()).containsExactly(lot.id + " null 120.0 released planner");

    send(
        "'id': 'WO-1', 'kind': 'manufacturing_order', 'quantity': 120, 'lot': '%s'"
            .formatted(lot.id));
    assertThat(published()).containsExactly(lot.id + " WO-1 120.0 released planner");
    assertThat(plant.ledger("a").getUnderWay()).hasSize(1);
  }

  @Test
  void theDecisionToStartNoneCancelsAnAssumedLotInThePlannersName() {
    Assumed lot = assume(80, 1);

    accept(0, "planner", lot.start);

    assertThat(plant.lots())
        .singleElement()
        .satisfies(
            record -> {
              assertThat(record.get("id").asText()).isEqualTo(lot.id);
              assertThat(record.get("status").asText()).isEqualTo("cancelled");
              assertThat(record.get("by").asText()).isEqualTo("planner");
              assertThat(Instant.parse(record.get("decided_at").asText())).isAfter(lot.start);
            });
  }

  private record Assumed(String id, Instant start) {}

  private Assumed assume(double quantity, int leadTime) {
    plant.register(
        "a",
        (Plant.ASSUMED + "demand: 5")
            .replace("setup_cost: 50", "setup_cost: 50, lead_time: " + leadTime));
    plant.move("a", "2026-03-04", "demand", 5);
    plant.answer(plant.latest("a"), quantity, 0);
    plant.after(Duration.ofHours(25));
    JsonNode lot = plant.lots().get(0);
    return new Assumed(lot.get("id").asText(), Instant.parse(lot.get("decided_at").asText()));
  }

  private Movement accept(double quantity, String by) {
    return accept(quantity, by, plant.now());
  }

  private Movement accept(double quantity, String by, Instant start) {
    Movement accepting =
        LotMovements.accepting("a", WEEK, new AcceptedLot(MANUFACTURE, start, quantity));
    accepting.setBy(by);
    plant.move(accepting);
    return accepting;
  }

  private void send(String fields) {
    String json = "{'item': 'a', 'time': '%s', %s}".formatted(plant.now(), fields);
    plant.send(Topics.MOVEMENTS, null, json.replace('\'', '"').getBytes(UTF_8));
  }

  private List<String> published() {
    return plant.lots().stream()
        .map(
            lot ->
                Stream.of("id", "number", "quantity", "status", "by")
                    .map(lot::get)
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
