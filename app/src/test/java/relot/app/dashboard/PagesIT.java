package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;

class PagesIT {
  private static Browser browser;

  @RegisterExtension final TestCluster kafka = new TestCluster();

  @BeforeAll
  static void startBrowser() throws Exception {
    browser = new Browser();
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aPlannerSubmitsAProblemSeesTheBoundsUpdateAndReadsTheDecision(@TempDir Path folder)
      throws Exception {
    kafka.start("dashboard");
    browser.open(kafka.http() + "/#/new");
    browser.awaitText(".numbers", "10");
    browser.find("textarea").clear();
    browser.find("textarea").sendKeys("periods: 4\ncapcity: 9");
    browser.reload();
    browser.find("[type=submit]").click();
    browser.awaitText("[role=alert]", "Line 2: unknown key 'capcity'. Did you mean capacity?");

    Path problem = Files.writeString(folder.resolve("p.yaml"), "item: <b>x</b>\n" + Api.PROBLEM);
    browser.find("[type=file]").sendKeys(problem.toString());
    browser.awaitText(".numbers", "8");
    browser.find("[type=submit]").click();
    browser.awaitText(".steps", "waiting");
    assertThat(browser.texts("relot-drawing")).isEmpty();

    // The services start one after another, so each update of the open page can be told apart.
    kafka.start("sddp-service");
    browser.awaitText(".lot.make strong", String.valueOf(Api.FIRST_LOT));
    browser.awaitText("#study", "lower bound");
    assertThat(browser.texts("#study"))
        .noneMatch(text -> text.contains("Training the study's policy"));
    kafka.start("scenario-generator", "milp-fixer", "gap-evaluator");
    browser.awaitText("#study", "After iteration 40: lower bound");
    browser.awaitText("#study", "Final, over 20 scenarios");
    browser.awaitText(".page-head .badge", "done");
    browser.awaitCharts();
    assertThat(browser.texts("h1")).containsExactly("<b>x</b>");
    assertQuietAndLocal();

    assertThat(kafka.relot("plan", problem.toString(), "--out", folder.toString()).exit()).isZero();
    browser.open(folder.resolve("report.html").toUri().toString());
    browser.awaitText(".lot.make strong", String.valueOf(Api.FIRST_LOT));
    browser.awaitCharts();
    assertThat(browser.texts("h1")).containsExactly("<b>x</b>");
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).isEmpty();
  }

  @Test
  void itemsAreListedSearchedAndOpenedWithTheirNamesAsText() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    var api = new Api(kafka.http());
    browser.open(kafka.http() + "/#/failures");
    browser.awaitText(".empty", "Nothing has failed");
    browser.find("nav a[href='#/runs']").click();
    browser.awaitText(".empty", "No runs yet");
    browser.find("nav a[href='#/items']").click();
    browser.awaitText(".empty", "No live items yet");

