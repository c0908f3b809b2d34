package relot.app.erp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.TestCluster;

/**
 * Run by {@code scripts/real-parts}, and not by the build, which replays what this has captured.
 */
class RealPartsTrial {
  private static final String SALE =
      "INSERT INTO stock_movements (item, kind, quantity) VALUES ('%s', 'demand', %s);";

  private static final String STOCK =
      """
      SELECT sum(CASE kind WHEN 'demand' THEN -quantity ELSE quantity END) FROM stock_movements
      WHERE item = '%1$s' AND kind IN ('demand', 'stock_count', 'manufactured')
        AND time >= (SELECT max(time) FROM stock_movements WHERE item = '%1$s' AND kind = 'stock_count')
      """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Example example;

  @Test
  void theLedgerFollowsTheErpThroughAKillOfEachPart() throws Exception {
    try (var running = new Example(folder)) {
      example = running;
      example.start();
      aSaleThatIsInsertedCorrectedAndDeletedChangesThePlan();
      aReleasedLotComesBackAsOneLot();
      for (String part : List.of("postgres", "connect", "relot")) {
        tradeAndChangeTheLotAcrossAKillOf(part);
      }
      theLotIsFinishedInTheErp();
      assertThat(example.api.get("/api/failures").json().findValuesAsText("kind"))
          .doesNotContain("unreadable", "invalid", "error");
      anIndependentClientUsesTheRegistry();
      if (Boolean.getBoolean("relot.capture")) {
        new Capture(example).record();
      }
    }
  }

  private void aSaleThatIsInsertedCorrectedAndDeletedChangesThePlan() throws Exception {
    double usual = lotPlannedFor("valve", stock -> stock > 0);
    example.sql(SALE.formatted("valve", 900.5));
    double afterSale = lotPlannedFor("valve", stock -> stock < -400);
    example.sql("UPDATE stock_movements SET quantity = 2000.25 WHERE quantity = 900.5");
    double afterCorrection = lotPlannedFor("valve", stock -> stock < -1500);
    example.sql("DELETE FROM stock_movements WHERE quantity = 2000.25");

    assertThat(lotPlannedFor("valve", stock -> stock > 0)).isEqualTo(usual).isLessThan(afterSale);
    assertThat(afterCorrection).isGreaterThan(afterSale);
    report(
        "a sale, its correction and its deletion gave lots of %s, %s and %s",
        afterSale, afterCorrection, usual);
  }

  private void aReleasedLotComesBackAsOneLot() throws Exception {
    release(120);
    awaitOneLotOf(120);
    report(
        "a released lot became work order %s, and is one lot",
        example.sql("SELECT id FROM work_orders"));
  }

  private void tradeAndChangeTheLotAcrossAKillOf(String part) throws Exception {
    int lot = 130 + part.length();
    example.sql((SALE.formatted("pump", 0.125) + SALE.formatted("valve", 1.5)).repeat(40));
    release(lot);
    long killedAt = System.nanoTime();
    example.kill(part);
    example.sql(
        SALE.formatted("pump", 1).repeat(5)
            + "UPDATE stock_movements SET quantity = 0.25 WHERE quantity = 0.125 AND id % 3 = 0;"
            + "DELETE FROM stock_movements WHERE quantity = 1.5 AND id % 5 = 0;");
    awaitOneLotOf(lot);
    awaitLedgersEqualTheErp();
    report(
        "killed %s; the ledgers and the lot equalled the ERP's %.0f s later",
        part, (System.nanoTime() - killedAt) / 1e9);
  }

  private void theLotIsFinishedInTheErp() throws Exception {
    example.sql(
        "INSERT INTO stock_movements (item, kind, quantity, lot) SELECT item, 'manufactured', quantity, id FROM work_orders");
    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> example.sql("SELECT status FROM relot_lots"), "finished"::equals);
    awaitLedgersEqualTheErp();
    report(
        "at the end both have %s of pump and %s of valve",
        example.sql(STOCK.formatted("pump")), example.sql(STOCK.formatted("valve")));
  }

  private void anIndependentClientUsesTheRegistry() throws Exception {
    double before = Double.parseDouble(example.sql(STOCK.formatted("valve")));
    List<String> plans =
        example
            .output(
                List.of(
                    System.getProperty("relot.python"),
                    "-W",
                    "ignore",
                    Example.FILES.resolve("registry_client.py").toString(),
                    example.cluster.bootstrap(),
                    example.registry.toString(),
                    "valve",
                    "5000.5"))
            .lines()
            .filter(line -> line.startsWith("{"))
            .toList();
    JsonNode last = new ObjectMapper().readTree(plans.get(plans.size() - 1));
    assertThat(last.at("/decision/manufacture").asDouble()).isGreaterThan(4000);
    awaitStock("valve", before - 5000.5);
    report("Confluent's Python client wrote a sale, and read %d plans", plans.size());

    example.killRegistry();
    example.kill("relot");
    example.sql(SALE.formatted("valve", 7));
    await()
        .atMost(TestCluster.PATIENCE)
        .until(() -> example.log("relot").contains("Cannot reach the schema registry"));
    example.startRegistry();
    awaitStock("valve", before - 5007.5);
    report("killed the registry and relot together; nothing was lost");
  }

  private double lotPlannedFor(String item, DoublePredicate stock) {
    return example
        .api
        .awaitJson(
            "/api/items/%s/plan".formatted(item),
            plan ->
                plan.has("decision")
                    && stock.test(plan.at("/opening_stock/serviceable").asDouble()))
        .at("/decision/manufacture")
        .asDouble();
  }

  private void release(int quantity) {
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .until(
            () -> {
              String revision =
                  example.api.get("/api/items/pump/lots").json().path("revision").asText();
              String row =
                  "{\"item\": \"pump\", \"revision\": \"%s\", \"manufacture\": %d, \"remanufacture\": 0}"
                      .formatted(revision, quantity);
              return example.api.send("POST", "/api/lots", row).status() == 200;
            });
  }

  private void awaitOneLotOf(int quantity) {
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(
            () -> {
              assertThat(example.sql("SELECT id, quantity::int FROM work_orders"))
                  .isEqualTo("WO-1|" + quantity);
              assertThat(example.sql("SELECT number, quantity, status FROM relot_lots"))
                  .isEqualTo("WO-1|%d|released", quantity);
              assertThat(example.api.get("/api/items/pump/ledger").json().path("under_way"))
                  .map(lot -> lot.path("id").asText() + "|" + lot.path("quantity").asInt())
                  .containsExactly("WO-1|" + quantity);
            });
  }

  private void awaitLedgersEqualTheErp() throws Exception {
    for (String item : List.of("pump", "valve")) {
      awaitStock(item, Double.parseDouble(example.sql(STOCK.formatted(item))));
    }
  }

  private void awaitStock(String item, double stock) {
    await()
        .atMost(TestCluster.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(
                        example
                            .api
                            .get("/api/items/%s/ledger".formatted(item))
                            .json()
                            .at("/stock/serviceable")
                            .asDouble())
                    .isEqualTo(stock));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void report(String format, Object... values) {
    System.out.println(format.formatted(values));
  }
}
