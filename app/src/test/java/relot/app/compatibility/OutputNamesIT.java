package relot.app.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Reachable;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Movements;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/**
 * The names that users' programs read: it uses every command, route and topic once. A field is seen
 * only if these inputs bring it out, so they fill every list and every optional field.
 */
class OutputNamesIT {
  /** Its capacity brings a warning, and its missing first period a note. */
  private static final String TIGHT =
      """
      item: tight
      periods: 3
      demand: {discrete: {values: [4, 12], probabilities: [0.5, 0.5]}}
      returns: {poisson: {mean: 2}}
      manufacturing: {unit_cost: 2, setup_cost: 9}
      capacity: 8
      holding_cost: {serviceable: 0.6}
      shortage: {backlog_cost: 20}
      scenarios: 10
      calendar: {start: 2020-01-20}
      production: reported
      study: true
      """;

  private static final String UNLIMITED =
      """
      periods: 3
      timing: decide_first
      manufacturing: {setup_cost: 9}
      holding_cost: {serviceable: 0.6}
      shortage: {backlog_cost: 20}
      """;

  private static final String RULED =
      """
      item: ruled
      scenarios: 10
      periods: 3
      timing: decide_first
      demand: 5
      returns: 1
      manufacturing: {lead_time: 1}
      holding_cost: {serviceable: 1, returns: 1}
      disposal: {unit_cost: 0}
      shortage: {fill_rate: 0.9}
      opening_stock: {returns: 50}
      receipts: [0, 0, 2]
      capacity: 3
      calendar: {working_days: 7}
      """;

  private static final String GEAR =
      UNLIMITED + "demand: 30\ncalendar: {period: day, working_days: 7}";

  private static final String LINE =
      """
      line: hall
      scenarios: 10
      periods: 3
      timing: decide_first
      capacity: [9, 9, 2]
      holding_cost: {serviceable: 1, returns: 1}
      shortage: {backlog_cost: 20}
      items:
        - {item: plain, demand: 5}
        - {item: strict, demand: 3, returns: 1, manufacturing: {lead_time: 1}, disposal: {unit_cost: 0}, shortage: {fill_rate: 0.9}}
      """;

  /** Its first period needs a changeover and overtime. */
  private static final String FAMILIES =
      """
      line: cell
      scenarios: 10
      periods: 2
      timing: decide_first
      capacity: 6
      overtime: {limit: 9, cost: 1}
      families: {rotors: {setup_time: 2, setup_cost: 3}}
      family: rotors
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 20}
      items: [{item: small, demand: 4}, {item: large, demand: 5}]
      """;

  private static final String INFEASIBLE = "{item: short, periods: 1, demand: 9, capacity: 1}";

  private static final String PARTLY_INFEASIBLE =
      "{periods: 1, demand: 3, items: [a, {item: b, capacity: 1}]}";

  private static final String SALES =
      """
      date,item,quantity
      2020-01-06,loose,7
      2020-01-06,tight,4
      2020-01-15,loose,-2
      2020-01-15,tight,12
      2020-01-26,loose,9
      2020-01-26,tight,4
      """;

  private static final String LATER_SALE =
      """
      {"id": "later", "item": "tight", "time": "2020-02-03", "kind": "demand", "quantity": 4}
      """;

  private static final String ORDERS =
      """
      {"id": "booked", "item": "loose", "time": "2020-02-13", "kind": "order", "quantity": 1}
      {"id": "misspelt", "item": "LOOSE", "time": "2020-02-03", "kind": "demand", "quantity": 1}
      """;

  @RegisterExtension final TestCluster kafka = new TestCluster();
  @TempDir Path directory;

  private final Shapes commands = new Shapes();
  private final Shapes routes = new Shapes();
  private final List<String> routesCalled = new ArrayList<>();
  private Dashboard dashboard;

  @Test
  void whatIsPrintedWrittenAndAnsweredHasTheRecordedNames() throws Exception {
    ServiceHost host = kafka.start(ServiceHost.available(), kafka.settings());
    dashboard = new Dashboard(kafka.http());

    useLocalCommands();
    useRuns();
    useLiveItems();
    useLines();
    useEdits();
    useFamilies();
    useErpFiles();
    useBoughtCores();
    useReturnsFromSales();
    useItemsTogether();
    useOtherRoutes();
    watchEveryTopic();

    RecordedNames.assertMatch("command-output.txt", commands.names());
    RecordedNames.assertMatch("routes.txt", routes.names());
    assertThat(routesServedBy(host).filter(route -> !routesCalled.contains(route)))
        .as("the new routes to call in this test, so that scripts/record-names can add them")
        .isEmpty();
  }

