package relot.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import relot.schemas.Topic;
import relot.schemas.Topics;

/** Finds settings of existing topics under which relot could lose data. It changes none. */
public final class TopicCheck {
  private TopicCheck() {}

  public static List<String> warnings(Cluster cluster) throws InterruptedException {
    List<String> warnings = new ArrayList<>();
    try (Admin admin = Admin.create(cluster.adminProperties())) {
      int brokers = admin.describeCluster().nodes().get().size();
      Map<Topic<?>, TopicDescription> found = TopicSetup.describe(cluster, admin);
      Map<ConfigResource, Config> configs =
          admin
              .describeConfigs(found.values().stream().map(TopicCheck::resource).toList())
              .all()
              .get();
      for (Topic<?> topic : Topics.ALL) {
        TopicDescription actual = found.get(topic);
        if (actual != null) {
          List<String> risks = risks(topic, Objects.requireNonNull(configs.get(resource(actual))));
          if (brokers > 1 && TopicSetup.replicationOf(actual) == 1) {
            risks.add("one replica, so it is lost with its broker. Reassign it to more");
          }
          risks.forEach(risk -> warnings.add("Topic " + actual.name() + " has " + risk + "."));
        }
      }
    } catch (ExecutionException e) {
      warnings.add("The topics' settings were not checked. " + cluster.explain(e).getMessage());
    }
    return warnings;
  }

  private static List<String> risks(Topic<?> topic, Config actual) {
    List<String> risks = new ArrayList<>();
    String policy = valueOf(actual, TopicConfig.CLEANUP_POLICY_CONFIG, "delete");
    String wanted = topic.compacted() ? "compact" : "delete";
    if (!policy.equals(wanted)) {
      risks.add(
          "cleanup.policy=%s, which can drop records that relot needs. Set it to %s"
              .formatted(policy, wanted));
    }
    String wantedRetention = topic.config().get(TopicConfig.RETENTION_MS_CONFIG);
    String retention = valueOf(actual, TopicConfig.RETENTION_MS_CONFIG, "-1");
    if (wantedRetention != null && millis(retention) < millis(wantedRetention)) {
      risks.add(
          "retention.ms=%s, so records may go before they are needed. Set it to %s"
              .formatted(retention, wantedRetention));
    }
    String largest = valueOf(actual, TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "" + Integer.MAX_VALUE);
    if (Long.parseLong(largest) <= Topic.MAX_RECORD_BYTES) {
      risks.add(
          "max.message.bytes=%s, so large runs will fail. Set it to Kafka's default, 1048588"
              .formatted(largest));
    }
    return risks;
  }

  private static long millis(String retention) {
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
