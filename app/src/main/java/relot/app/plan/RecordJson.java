package relot.app.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * An Avro record as the JSON that people expect. Avro's own JSON encoding wraps optional values in
 * their type's name and writes dates as counts.
 */
final class RecordJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private RecordJson() {}

  static JsonNode of(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof IndexedRecord record) {
      ObjectNode json = NODES.objectNode();
      for (Schema.Field field : record.getSchema().getFields()) {
        json.set(field.name(), of(record.get(field.pos())));
      }
      return json;
    } else if (value instanceof Collection<?> values) {
      return NODES.arrayNode().addAll(values.stream().map(RecordJson::of).toList());
    } else if (value instanceof Map<?, ?> entries) {
      ObjectNode json = NODES.objectNode();
      entries.forEach((key, entry) -> json.set(key.toString(), of(entry)));
      return json;
    } else if (value instanceof Enum<?> symbol) {
      return NODES.textNode(symbol.name().toLowerCase(Locale.ROOT));
    } else if (value instanceof Double number) {
      return NODES.numberNode(number);
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    }
    return value instanceof Boolean flag
        ? NODES.booleanNode(flag)
        : NODES.textNode(value.toString());
  }
}
