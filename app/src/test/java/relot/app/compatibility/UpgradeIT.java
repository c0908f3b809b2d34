package relot.app.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;

/** Runs a release, stops it in mid-study, and starts this version on its data directory. */
class UpgradeIT {

  /** Its scenarios take seconds to solve, which leaves time to stop among them. */
  private static final String STUDY =
      """
      item: study
      periods: 26
      demand: {normal: {mean: 100, sd: 30}}
      returns: {normal: {mean: 40, sd: 5}}
      first_period: {demand: 100, returns: 40}
      manufacturing: {unit_cost: 2.5, setup_cost: 21, unit_time: 2, setup_time: 2}
      remanufacturing: {unit_cost: 1.25, setup_cost: 10.5, unit_time: 0.85, setup_time: 0.85}
      capacity: 400
      holding_cost: {serviceable: 0.65, returns: 0.25}
      shortage: {backlog_cost: 5}
      scenarios: 200
      """;

  /** Holds the data and every process's log, and is kept when a test fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  private Path released;
  private String export;

  /** What the release had done when it was stopped. */
  private record Before(
      Map<String, List<String>> requestedRuns,
      Map<String, JsonNode> plans,
      JsonNode finishedStudy,
      Map<String, JsonNode> pages,
      JsonNode failures,
      String interruptedRun,
      Instant stopped) {}

  @ParameterizedTest
  @MethodSource(Release.ALL)
  void thisVersionCarriesOnFrom(Release release) throws Exception {
    released = release.distribution();
    export =
        Files.writeString(directory.resolve("sales.csv"), PlantItem.EXPORTED.export()).toString();
    Before before = runRelease(release);

    try (RelotProcess up = RelotProcess.start(directory, Plant.UP)) {
      Plant plant = Plant.of(up);
      if (release.version() > 1) {
        assertKept(
            "the pages",
            Json.values(Json.of(before.pages())),
            Json.of(new PlannedLine(plant).pages()));
      }
      assertSameRuns(plant.dashboard(), before);
      assertGapsCameAfterTheUpgrade(plant, before);
      assertNoSpuriousReplans(plant, before);
      assertSameStocks(plant, before);
      assertThat(plant.dashboard().get("/api/failures").get("failures"))
          .isEqualTo(before.failures());
      if (release.version() > 1) {
        new PlannedLine(plant).assertItGoesOn(before.pages());
      }
      assertThat(up.terminate()).isZero();
    }
    try (RelotProcess again = RelotProcess.startFrom(released, directory, Plant.UP)) {
      assertThat(again.exitCode()).as("the release, on data that it cannot read").isEqualTo(2);
      assertThat(again.output()).contains("holds data in format");
    }
  }

  private Before runRelease(Release release) throws Exception {
    try (RelotProcess up = RelotProcess.startFrom(released, directory, Plant.UP)) {
      Plant plant = Plant.of(up);
      Dashboard dashboard = plant.dashboard();
      String finishedRun = dashboard.submit(STUDY);
      try (var feed =
          RelotProcess.startFrom(
              released, directory, "feed", export, "--bootstrap", plant.bootstrap())) {
        assertThat(feed.exitCode()).as("the exit code, after:%n%s", feed.output()).isZero();
      }
      plant.send(item -> item.mistakes() + item.movements());
      plant.awaitReplanner(1);
      plant.register();
      if (release.version() > 1) {
        new PlannedLine(plant).workOnIt();
      }
      plant.awaitPresent();
      plant.awaitReplanner(2);
      Map<String, JsonNode> pages =
          release.version() > 1 ? new PlannedLine(plant).pages() : Map.of();
      JsonNode failures = dashboard.get("/api/failures").get("failures");
      assertThat(failures.findValuesAsText("kind")).allMatch("superseded"::equals);
      Map<String, JsonNode> plans = plant.plans();
      Map<String, List<String>> requestedRuns = plant.requestedRuns();
      JsonNode finishedStudy = dashboard.awaitEnd(finishedRun);
      assertThat(finishedStudy.at("/study/gap1/mean").asDouble()).isPositive();

      String interruptedRun = dashboard.submit(STUDY);
      dashboard.awaitAnswer("/api/runs/" + interruptedRun, UpgradeIT::hasSomeOptima);
      assertThat(up.terminate()).as("the exit code, after:%n%s", up.output()).isZero();
      return new Before(
          requestedRuns, plans, finishedStudy, pages, failures, interruptedRun, Instant.now());
    }
  }

