package relot.app.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.ClusterOptions;
import relot.app.cli.Subcommand;
import relot.feeds.connect.ItemChange;
import relot.feeds.connect.MovementChange;
import relot.model.InputException;
import relot.reports.json.RecordJson;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunRecords;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.LotJson;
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

  static final class TopicNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Topics.ALL.stream().map(Topic::name).iterator();
    }
  }

  @Parameters(
      paramLabel = "TOPIC",
      completionCandidates = TopicNames.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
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
                        .formatted(name, String.join(", ", new TopicNames()))));
  }

  private void print(Message message) {
    JsonNode value = null;
    String problem = "A tombstone, which deletes its key.";
    try {
      value = read(message).orElse(null);
    } catch (UnreadableRecordException | InputException e) {
      problem = e.getMessage();
    }
    if (run != null && !message.value().flatMap(RunRecords::runOf).equals(Optional.of(run))) {
      return;
    }
    var raw = message.raw();
    if (envelope) {
      ObjectNode line = JsonNodeFactory.instance.objectNode();
      line.put("partition", raw.partition()).put("offset", raw.offset());
      line.put("time", message.time().toString()).put("key", message.key());
      line.set("value", value);
      out().println(value != null || message.isTombstone() ? line : line.put("error", problem));
    } else if (value != null) {
      out().println(value);
    } else {
      err().printf("Partition %d, offset %d: %s%n", raw.partition(), raw.offset(), problem);
    }
  }

  /** What a connector has written is shown as relot reads it. Empty for a tombstone. */
  private static Optional<JsonNode> read(Message message) {
    byte[] bytes = message.raw().value();
    Headers headers = message.raw().headers();
    if (bytes == null) {
      return Optional.empty();
    } else if (message.topic().equals(Topics.MOVEMENTS)) {
      MovementChange change = MovementChange.of(message.key(), bytes, headers);
      return change
          .posted()
          .map(RecordJson::of)
          .or(() -> change.cancelled().map(id -> deleted("id", id)));
    } else if (message.topic().equals(Topics.ITEMS)) {
      ItemChange change = ItemChange.of(message.key(), bytes, headers);
      return change
          .terms()
          .map(RecordJson::of)
          .or(() -> Optional.of(deleted("item", change.name())));
    }
    return Optional.of(
        message.topic().equals(Topics.LOTS)
            ? LotJson.read(bytes)
            : RecordJson.of(message.topic().read(bytes, headers)));
  }

  private static JsonNode deleted(String field, String name) {
    return JsonNodeFactory.instance.objectNode().put(field, name).put("deleted", true);
  }
}
