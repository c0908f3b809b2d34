package relot.app.live;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.runtime.Cluster;
import relot.runtime.topic.KeyOrder;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** The items that a cluster has registered, with their calendars. */
final class RegisteredItems {
  private final Map<String, PeriodCalendar> calendars = new HashMap<>();

  RegisteredItems(Cluster cluster) {
    try (var reader = new TopicReader(cluster, List.of(Topics.ITEMS))) {
      var order = new KeyOrder();
      reader.catchUp(
          message -> {
            if (order.admits(message)) {
              accept(message);
            }
          });
    } catch (KafkaException e) {
      throw cluster.explain(e);
    }
  }

  Optional<PeriodCalendar> calendarOf(String item) {
    return Optional.ofNullable(calendars.get(item));
  }

  ZoneId zoneOf(String item) {
    return calendarOf(item).map(PeriodCalendar::zone).orElse(ZoneOffset.UTC);
  }

  private void accept(Message message) {
    if (message.isTombstone()) {
      calendars.remove(message.key());
    }
    message.read(Topics.ITEMS).ifPresent(this::add);
  }

  private void add(Item item) {
    try {
      calendars.put(item.getItem(), Items.toModel(item).calendar());
    } catch (InputException invalid) {
      // The replanner reports it, and keeps the item as it was.
    }
  }
}
