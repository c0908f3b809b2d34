package relot.benchmarks;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import relot.model.Problem;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunClient;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.TopicReader;
import relot.schemas.avro.RunOptions;

/** Submits runs from this JVM and follows them, so that no command's start is in the figures. */
final class Submitter implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(10);

  private final RunClient client;
  private final TopicReader reader;
  private final Map<String, RunView> awaited = new HashMap<>();

  Submitter(Cluster cluster) {
    client = new RunClient(cluster, Clock.systemUTC());
    reader = new TopicReader(cluster, RunRecords.TOPICS);
  }

  void submit(Problem problem, RunOptions options) {
    String run = client.submit(problem, options, List.of()).getRun();
    awaited.put(run, new RunView(run));
  }

  /** Returns once every submitted run has got this far, and throws if one fails. */
  void awaitAll(Predicate<RunView> farEnough) {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!awaited.isEmpty()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("Runs " + awaited.keySet() + " did not finish.");
      }
      reader.poll(Duration.ofMillis(100)).forEach(message -> message.value().ifPresent(this::take));
      awaited.values().removeIf(farEnough);
    }
  }

  private void take(SpecificRecordBase record) {
    Optional<RunView> view = RunRecords.runOf(record).map(awaited::get);
    view.ifPresent(run -> run.accept(record));
    if (view.flatMap(RunView::failure).isPresent()) {
      throw new IllegalStateException("A run failed: " + record);
    }
  }

  @Override
  public void close() {
    client.close();
    reader.close();
  }
}
