package relot.feeds.connect;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.schemas.AvroCodec;
import relot.schemas.MovementJson;
import relot.schemas.Movements;
import relot.schemas.Topics;
import relot.schemas.UnreadableRecordException;
import relot.schemas.avro.Movement;

/**
 * What a record of {@code movements} says, in whichever format.
 *
 * @param cancelled the id of a movement that it takes back. An update that changes an id has both
 * @param isTombstone whether only its key said so
 * @param table the name of the row's table, or ""
 */
public record MovementChange(
    Optional<Movement> posted, Optional<String> cancelled, boolean isTombstone, String table) {
  public MovementChange {
    cancelled.ifPresent(Movements::requireId);
  }

  /** Throws {@link InputException} or {@link UnreadableRecordException} with the reason. */
  public static MovementChange of(@Nullable String key, byte @Nullable [] value, Headers headers) {
    UnreadableRecordException.requireNoneIn(headers);
    if (value != null && AvroCodec.isSingleObject(value)) {
      Movement movement = Movements.checked(Topics.MOVEMENTS.codec().decode(value));
      return new MovementChange(Optional.of(movement), Optional.empty(), false, "");
    }
    return Optional.ofNullable(value)
        .flatMap(FedRow::of)
        .map(row -> row.read("id", () -> of(row, key)))
        .orElseGet(
            () ->
                new MovementChange(
                    Optional.empty(),
                    Optional.of(FedRow.inKey(key, "id")),
                    true,
                    FedRow.ofKey(key).map(FedRow::table).orElse("")));
  }

  private static MovementChange of(FedRow row, @Nullable String key) {
    // Unless a table logs whole rows, an event's old row has blanks and zeros for all but its
    // primary key.
    Optional<String> was =
        Optional.of(row.before())
            .filter(before -> !before.path("id").asText("").matches("\\s*|0"))
            .map(MovementJson::idOf);
    if (row.isDeleted()) {
      return new MovementChange(
          Optional.empty(), was.or(() -> Optional.of(FedRow.inKey(key, "id"))), false, row.table());
    }
    if (row.after().isArray()) {
      throw new InputException(
          "the record holds %d movements. Send one in each record.".formatted(row.after().size()));
    }
    Movement movement = MovementJson.of(withPlainFigures(row));
    return new MovementChange(
        Optional.of(movement), was.filter(id -> !id.equals(movement.getId())), false, row.table());
  }

  private static JsonNode withPlainFigures(FedRow row) {
    if (row.after() instanceof ObjectNode fields) {
      for (String time : List.of("time", "due")) {
        if (row.untyped() && fields.has(time)) {
          fields.set(time, Columns.untypedTime(fields.get(time)));
        }
      }
      Columns.requireTyped("time", fields.path("time"));
      if (row.format() != FedRow.Format.PLAIN && fields.has("quantity")) {
        fields.set("quantity", Columns.number("quantity", fields.get("quantity")));
      }
    }
    return row.after();
  }
}
