package relot.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import relot.runtime.cluster.Cluster;
import relot.runtime.cluster.OperationalException;
import relot.schemas.Topic;

/** Finds settings of existing topics under which relot could lose data. It changes none. */
public final class TopicCheck {
  private TopicCheck() {}

  /** About the catalogue's topics, and the internal ones of these services. */
  public static List<String> warnings(Cluster cluster, List<Service> services) {
    try {
      List<TopicSpec> wanted = TopicSetup.DEFAULTS.specs(cluster, services);
      return TopicAdmin.use(cluster, topics -> warnings(wanted, topics));
    } catch (OperationalException e) {
      return List.of("The topics' settings were not checked. " + e.getMessage());
    }
  }

  private static List<String> warnings(List<TopicSpec> wanted, TopicAdmin topics)
      throws ExecutionException, InterruptedException {
    int brokers = topics.admin.describeCluster().nodes().get().size();
    Map<String, TopicDescription> found =
        topics.describe(wanted.stream().map(TopicSpec::name).toList());
    Map<ConfigResource, Config> configs =
        topics
            .admin
            .describeConfigs(found.values().stream().map(TopicCheck::resource).toList())
            .all()
            .get();
    List<String> warnings = new ArrayList<>();
    for (TopicSpec topic : wanted) {
      TopicDescription actual = found.get(topic.name());
      if (actual != null) {
        List<String> risks = risks(topic, Objects.requireNonNull(configs.get(resource(actual))));
        if (brokers > 1 && TopicSetup.replicationOf(actual) == 1) {
          risks.add("one replica, so it is lost with its broker. Reassign it to more");
        }
        risks.forEach(risk -> warnings.add("Topic " + actual.name() + " has " + risk + "."));
      }
    }
    return warnings;
  }

  private static List<String> risks(TopicSpec topic, Config actual) {
    List<String> risks = new ArrayList<>();
    String policy = valueOf(actual, TopicConfig.CLEANUP_POLICY_CONFIG, "delete");
    String wanted = topic.config().get(TopicConfig.CLEANUP_POLICY_CONFIG);
    if (!policy.equals(wanted)) {
      risks.add(
          "cleanup.policy=%s, which can drop records that relot needs. Set it to %s"
              .formatted(policy, wanted));
    }
    for (String key :
        List.of(TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG)) {
      String wantedRetention = topic.config().get(key);
      String retention = valueOf(actual, key, "-1");
      if (wantedRetention != null && limit(retention) < limit(wantedRetention)) {
        risks.add(
            "%s=%s, so records may go before they are needed. Set it to %s"
                .formatted(key, retention, wantedRetention));
      }
    }
    String largest = valueOf(actual, TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "" + Integer.MAX_VALUE);
    if (Long.parseLong(largest) <= Topic.MAX_RECORD_BYTES) {
      risks.add(
          "max.message.bytes=%s, so large runs will fail. Set it to Kafka's default, 1048588"
              .formatted(largest));
    }
    return risks;
  }

  private static long limit(String retention) {
    long value = Long.parseLong(retention);
    return value < 0 ? Long.MAX_VALUE : value;
  }

  /** Hosted clusters hide some settings. */
  private static String valueOf(Config config, String key, String ifHidden) {
    ConfigEntry entry = config.get(key);
    return entry == null || entry.value() == null ? ifHidden : entry.value();
  }

  private static ConfigResource resource(TopicDescription topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
  }
}
