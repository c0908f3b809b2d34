package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;
import relot.app.testing.TestCluster;

/** A remanufacturer whose cores fail, and who buys more, at the dashboard. */
class CoresIT {
  private static final String ITEM =
      """
      periods: 6
      calendar: {working_days: 7}
      demand: {poisson: {mean: 40}}
      returns: 0
      manufacturing: {unit_cost: 100, lead_time: 1}
      remanufacturing: {unit_cost: 10, lead_time: 1, yield: 80%}
      core_purchase: {unit_cost: 5, limit: 15, lead_time: 2}
      holding_cost: {serviceable: 1, returns: 0.1}
      shortage: {backlog_cost: 60}
      opening_stock: {serviceable: 40, returns: 50}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;
  private Browser browser;

  @Test
  void coresAreBoughtAndReceivedAndTheYieldOfAFinishedLotIsTakenUp() throws Exception {
    try (var started = new Browser()) {
      browser = started;
      kafka.start("replanner", "sddp-service", "dashboard");
      api = new Api(kafka.http());
      api.send("PUT", "/api/items/a", ITEM);

      acceptTheLots();
      finishThem();
      useTheirYield();
      tryNoBroker();

      browser.open("about:blank");
      assertThat(browser.complaints()).isEmpty();
    }
  }

  private void acceptTheLots() throws Exception {
    assertThat(settled(row -> row.has("buy")).path("buy").asInt()).isEqualTo(15);
    assertThat(api.get("/api/lots.csv").body()).contains("remanufacture_good", ",buy,");
    browser.open(kafka.http().toString());
    browser.type("manufacture a", "0");
    browser.type("remanufacture a", "50" + Keys.ENTER);
    browser.awaitText(".lot-table", "about 40 good");

    JsonNode row = settled(each -> each.path("decided").asBoolean());
    assertThat(row.path("under_way").asInt()).isEqualTo(40);
    assertThat(row.path("cores_on_order").asInt()).isEqualTo(15);
    assertThat(row.path("returns").asInt()).isZero();
    assertThat(api.get("/api/items/a/plan").json().at("/decision/buy").asInt()).isZero();
    assertThat(api.get("/api/released-lots.csv").body()).contains(",remanufacture,50,", ",buy,15,");
  }

  private void finishThem() {
    browser.open(kafka.http() + "/#/open-lots");
    browser.awaitText(".open-lots", "good, of 50 started");
    browser.click("[aria-label='Receive: a']");
    settled(row -> row.path("returns").asInt() == 15);
    browser.awaitText(".outcome", "The purchase of a is finished");
    browser.type("quantity a", "35");
    browser.click("[aria-label='Finish: a']");

    JsonNode row = settled(each -> each.path("under_way").asInt() == 0);
    assertThat(row.path("serviceable").asInt()).isEqualTo(75);
    assertThat(row.path("returns").asInt()).isEqualTo(15);
  }

  private void useTheirYield() {
    browser.open(kafka.http() + "/#/items/a");
    browser.awaitText("#cores", "35 good of 50 started");
    browser.awaitText("#cores", "One more core is worth");
    browser.click("[name='use yield remanufacture']");

    browser.awaitText("#cores", "The plan takes 70%");
    api.awaitJson("/api/items/a", item -> item.at("/remanufacturing/yield").asDouble() == 0.7);
    assertThat(settled(row -> true).path("serviceable").asInt()).isEqualTo(75);
  }

  private void tryNoBroker() {
    browser.open(kafka.http() + "/#/what-if/items/a");
    assertThat(browser.valueOf("remanufacturing.yield")).isEqualTo("70");
    browser.type("core_purchase.unit_cost", Keys.DELETE.toString());
    browser.click("[name=submit]");
    browser.awaitText("#comparison", "Buying cores");
    browser.click("[name=apply]");

    api.awaitJson("/api/items/a", item -> !item.has("core_purchase"));
  }

  private JsonNode settled(Predicate<JsonNode> condition) {
    return api.awaitJson(
        "/api/items/a/lots", row -> !row.path("replanning").asBoolean(true) && condition.test(row));
  }
}
