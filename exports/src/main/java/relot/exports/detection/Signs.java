package relot.exports.detection;

import java.util.DoubleSummaryStatistics;
import java.util.regex.Pattern;
import relot.exports.answers.Review;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Row;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.Meanings.Negative;
import relot.model.text.Words;

/**
 * Weighs the signs of an export's sales. A list of invoices has few negatives, and a ledger many.
 */
final class Signs {
  /** Fewer may well be one day's returns. */
  private static final int ENOUGH_NEGATIVES = 3;

  private static final Pattern OF_A_LEDGER =
      Pattern.compile(
          ".*(balance|aftertransaction|stockafter|runningtotal|(qty|quantity)change).*");

  private final DoubleSummaryStatistics positive = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics negative = new DoubleSummaryStatistics();
  private boolean typed = true;
  private long firstNegative;

  /**
   * @param calledASale whether a type column calls the row a sale
   */
  void add(Row row, double amount, boolean calledASale) {
    if (amount != 0 && !Double.isNaN(amount)) {
      (amount < 0 ? negative : positive).accept(Math.abs(amount));
      typed &= calledASale;
      firstNegative = firstNegative == 0 && amount < 0 ? row.line() : firstNegative;
    }
  }

  boolean areMixed() {
    return positive.getCount() > 0 && negative.getCount() > 0;
  }

  /**
   * @param word what a negative quantity is taken for
   */
  void addTo(Review review, String word) {
    if (negative.getCount() > 0) {
      review.rows("negative quantity", "negative", negative.getCount(), firstNegative, word);
    }
  }

  /**
   * @param namesCores whether cores have a type of their own, so that a negative sale is none
   */
  Negative meaning(HistoryColumns columns, boolean namesCores) {
    // In a file of relot's own movements, a negative demand is a return.
    boolean ofALedger = typed && !columns.plain(columns.of(ColumnRole.KIND)).equals("kind");
    boolean enough = negative.getCount() >= ENOUGH_NEGATIVES;
    if (typed
        && (ofALedger || enough)
        && negative.getCount() >= positive.getCount()
        && negative.getSum() > positive.getSum()) {
      return Negative.SALES;
    }
    // A mistyped sale and its reversal say nothing of the rest.
    double freak = Math.min(negative.getMax(), Math.max(0, positive.getMax()));
    double share =
        (negative.getSum() - freak) / Math.max(Double.MIN_NORMAL, positive.getSum() - freak);
    boolean ledgerHeadings =
        !typed
            && ColumnRole.plain(columns.table().headings()).stream()
                .anyMatch(OF_A_LEDGER.asMatchPredicate());
    if (enough
        && (share > 0.75
            || (negative.getCount() > positive.getCount() && share > 0.5)
            || (ledgerHeadings && share > 0.25))) {
      throw Ambiguity.raised(
          columns.error(
              "%s are negative, %s in all, against %s that are positive. A stock ledger writes sales so, and a list of invoices returns."
                  .formatted(
                      Words.count(negative.getCount(), "line"),
                      Words.number(negative.getSum()),
                      Words.number(positive.getSum()))),
          "Say which with %s. Under sales, the positive ones are returns, so leave out any receipts with --skip."
              .formatted(Words.setting("negative", "sales|returns|cancellations")),
          Question.of(
              "What is a negative quantity?",
              new Answer("A sale, and every positive one is a return", "negative", "sales"),
              new Answer("A return", "negative", "returns"),
              new Answer("A cancelled sale", "negative", "cancellations")));
    }
    return namesCores ? Negative.CANCELLATIONS : Negative.RETURNS;
  }
}
