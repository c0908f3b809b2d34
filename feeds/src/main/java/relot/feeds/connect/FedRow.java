package relot.feeds.connect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.text.Words;
import relot.schemas.MovementJson;
import relot.schemas.UnreadableRecordException;

/**
 * What a JSON value says of one row, out of its envelopes and with plain values.
 *
 * @param table the name of the row's table, or "" if Debezium does not give it
 * @param before what a change event says that the row was, or a missing node
 * @param after a missing node if the row is deleted
 * @param untyped whether Debezium wrote it without the schema that explains its numbers
 */
record FedRow(Format format, String table, JsonNode before, JsonNode after, boolean untyped) {
  enum Format {
    PLAIN("JSON"),
    ENVELOPE("Kafka Connect's JSON envelope"),
    AVRO("Avro in Confluent's framing"),
    EVENT("Debezium's change event"),
    FLATTENED("a row that Debezium has flattened");

    private final String words;

    Format(String words) {
      this.words = words;
    }
  }

  private static final JsonNode NONE = MissingNode.getInstance();
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  /** What Connect's StringConverter makes of a key with one column. */
  private static final Pattern STRUCT = Pattern.compile("Struct\\{(\\w+)=(.*)}");

  /** Debezium names a schema after its server, database and table. */
  private static final Pattern OF_TABLE = Pattern.compile(".+\\.([^.]+)\\.(Envelope|Value|Key)");

  /** Empty for an envelope that holds nothing, which is a tombstone. */
  static Optional<FedRow> of(byte[] value) {
    JsonNode all = parse(value);
    JsonNode root = all.isArray() && all.size() == 1 ? all.get(0) : all;
    boolean wrapped = root.has("schema") && root.has("payload") && !isRow(root);
    JsonNode schema = wrapped ? root.path("schema") : NONE;
    JsonNode body = wrapped ? root.path("payload") : root;
    boolean isEvent = body.has("op") && (body.has("before") || body.has("after")) && !isRow(body);
    boolean isFlattened = body.has("__deleted") || body.has("__op");
    Format format =
        isEvent
            ? Format.EVENT
            : isFlattened
                ? Format.FLATTENED
                : schema.has("avro") ? Format.AVRO : wrapped ? Format.ENVELOPE : Format.PLAIN;
    boolean untyped = (isEvent || isFlattened) && !schema.isObject();
    Matcher named = OF_TABLE.matcher(schema.path("name").asText());
    String table =
        (isEvent ? body.at("/source/table") : NONE).asText(named.matches() ? named.group(1) : "");
    return body.isNull()
        ? Optional.empty()
        : Optional.of(
            in(format, "", () -> of(format, table, Columns.plain(schema, body), untyped)));
  }

  private static FedRow of(Format format, String table, JsonNode body, boolean untyped) {
    if (format != Format.EVENT) {
      JsonNode row = inLowerCase(body);
      return MovementJson.isDeleted(row)
          ? new FedRow(format, table, row, NONE, untyped)
          : new FedRow(format, table, NONE, row, untyped);
    }
    JsonNode before = inLowerCase(body.path("before"));
    return switch (body.path("op").asText()) {
      case "c", "r", "u" -> {
        if (!body.path("after").isObject()) {
          throw new InputException(
              "after holds no row, so nothing was changed. Send the new row there, as an object.");
        }
        yield new FedRow(format, table, before, inLowerCase(body.path("after")), untyped);
      }
      case "d" -> new FedRow(format, table, before, NONE, untyped);
      default ->
          throw new InputException(
              "op is %s, which names no row, so nothing was changed. In place of truncating a table, delete its rows."
                  .formatted(Words.shortened(body.path("op").toString(), 20)));
    };
  }

  /** What a record's key holds: itself, or one column of the object that it is. */
  static String inKey(@Nullable String key, String column) {
    if (key == null || key.startsWith("\0")) {
      throw new UnreadableRecordException(
          key == null
              ? "The record has no value and no key. Give the %s to take back as its key."
                  .formatted(column)
              : "The key is in Confluent's framing, and cannot be read. Give relot --schema-registry, with the registry that has its schema.");
    }
    Matcher struct = STRUCT.matcher(key);
    JsonNode columns =
        struct.matches()
            ? JSON.createObjectNode().put(struct.group(1), struct.group(2))
            : ofKey(key).map(FedRow::after).orElse(NONE);
    JsonNode value = columns.isObject() ? inLowerCase(columns).path(column) : columns;
    if (columns.isObject() && !value.isTextual() && !value.isIntegralNumber()) {
      throw new InputException(
          "The key is %s, which has no %s, so nothing was taken back. Rename the key's column with ReplaceField$Key, or name %2$s in Debezium's message.key.columns and have the table log whole rows."
              .formatted(Words.shortened(columns.toString(), 100), column));
    }
    return value.asText(key);
  }

  /** Empty for a key that is only text. */
  static Optional<FedRow> ofKey(@Nullable String key) {
    try {
      return key != null && key.startsWith("{") ? of(key.getBytes(UTF_8)) : Optional.empty();
    } catch (UnreadableRecordException notJson) {
      return Optional.empty();
    }
  }

  boolean isDeleted() {
    return after.isMissingNode();
  }

  /** Reads something of the row. An error names its format, and the column to find the row by. */
  <T> T read(String column, Supplier<T> reading) {
    String name = after.path(column).asText("");
    return in(
        format,
        name.isBlank() ? "" : " The row's %s is %s.".formatted(column, Words.quoted(name)),
        reading);
  }

  static JsonNode parse(byte[] value) {
    try {
      return JSON.readValue(value, JsonNode.class);
    } catch (IOException e) {
      throw new UnreadableRecordException(
          "The value is not Avro, and not one JSON object (%s). Send one object in each record."
              .formatted(
                  Words.shortened(
                      String.valueOf(e.getMessage()).split("[:(\n]", 2)[0].strip(), 60)),
          e);
    }
  }

  private static <T> T in(Format format, String whichRow, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw new InputException(
          "Read as %s: %s%s".formatted(format.words, e.getMessage(), whichRow), e);
    }
  }

  /** A producer's own fields may have the names of an envelope's. */
  private static boolean isRow(JsonNode node) {
    return node.has("item");
  }

  /** Some databases name every column in capitals. A name in lower case has the first right. */
  private static JsonNode inLowerCase(JsonNode row) {
    if (!row.isObject()) {
      return row;
    }
    ObjectNode lower = JSON.createObjectNode();
    for (var column : row.properties()) {
      String name = column.getKey().toLowerCase(Locale.ROOT);
      lower.set(name, row.has(name) ? row.get(name) : column.getValue());
    }
    return lower;
  }
}
