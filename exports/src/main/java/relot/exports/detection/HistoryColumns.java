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
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Headings;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.model.InputException;
import relot.model.text.Words;

/** Which column of a history plays which {@link ColumnRole}, as far as that has been settled. */
public final class HistoryColumns {
  private final Table table;
  private final List<String> plain;
  private final Map<ColumnRole, Integer> columns = new EnumMap<>(ColumnRole.class);

  /** Each column that is spoken for, by what the notes call it. */
  private final Map<Integer, String> uses = new HashMap<>();

  /** Takes the columns that the user has named, where this table has them. */
  HistoryColumns(Table table, Map<String, String> named) {
    this.table = table;
    this.plain = ColumnRole.plain(table.headings());
    named.forEach(
        (key, heading) -> {
          ColumnRole role = roleNamed(key);
          int column = indexOf(heading, table.headings());
          if (column >= 0 || heading.equalsIgnoreCase("none")) {
            take(role, column);
          }
        });
  }

  /** The column of a heading, of a number such as #1, or of one of several parted by |. Or -1. */
  public static int indexOf(String named, List<String> headings) {
    List<String> numbers =
        IntStream.rangeClosed(1, headings.size()).mapToObj(at -> "#" + at).toList();
    return Stream.concat(Stream.of(named), Stream.of(named.split("\\|", -1)))
        .flatMap(name -> Stream.of(Headings.indexOf(name, headings), numbers.indexOf(name)))
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  public static ColumnRole roleNamed(String key) {
    List<String> keys = Arrays.stream(ColumnRole.values()).map(ColumnRole::key).toList();
    int role = keys.indexOf(Headings.folded(key));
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

  /** The heading, or for a column that has none its number, as --columns takes it. */
  public String heading(int column) {
    String heading = table.header().text(column);
    return heading.isEmpty() ? "#" + (column + 1) : heading;
  }

  String plain(int column) {
    return column < 0 ? "" : plain.get(column);
  }

  /** The plain headings, with "" for the columns that are spoken for. */
  List<String> freeHeadings() {
    return IntStream.range(0, plain.size())
        .mapToObj(column -> uses.containsKey(column) ? "" : plain.get(column))
        .toList();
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

  void takeOneOf(ColumnRole role, List<Integer> fitting) {
    if (isSettled(role) || fitting.isEmpty()) {
      return;
    }
    if (fitting.size() > 1) {
      throw tie(role, fitting);
    }
    take(role, fitting.get(0));
  }

  void takeFirstOf(ColumnRole role, List<Integer> fitting) {
    takeOneOf(role, fitting.stream().limit(1).toList());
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
