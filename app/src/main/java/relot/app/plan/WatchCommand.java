package relot.app.plan;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.model.InputException;
import relot.reports.json.RecordJson;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunRecords;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Movements;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;

/** {@code relot watch}. */
@Command(
    name = "watch",
    description = "Print a topic as JSON lines: what it holds, then each new record until Ctrl-C.",
    footer = {"", "Example:  relot watch bounds --bootstrap localhost:9092"})
public final class WatchCommand extends Subcommand {
  private static final Duration POLL = Duration.ofMillis(500);

  @Parameters(
      paramLabel = "TOPIC",
      description =
          "items, movements, ledgers, requests, scenarios, fixed-binaries, cuts, bounds, policies,"
              + " plans, line-plans, gaps or failures.")
  private String name;

  @Option(names = "--once", description = "Stop after what the topic holds now.")
  private boolean once;

  @Option(names = "--new", description = "Skip what the topic holds now.")
  private boolean onlyNew;

  @Option(names = "--run", paramLabel = "RUN", description = "Only this run's records.")
  private @Nullable String run;

  @Option(
      names = "--envelope",
      description = "Print each record's partition, offset, time and key around its value.")
  private boolean envelope;

  /** The output is JSON either way; scripts pass the flag to every command. */
  @Option(names = "--json", hidden = true)
  @SuppressWarnings("UnusedVariable")
  private boolean json;

  @Mixin private ClusterOptions clusterOptions;

  @Override
  public Integer call() {
    if (once && onlyNew) {
      throw new InputException("--once and --new together leave nothing to print. Give one.");
    }
    Topic<?> topic = topic(clusterOptions.namedOrLocal());
    Cluster cluster = clusterOptions.connect();
    try (var reader = new TopicReader(cluster, List.of(topic))) {
      if (onlyNew) {
        reader.seekToEnd();
      }
      if (once) {
        reader.catchUp(this::print);
      } else {
        follow(reader, cluster, topic);
      }
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
    return 0;
  }

  /** Ends when whoever reads the output, such as {@code head}, has gone. */
  private void follow(TopicReader reader, Cluster cluster, Topic<?> topic) {
    err().println("Watching " + cluster.nameOf(topic) + ". Ctrl-C stops.");
    try (var stalls = new StallDetector(cluster, err()::println)) {
      while (!out().checkError()) {
        List<Message> messages = reader.poll(POLL);
        messages.forEach(this::print);
        stalls.look(!messages.isEmpty(), Set.of());
      }
    }
  }

  private Topic<?> topic(Cluster cluster) {
    return Topics.ALL.stream()
        .filter(topic -> topic.name().equals(name) || cluster.nameOf(topic).equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "There is no topic '%s'. Choose one of: %s."
                        .formatted(
                            name,
                            String.join(", ", Topics.ALL.stream().map(Topic::name).toList()))));
  }

  private void print(Message message) {
    SpecificRecordBase value = null;
    String problem = null;
    try {
      value = message.isTombstone() ? null : read(message);
    } catch (UnreadableRecordException | InputException e) {
      problem = e.getMessage();
    }
    if (run != null && (value == null || !RunRecords.runOf(value).equals(Optional.of(run)))) {
      return;
    }
    var raw = message.raw();
    if (envelope) {
      ObjectNode line = JsonNodeFactory.instance.objectNode();
      line.put("partition", raw.partition()).put("offset", raw.offset());
      line.put("time", message.time().toString()).put("key", message.key());
      line.set("value", RecordJson.of(value));
      out().println(problem == null ? line : line.put("error", problem));
    } else if (value != null) {
      out().println(RecordJson.of(value));
    } else {
      String what = problem == null ? "A tombstone, which deletes its key." : problem;
      err().printf("Partition %d, offset %d: %s%n", raw.partition(), raw.offset(), what);
    }
  }

  private static SpecificRecordBase read(Message message) {
    byte[] bytes = message.raw().value();
    return message.topic().equals(Topics.MOVEMENTS)
        ? Movements.read(bytes)
        : message.topic().read(bytes, message.raw().headers());
  }
}
