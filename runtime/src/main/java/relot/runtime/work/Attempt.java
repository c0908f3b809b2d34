package relot.runtime.work;

import java.util.List;

/** One try at a job. */
public interface Attempt {
  /** Whether an earlier try, here or in another copy, may have published something. */
  boolean resumed();

  /**
   * Publishes records, all or none, without waiting for the job to end. It blocks while too many
   * are waiting to be sent.
   */
  void publish(List<Outgoing> records);

  /** Runs a quick action once the job's results are committed, and never if they are not. */
  void afterCommit(Runnable action);
}