  private void useLocalCommands() throws IOException {
    commands.addJson("topics", Result.of("topics", "--json").json());
    commands.addJson("solve", Result.of("solve", "../examples/known-demand.yaml", "--json").json());
    String problem = file("unlimited.yaml", UNLIMITED);
    String sales = file("sales.csv", SALES);
    addResultAndFiles(
        "backtest",
        Result.of(
            "backtest", problem, sales, "--warm-up", "1", "--json", "--out", out("backtest")));
    addResultAndFiles(
        "forecast",
        Result.of(
            "forecast",
            sales,
            "--period",
            "day",
            "--holdout",
            "2",
            "--json",
            "--out",
            out("forecast")));
    commands.addJson("solve", Result.of("solve", file("ruled.yaml", RULED), "--json").json());
    String known = file("known.yaml", "{periods: 2, items: [{item: a, demand: 3}]}");
    commands.addJson("solve of items", Result.of("solve", known, "--json").json());
    String partly = file("partly.yaml", PARTLY_INFEASIBLE);
    commands.addJson("solve of items", Json.parse(Result.of("solve", partly, "--json").out()));
    String oneSided =
        file(
            "one-sided.yaml",
            "{periods: 2, items: [tight, {item: loose, shortage: {backlog_cost: 9}}]}");
    commands.addJson(
        "backtest",
        Json.parse(Result.of("backtest", oneSided, sales, "--warm-up", "1", "--json").out()));
  }

  private void useRuns() throws Exception {
    addResultAndFiles(
        "plan", kafka.relot("plan", file("tight.yaml", TIGHT), "--json", "--out", out("plan")));
    String loose = file("loose.yaml", UNLIMITED + "demand: {poisson: {mean: 5}}");
    commands.addJson("plan", kafka.relot("plan", loose, "--no-study", "--json").json());
    String lasting =
        file("lasting.yaml", UNLIMITED + "demand: {poisson: {mean: 5}}\nafter_horizon: continue");
    commands.addJson("plan", kafka.relot("plan", lasting, "--no-study", "--json").json());

    commands.addJson("plan", kafka.relot("plan", file("ruled.yaml", RULED), "--json").json());
    String master =
        file(
            "master.yaml",
            TIGHT.replace(
                "item: tight",
                "items: [one]\nhistory: {file: sales.csv, skip: item=loose, columns: {item: none}}"));
    addResultAndFiles(
        "plan of items", kafka.relot("plan", master, "--json", "--out", out("plan of items")));
    String partly = file("partly.yaml", PARTLY_INFEASIBLE);
    commands.addJson("plan of items", Json.parse(kafka.relot("plan", partly, "--json").out()));
    String run = Json.parse(call("POST /api/runs", "", TIGHT)).get("run").asText();
    for (String id : List.of(run, dashboard.submit(INFEASIBLE))) {
      dashboard.awaitEnd(id);
      call("GET /api/runs/{id}", id, "");
      commands.addJson("plan", Json.parse(kafka.relot("plan", "--follow", id, "--json").out()));
    }
    download("GET /api/runs/{id}/files/{file}", run, "plan");
    call("GET /api/runs/{id}", "unknown", "");
    call("POST /api/runs", "", "periods: none");
    call("DELETE /api/runs/{id}", run, "");
    commands.addJson("plan --cancel", kafka.relot("plan", "--cancel", run, "--json").json());
  }

