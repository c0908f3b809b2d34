package relot.exports.detection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.exports.answers.Answers;
import relot.exports.answers.Review;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.model.InputException;
import relot.model.text.Words;

/** Which column of a history plays which {@link ColumnRole}, as far as that has been settled. */
public final class HistoryColumns {
  public final Answers answers;
  private final Table table;
  private final List<String> plain;
  private final Map<ColumnRole, Integer> columns = new EnumMap<>(ColumnRole.class);

  /** Each column that is spoken for, by what the notes call it. */
  private final Map<Integer, String> uses = new HashMap<>();

  /** Takes the columns that the user has named, where this table has them. */
  HistoryColumns(Answers answers) {
    this.answers = answers;
    this.table = answers.table;
    this.plain = ColumnRole.plain(table.headings());
    answers
        .options
        .columns()
        .forEach(
            (key, heading) -> {
              ColumnRole role = roleNamed(key);
              int column = Headings.indexOfAny(heading, table.headings());
              if (column >= 0
                  || heading.equalsIgnoreCase("none")
                  || (role == ColumnRole.ITEM && ExportName.isTheItem(answers.options))) {
                take(role, column);
              }
            });
  }

  public static ColumnRole roleNamed(String key) {
    List<String> keys = Arrays.stream(ColumnRole.values()).map(ColumnRole::key).toList();
    int role = keys.stream().map(Headings::folded).toList().indexOf(Headings.folded(key));
    if (role < 0) {
      throw new InputException(
          "columns names the role %s. Give %s.".formatted(Words.quoted(key), Words.either(keys)));
    }
    return ColumnRole.valueOf(keys.get(role).toUpperCase(Locale.ROOT));
  }

  Table table() {
    return table;
  }

  /** The column, or -1. */
  public int of(ColumnRole role) {
    return columns.getOrDefault(role, -1);
  }

  public boolean has(ColumnRole role) {
    return of(role) >= 0;
  }

  /** Whether it has a column, or the user has said that it has none. */
  boolean isSettled(ColumnRole role) {
    return columns.containsKey(role);
  }

  /** As --columns takes it. */
  public String heading(int column) {
    return table.nameOf(column);
  }

  String plain(int column) {
    return column < 0 ? "" : plain.get(column);
  }

  /** The plain headings, with "" for the columns that can take no role. */
  List<String> freeHeadings() {
    return IntStream.range(0, plain.size())
        .mapToObj(
            column -> uses.containsKey(column) || answers.settles(column) ? "" : plain.get(column))
        .toList();
  }

  /** The columns whose headings fit a role at all, and that can take it. */
  List<Integer> fitting(ColumnRole role) {
    return role.tiersAmong(freeHeadings()).flatMap(List::stream).toList();
  }

  List<Integer> free() {
    return IntStream.range(0, plain.size())
        .filter(column -> !uses.containsKey(column))
        .boxed()
        .toList();
  }

  List<Integer> free(Pattern plainHeading) {
    return free().stream().filter(column -> plainHeading.matcher(plain(column)).matches()).toList();
  }

  void take(ColumnRole role, int column) {
    uses.remove(of(role));
    columns.put(role, column);
    use(column, role.key());
  }

  void release(ColumnRole role) {
    uses.remove(of(role));
    columns.remove(role);
  }

  /** Marks a column as spoken for. With "" for its use, the notes leave it out. */
  void use(int column, String use) {
    if (column >= 0) {
      uses.put(column, use);
    }
  }

  /** Takes the one column that fits a role best, unless the role is settled. */
  void takeUsual(ColumnRole role) {
    takeOneOf(role, role.among(freeHeadings()));
  }

  void takeOneOf(ColumnRole role, List<Integer> candidates) {
    List<Integer> fitting = candidates.stream().filter(column -> !answers.settles(column)).toList();
    if (isSettled(role) || fitting.isEmpty()) {
      return;
    }
    if (fitting.size() > 1) {
      throw tie(role, fitting);
    }
    take(role, fitting.get(0));
  }

  void takeFirstOf(ColumnRole role, List<Integer> fitting) {
    takeOneOf(role, fitting.stream().filter(column -> !answers.settles(column)).limit(1).toList());
  }

  /** "date = 'InvoiceDate', item = 'StockCode'; not used: 'Description'." */
  public String describe() {
    List<String> order = Arrays.stream(ColumnRole.values()).map(ColumnRole::key).toList();
    List<String> unused = table.headingsBesides(uses.keySet());
    return uses.entrySet().stream()
            .filter(use -> !use.getValue().isEmpty())
            .sorted(
                Comparator.comparingInt(
                    use -> Math.floorMod(order.indexOf(use.getValue()), order.size() + 1)))
            .map(use -> use.getValue() + " = " + Words.quoted(heading(use.getKey())))
            .collect(Collectors.joining(", "))
        + (unused.isEmpty() ? "." : "; not used: " + Words.listed(unused) + ".");
  }

  void addTo(Review review) {
    columns.forEach(
        (role, column) ->
            review.role(
                role.key(), column, answers.options.columns().getOrDefault(role.key(), "none")));
    uses.forEach((column, use) -> review.use(column, use.isEmpty() ? "quantities" : Review.VALUES));
  }

  /** Files of one export hold each thing in one column, whatever their few cells suggest. */
  public void requireSameAs(HistoryColumns other) {
    for (ColumnRole role : List.of(ColumnRole.DATE, ColumnRole.ITEM, ColumnRole.QUANTITY)) {
      if (has(role) && other.has(role) && of(role) != other.of(role)) {
        throw tie(role, List.of(of(role), other.of(role)));
      }
    }
  }

  InputException tie(ColumnRole role, List<Integer> fitting) {
    List<String> headings = fitting.stream().map(this::heading).toList();
    return Ambiguity.raised(
        error("the columns %s could each be the %s.".formatted(Words.listed(headings), role.key())),
        "Choose with %s.".formatted(Words.columnSetting(role.key(), headings.get(0))),
        Question.ofColumn(role.key(), headings));
  }

  public InputException missing(String what, ColumnRole role) {
    return Ambiguity.raised(
        error("no %s column is among %s.".formatted(what, Words.listed(table.headings()))),
        "Name it with %s.".formatted(Words.columnSetting(role.key(), "HEADING")),
        Question.ofColumn(role.key(), table.headings()));
  }

  public InputException error(String message) {
    return table.place(table.header()).error(message);
  }
}
