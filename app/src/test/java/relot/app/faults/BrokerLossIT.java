package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import relot.app.host.Ports;
import relot.app.testing.TestCluster;
import relot.runtime.cluster.Cluster;

class BrokerLossIT {
  private static final int BROKERS = 3;
  private static final String NODE =
      """
      cluster.id=%s
      node.id=%d
      listeners=PLAINTEXT://127.0.0.1:%d,CONTROLLER://127.0.0.1:%d
      controller.quorum.voters=%s
      offsets.topic.replication.factor=3
      offsets.topic.num.partitions=3
      transaction.state.log.replication.factor=3
      transaction.state.log.num.partitions=3
      transaction.state.log.min.isr=2
      """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path directory;

  @Test
  void workFinishesUnchangedWhileAnyOneOfThreeBrokersStaysDead() throws Exception {
    try (Processes processes = new Processes(directory)) {
      Cluster cluster = startBrokers(processes);
      Path streamsDefault =
          Files.writeString(directory.resolve("client.properties"), "replication.factor=-1");
      processes.start(
          "up",
          "up",
          "--bootstrap",
          cluster.bootstrap(),
          "--port",
          "0",
          "--kafka-config",
          "" + streamsDefault);
      processes.awaitReady();
      JsonNode undisturbed = Run.large(cluster).figures();
      Random random = new Random(Faults.SEED);
      try (LiveFeed feed = new LiveFeed(cluster)) {
        for (int node : Faults.FULL ? List.of(1, 2, 3) : List.of(1 + random.nextInt(BROKERS))) {
          awaitThreeReplicasOfEverything(cluster);
          feed.start();
          try (Run run = Run.large(cluster)) {
            run.reach("optima", 0.1 + 0.5 * random.nextDouble());
            processes.get("broker-" + node).kill();
            Instant killed = Instant.now();
            String progress = run.progress();

            assertThat(run.figures()).isEqualTo(undisturbed);
            feed.assertCountedOnce();
            Faults.report(
                "killed broker %d of 3 at %s; all work done and right without it %.1f s later",
                node, progress, Duration.between(killed, Instant.now()).toMillis() / 1e3);
          }
          processes.restart("broker-" + node);
          processes.awaitReady();
        }
      }
      assertThat(processes.get("up").terminate()).isZero();
    }
  }

  private Cluster startBrokers(Processes processes) throws Exception {
    List<Integer> ports = Stream.generate(Ports::free).distinct().limit(2 * BROKERS).toList();
    List<String> voters = new ArrayList<>();
    for (int node = 1; node <= BROKERS; node++) {
      voters.add(node + "@127.0.0.1:" + ports.get(BROKERS + node - 1));
    }
    Uuid id = Uuid.randomUuid();
    for (int node = 1; node <= BROKERS; node++) {
      int port = ports.get(node - 1);
      Path config =
          Files.writeString(
              directory.resolve(node + ".properties"),
              NODE.formatted(
                  id, node, port, ports.get(BROKERS + node - 1), String.join(",", voters)));
      processes.start(
          "broker-" + node, "broker", "--kafka-port", "" + port, "--broker-config", "" + config);
    }
    processes.awaitReady();
    return new Cluster(
        ports.stream().limit(BROKERS).map(p -> "127.0.0.1:" + p).collect(Collectors.joining(",")));
  }

  /** The changelogs of state stores included, though the brokers' own default is one replica. */
  private static void awaitThreeReplicasOfEverything(Cluster cluster) {
    try (Admin admin = Admin.create(cluster.adminProperties())) {
      await()
          .atMost(TestCluster.PATIENCE)
          .ignoreExceptions()
          .untilAsserted(
              () -> {
                var names =
                    admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
                assertThat(names).anyMatch(name -> name.endsWith("-changelog"));
                for (TopicDescription topic :
                    admin.describeTopics(names).allTopicNames().get().values()) {
                  assertThat(topic.partitions())
                      .as(topic.name())
                      .allMatch(partition -> partition.isr().size() == BROKERS);
                }
                var changelogs =
                    names.stream()
                        .filter(name -> name.endsWith("-changelog"))
                        .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                        .toList();
                assertThat(admin.describeConfigs(changelogs).all().get().values())
                    .allMatch(config -> config.get("min.insync.replicas").value().equals("2"));
              });
    }
  }
}
