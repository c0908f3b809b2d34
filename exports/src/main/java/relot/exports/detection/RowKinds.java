package relot.exports.detection;

import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.ValueColumn;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.RowKind;

/** Tells each row's kind from the values that it has. */
public final class RowKinds {
  /** A row's kind, and the value that decided it, if any did. */
  public record Verdict(RowKind kind, @Nullable Value by) {
    public static final Verdict UNSAID = new Verdict(RowKind.PLAIN, null);
  }

  /** Those that may sort rows by their type of document. */
  final List<ValueColumn> sorting;

  /** Whether a type says outright that cores came back. */
  final boolean namesCores;

  private final List<ValueColumn> columns;
  private final Map<ValueColumn, List<ValueColumn>> explainers;
  private final Map<Value, BitSet> marks = new LinkedHashMap<>();

  /**
   * @param columns those of types first, from the one with the most values
   * @param explainers for each type column, those whose word makes its own needless
   */
  RowKinds(
      List<ValueColumn> columns,
      List<ValueColumn> sorting,
      Map<ValueColumn, List<ValueColumn>> explainers,
      boolean namesCores) {
    this.columns = columns;
    this.sorting = sorting;
    this.explainers = explainers;
    this.namesCores = namesCores;
  }

  public Verdict of(Row row) {
    Verdict verdict = Verdict.UNSAID;
    for (ValueColumn column : columns) {
      Value value = column.of(row);
      if (value.kind().compareTo(verdict.kind()) > 0 && !isNeedless(value, row)) {
        verdict = new Verdict(value.kind(), value);
      }
    }
    for (Map.Entry<Value, BitSet> mark : marks.entrySet()) {
      if (mark.getValue().get((int) row.line())
          && mark.getKey().kind().compareTo(verdict.kind()) > 0) {
        verdict = new Verdict(mark.getKey().kind(), mark.getKey());
      }
    }
    return verdict;
  }

  /**
   * The same, counting the row under each of its values, and noting those that have to be asked
   * for.
   */
  Verdict count(Row row) {
    Verdict verdict = of(row);
    for (ValueColumn column : columns) {
      Value value = column.of(row);
      value.count(row.line());
      if (verdict.kind() == RowKind.UNKNOWN
          && value.kind() == RowKind.UNKNOWN
          && !isNeedless(value, row)) {
        value.ask();
      }
    }
    return verdict;
  }

  /** Gives some lines a value of their own. */
  void mark(Value value, BitSet lines) {
    lines.stream().forEach(value::count);
    marks.put(value, lines);
  }

  /** With those of the marks. */
  List<ValueColumn> columns() {
    return Stream.concat(columns.stream(), marks.keySet().stream().map(mark -> mark.column))
        .toList();
  }

  Stream<Value> values() {
    return columns().stream().flatMap(column -> column.values().stream());
  }

  boolean isType(Value value) {
    return explainers.containsKey(value.column);
  }

  /** An unknown type needs no word if another column says it too, or is asked for first. */
  private boolean isNeedless(Value value, Row row) {
    if (value.kind() != RowKind.UNKNOWN || !isType(value) || RowKind.isCredit(value.text)) {
      return false;
    }
    Collection<ValueColumn> others =
        value.text.isEmpty()
            ? explainers.keySet()
            : explainers.getOrDefault(value.column, List.of());
    return others.stream()
        .map(column -> column.of(row))
        .anyMatch(
            other ->
                !other.text.isEmpty()
                    && (other.kind() != RowKind.UNKNOWN
                        || value.text.isEmpty()
                        || columns.indexOf(other.column) < columns.indexOf(value.column)));
  }
}
