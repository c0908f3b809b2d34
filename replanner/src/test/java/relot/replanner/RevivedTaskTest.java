package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.MockProcessorContext.CapturedPunctuator;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import relot.schemas.Movements;
import relot.schemas.Topics;
import relot.schemas.avro.MovementKind;
import relot.schemas.avro.replanner.ItemEvent;
import relot.schemas.avro.replanner.Left;
import relot.schemas.avro.replanner.LineEvent;
import relot.schemas.avro.replanner.Posted;

/**
 * Streams closes a corrupted task's processors and starts them again, but cancels nothing for them.
 */
class RevivedTaskTest {
  private final MockProcessorContext<String, SpecificRecordBase> context =
      new MockProcessorContext<>();

  @Test
  void noAlarmForAnItemOutlivesItsProcessor() {
    byte[] sale =
        Topics.MOVEMENTS
            .codec()
            .encode(Movements.of("id", "a", Instant.EPOCH, MovementKind.DEMAND, 1));
    assertCancelsOnClose(new ItemProcessor(), new ItemEvent(new Posted(ByteBuffer.wrap(sale))));
  }

  @Test
  void noAlarmForALineOutlivesItsProcessor() {
    assertCancelsOnClose(new LineProcessor(), new LineEvent("a", new Left(), false));
  }

  private <T> void assertCancelsOnClose(
      Processor<String, T, String, SpecificRecordBase> processor, T event) {
    context.setCurrentSystemTimeMs(0);
    for (StoreBuilder<?> builder : StateStores.builders(Stores::inMemoryKeyValueStore)) {
      StateStore store = builder.withLoggingDisabled().build();
      store.init(context.getStateStoreContext(), store);
      context.addStateStore(store);
    }
    processor.init(context);
    processor.process(new Record<>("a", event, 0));
    assertThat(context.scheduledPunctuators()).anyMatch(alarm -> !alarm.cancelled());

    processor.close();

    assertThat(context.scheduledPunctuators()).allMatch(CapturedPunctuator::cancelled);
  }
}
