package relot.app.compatibility;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import relot.app.testing.Reachable;
import relot.app.testing.TestCluster;
import relot.runtime.ServiceHost;

/**
 * Kafka Streams finds its state by application id, sub-topology number, store name and internal
 * topic name. If one changes, it starts from nothing without a word.
 */
class StreamsNamesIT {
  private static final Pattern STORES_OR_SOURCES =
      Pattern.compile("\\((store|topic)s: \\[([^]]+)]\\)");

  @RegisterExtension final TestCluster kafka = new TestCluster();

  @Test
  void theRunningTopologiesHaveTheRecordedNames() throws Exception {
    ServiceHost host = kafka.start(ServiceHost.available(), kafka.settings());
    String prefix = kafka.cluster().prefix();
    List<String> names = new ArrayList<>();
    try (Admin admin = Admin.create(kafka.cluster().adminProperties())) {
      for (KafkaStreams streams : Reachable.from(host, KafkaStreams.class)) {
        String id = metric(streams, "application-id");
        names.addAll(subTopologies(id, metric(streams, "topology-description")));
        admin.listTopics().names().get().stream()
            .filter(topic -> topic.startsWith(id + "-"))
            .forEach(topic -> names.add(id + ": internal topic " + topic));
      }
    }
    names.replaceAll(name -> name.replace(prefix, "relot."));
    RecordedNames.assertMatch("streams.txt", names);
  }

  private static List<String> subTopologies(String id, String description) {
    List<String> names = new ArrayList<>();
    for (String part : description.split("Sub-topology: ", -1)) {
      String number = part.split("\\s", -1)[0];
      Matcher listed = STORES_OR_SOURCES.matcher(part);
      while (listed.find()) {
        String verb = listed.group(1).equals("store") ? "has store" : "reads";
        for (String name : listed.group(2).split(", ", -1)) {
          names.add("%s: sub-topology %s %s %s".formatted(id, number, verb, name));
        }
      }
    }
    return names;
  }

  private static String metric(KafkaStreams streams, String name) {
    return streams.metrics().values().stream()
        .filter(metric -> metric.metricName().name().equals(name))
        .map(metric -> metric.metricValue().toString())
        .findFirst()
        .orElseThrow();
  }
}
