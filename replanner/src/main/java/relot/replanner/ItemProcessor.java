package relot.replanner;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import relot.schemas.Covers;
import relot.schemas.EditMark;
import relot.schemas.Topics;
import relot.schemas.avro.replanner.Answered;
import relot.schemas.avro.replanner.Called;
import relot.schemas.avro.replanner.Defined;
import relot.schemas.avro.replanner.HandedOver;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Posted;
import relot.schemas.avro.replanner.Registered;
import relot.schemas.avro.replanner.Seasoned;
import relot.schemas.avro.replanner.Stated;
import relot.schemas.avro.replanner.Stepped;
import relot.schemas.avro.replanner.Withdrawn;

/** Hands each event to the items of its partition. */
final class ItemProcessor implements Processor<String, ItemEvent, String, SpecificRecordBase> {
  private @Nullable PartitionItems items;

  /** Also called after a transaction was lost, when all that is in memory must be dropped. */
  @Override
  public void init(ProcessorContext<String, SpecificRecordBase> context) {
    items = new PartitionItems(context);
    items.resume();
  }

  @Override
  public void process(Record<String, ItemEvent> record) {
    PartitionItems partition = Objects.requireNonNull(items);
    CommitPace.took(record, partition.context);
    String item = record.key();
    Instant sentAt = Instant.ofEpochMilli(record.timestamp());
    Object event = record.value().getEvent();
    if (event instanceof Posted posted) {
      partition.post(
          Topics.MOVEMENTS.codec().decode(posted.getMovement().array()),
          Covers.in(record.headers()),
          sentAt);
      EditMark.in(record.headers()).ifPresent(mark -> partition.count(item, mark));
    } else if (event instanceof Stated stated) {
      partition.file(Topics.STATEMENTS.codec().decode(stated.getStatement().array()));
      EditMark.in(record.headers()).ifPresent(mark -> partition.count(item, mark));
    } else if (event instanceof Withdrawn withdrawn) {
      partition.withdraw(item, withdrawn.getId(), withdrawn.getTime(), sentAt);
    } else if (event instanceof Answered answer) {
      partition.answer(item, answer, sentAt);
    } else if (event instanceof Called call) {
      partition.call(item, call);
    } else if (event instanceof Defined line) {
      partition.define(
          item,
          line.getLine() == null ? null : Topics.LINES.codec().decode(line.getLine().array()),
          sentAt);
    } else if (event instanceof Stepped stepped) {
      partition.follow(Topics.CLOCK.codec().decode(stepped.getStep().array()));
    } else if (event instanceof Seasoned news) {
      partition.learn(Topics.SEASONS.codec().decode(news.getSeason().array()));
    } else if (event instanceof HandedOver news) {
      partition.hear(Topics.HANDOVERS.codec().decode(news.getHandover().array()));
    } else if (event instanceof Registered edit
        && partition.admitsEdit(item, edit.getPartition(), sentAt)) {
      if (edit.getItem() != null) {
        partition.register(
            Topics.ITEMS.codec().decode(edit.getItem().array()),
            sentAt,
            EditMark.in(record.headers()).map(EditMark::records).orElse(0));
      } else {
        partition.unregister(item);
      }
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(items).ifPresent(PartitionItems::close);
  }
}
