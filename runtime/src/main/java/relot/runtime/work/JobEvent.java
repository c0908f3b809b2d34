package relot.runtime.work;

import java.util.List;

/** What a worker tells the polling thread about a job. */
sealed interface JobEvent {
  Job job();

  record Published(Job job, List<Outgoing> records) implements JobEvent {}

  record Finished(Job job, List<Outgoing> results, List<Runnable> afterCommit)
      implements JobEvent {}

  record Failed(Job job, Throwable cause) implements JobEvent {}
}
