package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import relot.schemas.avro.ReleasedLot;

/** Writes and reads the values of {@code lots}. */
public final class LotJson {
  private static final ObjectMapper JSON = new ObjectMapper();

  private LotJson() {}

  public static byte[] of(ReleasedLot lot) {
    var fields = JSON.createObjectNode();
    lot.getSchema()
        .getFields()
        .forEach(field -> fields.set(field.name(), JSON.valueToTree(lot.get(field.pos()))));
    return fields.toString().getBytes(UTF_8);
  }

  public static JsonNode read(byte[] value) {
    try {
      return JSON.readTree(value);
    } catch (IOException e) {
      throw new UnreadableRecordException("The value is not JSON, so relot did not write it.", e);
    }
  }
}
