package relot.app.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import relot.app.testing.TestCluster;
import relot.model.input.ProblemFile;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.Plan;

/** Live items, a stream of orders and corrections for them, and our own sums of what was sent. */
final class LiveFeed implements AutoCloseable {
  static final List<String> ITEMS = List.of("pump", "valve", "Pompe à eau/Ø12");
  private static final int OPENING_STOCK = 1_000_000;
  private static final String TEMPLATE =
      """
      periods: 2
      timing: decide_first
      demand: 10
      returns: 0
      manufacturing: {unit_cost: 1, setup_cost: 5}
      holding_cost: {serviceable: 0.1}
      shortage: {backlog_cost: 5}
      opening_stock: {serviceable: %d}
      production: reported
      calendar: {period: week, start: %s}
      """;

  private record Order(String item, int quantity) {}

  private final TopicWriter writer;
  private final TopicReader plans;
  private final Random random = new Random(Faults.SEED);
  private final Instant lastWeek = Instant.now().minus(Duration.ofDays(7));
  private final Map<Integer, Order> acknowledged = new HashMap<>();
  private final Map<String, Plan> newest = new HashMap<>();
  private CompletableFuture<Void> sender = CompletableFuture.completedFuture(null);
  private volatile boolean sending;

  LiveFeed(Cluster cluster) {
    writer = new TopicWriter(cluster);
    plans = new TopicReader(cluster, List.of(Topics.PLANS));
    String template =
        TEMPLATE.formatted(OPENING_STOCK, LocalDate.ofInstant(lastWeek, ZoneOffset.UTC));
    for (String item : ITEMS) {
      writer.write(
          Topics.ITEMS,
          Items.toRecord(ProblemFile.parse(item, template).template().withItem(item)));
      send(acknowledged.size(), item);
    }
  }

  /** Sends in the background, until {@link #assertCountedOnce}. One in five corrects an order. */
  void start() {
    sending = true;
    sender =
        CompletableFuture.runAsync(
            () -> {
              while (sending) {
                int count = acknowledged.size();
                int id = random.nextInt(5) == 0 ? random.nextInt(count) : count;
                send(id, ITEMS.get(id % ITEMS.size()));
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
              }
            },
            task -> new Thread(task, "live-feed").start());
  }

  private void send(int id, String item) {
    int quantity = 1 + random.nextInt(9);
    String json =
        """
        {"id": "order-%d", "item": "%s", "time": "%s", "kind": "demand", "quantity": %d}
        """
            .formatted(id, item, lastWeek, quantity);
    writer.write(Topics.MOVEMENTS, item, json.getBytes(UTF_8));
    acknowledged.put(id, new Order(item, quantity));
  }

  /** Stops sending, and waits for plans whose demand and stock are exactly what was sent. */
  void assertCountedOnce() {
    sending = false;
    sender.join();
    // A last order each, so that no older plan can have the right sum.
    ITEMS.forEach(
        unused -> send(acknowledged.size(), ITEMS.get(acknowledged.size() % ITEMS.size())));
    await()
        .pollInSameThread()
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(
            () -> {
              plans.poll(Duration.ofMillis(50)).stream()
                  .flatMap(message -> message.read(Topics.PLANS).stream())
                  .filter(plan -> plan.getLive() != null)
                  .forEach(plan -> newest.put(plan.getItem(), plan));
              ITEMS.forEach(this::assertPlanned);
            });
  }

  int orders() {
    return acknowledged.size();
  }

  private void assertPlanned(String item) {
    int sent =
        acknowledged.values().stream()
            .filter(order -> order.item().equals(item))
            .mapToInt(Order::quantity)
            .sum();
    assertThat(newest).containsKey(item);
    Plan plan = newest.get(item);
    assertThat(plan.getLive().getPast().stream().mapToDouble(PastPeriod::getDemand).sum())
        .as("past demand of %s", item)
        .isEqualTo(sent);
    assertThat(plan.getOpeningStock().getServiceable())
        .as("stock of %s", item)
        .isEqualTo(OPENING_STOCK - sent);
  }

  @Override
  public void close() {
    sending = false;
    writer.close();
    plans.close();
  }
}
