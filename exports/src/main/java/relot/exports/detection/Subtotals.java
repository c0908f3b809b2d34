package relot.exports.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;

/**
 * Finds the sums among an export's lines. A label or an empty cell only raises the suspicion. Rows
 * that share it are sums if they add up: each to the rows just above or below it, or to those of
 * its date or item.
 */
public final class Subtotals {
  private static final double THOUSANDTHS = 1_000;
  private static final Pattern SURELY = Pattern.compile("(?i)(grand |sub-? ?)totals?:?");

  /** A quantity in thousandths, and how many rows it is made of. */
  private record Sum(long amount, long rows) {
    static final Sum NONE = new Sum(0, 0);

    Sum plus(Sum other) {
      return new Sum(amount + other.amount, rows + other.rows);
    }
  }

  private record Suspect(int line, long amount, Sum above, String date, String item) {}

  private final ExportRows rows;
  private final Layout layout;
  private final DataRows dressing;
  private final int item;
  private final ToDoubleFunction<Row> amount;
  private final BitSet lines = new BitSet();

  /**
   * @param amount all that a row holds, or NaN
   */
  Subtotals(
      ExportRows rows,
      HistoryColumns columns,
      Layout layout,
      Profile profile,
      ToDoubleFunction<Row> amount) {
    this.rows = rows;
    this.layout = layout;
    this.dressing = new DataRows(columns.table(), columns.of(ColumnRole.DATE));
    this.item = columns.of(ColumnRole.ITEM);
    this.amount = amount;
    IntStream.range(0, columns.table().headings().size())
        .filter(column -> profile.of(column).mayLabelTotals())
        .filter(column -> column == item || !DataRows.isCommentHeading(columns.heading(column)))
        .forEach(this::weighLabels);
    if (item >= 0 && !profile.isFull(item)) {
      weigh(row -> layout.isDated(row) && row.text(item).isEmpty(), Subtotals::allAddUp);
    }
    int reference = columns.of(ColumnRole.REFERENCE);
    if (reference >= 0
        && !profile.isFull(reference)
        && 2 * profile.of(reference).filled() >= profile.rows()) {
      // One sale without a number may equal two others by chance.
      weigh(
          row -> layout.isDated(row) && row.text(reference).isEmpty(),
          spans -> spans.size() > 1 && allAddUp(spans));
    }
    if (profile.hasUndatedRows()) {
      // Likewise one sale without a date, so that is a sum only beside others or of many rows.
      weigh(
          row -> !layout.isDated(row) && !row.text(item).isEmpty(),
          spans -> allAddUp(spans) && (spans.size() > 1 || spans.get(0) > 2));
      weigh(row -> !layout.isDated(row) && row.text(item).isEmpty(), Subtotals::allAddUp);
    }
  }

  public boolean holds(Row row) {
    return lines.get((int) row.line());
  }

  /** "Total Care" may be an item and "Total" a customer, but "Subtotal" is neither. */
  private void weighLabels(int column) {
    rows.forEach(
        row ->
            lines.set((int) row.line(), holds(row) || SURELY.matcher(row.text(column)).matches()));
    weigh(
        row -> layout.isDated(row) && DataRows.isBareTotal(row.text(column)),
        spans -> 2 * spans.stream().filter(span -> span > 0).count() >= spans.size());
    weigh(row -> layout.isDated(row) && DataRows.isTotal(row.text(column)), Subtotals::allAddUp);
  }

  private static boolean allAddUp(List<Long> spans) {
    return !spans.contains(0L) && spans.stream().anyMatch(span -> span > 1);
  }

  /**
   * @param convincing asked of how many rows each suspect is the sum, with 0 for one that is none
   */
  private void weigh(Predicate<Row> suspected, Predicate<List<Long>> convincing) {
    var suspects = new ArrayList<Suspect>();
    var breaks = new HashMap<>(Map.of(0L, 0L));
    var byDate = new HashMap<String, Sum>();
    var byItem = new HashMap<String, Sum>();
    Sum[] sofar = {Sum.NONE};
    rows.forEach(
        row -> {
          double held = amount.applyAsDouble(row);
          boolean known = holds(row) || (!layout.isDated(row) && dressing.isLabelledTotal(row));
          var one = new Sum(Math.round(held * THOUSANDTHS), 1);
          if (known || Double.isNaN(held)) {
            breaks.put(sofar[0].amount(), sofar[0].rows());
          } else if (suspected.test(row)) {
            breaks.put(sofar[0].amount(), sofar[0].rows());
            suspects.add(
                new Suspect(
                    (int) row.line(),
                    one.amount(),
                    sofar[0],
                    layout.dateColumns.dateOf(row),
                    row.text(item)));
          } else if (layout.isDated(row)) {
            sofar[0] = sofar[0].plus(one);
            byDate.merge(DateCells.dayPart(layout.dateColumns.dateOf(row)), one, Sum::plus);
            byItem.merge(row.text(item), one, Sum::plus);
          }
        });
    breaks.put(sofar[0].amount(), sofar[0].rows());
    List<Long> spans =
        suspects.stream()
            .filter(suspect -> suspect.amount() != 0)
            .map(
                suspect ->
                    span(
                        suspect,
                        breaks,
                        byDate.get(DateCells.dayPart(suspect.date())),
                        byItem.get(suspect.item())))
            .toList();
    // Sums by unit or by currency each have rows from all over the table, and together have them
    // all.
    boolean shareTheWhole =
        spans.size() > 1
            && sofar[0].rows() > spans.size()
            && suspects.stream()
                .allMatch(suspect -> suspect.date().isEmpty() && suspect.item().isEmpty())
            && sofar[0].amount() != 0
            && suspects.stream().mapToLong(Suspect::amount).sum() % sofar[0].amount() == 0;
    if (shareTheWhole || (!spans.isEmpty() && convincing.test(spans))) {
      suspects.forEach(suspect -> lines.set(suspect.line()));
    }
  }

  /**
   * @param breaks the rows so far, by the sum so far, wherever a group may begin or end
   */
  private static long span(
      Suspect suspect, Map<Long, Long> breaks, @Nullable Sum ofDate, @Nullable Sum ofItem) {
    Sum above = suspect.above();
    long run =
        LongStream.of(above.amount() - suspect.amount(), above.amount() + suspect.amount())
            .map(sum -> Math.abs(above.rows() - breaks.getOrDefault(sum, above.rows())))
            .max()
            .orElseThrow();
    return Math.max(run, Math.max(rowsIfEqual(ofDate, suspect), rowsIfEqual(ofItem, suspect)));
  }

  private static long rowsIfEqual(@Nullable Sum group, Suspect suspect) {
    return group != null && group.amount() == suspect.amount() ? group.rows() : 0;
  }
}
