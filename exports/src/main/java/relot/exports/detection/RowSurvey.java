package relot.exports.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.exports.answers.Answers;
import relot.exports.answers.OpenValues;
import relot.exports.answers.ValueColumn;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * One pass over an export's rows, which holds the guesses about them against the data, and asks
 * what stays open.
 */
final class RowSurvey {
  final Signs signs = new Signs();
  private final Table table;
  private final RowKinds kinds;
  private final Answers answers;
  private final TwinTypes twins;
  private final List<OddRows> oddRows = new ArrayList<>();
  private final Optional<OddRows> credits;
  private @Nullable Value firstLeftOut;
  private boolean anyCounts;

  RowSurvey(
      HistoryColumns columns,
      DetectedColumns detected,
      ExportRows rows,
      QuantityCells quantities,
      Subtotals subtotals) {
    table = columns.table();
    answers = columns.answers;
    kinds = detected.kinds();
    twins = new TwinTypes(kinds);
    int item = columns.of(ColumnRole.ITEM);
    Layout layout = detected.layout();
    if (item >= 0 && !detected.profile().isFull(item)) {
      oddRows.add(new RowsWithoutItem(columns, detected.document()));
    }
    RepeatedLines.in(columns, detected.document()).ifPresent(oddRows::add);
    List<Slot> signed =
        quantities.slots().stream().filter(slot -> slot.flow() != Flow.RETURNS).toList();
    boolean hasSigns =
        signed.stream()
            .anyMatch(
                slot ->
                    slot.flow() == Flow.OUT
                        || detected.profile().of(slot.column()).mayBeNegative());
    credits = quantities.slots().size() == 1 ? PriceCredits.in(columns) : Optional.empty();
    if (!hasSigns && oddRows.isEmpty() && kinds.columns().isEmpty()) {
      return;
    }
    var dressing = new DataRows(table, item);
    rows.forEach(
        row -> {
          if (!layout.isDated(row)
              || subtotals.holds(row)
              || (layout.hasPeriodColumns()
                  && row.text(item).isEmpty()
                  && dressing.isLabelledTotal(row))) {
            return;
          }
          double amount = quantities.heldBy(row);
          Verdict verdict = Double.isNaN(amount) ? kinds.of(row) : kinds.count(row);
          add(row, row.text(item), amount, verdict);
          if (hasSigns && verdict.kind().compareTo(RowKind.DEMAND) <= 0) {
            signed.forEach(
                slot ->
                    signs.add(
                        row, quantities.amountOrNaN(row, slot), verdict.kind() == RowKind.DEMAND));
          }
        });
  }

  /** For a table whose rows are all returns, or all forecasts, whatever their types are. */
  void takeTypesAsTheyCome() {
    kinds
        .values()
        .filter(value -> value.isOpen() || value.kind() == RowKind.UNKNOWN)
        .forEach(value -> value.settle(RowKind.PLAIN));
  }

  /** Asks for every value that does not say what its rows are. */
  void requireExplained() {
    // To a shop a "Purchase" is a sale, so a word must not take all the sales away.
    if (!anyCounts && firstLeftOut != null) {
      firstLeftOut.ask();
    }
    List<Value> open = kinds.values().filter(Value::isOpen).toList();
    if (!open.isEmpty()) {
      throw OpenValues.asked(
          OpenValues.finding(table, open, ", which does not say how the row counts."),
          open,
          RowKind.CHOICES,
          "Or pass over columns of types with --columns kind=none.");
    }
    List<Value> pair = twins.settle();
    if (!pair.isEmpty()) {
      pair.forEach(Value::ask);
      throw OpenValues.asked(
          table
              .place(table.header())
              .error(
                  "%s holds both %s and %s, which may be the same sales twice."
                      .formatted(
                          Words.quoted(pair.get(0).column.name),
                          Words.quoted(pair.get(0).text),
                          Words.quoted(pair.get(1).text))),
          pair,
          "counts for one and none for the other, or separate if they are different sales",
          "");
    }
  }

  /**
   * @param withCredits whether its negative rows and its returns are credits to a customer
   */
  void markOddRows(boolean withCredits) {
    var asked = new LinkedHashMap<Value, OddRows>();
    for (OddRows odd :
        Stream.concat(oddRows.stream(), credits.filter(any -> withCredits).stream()).toList()) {
      BitSet lines = odd.lines();
      Value mark = ValueColumn.mark(answers, odd.name(), odd.guess());
      if (!lines.isEmpty()) {
        kinds.mark(mark, lines);
        if (mark.kind() == RowKind.UNKNOWN) {
          mark.ask();
          asked.put(mark, odd);
        }
      }
    }
    if (!asked.isEmpty()) {
      Map.Entry<Value, OddRows> open = asked.entrySet().iterator().next();
      Value mark = open.getKey();
      throw OpenValues.asked(
          InputException.at(
              table.sheet().source(),
              mark.firstLine(),
              open.getValue().doubt()
                  + (mark.rows() == 1 ? "" : " %,d rows are like it.".formatted(mark.rows()))),
          List.of(mark),
          "none to leave such rows out, or counts",
          open.getValue().remedy());
    }
  }

  private void add(Row row, String item, double amount, Verdict verdict) {
    RowKind kind = verdict.kind();
    Value by = verdict.by();
    if (firstLeftOut == null
        && kind == RowKind.NONE
        && by != null
        && kinds.isType(by)
        && !by.isTold()) {
      firstLeftOut = by;
    }
    anyCounts |=
        kind.compareTo(RowKind.SOLD_AND_RETURNED) <= 0
            || kind == RowKind.MANUFACTURED
            || kind == RowKind.UNKNOWN;
    if (kind.compareTo(RowKind.RETURN) <= 0) {
      oddRows.forEach(odd -> odd.add(row, amount, verdict));
      credits.ifPresent(odd -> odd.add(row, amount, verdict));
      if (!Double.isNaN(amount)) {
        twins.add(row, item, amount, kind);
      }
    }
  }
}
