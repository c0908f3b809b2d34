package relot.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a planner can have stored since version 2: a line, imports, counts and lots of both kinds.
 */
record PlannedLine(Dashboard dashboard) {
  private static final List<String> ITEMS =
      List.of("accepted", "counted", "untouched", "scrapping");
  private static final LocalDate THIS_WEEK = PlantItem.EXPORTED.ago(0);

  /** Its last two weeks are replayed, which leaves lots that were assumed. */
  private static final String LINE =
      """
      periods: 3
      timing: decide_first
      calendar: {start: %s, zone: "%s"}
      capacity: 9000
      manufacturing: {setup_cost: 4}
      holding_cost: {serviceable: 1, returns: 0.5}
      shortage: {backlog_cost: 30}
      items:
        - {item: accepted, manufacturing: {lead_time: 1}}
        - {item: counted}
        - {item: untouched, manufacturing: {lead_time: 1, lot_multiple: 5}}
      """
          .formatted(THIS_WEEK.minusWeeks(2), PlantItem.ZONE);

  /** Its plan has all that version 2 kept in headers. */
  private static final String SCRAPPING =
      """
      periods: 3
      timing: decide_first
      calendar: {start: %s, zone: "%s"}
      demand: 5
      returns: 1
      manufacturing: {lead_time: 1}
      holding_cost: {serviceable: 1, returns: 1}
      disposal: {unit_cost: 0}
      shortage: {fill_rate: 0.9}
      opening_stock: {returns: 50}
      receipts: [0, 0, 2]
      """
          .formatted(THIS_WEEK, PlantItem.ZONE);

  PlannedLine(Plant plant) {
    this(plant.dashboard());
  }

  void workOnIt() throws Exception {
    importSales();
    dashboard.json("PUT /api/lines/hall", LINE);
    dashboard.json("PUT /api/items/scrapping", SCRAPPING);
    dashboard.awaitAnswer(
        "/api/lines/hall/plan",
        plan ->
            plan.path("items").size() == 3
                && plan.at("/live/period_start").asText().equals(THIS_WEEK.toString()));
    count("counted", 77);
    dashboard.json(
        "POST /api/lots",
        "{\"item\": \"accepted\", \"manufacture\": 41, \"revision\": %s}"
            .formatted(settled("accepted").get("revision")));
  }

  /** What the routes answer once nothing is being planned, by their addresses. */
  Map<String, JsonNode> pages() throws Exception {
    ITEMS.forEach(this::settled);
    var paths = new ArrayList<>(List.of("/api/lines", "/api/lines/hall", "/api/lines/hall/plan"));
    for (String item : ITEMS) {
      Stream.of("", "/lots", "/plan", "/plans", "/ledger", "/why")
          .forEach(page -> paths.add("/api/items/" + item + page));
    }
    var pages = new TreeMap<String, JsonNode>();
    for (String path : paths) {
      pages.put(path, dashboard.get(path));
    }
    assertThat(pages.get("/api/items/accepted/lots").path("status").asText()).isEqualTo("accepted");
    assertThat(pages.get("/api/items/counted/lots").path("serviceable").asInt()).isEqualTo(77);
    assertThat(pages.get("/api/items/untouched/ledger").path("lines").findValuesAsText("assumed"))
        .contains("true");
    assertThat(Json.values(pages.get("/api/items/scrapping/plan")))
        .containsKeys(
            ".decision.scrap",
            ".under_way[2]",
            ".service_level.target",
            ".lead_time.manufacturing",
            ".policies.grid.long_run.cost_per_period");
    // Version 2 gave an item with stated demand the whole week's time, on any day.
    ((ObjectNode) pages.get("/api/items/scrapping/ledger").get("outlook")).remove("days_left");
    // A ledger may be published again, unchanged.
    pages
        .values()
        .forEach(
            page -> ((ObjectNode) page).remove(page.has("ahead") ? List.of("made_at") : List.of()));
    return pages;
  }

  /** Only new ledgers show what the replanner's state holds. */
  void assertItGoesOn(Map<String, JsonNode> before) throws Exception {
    importSales();
    count("counted", 70);
    for (String item : List.of("accepted", "untouched")) {
      String path = "/api/items/" + item + "/ledger";
      JsonNode earlier = before.get(path);
      JsonNode ledger =
          dashboard.awaitAnswer(
              path, now -> now.path("requested").asLong() > earlier.path("requested").asLong());
      for (String field : List.of("stock", "lines", "under_way", "accepted")) {
        // A lot has gained fields.
        assertThat(ledger.get(field)).as("%s of %s", field, item).hasSameSizeAs(earlier.get(field));
        assertThat(Json.values(ledger.get(field)))
            .as("%s of %s", field, item)
            .containsAllEntriesOf(Json.values(earlier.get(field)));
      }
    }
    assertThat(settled("counted").path("serviceable").asInt()).isEqualTo(70);

    JsonNode accepted = settled("accepted");
    dashboard.json(
        "POST /api/lots",
        "{\"item\": \"accepted\", \"undo\": true, \"revision\": %s}"
            .formatted(accepted.get("revision")));
    assertThat(settled("accepted").path("under_way").asInt())
        .isEqualTo(accepted.path("under_way").asInt() - 41);
    assertItTakesAClosedWeek();
  }

  /** It has had no record of its own. */
  private void assertItTakesAClosedWeek() throws Exception {
    LocalDate next = THIS_WEEK.plusWeeks(1);
    dashboard.json(
        "POST /api/lines/hall/changes",
        "{\"problem\": {\"calendar\": {\"closed\": [\"%s/%s\"]}}}"
            .formatted(next, next.plusDays(6)));
    JsonNode plan =
        dashboard.awaitAnswer(
            "/api/lines/hall/plan", now -> now.at("/periods/1/capacity").asInt(-1) == 0);
    assertThat(plan.get("items")).hasSize(3);
    assertThat(plan.at("/periods/2/capacity").asInt()).isEqualTo(9000);
    assertThat(dashboard.get("/api/lines/hall").at("/calendar/working_days").asInt()).isEqualTo(7);
  }

  private void importSales() throws Exception {
    var sales = new StringBuilder("date,item,quantity\n");
    for (LocalDate day : THIS_WEEK.minusWeeks(9).datesUntil(THIS_WEEK).toList()) {
      ITEMS
          .subList(0, 3)
          .forEach(
              item -> sales.append("%s,%s,%d\n".formatted(day, item, 1 + day.toEpochDay() % 4)));
    }
    dashboard.json("POST /api/histories", sales.toString());
  }

  private void count(String item, int units) throws Exception {
    settled(item);
    dashboard.json(
        "POST /api/counts", "{\"item\": \"%s\", \"serviceable\": %d}".formatted(item, units));
    settled(item);
  }

  private JsonNode settled(String item) {
    return dashboard.awaitAnswer(
        "/api/items/" + item + "/lots", row -> !row.path("replanning").asBoolean(true));
  }
}
