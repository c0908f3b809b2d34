package relot.exports.detection;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.answers.Answers;
import relot.exports.answers.ValueColumn;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;

/**
 * An export with a row for each schedule line, batch or tax repeats its order line's quantity on
 * each. Part deliveries share an order line too, but their quantities seldom all agree.
 */
final class RepeatedLines implements OddRows {
  private static final Pattern POSITION =
      Pattern.compile(
          "item|(order|document|doc|invoice|sales|so)*(line|pos|position|item)(no|nr|num|number|id)?|posnr");

  /** The rows of an order line are not further apart than so many others. */
  private static final int MOST_HELD = 50_000;

  private static final int EQUAL_FOR_EACH_OTHER = 4;

  private final List<Integer> key;
  private final boolean isTold;
  private final BitSet lines = new BitSet();
  private final Map<List<String>, Double> quantities = new LinkedHashMap<>();
  private long equal;
  private long unequal;

  private RepeatedLines(List<Integer> key, Answers answers) {
    this.key = key;
    this.isTold = ValueColumn.mark(answers, name(), RowKind.UNKNOWN).isTold();
  }

  /**
   * Only where the lines of a document are numbered, or a further column has quantities that may be
   * their parts.
   */
  static Optional<OddRows> in(HistoryColumns columns, int document) {
    List<Integer> positions = columns.free(POSITION);
    boolean hasParts =
        columns.free().stream()
            .map(columns::plain)
            .anyMatch(
                plain ->
                    plain.matches(
                        ".*(schedule|einteilung).*|(confirmed|batch|lot|picked)(qty|quantity)"));
    List<Integer> key =
        Stream.concat(
                Stream.of(document, columns.of(ColumnRole.ITEM), columns.of(ColumnRole.KIND)),
                positions.stream())
            .toList();
    return document >= 0 && (hasParts || !positions.isEmpty())
        ? Optional.of(new RepeatedLines(key, columns.answers))
        : Optional.empty();
  }

  @Override
  public String name() {
    return "repeated line";
  }

  @Override
  public void add(Row row, double amount, Verdict verdict) {
    if (amount == 0 || Double.isNaN(amount) || row.text(key.get(0)).isEmpty()) {
      return;
    }
    Double before = quantities.put(keyOf(row), amount);
    if (before != null && before == amount) {
      lines.set((int) row.line());
      // A row for each serial number has 1 each time.
      equal += Math.abs(amount) == 1 ? 0 : 1;
    } else if (before != null) {
      unequal++;
    } else if (quantities.size() > MOST_HELD) {
      quantities.remove(quantities.keySet().iterator().next());
    }
  }

  @Override
  public BitSet lines() {
    return isTold || equal > EQUAL_FOR_EACH_OTHER * unequal ? lines : new BitSet();
  }

  @Override
  public String doubt() {
    return "this row has the document, item and quantity of an earlier one. It may only repeat that order line, as a schedule line does, or be a sale of its own.";
  }

  private List<String> keyOf(Row row) {
    var cells = new String[key.size()];
    Arrays.setAll(cells, at -> row.text(key.get(at)));
    return Arrays.asList(cells);
  }
}
