package relot.exports.answers;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/** Asks, all at once, what the rows with some values are. */
public final class OpenValues {
  private static final int MOST_ASKED = 24;

  private OpenValues() {}

  /**
   * A refusal that asks how each open value counts.
   *
   * @param finding the place and the cause
   * @param further what else would settle it, as a sentence or ""
   */
  public static InputException asked(
      InputException finding, List<Value> open, String choices, String further) {
    List<Value> asked = open.stream().limit(MOST_ASKED).toList();
    String example =
        asked.stream()
            .map(value -> value.key() + "=KIND")
            .collect(Collectors.joining(",", "'", "'"));
    return Ambiguity.raised(
        finding,
        "Say so with %s, where each KIND is %s.%s"
            .formatted(
                Words.setting("kinds", example.replaceAll("\\p{Cc}", " ")),
                choices,
                further.isEmpty() ? "" : " " + further),
        asked.stream()
            .map(value -> RowKind.question(value.text, value.key()))
            .toArray(Question[]::new));
  }

  /** "sales.csv:2: Type is 'A' or 'B', and Status is 'X'" and then the complaint. */
  public static InputException finding(Table table, List<Value> open, String complaint) {
    var byColumn = new LinkedHashMap<String, List<String>>();
    open.stream()
        .limit(MOST_ASKED)
        .forEach(
            value ->
                byColumn
                    .computeIfAbsent(value.column.name, name -> new ArrayList<>())
                    .add(quoted(value.text)));
    return InputException.at(
        table.sheet().source(),
        open.stream().mapToLong(Value::firstLine).min().orElseThrow(),
        byColumn.entrySet().stream()
            .map(column -> column.getKey() + " is " + Words.either(column.getValue()))
            .collect(Collectors.joining(", and ", "", complaint)));
  }

  static String quoted(String value) {
    return value.isEmpty() ? "empty" : Words.quoted(value);
  }
}
