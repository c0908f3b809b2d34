package relot.runtime;

import java.util.Map;
import org.apache.kafka.streams.Topology;

/**
 * A service that is one exactly-once Kafka Streams topology. The topology must deal with bad
 * records itself: an exception that it throws fails the service.
 */
public abstract class StreamsService implements Service {
  protected abstract StateTopics stateTopics();

  protected abstract Topology topology(ServiceContext context, StateTopics.Shape shape);

  /** Override to add to the shared properties. */
  protected Map<String, Object> properties(ServiceContext context) {
    return context.streamsProperties();
  }

  @Override
  public final Running start(ServiceContext context) {
    return new RunningStreams(this, context);
  }
}
