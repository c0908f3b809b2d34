package relot.runtime.work;

import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecordBase;
import relot.schemas.Topic;

/**
 * One stream of work within a service, with its own consumer group and its own workers.
 *
 * @param groupSuffix added to the service's group name; empty for its main lane
 * @param workers how many jobs may run at once
 * @param workersPerQueue how many of those may come from one queue
 * @param handler called again whenever the loop has to start afresh
 */
public record Lane<T extends SpecificRecordBase>(
    Topic<T> topic,
    String groupSuffix,
    int workers,
    int workersPerQueue,
    Supplier<JobHandler<T>> handler) {

  /** A service's only lane. */
  public static <T extends SpecificRecordBase> Lane<T> of(
      Topic<T> topic, int workers, Supplier<JobHandler<T>> handler) {
    return new Lane<>(topic, "", workers, workers, handler);
  }
}
