package relot.app.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;
import relot.runtime.TopicCheck;
import relot.runtime.TopicSetup;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;

class TopicSetupIT {
  private static final TopicSetup ONE_PARTITION =
      new TopicSetup(OptionalInt.of(1), OptionalInt.empty());

  @RegisterExtension final TestCluster kafka = new TestCluster();
  private Cluster bare;
  private Admin admin;

  @BeforeEach
  void useAPrefixWithNoTopics() {
    bare = kafka.cluster().withPrefix(kafka.cluster().prefix() + "bare.");
    admin = Admin.create(bare.adminProperties());
  }

  @AfterEach
  void closeAdmin() {
    admin.close();
  }

  @Test
  void newTopicsKeepMovementsForEverAndCompactPlans() throws Exception {
    assertThat(TopicSetup.DEFAULTS.ensure(bare).replication()).isEqualTo(1);

    assertThat(setting("movements", "retention.ms")).isEqualTo("-1");
    assertThat(setting("statements", "retention.ms")).isEqualTo("-1");
    assertThat(setting("imports", "cleanup.policy")).isEqualTo("compact");
    assertThat(setting("plans", "cleanup.policy")).isEqualTo("compact");
    assertThat(partitions("scenarios")).isEqualTo(12);
    assertThat(TopicCheck.warnings(bare, ServiceHost.available())).isEmpty();
  }

  @Test
  void existingTopicsAreCheckedButNotAltered() throws Exception {
    create("movements", 2, Map.of("retention.ms", "60000"));
    create("plans", 1, Map.of("cleanup.policy", "delete"));
    create("policies", 3, Map.of("max.message.bytes", "1000"));

    ONE_PARTITION.ensure(bare);

    assertThat(TopicCheck.warnings(bare, ServiceHost.available()))
        .satisfiesExactly(
            warning -> assertThat(warning).contains("movements has retention.ms=60000"),
            warning -> assertThat(warning).contains("policies has max.message.bytes=1000"),
            warning -> assertThat(warning).contains("plans has cleanup.policy=delete"));
    assertThat(setting("movements", "retention.ms")).isEqualTo("60000");
    assertThat(partitions("movements")).isEqualTo(2);
    assertThat(partitions("fixed-binaries")).as("joined with policies").isEqualTo(3);
  }

  @Test
  void joinedTopicsWithUnequalPartitionsAreRefused() throws Exception {
    create("policies", 2, Map.of());
    create("fixed-binaries", 1, Map.of());

    assertThatThrownBy(() -> ONE_PARTITION.ensure(bare))
        .isInstanceOf(OperationalException.class)
        .hasMessageContainingAll("fixed-binaries has 1", "policies has 2");
  }

  @Test
  void moreReplicasThanBrokersAreRefused() {
    assertThatThrownBy(() -> new TopicSetup(OptionalInt.empty(), OptionalInt.of(3)).ensure(bare))
        .hasMessageContainingAll("--replication is 3", "has 1 running");
  }

  private void create(String name, int partitions, Map<String, String> config) throws Exception {
    NewTopic topic = new NewTopic(bare.prefix() + name, partitions, (short) 1).configs(config);
    admin.createTopics(List.of(topic)).all().get();
    await().atMost(TestCluster.PATIENCE).ignoreExceptions().until(() -> partitions(name) > 0);
  }

  private int partitions(String name) throws Exception {
    String topic = bare.prefix() + name;
    return admin
        .describeTopics(List.of(topic))
        .allTopicNames()
        .get()
        .get(topic)
        .partitions()
        .size();
  }

  private String setting(String name, String key) throws Exception {
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, bare.prefix() + name);
    return admin.describeConfigs(List.of(topic)).all().get().get(topic).get(key).value();
  }
}
