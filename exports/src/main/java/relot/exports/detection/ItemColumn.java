package relot.exports.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.DataRows;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.NumberCells;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Finds the item column, by its heading and its values. Missing it would give one item the demand
 * of all, so a column that only looks like it is an error.
 */
public final class ItemColumn {
  private static final int CODE_TIER = 0;
  private static final int LAST_RIVAL_TIER = 2;
  private static final Pattern LINE_NUMBER = Pattern.compile("0*[1-9]\\d?0|[1-9]0000");
  private static final Pattern CODE = Pattern.compile("(?=.*\\d)(?=.*\\p{L})\\S{3,40}");
  private static final Pattern NO_VALUE = Pattern.compile("(?i)[-0.,#?]+|n/?a|none|null");
  private static final Pattern NUMBER_AS_CODE = Pattern.compile("\\d{3,}");
  private static final Pattern NAMES_GOODS =
      Pattern.compile(
          ".*(item|product|part(?!ner|y)|sku|model|article|artikel|material)(?!.*(type|status|category|group|family|class|price|cost|line)).*");

  private final HistoryColumns columns;
  private final Profile profile;

  private ItemColumn(HistoryColumns columns, Profile profile) {
    this.columns = columns;
    this.profile = profile;
  }

  /** The columns whose headings are the likeliest to name items, in a sheet of any kind. */
  public static List<Integer> among(List<String> headings) {
    return ColumnRole.ITEM.among(ColumnRole.plain(headings));
  }

  /** Takes the column that a heading names, unless the user has settled it. */
  static void takeHeaded(HistoryColumns columns, Profile profile) {
    if (!columns.isSettled(ColumnRole.ITEM)) {
      new ItemColumn(columns, profile).takeHeaded();
    }
  }

  /** Failing that, looks at the values of the columns that are still free. */
  static void takeByValues(HistoryColumns columns, Profile profile, boolean oneRowAnItem) {
    if (!columns.isSettled(ColumnRole.ITEM)) {
      new ItemColumn(columns, profile).takeByValues(oneRowAnItem);
    }
  }

  private void takeHeaded() {
    var fitting = new ArrayList<>(columns.fitting(ColumnRole.ITEM));
    if (fitting.stream().anyMatch(column -> profile.of(column).filled() > 0)) {
      fitting.removeIf(column -> profile.of(column).filled() == 0);
    }
    // Business Central heads the item of a document's line "No.".
    columns.free(Pattern.compile("no|nr")).stream()
        .filter(
            column -> fitting.isEmpty() && profile.of(column).distinct().size() < profile.rows())
        .toList()
        .forEach(fitting::add);
    // Whatever its heading, an item is not a blank on every line, nor the number of an order.
    List<Integer> varying =
        Stream.concat(fitting.stream(), suspects(false).stream())
            .distinct()
            .filter(column -> !holdsOneValue(column))
            .toList();
    fitting.removeIf(
        column ->
            (!varying.isEmpty() && holdsOneValue(column) && profile.of(column).allMatch(NO_VALUE))
                || numbersOrders(column, varying));
    if (fitting.size() > 1
        || !columns.free(OtherColumns.DOCUMENT).isEmpty()
        || columns.has(ColumnRole.REFERENCE)) {
      List<Integer> others =
          fitting.stream().filter(column -> !numbersLines(column, fitting)).toList();
      if (others.isEmpty() && !fitting.isEmpty()) {
        requireNamesOfItems(fitting.get(0));
      }
      if (!others.isEmpty()) {
        fitting.retainAll(others);
      }
    }
    if (fitting.isEmpty()) {
      return;
    }
    int best = fitting.get(0);
    Stream<Integer> coded =
        varying.stream()
            .filter(
                column ->
                    holdsOneValue(best)
                        && profile.of(column).allMatch(CODE)
                        && !isOfOneDay(column));
    columns.takeOneOf(
        ColumnRole.ITEM,
        Stream.concat(
                fitting.stream().filter(column -> column == best || rivals(best, column)), coded)
            .distinct()
            .toList());
  }

  /**
   * A column that only groups or names the best one's items is no rival, and nor is any to a code
   * that behaves as one.
   */
  private boolean rivals(int best, int other) {
    if (tier(other) == tier(best) || (holdsOneValue(best) && !holdsOneValue(other))) {
      return true;
    }
    return tier(other) <= LAST_RIVAL_TIER
        && ((tier(best) != CODE_TIER && !profile.determines(best, other))
            || (profile.of(best).distinct().size() > 2
                && isOfOneDay(best)
                && !holdsOneValue(other)
                && !isOfOneDay(other)));
  }

  /** Line numbers are items only if another column has one name for each. */
  private void requireNamesOfItems(int numbers) {
    List<Integer> names = suspects(false).stream().filter(column -> column != numbers).toList();
    if (names.isEmpty()) {
      throw unsure(
          numbers,
          "%s holds %s, as the numbers of a document's lines do, and no other column names the item.");
    }
    if (profile.determinedBy(numbers, names).size() < names.size()) {
      throw columns.tie(
          ColumnRole.ITEM, Stream.concat(names.stream(), Stream.of(numbers)).toList());
    }
  }

