package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static relot.app.dashboard.Api.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;

/** What a planner changes, through the routes. */
class EditsIT {
  /** Its periods are days, since a week's lots would depend on the day that the test runs. */
  private static final String ITEM =
      """
      periods: 4
      timing: decide_first
      calendar: {period: day, working_days: 7}
      demand: {poisson: {mean: 20}}
      manufacturing: {setup_cost: 100}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 10}
      """;

  private static final String LINE =
      ITEM + "capacity: 90\nitems: [a, {item: b, demand: {poisson: {mean: 12}}}]";

  /** Planned afresh after each acceptance, its other lots change. */
  private static final String NEAR_TIES =
      """
      periods: 4
      timing: decide_first
      calendar: {period: day, working_days: 7}
      capacity: [40, 60, 60, 60]
      manufacturing: {setup_cost: 150, unit_time: 0.02, setup_time: 2, lot_multiple: 10}
      holding_cost: {serviceable: 0.1}
      shortage: {backlog_cost: 2}
      items:
        - {item: i0, demand: {normal: {mean: [52, 264, 264, 264], sd: [52, 264, 264, 264]}}, opening_stock: {serviceable: 172}}
        - {item: i1, demand: {normal: {mean: [38, 190, 190, 190], sd: [38, 190, 190, 190]}}, opening_stock: {serviceable: 111}}
        - {item: i2, demand: {normal: {mean: [38, 192, 192, 192], sd: [38, 192, 192, 192]}}, opening_stock: {serviceable: 182}}
        - {item: i3, demand: {normal: {mean: [14, 71, 71, 71], sd: [14, 71, 71, 71]}}, opening_stock: {serviceable: 14}}
        - {item: i4, demand: {normal: {mean: [54, 273, 273, 273], sd: [54, 273, 273, 273]}}, opening_stock: {serviceable: 105}}
        - {item: i5, demand: {normal: {mean: [66, 334, 334, 334], sd: [66, 334, 334, 334]}}, opening_stock: {serviceable: 284}}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Api api;

  @BeforeEach
  void connect() {
    api = new Api(kafka.http());
  }

  @Test
  void aLotIsAcceptedOnceChangedAndUndoneAndAStaleEditIsRefused() throws Exception {
    kafka.start("replanner", "sddp-service");
    ServiceHost dashboard = kafka.start("dashboard");
    api.send("PUT", "/api/items/a", ITEM);
    JsonNode offered = settled("a");
    int lot = offered.path("manufacture").asInt();
    assertThat(lot).isGreaterThan(40);
    assertRefused(
        decide(offered, ", \"remanufacture\": 1"), 400, "take 1 returns, but 0 are on hand");
    assertRefused(decide(offered, ", \"scrap\": 1"), 400, "a disposal cost");
    assertRefused(decide(offered, ", \"manufactur\": 1"), 400, "unknown field 'manufactur'");

    assertThat(List.of(decide(offered, "").status(), decide(offered, "").status()))
        .containsOnly(200);
    assertRefused(decide(offered, ", \"manufacture\": 5"), 409, "have changed");
    JsonNode accepted = settled("a");
    assertThat(accepted.path("serviceable").asInt()).isEqualTo(lot);
    assertThat(kafka.relot("watch", "movements", "--once").out().lines())
        .singleElement()
        .asString()
        .contains(
            "lot/a/%s/manufacture".formatted(offered.path("period_start").asText()),
            "manufacturing_order");

    dashboard.close();
    kafka.start("dashboard");
    assertThat(settled("a")).isEqualTo(accepted);
    decide(accepted, ", \"manufacture\": 90");
    assertThat(settled("a").path("serviceable").asInt()).isEqualTo(90);
    assertRefused(decide(offered, ""), 409, "have changed");
    decide(settled("a"), ", \"undo\": true");
    ObjectNode undone = settled("a").deepCopy();
    assertThat(undone.path("edit").asLong()).isGreaterThan(accepted.path("edit").asLong());
    assertThat(undone.<JsonNode>set("edit", offered.get("edit"))).isEqualTo(offered);

    String count = "{\"item\": \"a\", \"serviceable\": %d, \"counted_at\": null}";
    assertThat(
            api.send("POST", "/api/counts", count.formatted(500))
                .json()
                .at("/items/0/serviceable")
                .asInt())
        .isEqualTo(500);
    assertRefused(decide(offered, ""), 409, "being planned anew");
    assertThat(settled("a").path("manufacture").asInt(-1)).isZero();
    assertRefused(
        api.send("POST", "/api/counts", count.formatted(7)), 409, "somebody has counted a");
    assertThat(api.get("/api/items/a/plans").json().path("plans"))
        .extracting(plan -> plan.at("/opening_stock/serviceable").asInt())
        .containsExactly(500, 0, 90, lot, 0);
  }

  @Test
  void aProblemComesBackAsItWasPutAndAChangeToAnOlderOneIsRefused() throws Exception {
    kafka.start("dashboard");
    api.send("PUT", "/api/lines/hall", LINE);
    Api.Answer line = api.get("/api/lines/hall");
    Api.Answer item = api.get("/api/items/b");
    assertThat(api.send("PUT", "/api/items/b", item.body(), "If-Match", item.etag()).status())
        .isEqualTo(200);
    assertThat(api.send("PUT", "/api/lines/hall", line.body(), "If-Match", line.etag()).status())
        .isEqualTo(200);
    assertThat(api.get("/api/lines/hall").etag()).isEqualTo(line.etag());

    String dearer = "{\"problem\": {\"manufacturing\": {\"setup_cost\": %d}}}";
    for (int click = 0; click < 2; click++) {
      assertThat(
              api.send(
                      "POST",
                      "/api/items/b/changes",
                      dearer.formatted(150),
                      "If-Match",
                      item.etag())
                  .status())
          .isEqualTo(200);
    }
    assertRefused(
        api.send("POST", "/api/items/b/changes", dearer.formatted(9), "If-Match", item.etag()),
        409,
        "somebody else");
    assertRefused(
        api.send("PUT", "/api/items/b", item.body(), "If-Match", item.etag()),
        409,
        "somebody else");
    assertRefused(
        api.send("DELETE", "/api/lines/hall", "", "If-Match", line.etag()), 409, "somebody else");
    assertRefused(
        api.send("POST", "/api/items/b/changes", "{\"problem\": {\"capacity\": 5}}"),
        400,
        "shared by the line 'hall', where it is 90");
    assertRefused(
        api.send("POST", "/api/items/b/changes", "{\"problem\": {\"table\": \"t.csv\"}}"),
        400,
        "names a file");
    assertThat(api.get("/api/lines/hall").json().path("items"))
        .extracting(each -> each.at("/manufacturing/setup_cost").asInt())
        .containsExactly(100, 150);
  }

  @Test
  void aWhatIfLeavesTheLivePlanAndForetellsTheOneThatApplyingItBrings() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    api.send("PUT", "/api/items/c", ITEM);
    planLine("hall", LINE);
    assertThat(decide(settled("a"), ", \"manufacture\": 25").status()).isEqualTo(200);
    awaitAllSettled();

    assertForetold(
        "/api/items/c",
        "{\"problem\": {\"capacity\": 45, \"holding_cost\": {\"serviceable\": 0.5}}, \"demand\": {\"percent\": 150}}");
    assertForetold(
        "/api/lines/hall",
        "{\"problem\": {\"capacity\": 42, \"manufacturing\": {\"setup_cost\": 120}}}");
    assertRefused(
        api.send("POST", "/api/items/c/changes?preview=true", "{\"problem\": {\"periods\": 5}}"),
        400,
        "a what-if takes");

    String day = settled("c").path("period_start").asText();
    String forecast = "{\"forecasts\": [{\"start\": \"%s\", \"demand\": null, \"was\": %d}]}";
    assertRefused(
        api.send("POST", "/api/items/c/changes", forecast.formatted(day, 20)),
        409,
        "changed the forecast");
    api.send("POST", "/api/items/c/changes", forecast.formatted(day, 30));
    settled("c");
    assertThat(api.get("/api/items/c/ledger").json().at("/outlook/periods"))
        .extracting(period -> period.path("forecast").asInt())
        .containsExactly(20, 30, 30, 30);
  }

  @Test
  void aWhatIfOfMoreDemandBringsMoreReturnsWhereTheyFollowSales() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    api.send(
        "PUT",
        "/api/items/c",
        ITEM.replace("setup_cost: 100", "setup_cost: 100, unit_cost: 9")
            + "returns_from_sales: {share: 80%, delay: 1 to 2 days}");
    settled("c");
    assertThat(api.get("/api/items/c").json().path("returns_from_sales").toString())
        .isEqualTo("{\"share\":0.8,\"delay\":\"1 to 2 days\"}");

    assertForetold("/api/items/c", "{\"demand\": {\"percent\": 200}}");
    assertThat(api.get("/api/items/c/plan").json().at("/forecast/3/returns").asDouble())
        .isCloseTo(0.8 * 40, withinPercentage(2));
  }

  @Test
  void theListSaysWhyALineHoldsAnItemBackAndWarnsByDate() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    planLine("tight", ITEM + "capacity: 30\nitems: [a, b]");
    planLine("roomy", ITEM + "capacity: 9000\nitems: [c, d]");
    assertThat(List.of(settled("c"), settled("d"))).noneMatch(row -> row.has("line_effect"));
    String day = settled("a").path("period_start").asText();

    JsonNode plan = api.get("/api/lines/tight/plan").json();
    assertThat(List.of(settled("a"), settled("b")))
        .anyMatch(row -> row.path("line_effect").asText().contains("Other items need the time"));
    assertThat(plan.path("warnings").toString()).contains("the days of " + day + " to ");
    JsonNode trial =
        api.send(
                "POST",
                "/api/lines/tight/changes?preview=true",
                "{\"problem\": {\"capacity\": 31}}")
            .json();
    assertThat(api.awaitEnd(trial.path("run").asText()).path("warnings").toString())
        .contains("the days of " + day + " to ");

    decide(settled("a"), ", \"manufacture\": 30");
    settled("a");
    assertThat(settled("b").path("line_effect").asText())
        .isEqualTo("The line has too little time left this day to make more.");
    assertThat(settled("b").path("reasons"))
        .filteredOn(reason -> reason.asText().contains("chance of running short"))
        .hasSize(1);
  }

  @Test
  void whatIfsOfClosedDaysOvertimeAndChangeoversForetellTheirLots() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    String hours = ITEM.replace("setup_cost: 100", "setup_cost: 0");
    api.send("PUT", "/api/items/c", hours + "capacity: 45");
    planLine(
        "hall", hours + "capacity: 90\nfamilies: {f: {setup_time: 2}}\nfamily: f\nitems: [a, b]");
    LocalDate today = LocalDate.parse(settled("a").path("period_start").asText());
    String closed = "{\"problem\": {\"calendar\": {\"closed\": [\"%s/%s\"]}}}";
    int before = settled("a").path("manufacture").asInt();

    for (String path : List.of("/api/items/c", "/api/lines/hall")) {
      assertForetold(path, closed.formatted(today.plusDays(4), today.plusDays(10)));
    }
    assertThat(settled("a").path("manufacture").asInt())
        .as("built ahead for days beyond the horizon")
        .isGreaterThan(before + 10);
    decide(settled("a"), ", \"manufacture\": 30");
    awaitAllSettled();
    for (String path : List.of("/api/items/c", "/api/lines/hall")) {
      assertForetold(
          path,
          closed
              .formatted(today.plusDays(1), today.plusDays(7))
              .replace("}}}", "}, \"overtime\": {\"limit\": 9, \"cost\": 1}}}"));
      assertForetold(path, "{\"problem\": {\"overtime\": {\"limit\": 20}}}");
    }
    assertForetold(
        "/api/lines/hall", "{\"problem\": {\"families\": {\"f\": {\"setup_time\": 12}}}}");
  }

  @Test
  void acceptingALinesLotsOneByOneLeavesTheRestAsTheyWere() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    planLine("hall", NEAR_TIES);
    assertAcceptedOneByOne();
  }

  @Test
  void theLotsAlsoStandWhereChangeoversAreMadeAndOvertimeIsUsedUp() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    planLine(
        "hall",
        NEAR_TIES
                .replace("[40, 60, 60, 60]", "[12, 60, 60, 60]")
                .replaceAll("item: i[024]", "$0, family: even")
                .replaceAll("item: i[13]", "$0, family: odd")
            + "overtime: {limit: 30, cost: 0.5}\nfamilies: {even: {setup_time: 3, setup_cost: 20}, odd: {setup_time: 1}}");
    JsonNode listed = api.get("/api/lots").json().at("/lines/0");
    assertThat(listed.at("/overtime/hours").asDouble()).isPositive();

    assertAcceptedOneByOne();
    JsonNode released = api.get("/api/lots").json().at("/lines/0");
    assertThat(released.findValuesAsText("done"))
        .hasSameSizeAs(listed.get("changeovers"))
        .containsOnly("true");
    assertThat(released.at("/overtime/hours")).isEqualTo(listed.at("/overtime/hours"));
  }

  private void assertAcceptedOneByOne() throws Exception {
    List<String> items = List.of("i0", "i1", "i2", "i3", "i4", "i5");
    List<Integer> advised = lotsOf(items);
    assertThat(advised).filteredOn(lot -> lot > 0).hasSizeGreaterThan(1);

    for (int item = 0; item < items.size(); item++) {
      if (advised.get(item) > 0) {
        decide(settled(items.get(item)), "");
        settled(items.get(item));
        assertThat(lotsOf(items)).isEqualTo(advised);
        assertThat(
                api.get("/api/items/%s/plan".formatted(items.get(item)))
                    .json()
                    .at("/decision/manufacture")
                    .asInt(-1))
            .isZero();
      }
    }
  }

  private List<Integer> lotsOf(List<String> items) {
    return items.stream().map(item -> settled(item).path("manufacture").asInt()).toList();
  }

  @Test
  void theListSaysWhenALineBuildsAnItemAhead() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    String withoutSetups = ITEM.replace("setup_cost: 100", "setup_cost: 0");
    planLine("hall", withoutSetups + "capacity: [900, 25, 900, 900]\nitems: [a, b, c, d]");
    assertThat(List.of(settled("a"), settled("b")))
        .anyMatch(row -> row.path("line_effect").asText().contains("builds ahead"));
  }

  @Test
  void aForecastIsCheckedAgainstTheLastOneSentEvenBeforeTheLedgerShowsIt() throws Exception {
    kafka.start("sddp-service", "dashboard");
    ServiceHost replanner = kafka.start("replanner");
    api.send("PUT", "/api/items/c", ITEM);
    String day = settled("c").path("period_start").asText();
    replanner.close();

    String path = "/api/items/c/changes";
    String forecast = "{\"forecasts\": [{\"start\": \"%s\", \"demand\": %s, \"was\": %s}]}";
    assertThat(api.send("POST", path, forecast.formatted(day, 30, null)).status()).isEqualTo(200);
    var second = new FutureTask<>(() -> api.send("POST", path, forecast.formatted(day, 40, null)));
    new Thread(second).start();
    kafka.start("replanner");
    assertRefused(second.get(), 409, "changed the forecast");
    assertThat(api.send("POST", path, forecast.formatted(day, null, 30)).status()).isEqualTo(200);
    assertThat(kafka.relot("watch", "movements", "--once").out().lines()).hasSize(2);
  }

  private void assertForetold(String path, String change) throws Exception {
    JsonNode before = api.get(path + "/plan").json();
    JsonNode trial = api.send("POST", path + "/changes?preview=true", change).json();
    JsonNode tried = api.awaitEnd(trial.path("run").asText());
    assertThat(api.get(path + "/plan").json()).isEqualTo(before).isEqualTo(trial.path("live"));

    for (int click = 0; click < 2; click++) {
      assertThat(api.send("POST", path + "/changes", trial.path("change").toString()).status())
          .isEqualTo(200);
    }
    awaitAllSettled();
    JsonNode after =
        api.awaitJson(path + "/plan", plan -> !plan.path("run").equals(before.path("run")));
    assertThat(tried.findValues("decision"))
        .isEqualTo(after.findValues("decision"))
        .isNotEqualTo(before.findValues("decision"));
    assertThat(tried.path("policies").findValue("mean_cost").asDouble())
        .isCloseTo(
            after.path("policies").findValue("mean_cost").asDouble(), withinPercentage(0.01));
  }

  private void planLine(String line, String problem) throws Exception {
    api.send("PUT", "/api/lines/" + line, problem);
    JsonNode first = api.awaitJson("/api/lines/%s/plan".formatted(line), plan -> plan.has("run"));
    assertThat(first.path("awaited")).as("the items that its first plan lacks").isEmpty();
    awaitAllSettled();
  }

  private void awaitAllSettled() {
    api.awaitJson("/api/lots", list -> !list.findValuesAsText("replanning").contains("true"));
  }

  private JsonNode settled(String item) {
    return api.awaitJson(
        "/api/items/%s/lots".formatted(item), row -> !row.path("replanning").asBoolean(true));
  }

  private Api.Answer decide(JsonNode row, String more) throws Exception {
    return api.send(
        "POST",
        "/api/lots",
        "{\"item\": %s, \"revision\": %s%s}".formatted(row.get("item"), row.get("revision"), more));
  }
}
