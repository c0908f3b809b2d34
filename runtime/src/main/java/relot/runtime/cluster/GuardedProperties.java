package relot.runtime.cluster;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The client properties that the guarantees rest on, which an operator's file cannot change. */
final class GuardedProperties {
  /** Kafka Streams lets these forms override the plain one. */
  private static final Pattern CLIENT_PREFIX =
      Pattern.compile("^((main\\.|restore\\.|global\\.)?consumer|producer|admin|topic)\\.");

  /** Clusters' sample files often repeat these, which needs no warning. */
  private static final Map<String, String> OWN_VALUES =
      Map.of(
          "acks", "all",
          "enable.idempotence", "true",
          "isolation.level", "read_committed",
          "auto.offset.reset", "earliest",
          "enable.auto.commit", "false",
          "allow.auto.create.topics", "false",
          "group.protocol", "classic",
          "processing.guarantee", "exactly_once_v2");

  private static final Pattern OTHERS =
      Pattern.compile(
          String.join(
              "|",
              "retries|max\\.in\\.flight\\.requests\\.per\\.connection",
              "commit\\.interval\\.ms|transaction\\.two\\.phase\\.commit\\.enable",
              "(application|group|group\\.instance|transactional)\\.id|state\\.dir",
              "group\\.remote\\.assignor|partition\\.assignment\\.strategy",
              "partitioner\\.(class|ignore\\.keys)|topology\\.optimization",
              "(key|value)\\.(de)?serializer|default\\.timestamp\\.extractor",
              ".*\\.exception\\.handler|errors\\.dead\\.letter\\.queue\\.topic\\.name",
              "cleanup\\.policy|retention\\.(ms|bytes)|message\\.timestamp\\.type"));

  private GuardedProperties() {}

  static boolean includes(String key) {
    String plain = plain(key);
    return OWN_VALUES.containsKey(plain) || OTHERS.matcher(plain).matches();
  }

  /** The keys that ask for something else than relot does, sorted. */
  static List<String> overruled(Map<String, String> properties) {
    return properties.entrySet().stream()
        .filter(given -> includes(given.getKey()))
        .filter(
            given ->
                !given.getValue().strip().equalsIgnoreCase(OWN_VALUES.get(plain(given.getKey()))))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static String plain(String key) {
    return CLIENT_PREFIX.matcher(key).replaceFirst("");
  }
}
