package relot.runtime;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A service that is one exactly-once Kafka Streams topology. The topology must deal with bad
 * records itself: an exception that escapes it fails the service.
 */
public abstract class StreamsService implements Service {
  private static final Logger LOG = LoggerFactory.getLogger(StreamsService.class);
  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(8);

  protected abstract Topology topology(ServiceContext context);

  /** Override to add to the shared properties. */
  protected Map<String, Object> properties(ServiceContext context) {
    return context.streamsProperties();
  }

  @Override
  public final Running start(ServiceContext context) {
    KafkaStreams streams =
        new KafkaStreams(topology(context), new StreamsConfig(properties(context)));
    AtomicReference<String> failure = new AtomicReference<>("stopped");
    streams.setUncaughtExceptionHandler(
        error -> {
          if (Cluster.isUnreachable(error)) {
            LOG.warn(
                "{} has waited long for Kafka, and starts afresh from its last commit.", name());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
          }
          failure.set(ClusterErrors.rootOf(error).toString());
          return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
    streams.start();
    return new Running() {
      @Override
      public Health health() {
        return switch (streams.state()) {
          case RUNNING -> Health.UP;
          case CREATED, REBALANCING -> Health.waiting("joining its group and restoring state");
          default -> Health.failed(String.valueOf(failure.get()));
        };
      }

      @Override
      public void close() {
        streams.close(
            CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(CLOSE_TIMEOUT));
      }
    };
  }
}
