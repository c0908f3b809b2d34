package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import relot.app.testing.TestCluster;

/** A planner's first day, with no terminal. */
class MondayIT {
  private static final String PUMP = "<b>pump</b>/1";
  private static final String SEAL = "=1+1";

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Browser browser;

  @Test
  void fromAnEmptyDashboardThroughAnUploadAndCostsToAnAcceptedLotInTheLedger(@TempDir Path folder)
      throws Exception {
    try (var started = new Browser()) {
      browser = started;
      kafka.start("replanner", "sddp-service", "dashboard");
      browser.open(kafka.http().toString());
      browser.click(".empty a.primary");
      upload(folder);
      enterCosts();
      acceptByKeyboard();
      countWhileAnotherEditIsOpen();
      tryAndApplyADearerSetup();
      insistOnTooLargeALot();
      takeTheErpsLists(folder);
      settleItsLot();
      withdrawTheLists();
      levelTheLinesCostsAndUndoIt();

      browser.open("about:blank");
      assertThat(browser.complaints()).isEmpty();
      assertThat(browser.requests()).allMatch(address -> address.startsWith(kafka.http() + "/"));
    }
  }

  /**
   * Each day of 20 weeks sells 6 and 3, beside a receipt, under codes that only the planner can
   * explain.
   */
  private void upload(Path folder) throws Exception {
    var export = new StringBuilder("Posting Date;Material;Movement type;Quantity\n");
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    today
        .minusDays(140)
        .datesUntil(today)
        .forEach(day -> export.append("%s;%s;601;6\n%1$s;%s;601;3\n".formatted(day, PUMP, SEAL)));
    export.append("%s;%s;101;500\n".formatted(today.minusDays(3), PUMP));
    browser
        .find("[name=export]")
        .sendKeys(Files.writeString(folder.resolve("mb51.csv"), export).toString());
    browser.awaitText("[role=alert]", "Movement type is '601' or '101'");
    browser.click("[name='value Movement type 601'] [value=demand]");
    browser.click("[name='value Movement type 101'] [value=none]");
    browser.click("[name=confirm]");
    browser.awaitText("main", "1,260 sold and 0 returned");
    assertThat(browser.texts("td[data-label=Item]")).containsExactly(PUMP, SEAL);
  }

  private void enterCosts() {
    browser.type("line", "<i>hall");
    browser.type("periods", "6");
    browser.type("calendar.working_days", "7");
    browser.click("[name=check]");
    browser.awaitText("[role=alert]", "Still needed: “Hours a week” (line time)");
    Map.of(
            "capacity",
            "400",
            "manufacturing.unit_cost",
            "30",
            "manufacturing.setup_cost",
            "60",
            "manufacturing.unit_time",
            "0,1",
            "holding_cost.serviceable",
            "0.5",
            "shortage.backlog_cost",
            "40")
        .forEach(browser::type);
    browser.reload();
    browser.click("[name=check]");
    browser.type("serviceable " + PUMP, "-5");
    browser.click("[name=start]");
    browser.awaitText(".group h2", "<i>hall");
    browser.awaitText(".lot-table tbody tr:first-child", "never been counted");
    assertThat(browser.texts(".ticked a")).containsExactly(SEAL, PUMP);
  }

  private void acceptByKeyboard() throws Exception {
    // The backlog, and more than the rest of a week at 42.
    assertThat(Integer.parseInt(browser.valueOf("manufacture " + PUMP))).isBetween(47, 200);
    browser.type("manufacture " + PUMP, "12000" + Keys.ENTER);
    browser.awaitText(".outcome", "Not accepted yet. <i>hall: These lots take");
    browser.type("manufacture " + PUMP, "120" + Keys.ENTER + Keys.ENTER);
    browser.awaitText(".lot-table .badge", "accepted");
    assertThat(new Api(kafka.http()).get("/api/lots.csv").body())
        .contains(",'=1+1,", "," + PUMP + ",");
    browser.follow(".ticked a[href*=pump]");
    browser.awaitText("#ledger", "Started making");
    browser.awaitText("#why", "115");
    browser.awaitText("#earlier", "Stock −5 → 115");
    assertThat(browser.texts("h1")).containsExactly(PUMP);
    assertThat(
            kafka
                .relot("watch", "movements", "--once")
                .out()
                .lines()
                .filter(line -> line.contains("lot/")))
        .hasSize(1);
  }

  private void countWhileAnotherEditIsOpen() throws Exception {
    browser.click("nav a[href='#/']");
    browser.type("manufacture " + SEAL, "77");
    var api = new Api(kafka.http());
    api.send("POST", "/api/counts", "{\"item\": \"%s\", \"serviceable\": 900}".formatted(SEAL));
    browser.awaitText(".lot-table", "plan: 0");
    browser.click("[name='act %s']".formatted(SEAL));
    browser.awaitText(".outcome", "Nothing was sent");
    assertThat(browser.valueOf("manufacture " + SEAL)).isEqualTo("77");

    browser.click("label:has([value='Enter counts'])");
    browser.type("serviceable " + SEAL, "8");
    browser.click("[name='save counts']");
    browser.awaitText(".counts", "ledger: 8");
    api.awaitJson("/api/lots", list -> !list.findValuesAsText("replanning").contains("true"));
  }

