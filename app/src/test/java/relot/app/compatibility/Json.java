package relot.app.compatibility;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.LinkedHashMap;
import java.util.Map;

/** JSON documents as flat lists of values. */
final class Json {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private Json() {}

  static JsonNode parse(String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw new AssertionError("Not JSON: " + text, e);
    }
  }

  static JsonNode of(Map<String, JsonNode> documents) {
    return MAPPER.valueToTree(documents);
  }

  /** Every number, text, flag and null, under a path such as {@code .periods[0].cost}. */
  static Map<String, JsonNode> values(JsonNode document) {
    Map<String, JsonNode> values = new LinkedHashMap<>();
    collect("", document, values);
    return values;
  }

  private static void collect(String path, JsonNode node, Map<String, JsonNode> values) {
    if (node.isObject()) {
      node.forEachEntry((name, field) -> collect(path + "." + name, field, values));
    } else if (node.isArray()) {
      for (int index = 0; index < node.size(); index++) {
        collect(path + "[" + index + "]", node.get(index), values);
      }
    } else {
      values.put(path, node);
    }
  }
}
