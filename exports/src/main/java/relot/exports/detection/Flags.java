package relot.exports.detection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  static List<KindColumn> take(HistoryColumns columns, Profile profile, boolean returnsNamed) {
    int returns = columns.of(ColumnRole.RETURNS);
    if (returns >= 0 && !returnsNamed && !countsReturns(columns, profile.of(returns))) {
      columns.take(ColumnRole.RETURNS, -1);
    } else if (returns < 0 && returnsNamed) {
      // The user has said that there are none, so no flag may bring them back.
      Stream.of(CAME_BACK, IS_A_RETURN)
          .flatMap(headings -> columns.free(headings).stream())
          .toList()
          .forEach(column -> columns.use(column, ""));
    }
    var flags = new ArrayList<KindColumn>();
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
                    .filter(column -> profile.of(column).allMatch(YES_OR_NO))
                    .forEach(column -> flags.add(flag(column, kind))));
    columns.free(CANCELLED_WHEN).stream()
        .filter(
            column ->
                !profile.isFull(column)
                    || profile.of(column).distinct().stream().anyMatch(UNSET.asMatchPredicate()))
        .forEach(column -> flags.add(flag(column, RowKind.CANCELLED)));
    flags.sort(Comparator.comparingInt(KindColumn::column));
    flags.forEach(flag -> columns.use(flag.column(), "flag"));
    return flags;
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

  private static KindColumn flag(int column, RowKind kind) {
    return new KindColumn(
        column,
        value ->
            UNSET.matcher(value).matches() || value.equalsIgnoreCase("null")
                ? RowKind.PLAIN
                : kind);
  }
}
