package relot.replanner;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import relot.schemas.avro.replanner.LineEvent;
import relot.schemas.avro.replanner.LineState;

/**
 * Files what the items of a partition's lines say, and looks at each line once they have gone
 * quiet.
 */
final class LineProcessor implements Processor<String, LineEvent, String, SpecificRecordBase> {
  private @Nullable ProcessorContext<String, SpecificRecordBase> context;
  private @Nullable ReplanSchedule schedule;

  /** Also called after a transaction was lost. */
  @Override
  public void init(ProcessorContext<String, SpecificRecordBase> context) {
    this.context = context;
    var alarms =
        new ReplanSchedule(
            context,
            name -> {
              CommitPace.commitUnlessBehind(context);
              new LiveLine(name, context)
                  .replan()
                  .ifPresent(
                      wait ->
                          Objects.requireNonNull(schedule)
                              .at(
                                  name,
                                  Instant.ofEpochMilli(context.currentSystemTimeMs()).plus(wait)));
            });
    schedule = alarms;
    KeyValueStore<String, LineState> lines = context.getStateStore(StateStores.LINES);
    try (KeyValueIterator<String, LineState> all = lines.all()) {
      all.forEachRemaining(line -> alarms.after(line.key, ReplanDelay.FOR_END_OF_BURST));
    }
  }

  @Override
  public void process(Record<String, LineEvent> record) {
    ProcessorContext<String, SpecificRecordBase> own = Objects.requireNonNull(context);
    CommitPace.took(record, own);
    var line = new LiveLine(record.key(), own);
    line.accept(record.value());
    Objects.requireNonNull(schedule)
        .after(
            record.key(),
            record.value().getAnswers() || line.isRevisable()
                ? ReplanDelay.BRIEFLY
                : ReplanDelay.FOR_END_OF_BURST);
  }

  @Override
  public void close() {
    Optional.ofNullable(schedule).ifPresent(ReplanSchedule::close);
  }
}
