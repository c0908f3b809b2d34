package relot.replanner;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import relot.runtime.StateTopics;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.InputMeters;
import relot.schemas.AvroCodec;
import relot.schemas.LotJson;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Failure;
import relot.schemas.avro.Handover;
import relot.schemas.avro.ItemLedger;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.ReleasedLot;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.TrackRecord;
import relot.schemas.avro.replanner.Arrival;
import relot.schemas.avro.replanner.Defined;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.ItemPart;
import relot.schemas.avro.replanner.LineEvent;
import relot.schemas.avro.replanner.Seasoned;
import relot.schemas.avro.replanner.Stepped;

/**
 * Producers' keys are never trusted. Movements are first gathered by id, so that a correction finds
 * what it replaces, and then everything is gathered by item.
 *
 * <pre>
 * movements → by-id → MovementIdProcessor ──────────┐
 * items, lines, statements, plans, failures, clock ─┴→ by-item → ItemProcessor → requests, ledgers, lots, track-records, clock, failures
 * ItemProcessor → by-line → LineProcessor → requests, clock, failures
 * ItemProcessor → by-plant → PlantProcessor → seasons → by-item
 * ItemProcessor → handovers → by-item
 * </pre>
 */
final class ReplannerTopology {
  static final String BY_ID = "by-id";
  static final String BY_ITEM = "by-item";
  static final String BY_LINE = "by-line";
  static final String BY_PLANT = "by-plant";

  private final StreamsBuilder builder = new StreamsBuilder();
  private final Cluster cluster;
  private final MeterRegistry metrics;
  private final StateTopics.Shape shape;

  private ReplannerTopology(Cluster cluster, MeterRegistry metrics, StateTopics.Shape shape) {
    this.shape = shape;
    this.cluster = cluster;
    this.metrics = metrics;
  }

  static Topology build(
      Cluster cluster,
      MeterRegistry metrics,
      StateTopics.Shape shape,
      Function<String, KeyValueBytesStoreSupplier> largeStores) {
    var topology = new ReplannerTopology(cluster, metrics, shape);
    StateStores.builders(largeStores).forEach(topology.builder::addStateStore);
    return topology.build();
  }