  private void tryAndApplyADearerSetup() throws Exception {
    browser.open(kafka.http() + "/#/lines/" + Api.encoded("<i>hall"));
    browser.click("a[href*=what-if]");
    browser.type("manufacturing.setup_cost", "240" + Keys.ENTER);
    browser.awaitText("#comparison", "setups");
    browser.awaitCharts();
    var api = new Api(kafka.http());
    String seal = "/api/items/" + Api.encoded(SEAL);
    assertThat(api.get(seal).json().at("/manufacturing/setup_cost").asInt()).isEqualTo(60);
    assertThat(api.get("/api/runs").json().at("/runs/0/what_if").asBoolean()).isTrue();
    browser.click("[name=apply]");
    JsonNode applied =
        api.awaitJson(seal, problem -> problem.at("/manufacturing/setup_cost").asInt() == 240);
    assertThat(applied.at("/manufacturing/unit_time").asDouble()).isEqualTo(0.1);
  }

  private void insistOnTooLargeALot() {
    browser.open(kafka.http() + "/#/items/" + Api.encoded(PUMP));
    browser.type("manufacture " + PUMP, "9000" + Keys.ENTER);
    browser.awaitText(".outcome", "Not accepted yet");
    browser.click("[name='act %s']".formatted(PUMP));
    browser.awaitText("#ledger", "8,995");
  }

  private void takeTheErpsLists(Path folder) throws Exception {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    Path stock =
        Files.writeString(folder.resolve("a.csv"), "Item,On hand\n%s,11\n".formatted(SEAL));
    Path lots =
        Files.writeString(
            folder.resolve("b.csv"),
            "Order No,Item,Start Date,Due Date,Remaining Qty\n<u>7,%s,%s,%s,150\n"
                .formatted(SEAL, today.minusDays(9), today.minusDays(2)));
    browser.click("nav a[href='#/import']");
    browser.find("[name=export]").sendKeys(stock + "\n" + lots);
    browser.click("[name=confirm]");
    browser.awaitText(".changes td[data-label=Stock]", "8 → 11");
    browser.awaitText(".changes td[data-label='Production orders']", "1 added");
    browser.click("[name=import]");
    browser.click(".remedy[href*=open-lots][href$='%s']".formatted("%3D1%2B1"));
    browser.awaitText(".open-lots .badge", "late");
    browser.awaitText(".open-lots", "<u>7");
  }

  private void settleItsLot() {
    browser.type("quantity " + SEAL, "140");
    browser.click("[name='finish %s']".formatted(SEAL));
    browser.awaitText(".outcome", "is finished");
    browser.click("label:has([value=Ended])");
    browser.awaitText("td[data-label=Quantity]", "140");
    browser.click("[name='reopen %s']".formatted(SEAL));
    browser.awaitText(".outcome", "is open again");

    browser.click("nav a[href='#/']");
    browser.click("label:has([value='Enter counts'])");
    browser.type("serviceable " + SEAL, "155");
    browser.reload();
    browser.click("[name='save counts']");
    browser.awaitText(".outcome", "must say whether it holds these lots: 150 of " + SEAL);
    browser.click("[name^='in count %s'] [value=yes]".formatted(SEAL));
    browser.click("[name='save counts']");
    browser.awaitText(".counts", "ledger: 155");
  }

  private void levelTheLinesCostsAndUndoIt() throws Exception {
    var api = new Api(kafka.http());
    String seal = "/api/items/%3D1%2B1";
    api.send("POST", seal + "/changes", "{\"problem\": {\"manufacturing\": {\"unit_cost\": 31}}}");
    browser.open(kafka.http() + "/#/edit/lines/%3Ci%3Ehall");
    browser.type("manufacturing.unit_cost", "33");
    browser.click("[name=submit]");
    browser.awaitText(".outcome", "replaces the differing values");
    assertThat(api.get(seal).json().at("/manufacturing/unit_cost").asInt()).isEqualTo(31);
    browser.click("[name=submit]");
    api.awaitJson(seal, item -> item.at("/manufacturing/unit_cost").asInt() == 33);

    browser.open("about:blank");
    browser.open(kafka.http() + "/#/imports");
    browser.click(".imports tbody tr:first-child button");
    browser.confirm();
    api.awaitJson(seal, item -> item.at("/manufacturing/unit_cost").asInt() == 31);
  }

  private void withdrawTheLists() {
    browser.click("nav a[href='#/imports']");
    browser.awaitText(".imports tbody tr:first-child", "a.csv");
    browser.click(".imports tbody tr:first-child button");
    browser.confirm();
    browser.awaitText(".imports tbody tr:first-child", "withdrawn");
  }
}
