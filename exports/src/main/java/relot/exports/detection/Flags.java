package relot.exports.detection;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import relot.exports.sheets.NumberCells;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.RowKind;

/** Finds the columns that mark some rows as returned or cancelled, by a yes or by being filled. */
public final class Flags {
  private static final String NO = "(?i)|no?|f|false|0|-|nein|non|falsch|not returned";
  public static final Pattern YES_OR_NO =
      Pattern.compile(NO + "|y|yes|t|true|1|x|✓|j|ja|oui|wahr|returned");

  private static final Pattern UNSET = Pattern.compile(NO);
  private static final Pattern CAME_BACK =
      Pattern.compile("(is|was)?(returned|refunded)(flag|yn)?|retourniert|retournee?|devuelto");
  private static final Pattern IS_A_RETURN =
      Pattern.compile(
          "is(a)?(return|credit(note|memo)?|refund)|(return|credit(note|memo)?)(flag|indicator|item)?|returns(item)?|retoure");
  private static final Pattern CANCELLED =
      Pattern.compile("(is)?(cancell?ed|void(ed)?|deleted|storniert)(flag)?|cancel(flag)?");
  private static final Pattern CANCELLED_WHEN =
      Pattern.compile(
          "(cancell?ed|voided)(at|on|date)|cancell?ation(date|reason)|reasonforrejection|rejectionreason");

  private Flags() {}

  /** Each column of yes and no, with the kind that its yes stands for. */
  static Map<Integer, RowKind> find(HistoryColumns columns, Profile profile, boolean returnsNamed) {
    int returns = columns.of(ColumnRole.RETURNS);
    if (returns >= 0 && !returnsNamed && !countsReturns(columns, profile.of(returns))) {
      columns.release(ColumnRole.RETURNS);
    }
    // If the user has said that there are no returns, no flag may bring them back.
    boolean noReturns = returns < 0 && returnsNamed;
    var flags = new TreeMap<Integer, RowKind>();
    Map.of(
            CAME_BACK,
            RowKind.SOLD_AND_RETURNED,
            IS_A_RETURN,
            RowKind.RETURN,
            CANCELLED,
            RowKind.CANCELLED)
        .forEach(
            (headings, kind) ->
                columns.free(headings).stream()
                    .filter(
                        column ->
                            profile.of(column).distinct().stream()
                                .allMatch(YES_OR_NO.asMatchPredicate()))
                    .forEach(
                        column ->
                            flags.put(
                                column,
                                noReturns && kind != RowKind.CANCELLED ? RowKind.PLAIN : kind)));
    return flags;
  }

  /** The columns that cancel a row by being filled, such as with a date or a reason. */
  static List<Integer> cancelling(HistoryColumns columns, Profile profile) {
    return columns.free(CANCELLED_WHEN).stream()
        .filter(
            column ->
                !profile.isFull(column)
                    || columns.answers.settles(column)
                    || !profile.of(column).distinct().stream().allMatch(Flags::isSet))
        .toList();
  }

  static boolean isSet(String value) {
    return !value.isEmpty() && !UNSET.matcher(value).matches() && !value.equalsIgnoreCase("null");
  }

  /**
   * Ones and zeros beside "Sold" or "Demand" are a count, but "Returned" beside "Quantity" is a
   * yes.
   */
  private static boolean countsReturns(HistoryColumns columns, Profile.Values values) {
    if (!values.allMatch(YES_OR_NO)) {
      return true;
    }
    boolean besideQuantity =
        columns.plain(columns.of(ColumnRole.QUANTITY)).matches("(?!.*(sold|sales|shipped)).+");
    return values.distinct().stream().allMatch(NumberCells::isInteger)
        && !(besideQuantity
            && columns.plain(columns.of(ColumnRole.RETURNS)).matches("returned|return"));
  }
}
