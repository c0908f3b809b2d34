package relot.app.live;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import relot.model.InputException;
import relot.model.input.PeriodCalendar;
import relot.runtime.cluster.Cluster;
import relot.runtime.topic.KeyOrder;
import relot.runtime.topic.Message;
import relot.runtime.topic.TopicReader;
import relot.schemas.Items;
import relot.schemas.Topics;
import relot.schemas.avro.Item;

/** The items that a cluster has registered, with their calendars and lines. */
final class RegisteredItems {
  private final Map<String, PeriodCalendar> calendars = new HashMap<>();
  private final Map<String, String> lines = new TreeMap<>();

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

  List<String> on(String line) {
    return lines.keySet().stream().filter(item -> line.equals(lines.get(item))).toList();
  }

  ZoneId zoneOf(String item) {
    return calendarOf(item).map(PeriodCalendar::zone).orElse(ZoneOffset.UTC);
  }

  private void accept(Message message) {
    if (message.isTombstone()) {
      calendars.remove(message.key());
      lines.remove(String.valueOf(message.key()));
    }
    message.read(Topics.ITEMS).ifPresent(this::add);
  }

  private void add(Item item) {
    try {
      calendars.put(item.getItem(), Items.toModel(item).calendar());
      lines.compute(item.getItem(), (name, earlier) -> item.getLine());
    } catch (InputException invalid) {
      // The replanner reports it, and keeps the item as it was.
    }
  }
}
