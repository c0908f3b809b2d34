package relot.gaps;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.Stores;
import relot.runtime.ServiceContext;
import relot.runtime.StateTopics;
import relot.runtime.StreamsService;
import relot.runtime.cluster.Cluster;
import relot.schemas.Topic;
import relot.schemas.Topics;

/**
 * Reads {@code fixed-binaries} and {@code policies}, and writes running and final gaps to {@code
 * gaps}. It reads {@code failures} too, to free the state of runs that will not finish.
 */
public final class GapEvaluator extends StreamsService {
  static final String NAME = "gap-evaluator";

  static final List<Topic<?>> INPUTS =
      List.of(Topics.FIXED_BINARIES, Topics.POLICIES, Topics.FAILURES);

  private static final String SOURCE = "inputs";
  private static final String PROCESSOR = "evaluate";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  protected StateTopics stateTopics() {
    return new StateTopics(NAME, INPUTS, List.of(RunStore.NAME), List.of());
  }

  @Override
  protected Topology topology(ServiceContext context, StateTopics.Shape shape) {
    return topology(context.cluster(), context.metrics());
  }

  @Override
  protected Map<String, Object> properties(ServiceContext context) {
    Map<String, Object> properties = super.properties(context);
    // Records are matched by run in any order, so no topic need wait for another.
    properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
    // A foreign record's timestamp can be invalid, and none is needed.
    properties.put(
        StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
    // A commit follows the processing at once, so polling more often only costs idle CPU.
    properties.put(StreamsConfig.POLL_MS_CONFIG, 50);
    return properties;
  }

  static Topology topology(Cluster cluster, MeterRegistry metrics) {
    var meters = new GapMeters(metrics);
    var text = Serdes.String();
    var bytes = Serdes.ByteArray();
    Topology topology =
        new Topology()
            .addSource(
                SOURCE,
                text.deserializer(),
                bytes.deserializer(),
                INPUTS.stream().map(cluster::nameOf).toArray(String[]::new))
            .addProcessor(PROCESSOR, () -> new GapProcessor(cluster, meters), SOURCE)
            .addStateStore(
                Stores.keyValueStoreBuilder(
                    Stores.inMemoryKeyValueStore(RunStore.NAME), text, bytes),
                PROCESSOR);
    for (Topic<?> sink : List.of(Topics.GAPS, Topics.FAILURES)) {
      topology.addSink(
          sink.name(), cluster.nameOf(sink), text.serializer(), bytes.serializer(), PROCESSOR);
    }
    return topology;
  }
}
