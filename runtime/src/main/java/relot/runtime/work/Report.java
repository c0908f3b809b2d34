package relot.runtime.work;

import java.util.List;

/** What a worker tells the polling thread about a job. */
sealed interface Report {
  Job job();

  record Published(Job job, List<Outgoing> records) implements Report {}

  record Finished(Job job, List<Outgoing> results, List<Runnable> afterCommit) implements Report {}

  record Failed(Job job, Throwable cause) implements Report {}
}
