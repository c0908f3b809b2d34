package relot.app.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static relot.app.dashboard.Api.assertRefused;
import static relot.app.dashboard.ErpPlant.ITEMS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.EmbeddedBroker;
import relot.app.host.Ports;
import relot.app.testing.MovedClock;
import relot.app.testing.RelotProcess;
import relot.app.testing.Result;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topic;
import relot.schemas.Topics;

/**
 * A plant's first day at the terminal, and its next three Mondays on two dashboards. One of those
 * shares a process with the replanner, and is killed as it writes.
 */
class WeekAfterWeekIT {
  private static final String DEFAULTS =
      """
      periods: 4
      calendar: {zone: "%s"}
      manufacturing: {unit_cost: 2, lead_time: 1}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 20}
      """;

  /** Holds the data and the killed process's logs, and is kept when the test fails. */
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  /** It is now past noon there, so a day ends only when the clock is moved. */
  private final ZoneOffset zone = ZoneOffset.ofHours(12 - LocalTime.now(ZoneOffset.UTC).getHour());

  private final LocalDate firstDay = LocalDate.now(zone);
  private final ErpPlant plant = new ErpPlant(firstDay);
  private MovedClock clock;
  private EmbeddedBroker broker;
  private Cluster cluster;
  private ServiceHost host;
  private RelotProcess victim;
  private Api steady;
  private Api struck;

  @BeforeEach
  void start() throws IOException {
    clock = new MovedClock(directory.resolve("clock"));
    clock.setAhead(0);
    broker =
        EmbeddedBroker.start(
            directory.resolve("broker"),
            0,
            Map.of(
                "log.message.timestamp.after.max.ms",
                Long.toString(Long.MAX_VALUE),
                "broker.session.timeout.ms",
                "600000"));
    cluster = new Cluster(broker.address());
    int port = Ports.free();
    host = clock.start(cluster, port, List.of("sddp-service", "dashboard"));
    steady = new Api(URI.create("http://127.0.0.1:" + port));
    port = Ports.free();
    victim = clock.startApart(cluster, port, "replanner", "dashboard");
    struck = new Api(URI.create("http://127.0.0.1:" + port));
    awaitHealth();
  }

  @AfterEach
  void stop() {
    Utils.closeAllQuietly(new AtomicReference<>(), "the plant's services", victim, host, broker);
  }

  @Test
  void stockAndOpenLotsAreThePlantsAfterEachMonday() throws Exception {
    importMaster(5);
    workAtTheTerminal();

    nextMonday();
    killDuringAnImport();
    importFiles(struck);
    assertAgreesWithThePlant();
    accept(steady, recommended());
    loadIntoTheErp();

    nextMonday();
    importFiles(steady);
    assertAgreesWithThePlant();
    killDuringAnAcceptance();
    loadIntoTheErp();

    nextMonday();
    importFiles(struck);
    assertAgreesWithThePlant();
    withdrawAMaster();
    bringBackARemovedItem();
    assertAgreesWithThePlant();
    countOnBothDashboards();
    assertThat(steady.get("/api/failures").json().findValuesAsText("kind"))
        .allMatch("superseded"::equals);
  }

  private void workAtTheTerminal() throws Exception {
    relot(
        "feed",
        file("sales.csv", plant.salesFile()),
        "--stock=" + file("a.csv", plant.stockFile()),
        "--open-lots=" + file("b.csv", plant.openLotsFile()),
        "--open-orders=" + file("c.csv", plant.openOrdersFile()));
    assertAgreesWithThePlant();

    JsonNode mistake =
        relot(
            "feed",
            "--stock=" + file("a.csv", "item,stock\npart-0,900\n"),
            "--open-lots=" + file("b.csv", "number,item,quantity,due\n"));
    assertThat(settled().at("/0/serviceable").asInt()).isEqualTo(900);
    assertThat(openLots(steady)).isEmpty();
    relot("imports", "--withdraw=" + mistake.get("import"));
    assertAgreesWithThePlant();

    int lots = recommended().size();
    Path sheet = directory.resolve("released.csv");
    var release = new ArrayList<>(List.of("lots", "--release", "--out=" + sheet));
    ITEMS.forEach(item -> release.add("--item=" + item));
    relot(release.toArray(String[]::new));
    assertThat(plant.load(Files.readString(sheet))).isEqualTo(lots);
    assertAgreesWithThePlant();
  }