  /**
   * @param finding a format for the column's heading and its first values
   */
  private InputException unsure(int column, String finding) {
    return Ambiguity.raised(
        columns.error(
            finding.formatted(
                Words.quoted(columns.heading(column)),
                Words.listed(profile.of(column).distinct().stream().limit(3).toList()))),
        "Take it with %s, or say with --columns item=none that all rows are of one item."
            .formatted(Words.columnSetting("item", columns.heading(column))),
        Question.ofColumn(
            "item",
            columns.free().stream().map(columns::heading).toList(),
            new Answer("None: all rows are of one item", "columns", "item=none")));
  }

  private boolean holdsOneValue(int column) {
    return profile.of(column).distinct().size() == 1;
  }

  /** Whether each of its values has one date, as an order has, while an item sells again. */
  private boolean isOfOneDay(int column) {
    int date = columns.of(ColumnRole.DATE);
    return profile.of(date).distinct().size() > 1 && profile.determines(column, date);
  }

  /** An order has one date, and its lines have different items. */
  private boolean numbersOrders(int column, List<Integer> others) {
    return others.stream().anyMatch(other -> other != column)
        && isOfOneDay(column)
        && others.stream()
            .anyMatch(
                other ->
                    other != column && !isOfOneDay(other) && !profile.determines(column, other));
  }

  /** SAP's "Item" is a line's place in its document: 10, 20, 30. Others count 1, 2, 3. */
  private boolean numbersLines(int column, List<Integer> fitting) {
    Set<String> values = profile.of(column).distinct();
    if (!columns.plain(column).startsWith("item")) {
      return false;
    }
    boolean inTens =
        profile.of(column).allMatch(LINE_NUMBER)
            && values.stream().anyMatch(value -> value.matches("0*10(000)?"));
    boolean inOnes =
        IntStream.rangeClosed(1, values.size())
            .allMatch(number -> values.contains(String.valueOf(number)));
    return inTens
        || (inOnes
            && fitting.stream()
                .anyMatch(
                    other ->
                        other != column
                            && tier(other) <= LAST_RIVAL_TIER
                            && !profile.determines(column, other)));
  }

  private void takeByValues(boolean oneRowAnItem) {
    List<Integer> all = suspects(oneRowAnItem);
    List<Integer> suspects = all.stream().filter(column -> !numbersOrders(column, all)).toList();
    List<Integer> coded =
        suspects.stream()
            .filter(column -> profile.of(column).allMatch(CODE) && !isOfOneDay(column))
            .toList();
    Table table = columns.table();
    int group = table.headings().size() - 1;
    if (table.grouped() && coded.stream().allMatch(column -> profile.determines(group, column))) {
      columns.takeOneOf(ColumnRole.ITEM, List.of(group));
      return;
    }
    if (suspects.isEmpty()) {
      return;
    }
    List<Integer> likely = coded.isEmpty() ? suspects : coded;
    int first = likely.get(0);
    boolean isOfLines = suspects.size() < all.size();
    if (likely.size() == 1 && !table.grouped() && (oneRowAnItem || !coded.isEmpty() || isOfLines)) {
      columns.take(ColumnRole.ITEM, first);
      return;
    }
    throw unsure(first, "no heading names the item, but %s looks like it, with %s.");
  }

  private List<Integer> suspects(boolean oneRowAnItem) {
    return columns.free().stream()
        .filter(column -> !columns.answers.settles(column) && looksLikeItems(column, oneRowAnItem))
        .toList();
  }

  private boolean looksLikeItems(int column, boolean oneRowAnItem) {
    Profile.Values values = profile.of(column);
    String plain = columns.plain(column);
    int distinct = values.distinct().size();
    if (distinct < (oneRowAnItem ? 1 : 2) || 2 * values.filled() <= profile.rows()) {
      return false;
    }
    boolean repeats = oneRowAnItem || distinct < values.filled();
    if (NAMES_GOODS.matcher(plain).matches()
        || (plain.matches("name|id") && repeats && (values.areFew() || oneRowAnItem))) {
      return true;
    }
    boolean numbers = values.distinct().stream().allMatch(NumberCells::isNumber);
    boolean numbersAsCodes =
        values.distinct().stream().allMatch(NumberCells::isInteger)
            && (plain.matches(".*(id|key|code|no|nr)")
                || (values.allMatch(NUMBER_AS_CODE)
                    && values.distinct().stream().map(String::length).distinct().count() == 1));
    return repeats
        && !OtherColumns.isKnown(plain)
        && !(oneRowAnItem && DataRows.isTotal(columns.heading(column)))
        && (numbers
            ? numbersAsCodes
            : values.distinct().stream().noneMatch(DateCells::isDate)
                && !values.allMatch(Flags.YES_OR_NO));
  }

  private int tier(int column) {
    return ColumnRole.ITEM.tierOf(columns.plain(column));
  }
}
