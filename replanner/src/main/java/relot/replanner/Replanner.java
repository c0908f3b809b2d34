package relot.replanner;

import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.state.Stores;
import relot.runtime.ServiceContext;
import relot.runtime.StreamsService;

/**
 * Reads {@code items} and {@code movements}, writes each item's stock to {@code ledgers}, and
 * writes to {@code requests} whenever an item needs a new plan. It reads {@code plans} and {@code
 * failures} for items whose production is assumed, and shares replayed time through {@code clock}.
 */
public final class Replanner extends StreamsService {
  static final String NAME = "replanner";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  protected Topology topology(ServiceContext context) {
    return ReplannerTopology.build(
        context.cluster(), context.metrics(), Stores::persistentKeyValueStore);
  }
}
