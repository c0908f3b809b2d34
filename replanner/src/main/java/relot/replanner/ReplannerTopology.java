package relot.replanner;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import relot.replanner.state.Arrival;
import relot.replanner.state.ItemEvent;
import relot.replanner.state.Stepped;
import relot.runtime.Cluster;
import relot.schemas.AvroCodec;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Failure;
import relot.schemas.avro.RunRequest;

/**
 * Producers' keys are never trusted. Movements are first gathered by id, so that a correction finds
 * what it replaces, and then everything is gathered by item.
 *
 * <pre>
 * movements → by-id → IdKeeper ─┐
 * items, plans, failures, clock ┴→ by-item → ItemKeeper → requests, clock, failures
 * </pre>
 */
final class ReplannerTopology {
  private final StreamsBuilder builder = new StreamsBuilder();
  private final Cluster cluster;
  private final MeterRegistry metrics;

  private ReplannerTopology(Cluster cluster, MeterRegistry metrics) {
    this.cluster = cluster;
    this.metrics = metrics;
  }

  static Topology build(Cluster cluster, MeterRegistry metrics) {
    return new ReplannerTopology(cluster, metrics).build();
  }

  private Topology build() {
    StateStores.addTo(builder);
    KStream<String, SpecificRecordBase> movements = read(Topics.MOVEMENTS, Intake::movement);
    KStream<String, SpecificRecordBase> items = read(Topics.ITEMS, Intake::item);
    KStream<String, SpecificRecordBase> others =
        items
            .merge(read(Topics.PLANS, Intake::plan))
            .merge(read(Topics.FAILURES, Intake::failure))
            .merge(read(Topics.CLOCK, Intake::step));

    KStream<String, SpecificRecordBase> results =
        only(Arrival.class, movements)
            .repartition(
                Repartitioned.with(Serdes.String(), new AvroCodec<>(new Arrival()))
                    .withName("by-id"))
            .process(IdKeeper::new, Named.as("id-keeper"), StateStores.FILINGS)
            .merge(only(ItemEvent.class, others))
            .repartition(
                Repartitioned.with(Serdes.String(), new AvroCodec<>(new ItemEvent()))
                    .withName("by-item")
                    .withStreamPartitioner(ReplannerTopology::partitionsFor))
            .process(
                () -> new ItemKeeper(metrics),
                Named.as("item-keeper"),
                StateStores.ITEMS,
                StateStores.STATES,
                StateStores.JOURNAL,
                StateStores.PERIODS);

    write(Topics.REQUESTS, only(RunRequest.class, results), "relot.replans");
    write(Topics.CLOCK, only(ClockStep.class, results), "relot.clock.steps");
    // Not merged, which would join the stages into one task.
    write(Topics.FAILURES, only(Failure.class, movements), "relot.failures");
    write(Topics.FAILURES, only(Failure.class, items), "relot.failures");
    write(Topics.FAILURES, only(Failure.class, results), "relot.failures");
    return builder.build();
  }

  private KStream<String, SpecificRecordBase> read(Topic<?> topic, Intake.Reader reader) {
    return builder.stream(
            cluster.nameOf(topic),
            Consumed.with(Serdes.String(), Serdes.ByteArray())
                .withTimestampExtractor((record, previous) -> Math.max(0, record.timestamp())))
        .process(() -> new Intake(reader), Named.as("read-" + topic.name()));
  }

  private <T extends SpecificRecordBase> void write(
      Topic<T> topic, KStream<String, T> records, String meter) {
    records
        .peek((key, record) -> metrics.counter(meter).increment())
        .map((key, record) -> KeyValue.pair(topic.key(record), record))
        .to(cluster.nameOf(topic), Produced.with(Serdes.String(), topic.codec()));
  }

  private static <T> KStream<String, T> only(
      Class<T> type, KStream<String, SpecificRecordBase> records) {
    return records.filter((key, record) -> type.isInstance(record)).mapValues(type::cast);
  }

  /** A clock step goes to every partition, and all else where its item's key puts it. */
  private static Optional<Set<Integer>> partitionsFor(
      String topic, String item, ItemEvent event, int partitions) {
    return event.getEvent() instanceof Stepped
        ? Optional.of(IntStream.range(0, partitions).boxed().collect(Collectors.toSet()))
        : Optional.empty();
  }
}
