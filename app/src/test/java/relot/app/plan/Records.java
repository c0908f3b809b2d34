package relot.app.plan;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecordBase;
import relot.app.testing.TestCluster;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Requests;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.RunRequest;

/** Writes and reads a test cluster's topics. */
record Records(TestCluster kafka) {
  static final String[] PIPELINE = {
    "scenario-generator", "milp-fixer", "sddp-service", "gap-evaluator"
  };

  /** Small enough that a run takes a moment. */
  static final String SMALL_PROBLEM =
      """
      item: pump
      periods: 4
      demand: {poisson: {mean: 8}}
      returns: {poisson: {mean: 3}}
      first_period: {demand: 8, returns: 3}
      manufacturing: {unit_cost: 2, setup_cost: 9}
      remanufacturing: {unit_cost: 1, setup_cost: 4}
      holding_cost: {serviceable: 0.6, returns: 0.2}
      shortage: {backlog_cost: 5}
      scenarios: 130
      """;

  static RunRequest smallRequest(boolean withStudy) {
    Problem problem = ProblemFile.parse("test", SMALL_PROBLEM).problem();
    return Requests.oneOff(problem, Requests.defaultOptions(withStudy), List.of(), Instant.now());
  }

  void submit(RunRequest... requests) {
    try (var writer = new TopicWriter(kafka.cluster())) {
      writer.writeAll(Topics.REQUESTS, List.of(requests));
    }
  }

  List<Message> messages(List<? extends Topic<?>> topics) {
    var messages = new ArrayList<Message>();
    try (var reader = new TopicReader(kafka.cluster(), topics)) {
      reader.catchUp(messages::add);
    }
    return messages;
  }

  <T extends SpecificRecordBase> List<T> all(Topic<T> topic) {
    return messages(List.of(topic)).stream()
        .flatMap(message -> message.read(topic).stream())
        .toList();
  }

  /** The topic's records, once this many of them match. */
  <T extends SpecificRecordBase> List<T> awaitSome(Topic<T> topic, int count, Predicate<T> wanted) {
    var found = new ArrayList<T>();
    try (var reader = new TopicReader(kafka.cluster(), List.of(topic))) {
      pollUntil(
          reader,
          message -> message.read(topic).filter(wanted).ifPresent(found::add),
          () -> found.size() >= count);
    }
    return found;
  }

  /** The run, once it has finished or failed. */
  RunView awaitEnd(RunRequest request) {
    var view = new RunView(request.getRun());
    try (var reader = new TopicReader(kafka.cluster(), RunRecords.TOPICS)) {
      pollUntil(
          reader,
          message -> message.value().ifPresent(view::accept),
          () -> view.status() != RunView.Status.RUNNING);
    }
    return view;
  }

  /** A result without what differs between two runs of one problem. */
  static JsonNode figures(JsonNode result) {
    return result.<ObjectNode>deepCopy().remove(List.of("run", "submitted_at", "made_at"));
  }

  private static void pollUntil(
      TopicReader reader, Consumer<Message> each, Callable<Boolean> done) {
    await()
        .atMost(TestCluster.PATIENCE)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .until(
            () -> {
              reader.poll(Duration.ofMillis(50)).forEach(each);
              return done.call();
            });
  }
}
