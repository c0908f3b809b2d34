package relot.replanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relot.model.input.LineDefinition;
import relot.model.input.ProblemFile;
import relot.schemas.Lines;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.LedgerLine;
import relot.schemas.avro.LedgerLineKind;
import relot.schemas.avro.LedgerStatus;
import relot.schemas.avro.LotUnderWay;

/** The captured records are Debezium's own. {@code scripts/real-parts --capture} makes them. */
class ChangeFeedsTest extends PlantTest {
  private static final String SALE = "'item': 'a', 'time': '2026-03-03', 'kind': 'demand'";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "default",
        "connect-times",
        "text",
        "no-schemas",
        "flattened",
        "flattened-no-schemas"
      })
  void theLedgerEqualsTheTableEvenWhenAllIsSentTwice(String form) throws IOException {
    for (int time = 0; time < 2; time++) {
      replay(form);
      plant.settle();

      ItemLedger ledger = plant.ledger("gearbox");
      assertThat(plant.failures()).isEmpty();
      assertThat(ledger.getStock().getServiceable()).isEqualTo(86.25);
      assertThat(ledger.getLines())
          .filteredOn(line -> line.getKind() == LedgerLineKind.DEMAND)
          .extracting(LedgerLine::getTime, LedgerLine::getQuantity)
          .containsExactly(
              tuple(Instant.parse("2026-03-01T22:30:00.123Z"), 6.5),
              tuple(Instant.parse("2026-03-03T08:00:00Z"), 7.25));
      assertThat(ledger.getUnderWay())
          .extracting(LotUnderWay::getId, LotUnderWay::getQuantity, LotUnderWay::getDue)
          .containsExactly(tuple("WO-118", 96.0, LocalDate.parse("2026-03-18")));
      var making = Requests.problemOf(plant.latest("gearbox")).period(1).manufacturing();
      assertThat(making.setupCost()).isEqualTo(275);
      assertThat(making.unitCost()).isEqualTo(42.5);
      assertThat(plant.ledger("spare").getStatus()).isEqualTo(LedgerStatus.REMOVED);
    }
  }

  @Test
  void decimalsInBytesWithNoSchemaAreRefusedWithTheRemedy() throws IOException {
    replay("no-schemas-bytes");

    assertThat(plant.failures())
        .extracting(Failure::getMessage)
        .hasSize(9)
        .allMatch(message -> message.startsWith("Read as Debezium's change event: "))
        .allMatch(message -> message.contains("schemas.enable=true"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          7                                     |
          {'id': 7}                             |
          {'schema': {}, 'payload': {'ID': 7}}  |
          Struct{id=7}                          |
          7                                     | {'schema': null, 'payload': null}
                                                | {'id': 7, '__deleted': true}
                                                | {'id': '7', '__op': 'd', 'quantity': 30}
          {'id': 7}                             | {'op': 'd', 'source': {}, 'before': null}
          {'line': 1}                           | {'op': 'd', 'before': {'id': 7}}
          {'id': 7}                             | {'op': 'd', 'before': {'id': 0}}
          """)
  void aCountThatIsDeletedIsAsIfItHadNeverCome(String key, String value) {
    plant.register("a", Plant.REPORTED + "demand: 5");
    plant.move("7", "a", "2026-03-03", "stock_count", 30);
    assertThat(plant.stock("a").serviceable()).isLessThanOrEqualTo(30);

    send(Topics.MOVEMENTS, key, value);
    plant.settle();

    assertThat(plant.failures()).isEmpty();
    assertThat(plant.onHand("a").serviceable()).isEqualTo(100);
  }

  @Test
  void anUpdateThatChangesAnIdLeavesOneMovement() {
    plant.register("a", Plant.REPORTED + "demand: 5");
    plant.move("old", "a", "2026-03-03", "demand", 30);

    send(
        Topics.MOVEMENTS,
        null,
        "{'op': 'u', 'before': {'id': 'old'}, 'after': {'id': 'new', %s, 'quantity': '20.5'}}"
            .formatted(SALE));
    plant.settle();

    assertThat(plant.onHand("a").serviceable()).isEqualTo(79.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          k | {'op': 'c', 'source': {'table': 'sales'}, 'after': {'id': 7, %s, 'quantity': 4}}
          k | {'op': 'd', 'source': {'table': 'sales'}, 'before': {'id': 7}}
          k | {'schema': {'name': 'erp.public.sales.Value'}, 'payload': {'id': 7, %s, 'quantity': 4}}
          {'schema': {'name': 'erp.public.sales.Key'}, 'payload': {'id': 7}} |
          """)
  void aRowLeavesAloneThatOfAnotherTableWithItsId(String key, String value) {
    plant.register("a", Plant.REPORTED + "demand: 5");
    String count =
        "{'op': 'u', 'source': {'table': 'counts'}, 'after': {'id': 7, 'item': 'a', 'time': '%s', 'kind': 'stock_count', 'quantity': %d}}";
    send(Topics.MOVEMENTS, null, count.formatted("2026-03-02", 20));
    send(Topics.MOVEMENTS, null, count.formatted("2026-03-04", 30));

    send(Topics.MOVEMENTS, key, value == null ? null : value.formatted(SALE));
    plant.settle();

    assertThat(plant.onHand("a").serviceable()).isEqualTo(30);
    assertThat(plant.failures())
        .singleElement()
        .extracting(Failure::getMessage)
        .asString()
        .contains("counts", "sales", "Give each table ids of its own");
  }

  @Test
  void plainJsonMayBeInCapitalsButLowerCaseComesFirst() {
    plant.register("a", Plant.REPORTED + "demand: 5");

    send(
        Topics.MOVEMENTS,
        null,
        "{'ID': 1, 'ITEM': 'a', 'TIME': '2026-03-03', 'KIND': 'demand', 'quantity': 4, 'Quantity': 9}");
    plant.settle();

    assertThat(plant.onHand("a").serviceable()).isEqualTo(96);
  }

  @Test
  void aProducersOwnFieldsMayHaveTheNamesOfAnEnvelopes() {
    plant.register("a", Plant.REPORTED + "demand: 5");

    send(
        Topics.MOVEMENTS,
        null,
        "{'id': 1, %s, 'quantity': 4, 'op': 'd', 'before': 3, 'schema': 2, 'payload': {}}"
            .formatted(SALE));
    plant.settle();

    assertThat(plant.onHand("a").serviceable()).isEqualTo(96);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          pump        |                                                  | none has that id
          {'line': 1} |                                                  | message.key.columns
          k           | {'op': 't', 'before': null, 'after': null}       | delete its rows
          k           | {'op': 'c', 'after': {'id': 1, 'part': 'a'}}     | Debezium's change event: item is missing
          k           | {'schema': {}, 'payload': {'id': 1, 'item': 'a', 'time': 1772440000000}} | Connect's JSON envelope: time is 1772440000000, with no type
          k           | {'id': 1, 'item': 'a', 'time': 1772440000000000} | schemas.enable=true
          k           | ""                                               | not Avro, and not one JSON object
          k           | {'op': 'u', 'before': {'id': 1}}                 | after holds no row
          k           | {'id': 'inv-7', 'item': 'a', 'time': 'soon'}     | The row's id is 'inv-7'.
          k           | id,item                                          | not Avro, and not one JSON object
          """)
  void whatCannotBeReadNamesItsFormatAndTheRemedy(String key, String value, String message) {
    send(Topics.MOVEMENTS, key, value);

    assertThat(plant.failures())
        .singleElement()
        .satisfies(
            failure -> {
              assertThat(failure.getMessage()).contains(message);
              assertThat(failure.getOrigin().getKey()).isEqualTo(key.replace('\'', '"'));
            });
  }

  @Test
  void aProblemAsJsonIsTheSameItemAsItsFile() {
    plant.register("a", Plant.BACKLOG + "demand: {poisson: {mean: 5}}");
    plant.settle();
    String revision = plant.ledger("a").getRevision();
    send(Topics.ITEMS, "a", null);

    send(
        Topics.ITEMS,
        "a",
        """
        {'periods': 4, 'manufacturing': {'unit_cost': 4}, 'manufacturing_setup_cost': 50, 'demand_poisson_mean': 5,
         'opening_stock': '{\\'serviceable\\': 100, \\'returns\\': 10}', 'shortage.backlog_cost': 2, 'ends': null}
        """);
    plant.settle();

    assertThat(plant.failures()).isEmpty();
    assertThat(plant.ledger("a").getRevision()).isEqualTo(revision);
  }

  @Test
  void anEmptyValueRemovesNoItem() {
    plant.register("a", Plant.BACKLOG + "demand: 5");

    send(Topics.ITEMS, "a", "");
    plant.settle();

    assertThat(plant.failures()).hasSize(1);
    assertThat(plant.ledger("a").getStatus()).isNotEqualTo(LedgerStatus.REMOVED);
  }

  @Test
  void aMisspeltColumnLeavesTheItemAsItWas() {
    plant.register("a", Plant.BACKLOG + "demand: 5");

    send(Topics.ITEMS, "a", "{'periods': 9, 'demand': 5, 'manufacturing_setup_cots': 50}");

    assertThat(plant.failures())
        .singleElement()
        .extracting(Failure::getMessage)
        .asString()
        .contains("manufacturing_setup_cots");
    assertThat(Requests.problemOf(plant.latest("a")).periods()).hasSize(4);
  }

  @Test
  void aNullCostIsNoZero() {
    send(Topics.ITEMS, "a", "{'periods': 4, 'demand': 5, 'manufacturing_setup_cost': null}");

    assertThat(plant.failures())
        .singleElement()
        .extracting(Failure::getMessage)
        .asString()
        .contains("manufacturing_setup_cost is null");
  }

  @Test
  void anItemThatDoesNotFitItsLineIsToldSoAndDisturbsNoOther() {
    String item = "{'periods': 4, 'demand': 5, 'line': '%s', %s}";
    var hall =
        ProblemFile.parseLine(
            "test",
            "{periods: 4, capacity: 50, families: {red: {setup_time: 1}}}".getBytes(UTF_8),
            "hall");
    plant.send(
        Topics.LINES, Lines.toRecord(LineDefinition.of(hall.rolling().template()).orElseThrow()));
    send(Topics.ITEMS, "good", item.formatted("hall", "'family': 'red'"));
    send(Topics.ITEMS, "blue", item.formatted("hall", "'family': 'blue'"));
    send(Topics.ITEMS, "lost", item.formatted("hal", "'ends': null"));
    plant.settle();
    send(Topics.ITEMS, "tokyo", item.formatted("hall", "'calendar_zone': 'Asia/Tokyo'"));
    plant.move("good", plant.now().toString(), "stock_count", 3);

    assertThat(plant.settle())
        .extracting(request -> request.getProblem().getItem())
        .containsExactly("blue", "good");
    assertThat(plant.failures()).extracting(Failure::getItem).containsExactly("tokyo");
    assertThat(plant.ledger("good").getWarnings()).isEmpty();
    assertThat(plant.ledger("blue").getWarnings())
        .singleElement()
        .asString()
        .contains("family blue");
    assertThat(plant.ledger("lost").getWarnings())
        .singleElement()
        .asString()
        .contains("its line hal,");
  }

  private void replay(String form) throws IOException {
    for (String line :
        Files.readAllLines(Path.of("src/test/resources/captured", form + ".jsonl"))) {
      JsonNode record = new ObjectMapper().readTree(line);
      plant.send(
          Topics.named(record.get("topic").asText()).orElseThrow(),
          record.get("key").textValue(),
          record.get("value").isNull() ? null : record.get("value").asText().getBytes(UTF_8));
    }
  }

  private void send(Topic<?> topic, String key, String value) {
    plant.send(
        topic,
        key == null ? null : key.replace('\'', '"'),
        value == null ? null : value.replace('\'', '"').getBytes(UTF_8));
  }
}
