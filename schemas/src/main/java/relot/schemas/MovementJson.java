package relot.schemas;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import relot.model.InputException;
import relot.model.ItemNames;
import relot.model.text.Words;
import relot.schemas.avro.Movement;
import relot.schemas.avro.MovementKind;

/**
 * Reads movements as plain JSON: one object, an array of them, or one after another. Fields other
 * than those of a movement are ignored, so producers may carry their own.
 */
public final class MovementJson {
  private static final String EXAMPLE =
      "{\"id\": \"inv-1\", \"item\": \"x1\", \"time\": \"2026-03-02T08:26:00Z\", \"kind\": \"demand\", \"quantity\": 6}";
  private static final int SHOWN_CHARACTERS = 60;
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private MovementJson() {}

  /** All the movements of a body, or an {@link InputException} that names the line. */
  public static List<Movement> parseAll(String source, byte[] body) {
    var movements = new ArrayList<Movement>();
    read(source, new ByteArrayInputStream(body), movements::add);
    if (movements.isEmpty()) {
      throw InputException.at(source, 1, "there is no movement. Send one such as " + EXAMPLE + ".");
    }
    return movements;
  }

  /** Hands over each movement as soon as it has been read, so it can follow an endless stream. */
  public static void read(String source, InputStream in, Consumer<Movement> each) {
    try (JsonParser parser = JSON.createParser(in)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
          int line = parser.currentTokenLocation().getLineNr();
          each.accept(at(source, line, parser.readValueAsTree()));
        }
      }
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String cause = e.getOriginalMessage().split("[:(]| in null", 2)[0].strip();
      throw InputException.at(
          source,
          place == null ? 1 : Math.max(1, place.getLineNr()),
          "this is not valid JSON (%s). A movement looks like %s."
              .formatted(Words.shortened(cause, SHOWN_CHARACTERS), EXAMPLE));
    } catch (IOException e) {
      throw new InputException(
          "%s cannot be read (%s). Send JSON in UTF-8.".formatted(source, e.getMessage()), e);
    }
  }

  private static Movement at(String source, int line, JsonNode node) {
    try {
      return of(node);
    } catch (InputException e) {
      throw InputException.at(source, line, String.valueOf(e.getMessage()));
    }
  }

  /** One movement, or an {@link InputException} that names the field at fault. */
  public static Movement of(JsonNode node) {
    if (node == null || !node.isObject()) {
      throw new InputException("this is not a JSON object. A movement looks like " + EXAMPLE + ".");
    }
    if (isDeleted(node)) {
      throw new InputException(
          "the row is marked as deleted, which only the movements topic takes. Send it there, or leave it out.");
    }
    String id = idOf(node);
    String item = ItemNames.cleaned(code(node, "item")).strip();
    var time = MovementTime.parse("time", field(node, "time").asText());
    MovementKind kind = kind(field(node, "kind"));
    JsonNode quantity = field(node, "quantity");
    if (!quantity.isNumber()) {
      throw wrong("quantity", quantity, "Give a number, without quotes.");
    }
    return Movements.checked(
        new Movement(
            id,
            item,
            time.time(),
            kind,
            quantity.doubleValue(),
            time.local(),
            false,
            null,
            Movements.isLotOrder(kind) && node.hasNonNull("due")
                ? MovementTime.parse("due", node.get("due").asText()).day()
                : null,
            (Movements.isLotOrder(kind) || Movements.fillsLots(kind)) && node.hasNonNull("lot")
                ? code(node, "lot")
                : null,
            Movements.fillsLots(kind) && isFinal(node.path("final")),
            node.path("by").textValue()));
  }

  public static String idOf(JsonNode movement) {
    return code(movement, "id");
  }

  /** Whether it bears the mark that Debezium gives a deleted row when it flattens its events. */
  public static boolean isDeleted(JsonNode row) {
    return row.path("__deleted").asBoolean() || row.path("__op").asText().equals("d");
  }

  private static boolean isFinal(JsonNode flag) {
    if (!flag.isBoolean() && !flag.isNull() && !flag.isMissingNode()) {
      throw wrong("final", flag, "Give true or false, without quotes.");
    }
    return flag.asBoolean();
  }

  private static JsonNode field(JsonNode movement, String name) {
    JsonNode value = movement.get(name);
    if (value == null || value.isNull()) {
      throw new InputException("%s is missing. A movement looks like %s.".formatted(name, EXAMPLE));
    }
    return value;
  }

  private static String code(JsonNode movement, String name) {
    JsonNode value = field(movement, name);
    if (!value.isTextual() && !value.isIntegralNumber()) {
      throw wrong(name, value, "Give text in quotes.");
    }
    return value.asText();
  }

  private static MovementKind kind(JsonNode value) {
    for (MovementKind kind : MovementKind.values()) {
      if (kind.name().equalsIgnoreCase(value.asText())) {
        return kind;
      }
    }
    throw wrong(
        "kind",
        value,
        "Give "
            + Words.either(Stream.of(MovementKind.values()).map(Words::lowerCase).toList())
            + ".");
  }

  private static InputException wrong(String name, JsonNode value, String remedy) {
    return new InputException(
        "%s is %s. %s"
            .formatted(name, Words.shortened(value.toString(), SHOWN_CHARACTERS), remedy));
  }
}
