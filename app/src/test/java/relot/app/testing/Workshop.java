package relot.app.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.admin.Admin;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.runtime.Service;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunClient;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.Item;
import relot.schemas.avro.Plan;

/** Live items and a small study on a cluster, and what the services have made of them. */
public record Workshop(Cluster cluster) {
  public static final List<Service> SERVICES =
      ServiceHost.available().stream().filter(service -> !service.servesHttp()).toList();

  public static final List<String> ITEMS =
      IntStream.range(0, 8).mapToObj(n -> "item-" + n).toList();

  private static final String ITEM =
      """
      periods: 2
      timing: decide_first
      demand: %d
      manufacturing: {unit_cost: 1}
      holding_cost: {serviceable: 1}
      shortage: {backlog_cost: 50}
      production: %s
      calendar: {period: week, working_days: 7}
      """;
  private static final String STUDY =
      """
      periods: 3
      demand: {normal: {mean: 20, sd: 5}}
      manufacturing: {unit_cost: 2, setup_cost: 20}
      holding_cost: {serviceable: 0.6}
      shortage: {backlog_cost: 5}
      scenarios: 40
      """;

  public void register(int demand, String production) {
    register(demand, production, Topics.ITEMS.codec()::encode);
  }

  public void register(int demand, String production, Function<Item, byte[]> encoder) {
    try (var writer = new TopicWriter(cluster)) {
      Template template = ProblemFile.parse("item", ITEM.formatted(demand, production)).template();
      for (String name : ITEMS) {
        writer.write(Topics.ITEMS, name, encoder.apply(Items.toRecord(template.withItem(name))));
      }
    }
  }

  /** Sends each item a movement, which corrects any earlier one of that id. */
  public void move(String id, int daysAgo, String kind, int quantity) {
    Instant time = Instant.now().minus(Duration.ofDays(daysAgo));
    try (var writer = new TopicWriter(cluster)) {
      for (String item : ITEMS) {
        String json =
            """
            {"id": "%s of %s", "item": "%s", "time": "%s", "kind": "%s", "quantity": %d}"""
                .formatted(id, item, item, time, kind, quantity);
        writer.write(Topics.MOVEMENTS, item, json.getBytes(UTF_8));
      }
    }
  }

  /** Waits until each item's newest plan has this demand for a whole period, and this stock. */
  public void awaitPlans(int demand, int stock) {
    await()
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(
            () -> {
              Map<String, Plan> newest = new HashMap<>();
              read(Topics.PLANS).stream()
                  .filter(plan -> plan.getLive() != null)
                  .sorted(Comparator.comparingLong(plan -> plan.getLive().getVersion()))
                  .forEach(plan -> newest.put(plan.getItem(), plan));
              assertThat(newest.keySet()).containsAll(ITEMS);
              assertThat(newest.values())
                  .extracting(
                      plan ->
                          List.of(
                              plan.getForecast().get(1).getDemandMean(),
                              plan.getOpeningStock().getServiceable()))
                  .containsOnly(List.of((double) demand, (double) stock));
            });
  }

  /** Runs a study to its end. */
  public double gap1() {
    String run = submit(STUDY);
    try (var gaps = new Follower<>(cluster, Topics.GAPS)) {
      return gaps.until(run, GapReport::getFinal$).getGap1().getMean();
    }
  }

  public String submit(String problem) {
    try (var client = new RunClient(cluster, Clock.systemUTC())) {
      return client
          .submit(
              ProblemFile.parse("study", problem).problem(),
              Requests.defaultOptions(true),
              List.of())
          .getRun();
    }
  }

  public <T extends SpecificRecordBase> List<T> read(Topic<T> topic) {
    List<T> records = new ArrayList<>();
    try (var reader = new TopicReader(cluster, List.of(topic))) {
      reader.catchUp(message -> message.read(topic).ifPresent(records::add));
    }
    return records;
  }

  /** The full names of the topics on the cluster that have its prefix. */
  public List<String> topics() throws Exception {
    try (Admin admin = Admin.create(cluster.adminProperties())) {
      return admin.listTopics().names().get().stream()
          .filter(name -> name.startsWith(cluster.prefix()))
          .toList();
    }
  }
}
