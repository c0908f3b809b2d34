package relot.replanner;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.feeds.Statements;
import relot.feeds.connect.ItemChange;
import relot.feeds.connect.MovementChange;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.input.LineDefinition;
import relot.model.input.PeriodCalendar;
import relot.runtime.topic.InputMeters;
import relot.schemas.Covers;
import relot.schemas.EditMark;
import relot.schemas.Failures;
import relot.schemas.Items;
import relot.schemas.Lines;
import relot.schemas.Movements;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.Failure;
import relot.schemas.avro.Handover;
import relot.schemas.avro.ItemStatement;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlantSeason;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.Arrival;
import relot.schemas.avro.replanner.Called;
import relot.schemas.avro.replanner.Cancellation;
import relot.schemas.avro.replanner.Defined;
import relot.schemas.avro.replanner.HandedOver;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Registered;
import relot.schemas.avro.replanner.Seasoned;
import relot.schemas.avro.replanner.Stated;
import relot.schemas.avro.replanner.Stepped;

/**
 * Reads one topic's bytes. What it cannot use becomes a failure, so later stages see only valid
 * records.
 */
final class InputProcessor extends ContextualProcessor<String, byte[], String, SpecificRecordBase> {
  private static final Logger LOG = LoggerFactory.getLogger(InputProcessor.class);

  private final Reader reader;
  private final InputMeters meters;

  /** Turns a record into those for the next stage. It may throw anything. */
  interface Reader {
    List<Record<String, SpecificRecordBase>> read(
        Record<String, byte[]> record, RecordMetadata place);
  }

  InputProcessor(Reader reader, InputMeters meters) {
    this.reader = reader;
    this.meters = meters;
  }

  /** For relot's own topics. Reporting a bad record on {@code failures} could feed on itself. */
  static Reader skippingBad(Reader reader) {
    return (record, place) -> {
      try {
        return reader.read(record, place);
      } catch (RuntimeException e) {
        LOG.warn(
            "Skipped {} partition {} offset {}: {}",
            place.topic(),
            place.partition(),
            place.offset(),
            e.getMessage());
        return List.of();
      }
    };
  }

  @Override
  public void process(Record<String, byte[]> record) {
    RecordMetadata place = context().recordMetadata().orElseThrow();
    meters.read(1);
    CommitPace.took(record, context());
    List<Record<String, SpecificRecordBase>> read;
    try {
      // A timestamp from the future would outrank every correction, and brokers may refuse it.
      long sentAt = Math.min(record.timestamp(), context().currentSystemTimeMs());
      read = reader.read(record.withTimestamp(sentAt), place);
    } catch (RuntimeException e) {
      Failure failure =
          Failures.of(Replanner.NAME, e, Instant.ofEpochMilli(context().currentSystemTimeMs()));
      failure.setOrigin(
          Failures.origin(place.topic(), place.partition(), place.offset(), record.key()));
      meters.failed(failure, e);
      new Output(context()).send(Replanner.NAME, failure);
      return;
    }
    read.forEach(context()::forward);
  }

  static List<Record<String, SpecificRecordBase>> movement(
      Record<String, byte[]> record, RecordMetadata place) {
    MovementChange change = MovementChange.of(record.key(), record.value(), record.headers());
    var arrivals = new ArrayList<Record<String, SpecificRecordBase>>();
    change
        .cancelled()
        .map(id -> new Cancellation(id, change.isTombstone()))
        .ifPresent(
            cancellation ->
                arrivals.addAll(
                    next(
                        record,
                        groupOf(cancellation.getId()),
                        new Arrival(
                            ByteBuffer.allocate(0),
                            place.partition(),
                            cancellation,
                            place.offset(),
                            change.table()))));
    change
        .posted()
        .ifPresent(
            movement -> {
              var bytes = ByteBuffer.wrap(Topics.MOVEMENTS.codec().encode(movement));
              arrivals.add(
                  marked(
                      record,
                      groupOf(movement.getId()),
                      new Arrival(bytes, place.partition(), null, place.offset(), change.table()),
                      Covers.toHeaders(Covers.in(record.headers()))));
            });
    return arrivals;
  }

  private static String groupOf(String id) {
    int end = id.indexOf(Movements.ID_GROUP_END);
    return end < 0 ? id : id.substring(0, end);
  }

  static List<Record<String, SpecificRecordBase>> statement(
      Record<String, byte[]> record, RecordMetadata place) {
    ItemStatement statement = Topics.STATEMENTS.codec().decode(record.value());
    Statements.check(statement);
    var event = new ItemEvent(new Stated(ByteBuffer.wrap(record.value())));
    return Statements.isOfTerms(statement)
        ? List.of()
        : List.of(marked(record, statement.getItem(), event, new RecordHeaders()));
  }

