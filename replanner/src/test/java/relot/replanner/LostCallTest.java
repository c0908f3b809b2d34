package relot.replanner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;
import relot.schemas.avro.CalendarUnit;
import relot.schemas.avro.ClockStep;
import relot.schemas.avro.replanner.Asked;
import relot.schemas.avro.replanner.Joined;
import relot.schemas.avro.replanner.LineEvent;

/** A line's call to an item expires from its topic if the replanner stops for a day. */
class LostCallTest {
  private final MockProcessorContext<String, SpecificRecordBase> context =
      new MockProcessorContext<>();

  @Test
  void aLineCallsASilentItemAgainAfterAnHourAndNoSooner() {
    context.setCurrentSystemTimeMs(0);

    for (StoreBuilder<?> builder : StateStores.builders(Stores::inMemoryKeyValueStore)) {
      StateStore store = builder.withLoggingDisabled().withCachingDisabled().build();
      store.init(context.getStateStoreContext(), store);
      context.addStateStore(store);
    }
    var line = new LiveLine("hall", context);
    var terms =
        new Joined(Instant.EPOCH, "", List.of(70.0), CalendarUnit.WEEK, null, null, null, 0, true);
    line.accept(new LineEvent("a", terms, false));
    line.accept(new LineEvent("b", terms, false));
    line.accept(
        new LineEvent(
            "a",
            new Asked(ByteBuffer.allocate(0), LocalDate.EPOCH, List.of(), 1.0, List.of(), false),
            true));

    assertThat(calledAfter(line, Duration.ofMinutes(59))).isEmpty();
    assertThat(calledAfter(line, Duration.ofHours(26))).containsExactly("b");
    assertThat(calledAfter(line, Duration.ofHours(26).plusMinutes(1))).isEmpty();
  }

  private List<String> calledAfter(LiveLine line, Duration time) {
    context.resetForwards();
    context.setCurrentSystemTimeMs(time.toMillis());
    assertThat(line.replan()).as("whether it still waits").isPresent();
    return context.forwarded().stream()
        .map(sent -> ((ClockStep) sent.record().value()).getItem())
        .toList();
  }
}
