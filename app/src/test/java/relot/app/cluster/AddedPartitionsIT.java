package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.Follower;
import relot.app.testing.TestCluster;
import relot.app.testing.Workshop;
import relot.runtime.ServiceHost;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topics;
import relot.schemas.avro.LedgerLine;

class AddedPartitionsIT {
  @RegisterExtension final TestCluster kafka = new TestCluster();

  @Test
  void stocksLotsAndTheNewestEditsOutlastAddedPartitions() throws Exception {
    var workshop = new Workshop(kafka.cluster());
    ServiceHost host = kafka.start(Workshop.SERVICES, kafka.settings());
    workshop.register(10, "reported");
    workshop.move("first", 14, "manufactured", 3);
    workshop.awaitPlans(10, 3);
    double gap1 = workshop.gap1();
    host.close();

    workshop.register(20, "reported");
    grow(Topics.ALL.stream().map(kafka.cluster()::nameOf).toList(), 3);
    workshop.register(30, "reported");
    workshop.move("first", 15, "manufactured", 4);
    var watchful =
        new Cluster(
            kafka.cluster().bootstrap(),
            kafka.cluster().prefix(),
            Map.of("metadata.max.age.ms", "500"),
            Optional.empty());
    kafka.start(Workshop.SERVICES, kafka.settings(watchful));
    workshop.awaitPlans(30, 4);

    // While they run, and now some of the internal topics too.
    grow(workshop.topics().stream().filter(name -> !name.endsWith("-changelog")).toList(), 5);
    workshop.move("first", 16, "manufactured", 5);
    workshop.move("second", 14, "manufactured", 1);
    workshop.awaitPlans(30, 6);
    assertThat(workshop.gap1()).isEqualTo(gap1);
    assertThat(workshop.read(Topics.FAILURES)).isEmpty();
  }

  @Test
  void assumedLotsStay() throws Exception {
    var workshop = new Workshop(kafka.cluster());
    ServiceHost host = kafka.start("replanner", "sddp-service");
    workshop.register(10, "assumed");
    Map<String, LedgerLine> lots = new HashMap<>();
    try (var ledgers = new Follower<>(kafka.cluster(), Topics.LEDGERS)) {
      for (String item : Workshop.ITEMS) {
        lots.put(
            item, ledgers.until(item, ledger -> !ledger.getAhead().isEmpty()).getAhead().get(0));
      }
    }
    host.close();

    grow(workshop.topics(), 3);
    kafka.start("replanner");
    workshop.move("core", 0, "return", 7);

    try (var ledgers = new Follower<>(kafka.cluster(), Topics.LEDGERS)) {
      lots.forEach(
          (item, lot) ->
              assertThat(
                      ledgers
                          .until(
                              item,
                              ledger ->
                                  ledger.getStock() != null && ledger.getStock().getReturns() == 7)
                          .getAhead())
                  .containsExactly(lot));
    }
  }

  private void grow(List<String> topics, int partitions) throws Exception {
    try (Admin admin = Admin.create(kafka.cluster().adminProperties())) {
      admin
          .createPartitions(
              topics.stream()
                  .collect(
                      Collectors.toMap(name -> name, name -> NewPartitions.increaseTo(partitions))))
          .all()
          .get();
      await()
          .atMost(TestCluster.PATIENCE)
          .until(
              () ->
                  admin.describeTopics(topics).allTopicNames().get().values().stream()
                      .allMatch(topic -> topic.partitions().size() == partitions));
    }
  }
}
