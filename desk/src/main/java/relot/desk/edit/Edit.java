package relot.desk.edit;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;
import relot.desk.view.LiveItems;
import relot.live.lots.LotYield;
import relot.runtime.topic.TopicWriter;
import relot.schemas.EditMark;
import relot.schemas.Items;
import relot.schemas.Movements;
import relot.schemas.Topic;
import relot.schemas.Topics;
import relot.schemas.avro.ImportRecord;
import relot.schemas.avro.Item;
import relot.schemas.avro.ItemEdit;
import relot.schemas.avro.Movement;

/** The records of one edit, which are written wholly or not at all. */
public final class Edit {
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Outgoing(Topic<?> topic, String key, byte @Nullable [] value, Headers headers) {}

  public final Instant now;
  private final List<Outgoing> records = new ArrayList<>();

  /** Those that the item's ledger must come to show. */
  private final Map<String, List<Outgoing>> facts = new LinkedHashMap<>();

  private final String by;
  private final List<Movement> movements = new ArrayList<>();
  private final List<ImportRecord> imports = new ArrayList<>();

  Edit(Instant now, String by) {
    this.by = by;
    this.now = now.truncatedTo(ChronoUnit.MILLIS);
  }

  /** Lists the edit with the imports, or marks one of those as withdrawn. */
  public void list(ImportRecord made) {
    imports.add(made);
    write(Topics.IMPORTS, made);
  }

  <T extends SpecificRecordBase> void write(Topic<T> topic, T record) {
    records.add(
        new Outgoing(topic, topic.key(record), topic.codec().encode(record), new RecordHeaders()));
  }

  /**
   * @param among how many items its line has after this edit
   */
  void register(Item item, int among) {
    LotYield.requireConstant(Items.toModel(item));
    records.add(
        new Outgoing(
            Topics.ITEMS,
            item.getItem(),
            Topics.ITEMS.codec().encode(item),
            item.getLine() == null
                ? new RecordHeaders()
                : new EditMark(now.toEpochMilli(), among).addTo(new RecordHeaders())));
  }

  void remove(Topic<?> topic, String key) {
    records.add(new Outgoing(topic, key, null, new RecordHeaders()));
  }

  void move(Movement movement) {
    movement.setBy(by);
    movements.add(movement);
    tell(
        Topics.MOVEMENTS,
        movement.getItem(),
        Topics.MOVEMENTS.codec().encode(Movements.checked(movement)));
  }

  /** Adds a statement that is encoded already. */
  public void state(String item, byte[] statement) {
    tell(Topics.STATEMENTS, item, statement);
  }

  private void tell(Topic<?> topic, String item, byte[] value) {
    facts
        .computeIfAbsent(item, name -> new ArrayList<>())
        .add(new Outgoing(topic, item, value, new RecordHeaders()));
  }

  void sendIn(TopicWriter.Batch batch, LiveItems items) {
    var actions = new Actions(by, now);
    List<String> touched =
        Stream.concat(facts.keySet().stream(), keysOn(Topics.ITEMS).stream()).distinct().toList();
    Stream.concat(
            imports.stream()
                .flatMap(made -> actions.of(made, touched, keysOn(Topics.LINES)).stream()),
            movements.stream()
                .map(movement -> actions.of(movement, items.zoneOf(movement.getItem()))))
        .toList()
        .forEach(action -> write(Topics.ACTIVITY, action));
    facts.forEach(
        (item, own) -> {
          var mark =
              new EditMark(Math.max(now.toEpochMilli(), items.lastEdit(item) + 1), own.size());
          own.forEach(
              record ->
                  batch.send(record.topic, item, record.value, now, mark.addTo(record.headers)));
          write(Topics.EDITS, new ItemEdit(item, mark.number()));
        });
    records.forEach(
        record -> batch.send(record.topic, record.key, record.value, now, record.headers));
  }

  private List<String> keysOn(Topic<?> topic) {
    return records.stream()
        .filter(record -> record.topic.equals(topic))
        .map(Outgoing::key)
        .toList();
  }
}
