package relot.runtime;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;

/**
 * A topic as relot would create it, under its full name.
 *
 * @param essential the settings without which it would lose data that cannot be had again
 */
public record TopicSpec(
    String name,
    int partitions,
    int replication,
    Map<String, String> config,
    Set<String> essential) {
  static final int USUAL_REPLICATION = 3;

  /** Adds the setting by which one broker may be lost, wherever there are enough for that. */
  static TopicSpec replicated(
      String name,
      int partitions,
      int replication,
      Map<String, String> config,
      Set<String> essential) {
    Map<String, String> all = new TreeMap<>(config);
    all.putIfAbsent(
        TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, replication >= USUAL_REPLICATION ? "2" : "1");
    return new TopicSpec(name, partitions, replication, all, essential);
  }

  /** The settings that it can go without. */
  List<String> dispensable() {
    return config.keySet().stream().filter(key -> !essential.contains(key)).toList();
  }

  TopicSpec without(List<String> keys) {
    Map<String, String> rest = new TreeMap<>(config);
    keys.forEach(rest::remove);
    return new TopicSpec(name, partitions, replication, rest, essential);
  }

  NewTopic toKafka() {
    return new NewTopic(name, partitions, (short) replication).configs(config);
  }
}
