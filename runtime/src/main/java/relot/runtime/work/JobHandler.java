package relot.runtime.work;

import java.util.List;
import java.util.Optional;

/**
 * What a service does with the records of one topic. Any method may throw: bad input goes to {@code
 * failures} at once, and other exceptions from {@link #perform} after a few attempts.
 */
public interface JobHandler<T> extends AutoCloseable {
  /** Says what job a record is, or is part of; empty skips it. It must be quick. */
  Optional<JobSpec> spec(T record);

  /**
   * Does one job, on a worker thread that is interrupted if the job is cancelled or moves to
   * another copy. Parallel streams stay within the service's number of threads.
   *
   * @param records the job's one record, or its parts in order; each is decoded as it is fetched
   * @return the results, which are committed together with the mark that the job is done
   */
  List<Outgoing> perform(List<T> records, Attempt attempt);

  /** Called when this copy takes over partitions, before any of their jobs is performed. */
  default void tookOver() {}

  @Override
  default void close() {}
}
