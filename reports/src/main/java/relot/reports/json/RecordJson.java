package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Stock;
import relot.model.notes.Note;
import relot.model.notes.Periods;
import relot.model.text.Words;
import relot.schemas.RecordFields;

/**
 * A record, Avro's or Java's, as the JSON that people expect. Avro's own JSON encoding wraps
 * optional values in their type's name and writes dates as counts.
 *
 * <p>A Java record's components are named in snake case. An empty {@link Optional} is left out, a
 * null is written, and a {@link JsonUnwrapped} component gives its own fields in its place.
 */
public final class RecordJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private RecordJson() {}

  public static JsonNode of(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof JsonNode json) {
      return json;
    } else if (value instanceof Note note) {
      return componentsOf(note).put("text", note.text());
    } else if (value instanceof Periods periods) {
      return NODES.textNode(periods.toString());
    } else if (value instanceof Map<?, ?> map) {
      ObjectNode json = NODES.objectNode();
      map.forEach((key, each) -> json.set(key.toString(), of(each)));
      return json;
    } else if (value instanceof IndexedRecord record) {
      return fieldsOf(record);
    } else if (value instanceof Lots lots) {
      return lotsOf(lots);
    } else if (value instanceof Stock stock) {
      return componentsOf(stock).removeIf(field -> field.isArray() && field.isEmpty());
    } else if (value instanceof Record record) {
      return componentsOf(record);
    } else if (value instanceof Collection<?> values) {
      return NODES.arrayNode().addAll(values.stream().map(RecordJson::of).toList());
    } else if (value instanceof Enum<?> symbol) {
      return NODES.textNode(Words.lowerCase(symbol));
    } else if (value instanceof Double number) {
      return NODES.numberNode(number);
    } else if (value instanceof Float number) {
      return NODES.numberNode(Double.parseDouble(number.toString()));
    } else if (value instanceof Number number) {
      return NODES.numberNode(number.longValue());
    }
    return value instanceof Boolean flag
        ? NODES.booleanNode(flag)
        : NODES.textNode(value.toString());
  }

  public static ObjectNode fieldsOf(IndexedRecord record) {
    ObjectNode json = NODES.objectNode();
    record
        .getSchema()
        .getFields()
        .forEach(field -> json.set(field.name(), of(record.get(field.pos()))));
    return json;
  }

  static ObjectNode lotsOf(Lots lots) {
    return componentsOf(lots)
        .remove(lots.scrap() == 0 ? List.of("scrap") : List.of())
        .remove(lots.buy() == 0 ? List.of("buy") : List.of());
  }

  public static ObjectNode componentsOf(Record record) {
    ObjectNode json = NODES.objectNode();
    Map<String, Object> values = RecordFields.of(record);
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = values.get(component.getName());
      if (Optional.empty().equals(value)) {
        continue;
      }
      JsonNode written = of(value instanceof Optional<?> present ? present.orElseThrow() : value);
      if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
        json.setAll((ObjectNode) written);
      } else {
        json.set(nameOf(component), written);
      }
    }
    return json;
  }

  private static String nameOf(RecordComponent component) {
    JsonProperty named = component.getAccessor().getAnnotation(JsonProperty.class);
    return named != null
        ? named.value()
        : PropertyNamingStrategies.SnakeCaseStrategy.INSTANCE.translate(component.getName());
  }
}
