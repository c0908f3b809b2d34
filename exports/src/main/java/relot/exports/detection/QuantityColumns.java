package relot.exports.detection;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.detection.Layout.Flow;
import relot.exports.detection.Layout.Slot;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.NumberCells;
import relot.exports.vocabulary.ColumnRole;
import relot.model.text.Words;

/** Finds the columns of quantities in an export whose rows are dated. */
final class QuantityColumns {
  private static final int LAST_SURE_QUANTITY = 2;

  private static final Pattern CENTS = Pattern.compile(".*[.,](\\d[1-9]|[1-9]\\d?)\\D?");

  private static final Pattern GOING_OUT = Pattern.compile("out(qty|quantity)|(qty|quantity)out");

  private final HistoryColumns columns;
  private final Sample sample;

  QuantityColumns(HistoryColumns columns, Sample sample) {
    this.columns = columns;
    this.sample = sample;
  }

  /**
   * Takes the columns, and answers those of items if that is what they are.
   *
   * @param ofReturns whether the rows are known to be returns
   */
  List<Slot> find(boolean ofReturns) {
    if (amount() < 0) {
      columns.takeUsual(ColumnRole.DEMAND);
      columns.takeOneOf(ColumnRole.QUANTITY, fitting(ColumnRole.QUANTITY, this::mayBeQuantity));
    }
    if (columns.has(ColumnRole.QUANTITY) && columns.has(ColumnRole.DEMAND)) {
      String demand = columns.heading(columns.of(ColumnRole.DEMAND));
      String quantity = columns.heading(columns.of(ColumnRole.QUANTITY));
      throw Ambiguity.raised(
          columns.error("there is both a quantity and a demand column."),
          "Choose with %s.".formatted(Words.columnSetting("demand", demand)),
          Question.ofColumn(
              "demand", List.of(demand), new Answer(quantity, "columns", "quantity=" + quantity)));
    }
    if (GOING_OUT.matcher(columns.plain(amount())).matches()) {
      columns.takeFirstOf(ColumnRole.QUANTITY_IN, columns.fitting(ColumnRole.QUANTITY_IN));
    }
    columns.takeOneOf(ColumnRole.RETURNS, fitting(ColumnRole.RETURNS, column -> !isMoney(column)));
    if (amount() >= 0 || (columns.has(ColumnRole.RETURNS) && (ofReturns || !mayHideSales()))) {
      return List.of();
    }
    List<Slot> items =
        columns.has(ColumnRole.RETURNS)
            ? List.of()
            : WideColumns.ofItems(
                columns,
                column ->
                    sample.mostly(column, NumberCells::isNumber)
                        || sample.cells(column).allMatch(WideColumns::isBlank));
    if (items.isEmpty()) {
      throw columns.missing("quantity or demand", ColumnRole.QUANTITY);
    }
    return items;
  }

  List<Slot> slots() {
    int comingIn = columns.of(ColumnRole.QUANTITY_IN);
    return Stream.of(
            new Slot(amount(), comingIn >= 0 ? Flow.OUT : Flow.AS_STATED),
            new Slot(comingIn, Flow.IN),
            new Slot(columns.of(ColumnRole.RETURNS), Flow.RETURNS))
        .filter(slot -> slot.column() >= 0)
        .toList();
  }

  private int amount() {
    return Math.max(columns.of(ColumnRole.QUANTITY), columns.of(ColumnRole.DEMAND));
  }

  /** Beside returns, a column of numbers under an unknown heading is likely to be the sales. */
  private boolean mayHideSales() {
    return !columns.isSettled(ColumnRole.QUANTITY)
        && columns.free().stream()
            .filter(column -> !columns.answers.settles(column))
            .filter(column -> sample.mostly(column, NumberCells::isNumber))
            .map(columns::plain)
            .anyMatch(
                plain ->
                    !OtherColumns.isKnown(plain)
                        && ColumnRole.ITEM.among(List.of(plain)).isEmpty());
  }

  /** The best tier of headings whose values pass a test. */
  private List<Integer> fitting(ColumnRole role, Predicate<Integer> test) {
    return role.tiersAmong(columns.freeHeadings())
        .map(tier -> tier.stream().filter(test).toList())
        .filter(tier -> !tier.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /**
   * "Sales" may be money and "Shipped" a date. Beside a demand column, only a sure heading is a
   * rival.
   */
  private boolean mayBeQuantity(int column) {
    int tier = ColumnRole.QUANTITY.tierOf(columns.plain(column));
    return tier <= LAST_SURE_QUANTITY
        || (!columns.has(ColumnRole.DEMAND)
            && sample.mostly(column, NumberCells::isNumber)
            && !isMoney(column));
  }

  /**
   * A heading without a word for quantity is money if it has a currency, or cents beside whole
   * units.
   */
  private boolean isMoney(int column) {
    if (!columns.plain(column).matches("sales|returns?|volume|retouren")) {
      return false;
    }

    return !columns.free(Pattern.compile("grosssales")).isEmpty()
        || (columns.heading(column) + sample.cells(column).toList())
            .matches("(?s).*(\\p{Sc}|EUR|USD|GBP).*")
        || (sample.cells(column).anyMatch(CENTS.asMatchPredicate())
            && sample
                .cells(amount())
                .allMatch(cell -> cell.isEmpty() || NumberCells.isInteger(cell)));
  }
}
