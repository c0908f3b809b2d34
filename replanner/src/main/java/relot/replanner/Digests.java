package relot.replanner;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;
import relot.schemas.RecordFields;

/** Names for what a request asks. They are stored, so no added field may change them. */
final class Digests {
  private static final Set<String> VERSION_1_FIELDS =
      Set.of(
          ("item timing shortage periods openingStock wholeUnits scenarios seed demand returns"
                  + " manufacturing remanufacturing capacity serviceableHoldingCost returnsHoldingCost"
                  + " shortageCost unitCost setupCost unitTime setupTime serviceable mean sd values"
                  + " probabilities policy paths engine study iterations forward_paths start"
                  + " stop_when_converged independent_draws time_limit_ms deadline_ms")
              .split(" "));

  private Digests() {}

  /** Of plain values, lists and Avro records, whose fields count unless they hold their default. */
  static String of(Object... parts) {
    return uuid(text(List.of(parts)));
  }

  /** As version 1 of the stores has it, which spelt out the model's records too. */
  static String ofVersion1(Object... parts) {
    return uuid(version1(List.of(parts)));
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

  private static String version1(@Nullable Object value) {
    if (value instanceof IndexedRecord record) {
      return record.getSchema().getFields().stream()
          .filter(field -> VERSION_1_FIELDS.contains(field.name()))
          .map(field -> '"' + field.name() + "\": " + quoted(record.get(field.pos())))
          .collect(Collectors.joining(", ", "{", "}"));
    } else if (value instanceof Record record) {
      return RecordFields.of(record).entrySet().stream()
          .filter(field -> VERSION_1_FIELDS.contains(field.getKey()))
          .map(field -> field.getKey() + "=" + version1(field.getValue()))
          .collect(Collectors.joining(", ", record.getClass().getSimpleName() + "[", "]"));
    } else if (value instanceof List<?> list) {
      return list.stream().map(Digests::version1).collect(Collectors.joining(", ", "[", "]"));
    }
    return String.valueOf(value);
  }

  private static String quoted(@Nullable Object value) {
    return value instanceof Enum<?> || value instanceof LocalDate
        ? "\"" + value + '"'
        : version1(value);
  }

  private static String uuid(String text) {
    return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
