package relot.schemas;

import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.Map;

/** A public record's components by name, in order. */
public final class RecordFields {
  private RecordFields() {}

  public static Map<String, Object> of(Record record) {
    var fields = new LinkedHashMap<String, Object>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        fields.put(component.getName(), component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new IllegalArgumentException(record.getClass() + " is not public", e);
      }
    }
    return fields;
  }
}
