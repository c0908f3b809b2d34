package relot.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import relot.app.testing.TestCluster;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.reports.json.RecordJson;
import relot.reports.json.RunResult;
import relot.runtime.cluster.Cluster;
import relot.runtime.run.RunClient;
import relot.runtime.run.RunRecords;
import relot.runtime.run.RunView;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Requests;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunOptions;

/** A submitted run with its study, followed on the topics. */
final class Run implements AutoCloseable {
  static final String SMALL_PROBLEM =
      """
      item: probe
      periods: 3
      demand: {normal: {mean: 20, sd: 5}}
      returns: {poisson: {mean: 6}}
      manufacturing: {unit_cost: 2, setup_cost: 20}
      remanufacturing: {unit_cost: 1, setup_cost: 8}
      holding_cost: {serviceable: 0.6, returns: 0.2}
      shortage: {backlog_cost: 5}
      scenarios: 40
      """;

  private final TopicReader reader;
  private final RunView view;

  private Run(Cluster cluster, Problem problem) {
    reader = new TopicReader(cluster, RunRecords.TOPICS);
    reader.seekToEnd();
    try (RunClient client = new RunClient(cluster, Clock.systemUTC())) {
      RunOptions options = Requests.defaultOptions(true);
      if (!Faults.FULL) {
        options.setPaths(200);
        options.setPolicy(PolicyChoice.GRID);
      }
      view = new RunView(client.submit(problem, options, List.of()).getRun());
    }
  }

  /** The paper's instance, with enough scenarios to be interrupted in the middle. */
  static Run large(Cluster cluster) {
    Problem paper = ProblemFile.read(Path.of("../examples/paper-stationary.yaml")).problem();
    return new Run(cluster, paper.withScenarios(Faults.FULL ? 1000 : 300));
  }

  static Run small(Cluster cluster) {
    return new Run(cluster, ProblemFile.parse("probe", SMALL_PROBLEM).problem());
  }

  /** Waits for the end, and gives the whole result but for the run's id and times. */
  JsonNode figures() {
    follow(() -> false);
    assertThat(view.failure()).isEmpty();
    JsonNode figures =
        RecordJson.componentsOf(RunResult.of(view))
            .remove(List.of("run", "submitted_at", "made_at"));
    assertThat(figures.at("/study/gap1/mean").asDouble()).isPositive();
    close();
    return figures;
  }

  /** Waits until this share of a step is done. */
  void reach(String step, double share) {
    follow(
        () ->
            view.steps().stream()
                .anyMatch(each -> each.name().equals(step) && each.done() >= share * each.total()));
  }

  /** Whether the run is unfinished, going by the records that can be read now. */
  boolean isUnfinished() {
    while (read(Duration.ofMillis(200))) {}
    return view.status() == RunView.Status.RUNNING;
  }

  String progress() {
    List<String> steps = new ArrayList<>();
    for (RunView.Step step : view.steps()) {
      if (step.total() > 0) {
        steps.add("%s %d/%d".formatted(step.name(), step.done(), step.total()));
      }
    }
    return String.join(", ", steps);
  }

  private void follow(BooleanSupplier farEnough) {
    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(1))
        .atMost(TestCluster.PATIENCE)
        .untilAsserted(
            () -> {
              read(Duration.ofMillis(20));
              assertThat(view.status() != RunView.Status.RUNNING || farEnough.getAsBoolean())
                  .as("run %s moves on from %s", view.run(), progress())
                  .isTrue();
            });
  }

  private boolean read(Duration wait) {
    List<Message> messages = reader.poll(wait);
    messages.forEach(message -> message.value().ifPresent(view::accept));
    return !messages.isEmpty();
  }

  @Override
  public void close() {
    reader.close();
  }
}
