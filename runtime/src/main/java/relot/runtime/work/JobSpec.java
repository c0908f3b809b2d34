package relot.runtime.work;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the work loop needs to know of a record.
 *
 * @param queue jobs of one queue start in order, and queues share the workers fairly
 * @param turn jobs with the same turn never overlap: each waits for the last one's commit
 * @param deadline when it is given up, if ever
 * @param part present when the job needs several records
 */
public record JobSpec(
    String run,
    String item,
    String queue,
    @Nullable String turn,
    @Nullable Instant deadline,
    @Nullable Part part) {

  /**
   * Units {@code first} to {@code first + count - 1} of the {@code total} that a run's job needs.
   */
  public record Part(int first, int count, int total) {}

  /** A study's work, which queues by run. */
  public static JobSpec ofStudy(String run, String item, Instant deadline) {
    return new JobSpec(run, item, run, null, deadline, null);
  }

  /** If so, it is given up when its run fails anywhere or its study ends. */
  boolean isOfAStudy() {
    return deadline != null && turn == null;
  }

  public JobSpec asPart(int first, int count, int total) {
    return new JobSpec(run, item, queue, turn, deadline, new Part(first, count, total));
  }
}
