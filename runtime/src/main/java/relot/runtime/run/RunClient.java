package relot.runtime.run;

import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.TopicWriter;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;

/** Submits and cancels one-off runs. It is safe for use by several threads. */
public final class RunClient implements AutoCloseable {
  private final TopicWriter writer;
  private final Clock clock;

  public RunClient(Cluster cluster, Clock clock) {
    this.writer = new TopicWriter(cluster);
    this.clock = clock;
  }

  /** Submits a problem under a new run id, and returns once the cluster has the request. */
  public RunRequest submit(Problem problem, RunOptions options, List<Note> notes) {
    RunRequest request = Requests.oneOff(problem, options, notes, clock.instant());
    submit(List.of(request));
    return request;
  }

  /** The same for a line. It returns the first of its requests. */
  public RunRequest submit(Line line, RunOptions options, List<Note> notes) {
    List<RunRequest> requests = Studies.requestsFor(line, options, notes, clock.instant());
    submit(requests);
    return requests.get(0);
  }

  /** The requests of one run, of which only a line has several. */
  public void submit(List<RunRequest> requests) {
    writer.writeAll(Topics.REQUESTS, requests);
  }

  /**
   * Makes every service drop the run. A run that has finished keeps its result.
   *
   * @param item the run's item, by which the replanner learns that no plan will come
   * @param by the command or service that cancels
   */
  public void cancel(String run, @Nullable String item, String by) {
    cancel(run, item, by, "The run was cancelled.");
  }

  /** The same with a reason, returning the record that was written. */
  public Failure cancel(String run, @Nullable String item, String by, String reason) {
    Requests.requireRunId(run);
    Failure failure = Failures.of(by, FailureKind.CANCELLED, reason, clock.instant());
    writer.write(Topics.FAILURES, Failures.ending(failure, run, item));
    return failure;
  }

  @Override
  public void close() {
    writer.close();
  }
}
