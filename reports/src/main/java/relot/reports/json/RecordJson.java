package relot.reports.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Stock;
import relot.model.text.Words;
import relot.schemas.RecordFields;

/**
 * A record, Avro's or Java's, as the JSON that people expect. Avro's own JSON encoding wraps
 * optional values in their type's name and writes dates as counts.
 */
public final class RecordJson {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private RecordJson() {}

  public static JsonNode of(@Nullable Object value) {
    if (value == null) {
      return NODES.nullNode();
    } else if (value instanceof IndexedRecord record) {
      return fieldsOf(record);
    } else if (value instanceof Lots lots) {
      return lotsOf(lots);
    } else if (value instanceof Stock stock) {
      ObjectNode json = componentsOf(stock).remove(List.of("underWay"));
      return stock.underWay().isEmpty() ? json : json.set("under_way", of(stock.underWay()));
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
    return componentsOf(lots).remove(lots.scrap() == 0 ? List.of("scrap") : List.of());
  }

  static ObjectNode componentsOf(Record record) {
    ObjectNode json = NODES.objectNode();
    RecordFields.of(record).forEach((name, value) -> json.set(name, of(value)));
    return json;
  }
}