  private void useLiveItems() throws Exception {
    String sales = file("sales.csv", SALES);
    commands.addJson("feed", kafka.relot("feed", sales, "--json").json());
    String loose = file("item.yaml", UNLIMITED + "item: loose");
    commands.addJson("item", kafka.relot("item", loose, "--json").json());
    call("PUT /api/items/{item}", "tight", TIGHT);
    awaitPlan("loose", "2020-01-20");
    awaitPlan("tight", "2020-01-20");
    // Moving on to a later period is what writes to the clock topic.
    call("POST /api/movements", "", LATER_SALE);
    commands.addJson("feed", kafka.relot("feed", file("sale.json", LATER_SALE), "--json").json());
    awaitPlan("loose", "2020-01-27");
    dashboard.awaitEnd(awaitPlan("tight", "2020-01-27").get("run").asText());

    call("GET /api/items/{item}/plan", "loose", "");
    call("GET /api/items/{item}/plan", "tight", "");
    call("GET /api/items/{item}/plan", "unknown", "");
    download("GET /api/items/{item}/files/{file}", "tight", "plan");
    String own = file("own.csv", "date,item,quantity\n2020-02-10,loose,40\n");
    assertThat(kafka.relot("feed", "--forecast", own, "--json").json().get("movements").asInt())
        .isOne();
    dashboard.awaitAnswer(
        "/api/items/loose/plan", plan -> plan.path("notes").toString().contains("own forecast"));
    call("POST /api/movements", "", ORDERS);
    dashboard.awaitAnswer("/api/items/loose/ledger", ledger -> !ledger.path("ahead").isEmpty());
    dashboard.awaitAnswer("/api/items", list -> !list.path("unregistered").isEmpty());
    call("GET /api/items/{item}/ledger", "loose", "");
    call("PUT /api/items/{item}", "ruled", RULED);
    dashboard.awaitAnswer("/api/items/ruled/plan", plan -> plan.has("under_way"));
    dashboard.awaitAnswer("/api/items/ruled/ledger", ledger -> !ledger.path("under_way").isEmpty());
    call("GET /api/items/{item}/plan", "ruled", "");
    call("GET /api/items/{item}/ledger", "ruled", "");
    call("GET /api/runs", "", "");
    call("GET /api/items", "", "");
    call("GET /api/items.xlsx", "", "");
    call("DELETE /api/items/{item}", "loose", "");
  }

  private void useLines() throws Exception {
    String line = file("line.yaml", LINE);
    commands.addJson("solve of a line", Result.of("solve", line, "--json").json());
    String random = LINE.replace("demand: 5", "demand: {poisson: {mean: 5}}");
    addResultAndFiles(
        "plan of a line",
        kafka.relot("plan", file("line.yaml", random), "--json", "--out", out("plan of a line")));
    String run = Json.parse(call("POST /api/runs", "", random)).get("run").asText();
    dashboard.awaitEnd(run);
    call("GET /api/runs/{id}", run, "");
    call("GET /api/runs", "", "");
    String everyDay = "calendar: {working_days: 7}\n" + random;
    commands.addJson("item", kafka.relot("item", file("line.yaml", everyDay), "--json").json());
    dashboard.awaitAnswer("/api/lines/hall/plan", plan -> plan.has("items"));
    call("PUT /api/lines/{line}", "hall", everyDay + "  - {item: unsold}");
    dashboard.awaitAnswer("/api/lines/hall/plan", plan -> !plan.path("left_out").isEmpty());
    call("GET /api/lines/{line}/plan", "hall", "");
    call("GET /api/lines/{line}/plan", "unknown", "");
    call("GET /api/items/{item}/plan", "plain", "");
    call("GET /api/items", "", "");
    call("GET /api/lines", "", "");
    download("GET /api/lines/{line}/files/{file}", "hall", "plan of a line");
    call("DELETE /api/lines/{line}", "hall", "");
  }

