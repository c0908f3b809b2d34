package relot.exports.detection;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.answers.ValueColumn;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.RowKind;

/**
 * Finds two types of document that list the same sales, as shipments and their invoices do.
 *
 * <p>With a and b rows of each for an item and a quantity, Σ (a − b)² / (a + b) is near the number
 * of such pairs if the sales are different ones, however alike, and near 0 if they are the same.
 */
final class TwinTypes {
  private static final int BUCKETS = 4096;
  private static final int MOST_TYPES = 100;
  private static final List<String> STAGES =
      List.of(
          "order|auftrag",
          "shipment|delivery(note)?|itemfulfill?ment|lieferung|lieferschein",
          "invoice|rechnung");

  /** A ledger's sales are negative, and are never set against positive rows. */
  private enum Side {
    POSITIVE,
    NEGATIVE,
    RETURNS
  }

  private record Type(Value value, Side side) {}

  private final RowKinds kinds;
  private final Map<Type, int[]> counts = new LinkedHashMap<>();

  TwinTypes(RowKinds kinds) {
    this.kinds = kinds;
  }

  void add(Row row, String item, double amount, RowKind kind) {
    Side side = kind == RowKind.RETURN ? Side.RETURNS : amount < 0 ? Side.NEGATIVE : Side.POSITIVE;
    int bucket =
        Math.floorMod(
            Long.hashCode(
                (31L * item.hashCode() + Math.round(1000 * Math.abs(amount)))
                    * 0x9E3779B97F4A7C15L),
            BUCKETS);
    for (ValueColumn column : kinds.sorting) {
      int[] rows =
          counts.computeIfAbsent(
              new Type(column.of(row), side),
              type -> counts.size() < MOST_TYPES ? new int[BUCKETS] : null);
      if (rows != null && amount != 0) {
        rows[bucket]++;
      }
    }
  }

  /**
   * Counts the earlier of two types whose rows all pair off. Answers two that only may be the same,
   * or none.
   */
  List<Value> settle() {
    List<Type> types = List.copyOf(counts.keySet());
    for (int first = 0; first < types.size(); first++) {
      for (Type other : types.subList(first + 1, types.size())) {
        Type one = types.get(first);
        if (one.side == other.side
            && one.value.column == other.value.column
            && mayRepeat(one.value)
            && mayRepeat(other.value)
            && !settles(one, other)) {
          return List.of(one.value, other.value);
        }
      }
    }
    return List.of();
  }

  private static boolean mayRepeat(Value value) {
    return !value.isSeparate() && value.kind() != RowKind.NONE;
  }

  private boolean settles(Type one, Type other) {
    int[] ours = Objects.requireNonNull(counts.get(one));
    int[] theirs = Objects.requireNonNull(counts.get(other));
    int pairs = 0;
    double apart = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      if (ours[bucket] + theirs[bucket] > 0) {
        pairs++;
        apart += Math.pow(ours[bucket] - theirs[bucket], 2) / (ours[bucket] + theirs[bucket]);
      }
    }
    boolean areTwins = apart <= pairs / 3.0 - 1;
    Value later = stageOf(one.value) > stageOf(other.value) ? one.value : other.value;
    if (areTwins && apart == 0 && kinds.isType(later) && !later.isTold()) {
      later.settle(RowKind.NONE);
      return true;
    }
    // An invoice may sum several shipments. But in a ledger, both took units from stock.
    List<Integer> stages =
        Stream.of(one, other)
            .map(type -> stageOf(type.value))
            .distinct()
            .filter(stage -> stage >= 0)
            .toList();
    boolean areStages =
        stages.size() == 2
            && (one.side == Side.POSITIVE || stages.contains(0))
            && !(one.value.isTold() && other.value.isTold());
    return !areTwins && !areStages;
  }

  private int stageOf(Value value) {
    String word = RowKind.folded(value.text);
    return IntStream.range(0, STAGES.size())
        .filter(
            stage -> kinds.isType(value) && word.matches("(sales?)?(" + STAGES.get(stage) + ")"))
        .findFirst()
        .orElse(-1);
  }
}