  private void killDuringAnImport() throws Exception {
    List<String> counts = settled().findValuesAsText("counted_at");
    List<String> edits = settled().findValuesAsText("edit");
    int imports = steady.get("/api/imports").json().get("imports").size();

    killAtTheFirstRecordOf(Topics.STATEMENTS, () -> importFiles(struck));

    if (steady.get("/api/imports").json().get("imports").size() > imports) {
      assertAgreesWithThePlant();
    } else {
      assertThat(settled().findValuesAsText("counted_at")).isEqualTo(counts);
      assertThat(settled().findValuesAsText("edit")).isEqualTo(edits);
    }
  }

  private void killDuringAnAcceptance() throws Exception {
    List<JsonNode> rows = recommended();

    killAtTheFirstRecordOf(Topics.MOVEMENTS, () -> accept(struck, rows));

    assertThat(acceptedItems()).isIn(0L, (long) rows.size());
    accept(steady, rows);
    assertThat(acceptedItems()).isEqualTo(rows.size());
  }

  private long acceptedItems() {
    return settled().valueStream().filter(row -> row.get("decided").asBoolean()).count();
  }

  /** The record need not be committed, so the kill comes in the transaction or just after it. */
  private void killAtTheFirstRecordOf(Topic<?> topic, Callable<?> request) throws Exception {
    Map<String, Object> properties = cluster.consumerProperties();
    properties.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_uncommitted");
    try (var watcher = new KafkaConsumer<String, byte[]>(properties)) {
      watcher.assign(
          watcher.partitionsFor(cluster.nameOf(topic)).stream()
              .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
              .toList());
      watcher.endOffsets(watcher.assignment()).forEach(watcher::seek);
      new Thread(new FutureTask<>(request)).start();
      assertThat(watcher.poll(TestCluster.PATIENCE)).isNotEmpty();
      victim.kill();
    }
    victim = victim.again();
    // Any edit, even one that changes nothing, ends the transaction that was left open.
    succeeded(steady.send("POST", "/api/stop-assuming", ""));
    awaitHealth();
  }

  private void withdrawAMaster() throws Exception {
    JsonNode before = steady.get("/api/items/part-1").json();
    JsonNode master = importMaster(700);
    assertThat(steady.get("/api/items/part-1").json().at("/manufacturing/setup_cost").asInt())
        .isEqualTo(700);

    succeeded(struck.send("DELETE", "/api/imports/" + master.get("import"), ""));

    steady.awaitJson("/api/items/part-1", before::equals);
  }

  private void bringBackARemovedItem() throws Exception {
    JsonNode row =
        settled().valueStream().filter(any -> !any.get("lots").isEmpty()).findAny().orElseThrow();
    String path = "/api/items/" + row.get("item").asText();
    JsonNode problem = steady.get(path).json();
    succeeded(steady.send("DELETE", path, ""));
    struck.awaitJson("/api/lots", list -> list.get("items").size() < ITEMS.size());
    JsonNode removal = steady.get("/api/imports").json().at("/changes/0");

    succeeded(struck.send("DELETE", "/api/imports/" + removal.get("id"), ""));

    steady.awaitJson(path, problem::equals);
    assertThat(settled()).contains(row);
  }

  private void countOnBothDashboards() throws Exception {
    JsonNode row = settled().get(0);
    int stock = row.get("serviceable").asInt();
    String count = "{\"item\": \"part-0\", \"serviceable\": %d, \"counted_at\": %s}";

    succeeded(
        steady.send("POST", "/api/counts", count.formatted(stock + 1, row.get("counted_at"))));

    assertRefused(
        struck.send("POST", "/api/counts", count.formatted(stock + 2, row.get("counted_at"))),
        409,
        "somebody has counted part-0");
    assertThat(settled().at("/0/serviceable").asInt()).isEqualTo(stock + 1);
  }

  private void nextMonday() throws IOException {
    plant.workUntil(plant.today().with(TemporalAdjusters.next(DayOfWeek.MONDAY)));
    clock.setAhead(ChronoUnit.DAYS.between(firstDay, plant.today()));
  }