  private void useEdits() throws Exception {
    call("POST /api/histories", "", "date,item,quantity\n01/02/2020,loose,7\n");
    call("POST /api/histories?preview=true", "", SALES);
    call("POST /api/histories", "", "date,item,quantity\n2020-01-06,stray,1\n");
    call(
        "POST /api/items",
        "",
        LINE.replace("hall", "shed")
            .replace("plain", "nut")
            .replace("strict", "bolt")
            .replace("[9, 9, 2]", "9\ncalendar: {working_days: 7}"));
    call("GET /api/lines/{line}", "shed", "");
    for (String item : List.of("tight", "ruled", "bolt")) {
      call("GET /api/items/{item}", item, "");
    }
    awaitLots("bolt");
    JsonNode row = awaitLots("nut");
    call("POST /api/lots/check", "", "{\"item\": \"nut\", \"manufacture\": 99}");
    call("POST /api/lots", "", "{\"item\": \"nut\", \"revision\": \"old\"}");
    call(
        "POST /api/lots",
        "",
        "{\"item\": \"nut\", \"manufacture\": 99, \"revision\": %s}"
            .formatted(row.get("revision")));
    awaitLots("nut");
    dashboard.awaitAnswer("/api/items/bolt/lots", full -> full.has("line_effect"));
    call("GET /api/items/{item}/lots", "bolt", "");
    call("GET /api/lots", "", "");
    String change =
        "{\"problem\": {\"holding_cost\": {\"returns\": 2}}, \"demand\": {\"percent\": 200}}";
    call("POST /api/items/{item}/changes", "nut", change);
    awaitLots("nut");
    awaitLots("bolt");
    call("POST /api/lines/{line}/changes", "shed", change);
    awaitLots("nut");
    for (String part : List.of("lots", "ledger", "plans", "why")) {
      call("GET /api/items/{item}/" + part, "nut", "");
    }
    for (String list : List.of("lots", "lots.csv", "lots.xlsx")) {
      call("GET /api/" + list, "", "");
    }
    call("POST /api/counts", "", "{\"item\": \"nut\", \"serviceable\": 1}");
    call("GET /api/items/{item}/activity", "nut", "");
  }

  private void useFamilies() throws Exception {
    String line = file("cell.yaml", FAMILIES);
    commands.addJson("solve of a line", Result.of("solve", line, "--json").json());
    commands.addJson("plan of a line", kafka.relot("plan", line, "--json").json());
    call(
        "POST /api/items",
        "",
        FAMILIES
            + """
            calendar: {period: day, working_days: 7, closed: [2020-01-01]}
            capacity_changes: [{from: 2020-01-02, through: 2020-01-03, capacity: 1}]
            """);
    awaitLots("small");
    awaitLots("large");
    call("GET /api/lots", "", "");
    for (String part : List.of("", "/plan", "/calendar")) {
      call("GET /api/lines/{line}" + part, "cell", "");
    }
    dashboard.awaitAnswer(
        "/api/review", review -> review.findValuesAsText("family").contains("rotors"));
    call("GET /api/review", "", "");
    call("GET /api/review.xlsx", "", "");
    call("GET /api/items/{item}", "small", "");
    call("GET /api/items/{item}/lots", "small", "");
    call("POST /api/lines/{line}/rename", "cell", "{\"name\": \"booth\"}");
    call("POST /api/moves", "", "{\"items\": [\"large\"], \"line\": null}");
    call("POST /api/closed-days", "", "date\n2020-01-01\n");
  }

  private void useErpFiles() throws Exception {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    call("PUT /api/items/{item}", "gear", GEAR);
    awaitLots("gear");
    String stock = "item,stock,cores on hand\ngear,1,0\n";
    // The late one gives the row a reason, whether a new plan has come or not.
    String lots =
        "work order,item,open quantity,start,due\nWO-1,gear,2,%s,%s\nWO-2,gear,1,%1$s,%1$s\n"
            .formatted(today.minusDays(60), today.plusDays(60));
    String orders =
        "sales order,item,open quantity,due\nSO-1,gear,3,%s\n".formatted(today.minusDays(30));
    call("POST /api/histories?preview=true", "", stock);
    call("POST /api/histories?preview=true", "", lots);
    call("POST /api/histories?preview=true", "", orders);
    commands.addJson(
        "feed",
        kafka
            .relot(
                "feed",
                "--stock=" + file("stock.csv", stock),
                "--open-lots=" + file("lots.csv", lots),
                "--open-orders=" + file("orders.csv", orders),
                "--json")
            .json());
    dashboard.awaitAnswer("/api/items/gear/lots", row -> !row.path("lots").isEmpty());
    awaitLots("gear");
    call("GET /api/items/{item}/lots", "gear", "");

    Path sheet = directory.resolve("released.csv");
    commands.addJson(
        "lots", kafka.relot("lots", "--release", "--item=gear", "--out=" + sheet, "--json").json());
    commands.addFile("lots --out released.csv", Files.readAllBytes(sheet));
    for (String list : List.of("open-lots", "released-lots.csv", "released-lots.xlsx")) {
      call("GET /api/" + list, "", "");
    }
    String edit = "{\"item\": \"gear\", \"id\": \"WO-1\", \"action\": \"%s\"}";
    call("POST /api/open-lots", "", edit.formatted("reopen"));
    call("POST /api/open-lots", "", edit.formatted("finish"));
    awaitLots("gear");
    call("GET /api/items/{item}/ledger", "gear", "");

    call(
        "PUT /api/items/{item}",
        "belt",
        GEAR.replace("setup_cost: 9", "lead_time: 1") + "\nproduction: assumed");
    dashboard.awaitAnswer("/api/items/belt/ledger", ledger -> !ledger.path("ahead").isEmpty());
    call("POST /api/stop-assuming", "", "");

    String newest = Json.parse(call("GET /api/imports", "", "")).at("/imports/0/id").asText();
    call("DELETE /api/imports/{id}", newest, "");
    call("DELETE /api/imports/{id}", "unknown", "");
    commands.addJson("imports", kafka.relot("imports", "--json").json());
  }

