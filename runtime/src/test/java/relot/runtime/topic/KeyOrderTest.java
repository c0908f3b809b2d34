package relot.runtime.topic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.Test;
import relot.schemas.Topics;

class KeyOrderTest {
  private final KeyOrder order = new KeyOrder();

  @Test
  void whatAKeyLeftInItsOldPartitionDoesNotReplaceItsNewerRecord() {
    assertThat(admits("pump", 7, 2_000)).isTrue();
    assertThat(admits("pump", 1, 1_000)).isFalse();
    assertThat(admits("valve", 1, 1_000)).isTrue();
  }

  @Test
  void withinAPartitionTheOffsetsDecideWhateverTheSendersClocksSay() {
    assertThat(admits("pump", 1, 2_000)).isTrue();
    assertThat(admits("pump", 1, 1_000)).isTrue();
  }

  private boolean admits(String key, int partition, long millis) {
    return order.admits(item(key, partition, millis), key);
  }

  private static Message item(String key, int partition, long millis) {
    return new Message(
        Topics.ITEMS,
        new ConsumerRecord<>(
            "items",
            partition,
            0,
            millis,
            TimestampType.CREATE_TIME,
            0,
            0,
            key,
            null,
            new RecordHeaders(),
            Optional.empty()));
  }
}
