package relot.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;

/** Records in which every field is filled, each with a value that follows from its path. */
final class Samples {
  private Samples() {}

  static Object of(Schema schema) {
    return value(schema, "");
  }

  /** Checks that a record, as read today, holds all that a sample of that version was given. */
  static void assertHolds(Object read, Schema written) {
    assertHolds(read, of(written), written.getName());
  }

  private static void assertHolds(Object read, Object written, String path) {
    if (written instanceof GenericRecord record) {
      for (Schema.Field field : record.getSchema().getFields()) {
        String name = field.name();
        assertHolds(((GenericRecord) read).get(name), record.get(name), path + "." + name);
      }
    } else if (written instanceof List<?> list) {
      assertThat((List<?>) read).as(path).hasSize(1);
      assertHolds(((List<?>) read).get(0), list.get(0), path);
    } else if (written instanceof Map<?, ?> map) {
      assertHolds(((Map<?, ?>) read).get("key"), map.get("key"), path);
    } else if (written instanceof ByteBuffer) {
      assertThat(read).as(path).isEqualTo(written);
    } else {
      assertThat(String.valueOf(raw(read))).as(path).isEqualTo(written.toString());
    }
  }

  private static Object raw(Object value) {
    if (value instanceof Instant instant) {
      return instant.toEpochMilli();
    }
    return value instanceof LocalDate date ? (Object) date.toEpochDay() : value;
  }

  private static Object value(Schema schema, String path) {
    int number = Math.floorMod(path.hashCode(), 10_000);
    return switch (schema.getType()) {
      case RECORD -> record(schema, path);
      case ARRAY -> List.of(value(schema.getElementType(), path));
      case MAP -> Map.of("key", value(schema.getValueType(), path));
      case UNION ->
          value(
              schema.getTypes().stream().filter(t -> !t.isNullable()).findFirst().orElseThrow(),
              path);
      case ENUM ->
          new GenericData.EnumSymbol(
              schema, schema.getEnumSymbols().get(number % schema.getEnumSymbols().size()));
      case STRING -> "é" + path;
      case BYTES -> ByteBuffer.wrap(path.getBytes(UTF_8));
      case INT -> (Object) number;
      case LONG -> (Object) (number * 1_000_000_007L);
      case FLOAT -> (Object) (number / 8.0f);
      case DOUBLE -> (Object) (number / 8.0);
      case BOOLEAN -> number % 2 == 0;
      default -> throw new IllegalArgumentException("no sample of " + schema);
    };
  }

  private static GenericRecord record(Schema schema, String path) {
    var record = new GenericData.Record(schema);
    schema.getFields().forEach(f -> record.put(f.name(), value(f.schema(), path + "." + f.name())));
    return record;
  }
}