  private void useBoughtCores() throws Exception {
    String rotor =
        "{periods: 3, demand: 9, returns: 0, shortage: {backlog_cost: 90}, opening_stock: {returns: 5},"
            + " manufacturing: {unit_cost: 30, yield: 0.9}, remanufacturing: {yield: 0.8, lead_time: 1},"
            + " core_purchase: {unit_cost: 1, limit: 4, lead_time: 1}}";
    call("PUT /api/items/{item}", "rotor", rotor);
    String revision = awaitLots("rotor").path("revision").asText();
    call(
        "POST /api/lots",
        "",
        "{\"item\": \"rotor\", \"revision\": \"%s\", \"manufacture\": 9, \"remanufacture\": 5, \"buy\": 4}"
            .formatted(revision));
    awaitLots("rotor");
    for (String part : List.of("lots", "ledger")) {
      call("GET /api/items/{item}/" + part, "rotor", "");
    }
    for (String list : List.of("items", "lots", "lots.csv", "open-lots", "released-lots.csv")) {
      call("GET /api/" + list, "", "");
    }
    commands.addJson("lots", kafka.relot("lots", "--item=rotor", "--json").json());
  }

  private void useReturnsFromSales() throws Exception {
    call(
        "PUT /api/items/{item}",
        "stator",
        "{periods: 3, demand: 9, shortage: {backlog_cost: 9}, returns_from_sales: {share: 70%, delay: 2 weeks}}");
    awaitLots("stator");
    for (String part : List.of("", "/ledger", "/plan")) {
      call("GET /api/items/{item}" + part, "stator", "");
    }
    var sales = new StringBuilder("week,demand,returns\n");
    for (int week = 0; week < 30; week++) {
      sales.append(
          "%s,%d,%d\n"
              .formatted(
                  LocalDate.parse("2020-01-06").plusWeeks(week),
                  week % 5 == 0 ? 120 : 60,
                  week % 5 == 2 ? 60 : 30));
    }
    commands.addJson(
        "forecast",
        Result.of("forecast", file("following.csv", sales.toString()), "--json").json());
  }

  /** The plant's profile is of some weeks ago, and hears only items with a year of sales. */
  private void useItemsTogether() throws Exception {
    LocalDate monday = LocalDate.now(ZoneOffset.UTC).with(DayOfWeek.MONDAY);
    var sales = new StringBuilder("date,item,demand\n");
    for (int ago = 70; ago > 0; ago--) {
      sales.append("%s,mark1,9\n".formatted(monday.minusWeeks(ago)));
    }
    String terms = "{periods: 3, shortage: {backlog_cost: 9}, %s}";
    call("PUT /api/items/{item}", "mark1", terms.formatted("ends: " + monday.plusWeeks(1)));
    call("PUT /api/items/{item}", "mark2", terms.formatted("replaces: mark1"));
    String gaps =
        "item,from,through\nmark1,%s,%s\n".formatted(monday.minusWeeks(3), monday.minusWeeks(2));
    commands.addJson(
        "feed",
        kafka
            .relot(
                "feed",
                file("marks.csv", sales.toString()),
                "--out-of-stock=" + file("gaps.csv", gaps),
                "--json")
            .json());
    dashboard.awaitAnswer(
        "/api/items/mark1/ledger", ledger -> !ledger.at("/outlook/learned_otherwise").isEmpty());
    for (String item : List.of("mark1", "mark2")) {
      awaitLots(item);
      call("GET /api/items/{item}", item, "");
      call("GET /api/items/{item}/ledger", item, "");
    }
  }

