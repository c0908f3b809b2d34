package relot.problems;

import java.util.HashMap;
import java.util.Map;
import relot.model.InputException;

/**
 * The {@code columns} of a table or a master, as in {@code manufacturing.unit_time in minutes:
 * Cycle}. Both maps are by key.
 */
record ColumnSettings(Map<String, String> headings, Map<String, String> units) {
  static final String IN = " in ";

  static ColumnSettings of(Map<String, String> columns) {
    var headings = new HashMap<String, String>();
    var units = new HashMap<String, String>();
    columns.forEach(
        (setting, heading) -> {
          String[] parts = setting.split(IN, 2);
          if (!headings.computeIfAbsent(parts[0], key -> heading).equals(heading)
              || (parts.length > 1 && units.put(parts[0], parts[1]) != null)) {
            throw new InputException("two columns give %s. Keep one of them.".formatted(parts[0]));
          }
        });
    return new ColumnSettings(headings, units);
  }
}