  private Topology build() {
    KStream<String, SpecificRecordBase> movements =
        read(Topics.MOVEMENTS, InputProcessor::movement);
    KStream<String, SpecificRecordBase> items =
        read(Topics.ITEMS, InputProcessor::item)
            .merge(read(Topics.LINES, InputProcessor::line))
            .merge(read(Topics.STATEMENTS, InputProcessor::statement));
    KStream<String, SpecificRecordBase> others =
        items
            .merge(read(Topics.PLANS, InputProcessor.skippingBad(InputProcessor::plan)))
            .merge(read(Topics.FAILURES, InputProcessor.skippingBad(InputProcessor::failure)))
            .merge(read(Topics.CLOCK, InputProcessor.skippingBad(InputProcessor::step)))
            .merge(read(Topics.SEASONS, InputProcessor.skippingBad(InputProcessor::season)))
            .merge(read(Topics.HANDOVERS, InputProcessor.skippingBad(InputProcessor::handover)));

    KStream<String, SpecificRecordBase> filed =
        only(Arrival.class, movements)
            .repartition(byKey(BY_ID, new AvroCodec<>(new Arrival())))
            .process(
                () -> new MovementIdProcessor(cluster.nameOf(Topics.MOVEMENTS)),
                Named.as("id-keeper"),
                StateStores.FILINGS);
    KStream<String, SpecificRecordBase> results =
        only(ItemEvent.class, filed)
            .merge(only(ItemEvent.class, others))
            .repartition(byKey(BY_ITEM, new AvroCodec<>(new ItemEvent())))
            .process(
                ItemProcessor::new,
                Named.as("item-keeper"),
                StateStores.ITEMS,
                StateStores.LINE_RECORDS,
                StateStores.STATES,
                StateStores.JOURNAL,
                StateStores.STATEMENTS,
                StateStores.PERIODS,
                StateStores.PLANNED_PERIODS,
                StateStores.PUBLISHED_LOTS,
                StateStores.SEASONS,
                StateStores.PREDECESSORS);

    var itemMeters = new InputMeters(metrics, Topics.ITEMS);
    Counter replans =
        Counter.builder("relot.replans").description("Plans requested").register(metrics);
    write(
        Topics.REQUESTS, only(RunRequest.class, results).peek((key, sent) -> replans.increment()));
    write(Topics.CLOCK, only(ClockStep.class, results));
    write(Topics.LEDGERS, only(ItemLedger.class, results));
    only(ReleasedLot.class, results)
        .map((item, lot) -> KeyValue.pair(Topics.LOTS.key(lot), LotJson.of(lot)))
        .to(cluster.nameOf(Topics.LOTS), Produced.with(Serdes.String(), Serdes.ByteArray()));
    write(Topics.TRACK_RECORDS, only(TrackRecord.class, results));
    // Not merged, which would join the stages into one task.
    write(Topics.FAILURES, only(Failure.class, movements));
    write(Topics.FAILURES, only(Failure.class, items));
    var movementMeters = new InputMeters(metrics, Topics.MOVEMENTS);
    write(
        Topics.FAILURES,
        only(Failure.class, filed).peek((key, failure) -> movementMeters.failed(failure, null)));
    write(
        Topics.FAILURES,
        only(Failure.class, results).peek((key, failure) -> itemMeters.failed(failure, null)));
    KStream<String, SpecificRecordBase> ofLines =
        only(LineEvent.class, results)
            .repartition(byKey(BY_LINE, new AvroCodec<>(new LineEvent())))
            .process(
                LineProcessor::new,
                Named.as("line-keeper"),
                StateStores.LINES,
                StateStores.MEMBERS);
    write(
        Topics.REQUESTS, only(RunRequest.class, ofLines).peek((key, sent) -> replans.increment()));
    write(Topics.CLOCK, only(ClockStep.class, ofLines));
    write(Topics.FAILURES, only(Failure.class, ofLines));

    write(Topics.HANDOVERS, only(Handover.class, results));
    write(
        Topics.SEASONS,
        only(
            PlantSeason.class,
            only(ItemPart.class, results)
                .repartition(byKey(BY_PLANT, new AvroCodec<>(new ItemPart())))
                .process(PlantProcessor::new, Named.as("plant-keeper"), StateStores.PARTS)));
    return builder.build();
  }

  private KStream<String, SpecificRecordBase> read(Topic<?> topic, InputProcessor.Reader reader) {
    return builder.stream(
            cluster.nameOf(topic),
            Consumed.with(Serdes.String(), Serdes.ByteArray())
                .withTimestampExtractor((record, previous) -> Math.max(0, record.timestamp())))
        .process(
            () -> new InputProcessor(reader, new InputMeters(metrics, topic)),
            Named.as("read-" + topic.name()));
  }

  private <T extends SpecificRecordBase> void write(Topic<T> topic, KStream<String, T> records) {
    records
        .map((key, record) -> KeyValue.pair(topic.key(record), record))
        .to(cluster.nameOf(topic), Produced.with(Serdes.String(), topic.codec()));
  }

  private static <T> KStream<String, T> only(
      Class<T> type, KStream<String, SpecificRecordBase> records) {
    return records.filter((key, record) -> type.isInstance(record)).mapValues(type::cast);
  }

  private <T> Repartitioned<String, T> byKey(String step, Serde<T> values) {
    return Repartitioned.with(Serdes.String(), values)
        .withName(step)
        .withNumberOfPartitions(shape.partitions())
        .withStreamPartitioner(
            (topic, key, value, partitions) -> Optional.of(partitionsFor(step, key, value)));
  }

  /**
   * A clock step, a line's record or a season goes to every partition that has items, and all else
   * to its key's state.
   */
  private Set<Integer> partitionsFor(String step, String key, Object value) {
    return value instanceof ItemEvent event
            && (event.getEvent() instanceof Stepped
                || event.getEvent() instanceof Defined
                || event.getEvent() instanceof Seasoned)
        ? IntStream.range(0, shape.spreadOf(step)).boxed().collect(Collectors.toSet())
        : Set.of(shape.partitionOf(step, key));
  }
}