  private static void assertSameRuns(Dashboard dashboard, Before before) throws Exception {
    String finishedRun = before.finishedStudy().get("run").asText();
    assertThat(dashboard.get("/api/runs").findValuesAsText("run"))
        .containsExactly(before.interruptedRun(), finishedRun);
    Map<String, JsonNode> undisturbed = Json.values(before.finishedStudy());
    assertKept("the finished study", undisturbed, dashboard.get("/api/runs/" + finishedRun));

    // Version 1's saving took credit for closing stock.
    undisturbed
        .keySet()
        .removeIf(path -> path.matches("\\.(run|\\w+_at|notes.*|warnings.*|saving.*)"));
    assertKept("the interrupted study", undisturbed, dashboard.awaitEnd(before.interruptedRun()));
  }

  private void assertNoSpuriousReplans(Plant plant, Before before) throws Exception {
    JsonNode fed = Result.of("feed", export, "--json", "--bootstrap", plant.bootstrap()).json();
    assertThat(List.of("added", "changed", "removed"))
        .as("the export, fed again: %s", fed)
        .allMatch(lines -> fed.get(lines).asInt() == 0);
    plant.registerAgain();
    plant.send(item -> item.movements() + item.cancelledSale());
    plant.awaitReplanner(3);

    Map<String, List<String>> replanned = plant.requestedRuns();
    before.requestedRuns().forEach(replanned::remove);
    assertThat(replanned.keySet()).as("the items replanned though nothing changed").isEmpty();
    plant
        .plans()
        .forEach((item, plan) -> assertKept(item, Json.values(before.plans().get(item)), plan));
  }

  /** Only a new plan shows what the replanner's state holds. */
  private static void assertSameStocks(Plant plant, Before before) throws Exception {
    var madeAlready = new HashSet<String>();
    for (PlantItem item : PlantItem.ALL) {
      if (item.keys().contains("assumed") && plant.ledger(item).get("ahead").isEmpty()) {
        madeAlready.add(item.name());
      }
    }
    plant.send(PlantItem::correction);
    plant.awaitReplanner(4);

    Map<String, JsonNode> plans = plant.plans();
    before
        .plans()
        .forEach(
            (item, earlier) -> {
              JsonNode stock = plans.get(item).get("opening_stock");
              // Version 1 took a lot as made once it was planned, and later versions a day after.
              boolean assumed = madeAlready.contains(item);
              double made = assumed ? earlier.at("/decision/manufacture").asDouble() : 0;
              double remade = assumed ? earlier.at("/decision/remanufacture").asDouble() : 0;
              assertThat(stock.get("serviceable").asDouble())
                  .as("the stock of %s, after a correction by one unit", item)
                  .isCloseTo(
                      earlier.at("/opening_stock/serviceable").asDouble() + made + remade - 1,
                      within(1e-6));
              assertThat(stock.get("returns").asDouble())
                  .as("the returns of %s", item)
                  .isCloseTo(
                      earlier.at("/opening_stock/returns").asDouble() - remade, within(1e-6));
            });
  }

  /** This shows that the study was unfinished when the release stopped. */
  private static void assertGapsCameAfterTheUpgrade(Plant plant, Before before) {
    assertThat(
            Result.of("watch", "gaps", "--once", "--envelope", "--bootstrap", plant.bootstrap())
                .out()
                .lines())
        .anyMatch(
            record ->
                Instant.parse(Json.parse(record).get("time").asText()).isAfter(before.stopped()));
  }

  private static boolean hasSomeOptima(JsonNode run) {
    return run.path("progress")
        .valueStream()
        .anyMatch(
            step -> step.get("step").asText().equals("optima") && step.get("done").asInt() > 0);
  }

  /** The document may have gained fields. */
  private static void assertKept(String what, Map<String, JsonNode> values, JsonNode document) {
    Map<String, JsonNode> now = Json.values(document);
    Map<String, String> changed = new TreeMap<>();
    values.forEach(
        (path, value) -> {
          if (!reworded(value).equals(reworded(now.get(path)))) {
            changed.put(path, value + " is now " + now.get(path));
          }
        });
    assertThat(changed).as("the changes to %s", what).isEmpty();
  }

  /** Version 2 named a kind of movement in one warning. */
  private static String reworded(JsonNode value) {
    return String.valueOf(value).replace(" (stock_count)", "");
  }
}
