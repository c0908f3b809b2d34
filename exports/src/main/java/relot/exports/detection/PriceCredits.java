package relot.exports.detection;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.detection.RowKinds.Verdict;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;
import relot.model.InputException;

/**
 * A credit far below the item's price, or one that moves no stock, may only take money off a sale.
 */
final class PriceCredits implements OddRows {
  private static final Pattern PRICE =
      Pattern.compile(
          "(unit|sales?|net|selling|item)*(price|rate)(unit)?|unitamount|(einzel|netto)?preis");
  private static final Pattern AMOUNT =
      Pattern.compile("(line|net|sales)*(amount|value)|linetotal|betrag|nettowert");
  private static final Pattern MOVES_STOCK =
      Pattern.compile("(updates?|affects?)(stock|inventory)|restock(ed)?");

  /** Of each item's sales, which is enough to know its lowest price. */
  private static final int SALES_LOOKED_AT = 50;

  private record Credit(int line, String item, double price, boolean movesNoStock) {}

  private final HistoryColumns columns;
  private final int price;
  private final boolean isOfLine;
  private final int movesStock;
  private final NumberCells numbers;
  private final Map<String, DoubleSummaryStatistics> prices = new HashMap<>();
  private final Map<Value, Boolean> cores = new HashMap<>();
  private final List<Credit> credits = new ArrayList<>();
  private boolean salesMoveStock;
  private boolean pricesAreLegible = true;

  private PriceCredits(HistoryColumns columns, int price, int movesStock) {
    this.columns = columns;
    this.price = price;
    this.isOfLine = !PRICE.matcher(columns.plain(price)).matches();
    this.movesStock = movesStock;
    this.numbers =
        new NumberCells(
            columns.table(),
            columns.answers.options.decimal(),
            List.of(price),
            List.of(columns.of(ColumnRole.DATE)));
  }

  static Optional<OddRows> in(HistoryColumns columns) {
    int price =
        Stream.of(PRICE, AMOUNT)
            .flatMap(headings -> columns.free(headings).stream())
            .findFirst()
            .orElse(-1);
    int movesStock = columns.free(MOVES_STOCK).stream().findFirst().orElse(-1);
    return price < 0 && movesStock < 0
        ? Optional.empty()
        : Optional.of(new PriceCredits(columns, price, movesStock));
  }

  @Override
  public String name() {
    return "price credit";
  }

  @Override
  public void add(Row row, double amount, Verdict verdict) {
    Value by = verdict.kind() == RowKind.RETURN ? verdict.by() : null;
    if (amount == 0
        || Double.isNaN(amount)
        || (by != null && cores.computeIfAbsent(by, type -> RowKind.isCore(type.text)))) {
      return;
    }
    String item = row.text(columns.of(ColumnRole.ITEM));
    if (amount < 0 || verdict.kind() == RowKind.RETURN) {
      credits.add(
          new Credit(
              (int) row.line(),
              item,
              priceOf(row, amount),
              movesStock >= 0 && !Flags.isSet(row.text(movesStock))));
      return;
    }
    salesMoveStock = salesMoveStock || Flags.isSet(row.text(movesStock));
    DoubleSummaryStatistics sold =
        prices.computeIfAbsent(item, key -> new DoubleSummaryStatistics());
    double paid = sold.getCount() < SALES_LOOKED_AT ? priceOf(row, amount) : 0;
    if (paid > 0) {
      sold.accept(paid);
    }
  }

  @Override
  public BitSet lines() {
    var lines = new BitSet();
    for (Credit credit : credits) {
      DoubleSummaryStatistics sold = prices.get(credit.item);
      boolean isFarBelow =
          credit.price > 0
              && sold != null
              && sold.getCount() > 0
              && 2 * credit.price < sold.getMin();
      lines.set(credit.line, isFarBelow || (credit.movesNoStock && salesMoveStock));
    }
    return lines;
  }

  @Override
  public String doubt() {
    return "this is a credit at under half the item's price, or one that moves no stock. It may only take money off a sale, or be for units that came back.";
  }

  /** 0 if it cannot be told. Prices are only a hint, so they never stop the reading. */
  private double priceOf(Row row, double amount) {
    try {
      return pricesAreLegible && NumberCells.isNumber(row.text(price))
          ? Math.abs(numbers.read(row, price) / (isOfLine ? amount : 1))
          : 0;
    } catch (InputException illegible) {
      pricesAreLegible = false;
      return 0;
    }
  }
}