  private void assertAgreesWithThePlant() throws Exception {
    for (Api dashboard : List.of(steady, struck)) {
      assertThat(
              settled(dashboard)
                  .valueStream()
                  .collect(
                      Collectors.toMap(
                          row -> row.get("item").asText(), row -> row.get("serviceable").asInt())))
          .as("the stock on %s", plant.today())
          .isEqualTo(plant.stock());
      assertThat(openLots(dashboard))
          .as("the open lots on %s", plant.today())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(plant.openLots());
    }
    for (String item : ITEMS) {
      assertThat(steady.get("/api/items/" + item + "/plan").json().at("/live/past"))
          .as("the sales of %s, on %s", item, plant.today())
          .hasSizeGreaterThanOrEqualTo(10)
          .allSatisfy(
              week ->
                  assertThat(week.get("demand").asInt())
                      .isEqualTo(
                          plant.soldInWeek(item, LocalDate.parse(week.get("start").asText()))));
    }
    assertThat(steady.get("/api/items/part-0/ledger").json().get("ahead"))
        .filteredOn(line -> line.get("kind").asText().equals("order"))
        .map(line -> line.get("day").asText())
        .containsExactly(plant.today().plusDays(10).toString());
  }

  private static List<String> openLots(Api dashboard) throws Exception {
    return dashboard
        .get("/api/open-lots")
        .json()
        .get("lots")
        .valueStream()
        .filter(lot -> lot.get("status").asText().equals("released"))
        .map(
            lot ->
                "%s %d %s"
                    .formatted(
                        lot.get("item").asText(),
                        lot.get("quantity").asInt(),
                        lot.get("due").asText()))
        .toList();
  }

  private JsonNode importMaster(int setupCost) throws Exception {
    return succeeded(
        steady.form(
            "/api/items?update=true",
            "problem",
            "defaults.yaml",
            DEFAULTS.formatted(zone),
            "master",
            "items.csv",
            ITEMS.stream()
                .map(item -> item + "," + setupCost + "\n")
                .collect(Collectors.joining("", "item,manufacturing.setup_cost\n", ""))));
  }

  private JsonNode importFiles(Api dashboard) throws Exception {
    return succeeded(
        dashboard.form(
            "/api/histories",
            "export",
            "sales.csv",
            plant.salesFile(),
            "stock",
            "stock.csv",
            plant.stockFile(),
            "open_lots",
            "lots.csv",
            plant.openLotsFile(),
            "open_orders",
            "orders.csv",
            plant.openOrdersFile()));
  }

  private List<JsonNode> recommended() {
    List<JsonNode> rows =
        settled().valueStream().filter(row -> row.get("manufacture").asInt() > 0).toList();
    assertThat(rows).hasSizeGreaterThan(1);
    return rows;
  }

  private static JsonNode accept(Api dashboard, List<JsonNode> rows) throws Exception {
    return succeeded(
        dashboard.send(
            "POST",
            "/api/lots",
            rows.stream()
                .map(
                    row ->
                        "{\"item\": %s, \"revision\": %s}"
                            .formatted(row.get("item"), row.get("revision")))
                .collect(Collectors.joining(",", "[", "]"))));
  }

  private void loadIntoTheErp() throws Exception {
    assertThat(plant.load(steady.get("/api/released-lots.csv").body())).isEqualTo(acceptedItems());
    assertAgreesWithThePlant();
  }

  private JsonNode settled() {
    return settled(steady);
  }

  /** The list's rows, once they show all that was edited anywhere, and are planned for today. */
  private JsonNode settled(Api dashboard) {
    Map<String, Long> edits = new HashMap<>();
    new Workshop(cluster)
        .read(Topics.EDITS)
        .forEach(edit -> edits.merge(edit.getItem(), edit.getNumber(), Math::max));
    return dashboard
        .awaitJson(
            "/api/lots",
            list ->
                list.path("items").size() == ITEMS.size()
                    && list.get("items")
                        .valueStream()
                        .allMatch(
                            row ->
                                row.path("edit").asLong()
                                        == edits.getOrDefault(row.get("item").asText(), 0L)
                                    && !row.get("replanning").asBoolean()
                                    && row.get("status").asText().matches("recommended|accepted")))
        .get("items");
  }

  private void awaitHealth() {
    for (Api dashboard : List.of(steady, struck)) {
      await()
          .atMost(TestCluster.PATIENCE)
          .failFast("the replanner's process has ended", () -> !victim.isAlive())
          .ignoreExceptions()
          .until(() -> dashboard.get("/health").json().path("status").asText().equals("up"));
    }
  }

  private static JsonNode succeeded(Api.Answer answer) throws IOException {
    assertThat(answer.status()).as(answer.body()).isEqualTo(200);
    return answer.json();
  }

  private JsonNode relot(String... args) {
    var all = new ArrayList<>(List.of(args));
    all.addAll(List.of("--json", "--bootstrap", cluster.bootstrap()));
    return Result.of(all.toArray(String[]::new)).json();
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(directory.resolve(name), text).toString();
  }
}
