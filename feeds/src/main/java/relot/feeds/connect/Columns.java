package relot.feeds.connect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Turns the logical types of Kafka Connect, Debezium and Avro into numbers and ISO dates. A time
 * that had no zone gets no offset.
 */
final class Columns {
  private static final String KEEP_SCHEMAS = "set the converter's schemas.enable=true";

  static final String IF_BYTES =
      "If that is a decimal in bytes, it lacks its scale: %s, or Debezium's decimal.handling.mode=double."
          .formatted(KEEP_SCHEMAS);

  private Columns() {}

  /** A value under its Connect schema. What cannot be converted stays, for its reader to refuse. */
  static JsonNode plain(JsonNode schema, JsonNode value) {
    return plain(schema, value, "");
  }

  private static JsonNode plain(JsonNode schema, JsonNode value, String rowName) {
    if (!schema.isObject() || value.isNull()) {
      return value;
    }
    String name = schema.path("name").asText();
    try {
      return switch (name.replaceFirst("^(org.apache.kafka.connect.data|io.debezium.data).", "")) {
        case "Decimal", "decimal" ->
            decimal(value, schema.path("parameters").path("scale").asInt());
        case "VariableScaleDecimal" -> decimal(value.path("value"), value.path("scale").asInt());
        case "Date", "date", "io.debezium.time.Date" ->
            value.isIntegralNumber() ? text(LocalDate.ofEpochDay(value.longValue())) : value;
        // Debezium gives Connect's own type only to times with no zone.
        case "Timestamp" -> time(value, ChronoUnit.MILLIS, rowName.endsWith(".Value"));
        case "timestamp-millis" -> time(value, ChronoUnit.MILLIS, false);
        case "timestamp-micros" -> time(value, ChronoUnit.MICROS, false);
        case "timestamp-nanos" -> time(value, ChronoUnit.NANOS, false);
        case "local-timestamp-millis", "io.debezium.time.Timestamp" ->
            time(value, ChronoUnit.MILLIS, true);
        case "local-timestamp-micros", "io.debezium.time.MicroTimestamp" ->
            time(value, ChronoUnit.MICROS, true);
        case "local-timestamp-nanos", "io.debezium.time.NanoTimestamp" ->
            time(value, ChronoUnit.NANOS, true);
        case "io.debezium.time.IsoDate", "io.debezium.time.IsoTimestamp" -> withoutZ(value);
        default -> value instanceof ObjectNode row ? columns(schema, row, name) : value;
      };
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      return value;
    }
  }

  /** With no schema, a time is a count since 1970, whose size gives its unit from 1974 to 5000. */
  static JsonNode untypedTime(JsonNode value) {
    if (!value.isIntegralNumber()) {
      return value.asText().matches("\\d{4}-\\d\\d-\\d\\dZ") ? withoutZ(value) : value;
    }
    double size = Math.abs(value.doubleValue());
    if (size < 1e6) {
      return text(LocalDate.ofEpochDay(value.longValue()));
    }
    return size < 1e11 || !value.canConvertToLong()
        ? value
        : time(
            value,
            size < 1e14 ? ChronoUnit.MILLIS : size < 1e17 ? ChronoUnit.MICROS : ChronoUnit.NANOS,
            true);
  }

  /** Refuses a time that nothing says the unit or the zone of. */
  static void requireTyped(String column, JsonNode time) {
    if (time.isNumber()) {
      throw new InputException(
          "%s is %s, with no type to give its unit and zone. Send ISO text such as 2026-03-02T08:26:00, or make it a date or timestamp column and %s."
              .formatted(column, time, KEEP_SCHEMAS));
    }
  }

  /** A connector's decimal, which may have come as text or with a scale of its own. */
  static JsonNode number(String column, JsonNode value) {
    if (value.has("scale") && value.has("value")) {
      return plain(
          JsonNodeFactory.instance.objectNode().put("name", "VariableScaleDecimal"), value);
    }
    if (!value.isTextual()) {
      return value;
    }
    if (value.asText().matches("-?\\d+(\\.\\d+)?")) {
      return DoubleNode.valueOf(Double.parseDouble(value.asText()));
    }
    throw new InputException(
        "%s is %s. %s".formatted(column, Words.shortened(value.toString(), 60), IF_BYTES));
  }

  private static JsonNode columns(JsonNode schema, ObjectNode row, String rowName) {
    for (JsonNode column : schema.path("fields")) {
      String name = column.path("field").asText();
      if (row.has(name)) {
        row.set(name, plain(column, row.get(name), rowName));
      }
    }
    return row;
  }

  private static JsonNode decimal(JsonNode bytes, int scale) {
    if (!bytes.isTextual()) {
      return bytes;
    }
    var unscaled = new BigInteger(Base64.getDecoder().decode(bytes.asText()));
    // A whole one may be an id, which needs every digit.
    return scale == 0
        ? BigIntegerNode.valueOf(unscaled)
        : DoubleNode.valueOf(new BigDecimal(unscaled, scale).doubleValue());
  }

  private static JsonNode time(JsonNode count, ChronoUnit unit, boolean local) {
    if (!count.isIntegralNumber()) {
      return count;
    }
    Instant time = Instant.EPOCH.plus(count.longValue(), unit);
    return text(local ? LocalDateTime.ofInstant(time, ZoneOffset.UTC) : time);
  }

  /** Debezium's isostring mode puts a Z on what had no zone. */
  private static JsonNode withoutZ(JsonNode value) {
    return text(value.asText().replaceFirst("Z$", ""));
  }

  private static JsonNode text(Object value) {
    return TextNode.valueOf(value.toString());
  }
}
