package relot.runtime.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/**
 * Writes any Avro value in Kafka Connect's JSON envelope, so that one reader serves both. Its
 * schema has only the logical types.
 */
final class ConnectJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private ConnectJson() {}

  static byte[] of(Schema schema, @Nullable Object value) {
    ObjectNode envelope = JSON.createObjectNode();
    envelope.set("payload", convert(schema, value, envelope.putObject("schema").put("avro", true)));
    return envelope.toString().getBytes(UTF_8);
  }

  /** Returns the value, and fills in its type. */
  private static JsonNode convert(Schema declared, @Nullable Object value, ObjectNode type) {
    Schema schema =
        declared.isUnion()
            ? declared.getTypes().get(GenericData.get().resolveUnion(declared, value))
            : declared;
    // Connect's own name says more: Avro's timestamps cannot tell that a column had no zone.
    type.put(
        "name",
        Objects.requireNonNullElse(
            schema.getProp("connect.name"),
            Objects.requireNonNullElse(schema.getProp("logicalType"), schema.getFullName())));
    type.putObject("parameters").set("scale", JSON.valueToTree(schema.getObjectProp("scale")));
    if (value instanceof GenericRecord record) {
      ObjectNode row = JSON.createObjectNode();
      ArrayNode types = type.putArray("fields");
      for (Schema.Field field : schema.getFields()) {
        row.set(
            field.name(),
            convert(
                field.schema(),
                record.get(field.pos()),
                types.addObject().put("field", field.name())));
      }
      return row;
    } else if (value instanceof Map<?, ?> map) {
      ObjectNode entries = JSON.createObjectNode();
      map.forEach(
          (key, each) ->
              entries.set(key.toString(), convert(schema.getValueType(), each, type.objectNode())));
      return entries;
    } else if (value instanceof List<?> list) {
      ArrayNode values = JSON.createArrayNode();
      list.forEach(each -> values.add(convert(schema.getElementType(), each, type.objectNode())));
      return values;
    } else if (value instanceof ByteBuffer bytes) {
      return type.binaryNode(Utils.toArray(bytes));
    } else if (value instanceof GenericFixed fixed) {
      return type.binaryNode(fixed.bytes());
    }
    return JSON.valueToTree(
        value == null || value instanceof Number || value instanceof Boolean
            ? value
            : value.toString());
  }
}
