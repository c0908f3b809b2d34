package relot.app.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLEncoder;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.app.testing.RelotProcess;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.schemas.Topics;

/** The live items of a running {@code relot up}, of any version. */
record Plant(Dashboard dashboard, String bootstrap) {
  static final String[] UP = {"up", "--kafka-port=0", "--port=0", "--partitions=2", "--threads=2"};

  /** One for each partition. */
  private static final List<String> SENTINELS = List.of("sentinel-a", "sentinel-b");

  /** Enough for each sentinel's movements to pass through both partitions by id. */
  private static final int SENTINEL_MOVEMENTS = 8;

  static Plant of(RelotProcess up) {
    var dashboard = new Dashboard(up.http());
    Matcher kafka = Pattern.compile("Kafka +(\\S+:\\d+)\\R").matcher(up.output());
    assertThat(kafka.find()).as("Kafka's address in: %s", up.output()).isTrue();
    return new Plant(dashboard, kafka.group(1));
  }

  void register() throws Exception {
    for (PlantItem item : PlantItem.ALL) {
      dashboard.json("PUT " + pathOf(item), item.problem());
    }
  }

  /** With the seven working days that were the releases' default. */
  void registerAgain() throws Exception {
    for (PlantItem item : PlantItem.ALL) {
      dashboard.json(
          "PUT " + pathOf(item),
          item.problem().replace("calendar: {", "calendar: {working_days: 7, "));
    }
  }

  void send(Function<PlantItem, String> movements) throws Exception {
    for (PlantItem item : PlantItem.ALL) {
      dashboard.json("POST /api/movements", movements.apply(item));
    }
  }

  /** Waits until every item has been planned through to the present. */
  void awaitPresent() {
    for (PlantItem item : PlantItem.ALL) {
      String closed = item.ago(1).toString();
      dashboard.awaitAnswer(
          pathOf(item) + "/plan",
          plan -> plan.at("/live/past").findValuesAsText("start").contains(closed));
    }
  }

  /**
   * Waits until the replanner has dealt with all that was sent. It changes the sentinels by way of
   * both input topics. Those changes queue behind the earlier ones and wait as long, so a plan that
   * shows them comes after any that the earlier ones called for.
   *
   * @param round counts the calls on this data. The first waits for no plans, as a new sentinel is
   *     planned sooner than a changed item
   */
  void awaitReplanner(int round) throws Exception {
    String keys =
        """
        timing: decide_first
        production: reported
        demand: %d
        shortage: {backlog_cost: 15}
        """
            .formatted(round);
    List<PlantItem> sentinels =
        SENTINELS.stream().map(name -> new PlantItem(name, ChronoUnit.DAYS, false, keys)).toList();
    for (PlantItem sentinel : sentinels) {
      var movements = new StringBuilder();
      for (int id = 0; id < SENTINEL_MOVEMENTS; id++) {
        movements.append(
            sentinel.movement("made-" + id, sentinel.ago(1), 9, "manufactured", round));
      }
      dashboard.json("PUT " + pathOf(sentinel), sentinel.problem());
      dashboard.json("POST /api/movements", movements.toString());
    }
    int stock = PlantItem.OPENING_STOCK + SENTINEL_MOVEMENTS * round;
    for (PlantItem sentinel : sentinels) {
      dashboard.awaitAnswer(
          pathOf(sentinel) + "/plan",
          plan ->
              plan.at("/forecast/1/demand").asInt() == round
                  && plan.at("/opening_stock/serviceable").asInt() == stock);
    }
  }

  /** Every run that the replanner has requested for each item, oldest first. */
  Map<String, List<String>> requestedRuns() {
    Map<String, List<String>> runs = new TreeMap<>();
    try (var reader = new TopicReader(new Cluster(bootstrap), List.of(Topics.REQUESTS))) {
      reader.catchUp(
          message ->
              runs.computeIfAbsent(message.key(), key -> new ArrayList<>())
                  .add(message.read(Topics.REQUESTS).orElseThrow().getRun()));
    }
    runs.keySet().retainAll(PlantItem.ALL.stream().map(PlantItem::name).toList());
    return runs;
  }

  /** Each item's plan, once it answers the item's newest request. */
  Map<String, JsonNode> plans() {
    Map<String, List<String>> requested = requestedRuns();
    Map<String, JsonNode> plans = new TreeMap<>();
    for (PlantItem item : PlantItem.ALL) {
      List<String> runs = requested.get(item.name());
      String newest = runs.get(runs.size() - 1);
      plans.put(
          item.name(),
          dashboard.awaitAnswer(
              pathOf(item) + "/plan", plan -> plan.path("run").asText().equals(newest)));
    }
    return plans;
  }

  JsonNode ledger(PlantItem item) {
    return dashboard.awaitAnswer(pathOf(item) + "/ledger", ledger -> ledger.has("stock"));
  }

  private static String pathOf(PlantItem item) {
    return "/api/items/" + URLEncoder.encode(item.name(), UTF_8);
  }
}
