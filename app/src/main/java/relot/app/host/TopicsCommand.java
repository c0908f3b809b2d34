package relot.app.host;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.runtime.ServiceHost;
import relot.runtime.TopicSpec;

/** {@code relot topics}. */
@Command(
    name = "topics",
    description = {
      "Print every topic that relot needs, with its settings, to create them by hand.",
      "Each line is the arguments of one call of kafka-topics.sh. No cluster is contacted."
    },
    footer = {
      "",
      "Example:  relot topics | xargs -L 1 kafka-topics.sh --bootstrap-server kafka-1:9092"
    })
public final class TopicsCommand extends Subcommand {
  @Mixin private TopicOptions topics;
  @Mixin private ClusterOptions clusterOptions;

  @Option(names = "--json", description = "Print one JSON document.")
  private boolean json;

  @Override
  public Integer call() {
    List<TopicSpec> specs =
        topics.setup().specs(clusterOptions.namedOrLocal(), ServiceHost.available());
    if (json) {
      out().println(document(specs).toPrettyString());
    } else {
      specs.forEach(spec -> out().println(arguments(spec)));
    }
    return 0;
  }

  private static String arguments(TopicSpec spec) {
    var line =
        new StringBuilder(
            "--create --if-not-exists --topic %s --partitions %d --replication-factor %d"
                .formatted(spec.name(), spec.partitions(), spec.replication()));
    spec.config().forEach((key, value) -> line.append(" --config " + key + "=" + value));
    return line.toString();
  }

  private static ObjectNode document(List<TopicSpec> specs) {
    ObjectNode document = JsonNodeFactory.instance.objectNode();
    ArrayNode rows = document.putArray("topics");
    for (TopicSpec spec : specs) {
      ObjectNode row =
          rows.addObject()
              .put("name", spec.name())
              .put("partitions", spec.partitions())
              .put("replication", spec.replication());
      spec.config().forEach(row.putObject("config")::put);
    }
    return document;
  }
}
