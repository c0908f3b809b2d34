package relot.replanner;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Names for what a request asks. They are stored, so no added field may change them. */
final class Digests {

  private Digests() {}

  /** Of plain values, lists and Avro records, whose fields count unless they hold their default. */
  static String of(Object... parts) {
    return UUID.nameUUIDFromBytes(text(List.of(parts)).getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static String text(@Nullable Object value) {
    if (value instanceof IndexedRecord record) {
      var fields = new StringJoiner(",", "{", "}");
      for (Schema.Field field : record.getSchema().getFields()) {
        String held = text(record.get(field.pos()));
        if (!field.hasDefaultValue()
            || !held.equals(text(GenericData.get().getDefaultValue(field)))) {
          fields.add(field.name() + "=" + held);
        }
      }
      return fields.toString();
    } else if (value instanceof List<?> list) {
      return list.stream().map(Digests::text).collect(Collectors.joining(",", "[", "]"));
    }
    // A double's decimal digits differ between JDKs.
    return value instanceof Double number ? Double.toHexString(number) : String.valueOf(value);
  }
}