    for (String item : Api.AWKWARD_NAMES) {
      api.send(
          "PUT",
          "/api/items/" + Api.encoded(item),
          Api.PROBLEM + "calendar: {period: day, working_days: 7}");
    }
    api.awaitJson(
        "/api/items", json -> json.findValues("made_at").size() == Api.AWKWARD_NAMES.length);
    for (String item : Api.AWKWARD_NAMES) {
      browser.awaitText("td a", item);
    }
    browser.find("[type=search]").sendKeys("A EAU");
    assertThat(browser.texts("td a")).containsExactly("Pompe à eau/Ø12");
    browser.follow("td a");
    browser.awaitText(".lot.make strong", String.valueOf(Api.FIRST_LOT));
    browser.awaitCharts();
    assertThat(browser.texts("h1")).containsExactly("Pompe à eau/Ø12");
    assertQuietAndLocal();
  }

  @Test
  void anOldPlanIsMarkedUntilACountWhichTheLedgerThenShows() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    String sales = "../examples/workshop-sales.csv";
    kafka.relot("item", "../examples/workshop.yaml", "--for", sales, "--json").json();
    kafka.relot("feed", sales, "--item", "PUMP-40", "--json").json();
    browser.open(kafka.http() + "/#/items");
    browser.awaitText(".items .badge", "out of date");
    browser.awaitText(".doubt", "There is nothing to plan from yet.");

    String count =
        "{\"id\": \"c\", \"item\": \"PUMP-40\", \"time\": \"%s\", \"kind\": \"stock_count\", \"quantity\": 35}";
    new Api(kafka.http()).send("POST", "/api/movements", count.formatted(Instant.now()));
    browser.follow("td a[href$='PUMP-40']");

    browser.awaitText("#ledger", "Stock counted");
    browser.awaitText("#ledger .badge", "assumed");
    browser.awaitText("#decision", "35 in stock");
    browser.awaitText(".notice.warn", "Sales were last received for 2 Jan 2026");

    new Api(kafka.http())
        .send("POST", "/api/items/PUMP-40/changes", "{\"problem\": {\"production\": \"assumed\"}}");
    browser.click("nav a[href='#/']");
    browser.click("[name='stop assuming']");
    browser.awaitText(".outcome", "From now on a lot counts once you accept it");
    assertThat(browser.texts("[name='stop assuming']")).isEmpty();
    assertQuietAndLocal();
  }

  @Test
  void thePrintoutLeavesOutOnlyWhatNeedsNothingAndAWarningHasItsControl() throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    var api = new Api(kafka.http());
    String terms =
        "periods: 4\ndemand: 50\ncalendar: {period: day, working_days: 7}\nshortage: {backlog_cost: 9}\n";
    String held = terms + "holding_cost: {serviceable: 1}\n";
    api.send("PUT", "/api/items/free", terms + "capacity: 400\nmanufacturing: {setup_cost: 10}");
    api.send("PUT", "/api/items/idle", held + "opening_stock: {serviceable: 900}");
    api.send("PUT", "/api/items/short", held + "capacity: 0");
    api.awaitJson("/api/lots", list -> list.findValues("manufacture").size() == 3);
    browser.open(kafka.http() + "/#/");
    browser.awaitText(".lot-table", "Stock costs nothing to hold");

    browser.beginPrinting();

    assertThat(browser.texts(".paper td b")).containsExactly("free", "short");
    assertThat(browser.texts(".paper tbody tr:last-child").get(0))
        .contains("100%")
        .doesNotContain("would help");
    assertThat(browser.texts(".screen, .paper")).noneMatch(text -> text.contains("_"));

    String movement =
        "{\"id\": \"%s\", \"item\": \"idle\", \"time\": \"%s\", \"kind\": \"%1$s\", \"quantity\": 400}";
    Instant now = Instant.now();
    api.send("POST", "/api/movements", movement.formatted("order", now.plus(Duration.ofDays(3))));
    api.send("POST", "/api/movements", movement.formatted("demand", now));
    browser.click("[name='shipped idle']");
    api.awaitJson("/api/items/idle/ledger", ledger -> ledger.get("ahead").isEmpty());
    assertQuietAndLocal();
  }

  @Test
  void aLinesPageAndReportShowItsListAndLoadWithNamesAsText(@TempDir Path folder) throws Exception {
    kafka.start("replanner", "sddp-service", "dashboard");
    browser.open(kafka.http() + "/#/lines");
    browser.awaitText(".empty", "No live lines yet");
    var api = new Api(kafka.http());
    String line =
        "{periods: 3, calendar: {period: day, working_days: 7}, timing: decide_first, capacity: 12, demand: {poisson: {mean: 5}}, holding_cost: {serviceable: 1}, shortage: {backlog_cost: 9}, items: ['<b>a</b>', b]}";
    assertThat(api.send("PUT", "/api/lines/" + Api.encoded("<i>hall/1"), line).status())
        .isEqualTo(200);
    api.awaitJson("/api/lines", json -> json.findValue("made_at") != null);
    browser.awaitText("td a", "<i>hall/1");
    browser.follow("td a");
    browser.awaitText("#decision", "of the 12 available");
    browser.awaitCharts();
    assertThat(browser.texts("td[data-label=Make]")).containsExactly("6", "6");
    assertThat(browser.texts(".legend li")).containsExactlyInAnyOrder("<b>a</b>", "b", "Capacity");
    browser.follow("td a");
    browser.awaitText(".page-head", "with the line <i>hall/1");
    browser.awaitText("main", "Policies compared");
    api.send(
        "PUT",
        "/api/lines/press",
        "{periods: 3, timing: decide_first, shortage: {backlog_cost: 9}, items: [{item: c, demand: 5}, mix 2026-01-05]}");
    browser.open(kafka.http() + "/#/lines/press");
    browser.awaitText(".notice.warn", "leaves out 1 item: mix 2026-01-05.");
    assertQuietAndLocal();
    Path file =
        Files.writeString(
            folder.resolve("line.yaml"), line.replaceFirst("[{]", "{line: hall, scenarios: 5, "));
    kafka.start("scenario-generator", "milp-fixer", "gap-evaluator");
    kafka.relot("plan", file.toString(), "--out", folder.toString(), "--json").json();
    browser.open(folder.resolve("report.html").toUri().toString());
    browser.awaitText("#study", "knowing the future would save");
    browser.awaitCharts();
    assertThat(browser.texts("main"))
        .noneMatch(text -> text.contains("NaN") || text.contains("undefined"));
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).isEmpty();
  }

  @Test
  void aForecastReportDrawsEachItemsPastAndForecast(@TempDir Path folder) throws Exception {
    Path sales =
        Files.writeString(
            folder.resolve("sales.csv"),
            "month,item,demand,returns\n2025-01,<b>,4,1\n2025-02,<b>,6,0\n2025-02,seal,2,\n");
    Result.of("forecast", sales.toString(), "--json", "--out", folder.toString()).json();

    browser.open(folder.resolve("report.html").toUri().toString());
    browser.awaitCharts();
    assertThat(browser.texts("td[data-label=Item]")).containsExactly("<b>", "seal");
    assertThat(browser.texts("td[data-label='Demand in all']")).containsExactly("10", "2");
    assertThat(browser.texts("figure h3")).containsExactly("Demand", "Returns");
  }

  @Test
  void aBacktestReportDrawsItsReplayOffline(@TempDir Path folder) throws Exception {
    Path costs =
        Files.writeString(
            folder.resolve("costs.yaml"), Api.PROBLEM.replaceFirst("demand: .*\n", ""));
    Path sales =
        Files.writeString(
            folder.resolve("sales.csv"),
            "week,item,demand\n2026-W01,=1+1,4\n2026-W02,=1+1,6\n2026-W03,=1+1,3\n2026-W04,=1+1,5\n");
    Result.of(
            "backtest",
            costs.toString(),
            sales.toString(),
            "--warm-up",
            "2",
            "--json",
            "--out",
            folder.toString())
        .json();

    browser.open(folder.resolve("report.html").toUri().toString());
    browser.awaitCharts();
    assertThat(browser.texts("td[data-label=Item]")).containsExactly("=1+1");
    assertThat(browser.texts("td[data-label=Demand]")).containsExactly("18");
    assertThat(browser.texts("main"))
        .noneMatch(text -> text.contains("NaN") || text.contains("undefined"));
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).isEmpty();
  }

  /** Leaves the page first, since it would go on polling a dashboard that is about to stop. */
  private void assertQuietAndLocal() throws Exception {
    browser.open("about:blank");
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests())
        .isNotEmpty()
        .allMatch(address -> address.startsWith(kafka.http() + "/"));
  }
}