  private JsonNode awaitLots(String item) {
    return dashboard.awaitAnswer(
        "/api/items/" + item + "/lots", row -> !row.path("replanning").asBoolean(true));
  }

  private void useOtherRoutes() throws Exception {
    try (var writer = new TopicWriter(kafka.cluster())) {
      writer.write(Topics.MOVEMENTS, null, "unreadable".getBytes(UTF_8));
      // Earlier releases fed an export as movements.
      Movement last =
          Movements.of(
              "fed", "stray", Instant.parse("2020-01-06T00:00:00Z"), MovementKind.DEMAND, 1);
      last.setHistoryEnd(LocalDate.parse("2020-01-06"));
      writer.write(Topics.MOVEMENTS, last);
    }
    dashboard.awaitAnswer(
        "/api/failures",
        json -> json.findValuesAsText("service").containsAll(List.of("dashboard", "replanner")));
    dashboard.awaitAnswer("/health", json -> json.path("status").asText().equals("up"));
    for (String path :
        List.of(
            "/api/failures",
            "/api/me",
            "/api/openapi.json",
            "/openapi.json",
            "/health",
            "/metrics",
            "/")) {
      call("GET " + path, "", "");
    }
    call("GET /assets/<path>", "app.js", "");
  }

  private void watchEveryTopic() {
    for (Topic<?> topic : Topics.ALL) {
      List<String> records = kafka.relot("watch", topic.name(), "--once").out().lines().toList();
      assertThat(records).as("the records that this test brings to %s", topic).isNotEmpty();
      records.forEach(record -> commands.addJson("watch " + topic.name(), Json.parse(record)));
    }
    kafka
        .relot("watch", "movements", "--once", "--envelope")
        .out()
        .lines()
        .forEach(record -> commands.addJson("watch movements --envelope", Json.parse(record)));
  }

  private JsonNode awaitPlan(String item, String closedPeriod) {
    return dashboard.awaitAnswer(
        "/api/items/" + item + "/plan",
        plan -> plan.at("/live/past").findValuesAsText("start").contains(closedPeriod));
  }

  /** Calls a route with the value for its parameter, and notes the shape of the answer. */
  private String call(String route, String parameter, String body) throws Exception {
    routesCalled.add(route);
    HttpResponse<byte[]> answer = dashboard.send(route.replaceAll("[{<]\\w+[}>]", parameter), body);
    String text = new String(answer.body(), UTF_8);
    String source = answer.statusCode() + " " + route;
    String type = answer.headers().firstValue("Content-Type").orElse("").split(";", -1)[0];
    routes.names().add(source + ": " + type);
    if (answer.statusCode() == 200 && route.matches(".*\\.\\w+")) {
      routes.addFile(source, answer.body());
    } else if (type.equals("application/json")) {
      routes.addJson(source, Json.parse(text));
    }
    return text;
  }

  private void download(String route, String parameter, String command) throws Exception {
    routesCalled.add(route);
    for (Path file : filesOf(command)) {
      call(route.replace("{file}", file.getFileName().toString()), parameter, "");
    }
  }

  private void addResultAndFiles(String command, Result result) throws IOException {
    commands.addJson(command, result.json());
    for (Path file : filesOf(command)) {
      commands.addFile(command + " --out " + file.getFileName(), Files.readAllBytes(file));
    }
    assertThat(Json.parse(Files.readString(Path.of(out(command), "result.json"))))
        .isEqualTo(result.json());
  }

  private static Stream<String> routesServedBy(ServiceHost host) throws IllegalAccessException {
    Javalin server = Reachable.from(host, Javalin.class).get(0);
    return server.unsafe.internalRouter.allHttpHandlers().stream()
        .map(handler -> handler.endpoint)
        .filter(endpoint -> endpoint.method.isHttpMethod())
        .map(endpoint -> endpoint.method.name() + " " + endpoint.path);
  }

  private List<Path> filesOf(String command) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(out(command)))) {
      return files.toList();
    }
  }

  private String out(String command) {
    return directory.resolve(command).toString();
  }

  private String file(String name, String content) throws IOException {
    return Files.writeString(directory.resolve(name), content).toString();
  }
}