  private static Record<String, SpecificRecordBase> marked(
      Record<String, byte[]> record, String key, SpecificRecordBase value, Headers headers) {
    EditMark.in(record.headers()).ifPresent(mark -> mark.addTo(headers));
    return new Record<>(key, value, record.timestamp(), headers);
  }

  static List<Record<String, SpecificRecordBase>> item(
      Record<String, byte[]> record, RecordMetadata place) {
    ItemChange change = ItemChange.of(record.key(), record.value(), record.headers());
    change.terms().ifPresent(Items::toModel);
    ByteBuffer terms =
        change.terms().map(Topics.ITEMS.codec()::encode).map(ByteBuffer::wrap).orElse(null);
    var event = new ItemEvent(new Registered(terms, place.partition()));
    return List.of(marked(record, change.name(), event, new RecordHeaders()));
  }

  static List<Record<String, SpecificRecordBase>> line(
      Record<String, byte[]> record, RecordMetadata place) {
    if (record.value() == null) {
      ItemNames.require("line", Objects.requireNonNullElse(record.key(), ""));
      return next(record, record.key(), new ItemEvent(new Defined(null)));
    }
    LineDefinition line = Lines.decode(ByteBuffer.wrap(record.value()));
    return next(record, line.name(), new ItemEvent(new Defined(Lines.encode(line))));
  }

  static List<Record<String, SpecificRecordBase>> plan(
      Record<String, byte[]> record, RecordMetadata place) {
    if (record.value() == null) {
      return List.of();
    }
    Plan plan = Topics.PLANS.read(record.value(), record.headers());
    var lots = plan.getDecision();
    return plan.getLive() == null
        ? List.of()
        : answer(
            record,
            plan.getItem(),
            new Answered(
                plan.getRun(),
                false,
                lots.getManufacture(),
                lots.getRemanufacture(),
                Objects.requireNonNullElse(plan.getScrap(), 0.0),
                plan.getLive().getVersion(),
                lots.getBuy()));
  }

  static List<Record<String, SpecificRecordBase>> failure(
      Record<String, byte[]> record, RecordMetadata place) {
    Failure failure = Topics.FAILURES.codec().decode(record.value());
    return failure.getRun() == null || failure.getItem() == null
        ? List.of()
        : answer(
            record,
            failure.getItem(),
            new Answered(failure.getRun(), true, 0.0, 0.0, 0.0, 0L, 0.0));
  }

  static List<Record<String, SpecificRecordBase>> step(
      Record<String, byte[]> record, RecordMetadata place) {
    ClockStep step = Topics.CLOCK.codec().decode(record.value());
    if (step.getLine() != null) {
      ItemNames.require("item", step.getItem());
      return next(
          record, step.getItem(), new ItemEvent(new Called(step.getLine(), step.getUntil())));
    }
    return next(record, "", new ItemEvent(new Stepped(ByteBuffer.wrap(record.value()))));
  }

  static List<Record<String, SpecificRecordBase>> season(
      Record<String, byte[]> record, RecordMetadata place) {
    PlantSeason season = Topics.SEASONS.codec().decode(record.value());
    int length = PeriodCalendar.Unit.valueOf(season.getUnit().name()).cycle;
    if (!(season.getIndices().isEmpty() || season.getIndices().size() == length)
        || !season.getIndices().stream().allMatch(index -> index > 0 && index <= length)) {
      throw new InputException("it is no season of a year.");
    }
    return next(record, "", new ItemEvent(new Seasoned(ByteBuffer.wrap(record.value()))));
  }

  static List<Record<String, SpecificRecordBase>> handover(
      Record<String, byte[]> record, RecordMetadata place) {
    Handover news = Topics.HANDOVERS.codec().decode(record.value());
    ItemNames.require("item", news.getItem());
    ItemNames.require("item", news.getSender());
    if (news.getLegacy() != null && news.getLegacy().getItems().isEmpty()) {
      throw new InputException("its legacy is of no item.");
    }
    return next(
        record, news.getItem(), new ItemEvent(new HandedOver(ByteBuffer.wrap(record.value()))));
  }

  private static List<Record<String, SpecificRecordBase>> answer(
      Record<String, byte[]> record, String item, Answered answer) {
    Requests.requireRunId(answer.getRun());
    ItemNames.require("item", item);
    return next(record, item, new ItemEvent(answer));
  }

  /** A new record, since headers of any size may hang on the old one. */
  private static List<Record<String, SpecificRecordBase>> next(
      Record<String, byte[]> record, String key, SpecificRecordBase value) {
    return List.of(new Record<>(key, value, record.timestamp()));
  }
}
