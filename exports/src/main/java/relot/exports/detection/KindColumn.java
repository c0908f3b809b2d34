package relot.exports.detection;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.RowKind;

/** A column whose value says something of its row's kind. Each value is looked up once. */
final class KindColumn {
  private static final int MOST_REMEMBERED = 1_000;

  private final int column;
  private final Function<String, RowKind> meaning;
  private final Map<String, RowKind> known = new HashMap<>();

  KindColumn(int column, Function<String, RowKind> meaning) {
    this.column = column;
    this.meaning = meaning;
  }

  int column() {
    return column;
  }

  RowKind of(Row row) {
    if (known.size() > MOST_REMEMBERED) {
      known.clear();
    }
    return known.computeIfAbsent(row.text(column), meaning);
  }

  /** Whether a value needs the user to explain it. */
  boolean isOpen(String value) {
    RowKind kind = meaning.apply(value);
    return kind == RowKind.UNKNOWN || kind == RowKind.DOUBTFUL;
  }
}
