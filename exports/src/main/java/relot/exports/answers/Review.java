package relot.exports.answers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.exports.answers.ValueColumn.Value;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.SheetOptions.WhenNew;
import relot.exports.sheets.ShownTable;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.RowKind;
import relot.exports.vocabulary.UnitNames;
import relot.model.InputException;
import relot.model.text.Words;

/** Lays a table's reading out for the user, and finds what is new since they confirmed it. */
public final class Review {
  /** The role of a column whose values say how its rows count. */
  public static final String VALUES = "values";

  private static final int ROWS_SHOWN = 5;
  private static final int COLUMNS_SHOWN = 100;
  private static final int MOST_NEWS = 20;
  private static final int LONGEST_CELL = 60;

  private final Answers answers;
  private final Table table;
  private final LayoutReading kept;
  private final Map<String, String> roles = new LinkedHashMap<>();
  private final Map<Integer, String> uses = new HashMap<>();
  private final Map<String, String> settings;
  private final Map<String, Map<String, String>> meanings = new LinkedHashMap<>();
  private final List<ShownTable.Value> values = new ArrayList<>();

  public Review(Answers answers) {
    this.answers = answers;
    table = answers.table;
    kept = answers.kept;
    settings = new LinkedHashMap<>(answers.keptSettings);
    kept.values().forEach((name, said) -> meanings.put(name, new LinkedHashMap<>(said)));
    meanings.values().forEach(said -> said.values().removeIf(LayoutReading.OPEN::equals));
  }

  /**
   * Notes which column has a role.
   *
   * @param column -1 if the table has none, and then {@code instead} is kept as its heading
   */
  public void role(String role, int column, String instead) {
    roles.put(role, column < 0 ? instead : table.nameOf(column));
    uses.putIfAbsent(column, role);
  }

  /** For a column that is used without being named in the reading. */
  public void use(int column, String use) {
    uses.putIfAbsent(column, use);
  }

  public void settings(Map<String, String> found) {
    settings.putAll(found);
  }

  public void values(ValueColumn column) {
    // What other columns have made needless is not kept, since nobody has said what it is.
    List<Value> all =
        column.values().stream()
            .filter(value -> value.isOpen() || value.kind() != RowKind.UNKNOWN)
            .toList();
    Map<String, String> said = meanings.computeIfAbsent(column.name, name -> new LinkedHashMap<>());
    boolean areMany =
        all.size() > ValueColumn.MOST_LISTED
            || said.containsKey(LayoutReading.ANY_OTHER)
            || column.name.equals(roles.get("item"));
    Map<Boolean, List<Value>> listed =
        all.stream()
            .collect(
                Collectors.partitioningBy(
                    value ->
                        !areMany || value.kind() != RowKind.PLAIN || said.containsKey(value.text)));
    for (Value value :
        listed.getOrDefault(true, List.of()).stream().limit(ValueColumn.MOST_LISTED).toList()) {
      said.put(value.text, value.word());
      show(column.name, value.text, value.rows, value.firstLine, value.word(), value.isTold());
    }
    answers.skipped(column.name).stream()
        .filter(skipped -> said.keySet().stream().noneMatch(skipped::equalsIgnoreCase))
        .forEach(skipped -> said.put(skipped, RowKind.NONE.word()));
    List<Value> others = listed.getOrDefault(false, List.of());
    if (!others.isEmpty()) {
      String word = said.computeIfAbsent(LayoutReading.ANY_OTHER, any -> RowKind.PLAIN.word());
      show(
          column.name,
          LayoutReading.ANY_OTHER,
          others.stream().mapToLong(Value::rows).sum(),
          others.get(0).firstLine,
          word,
          true);
    }
  }

  /** Rows whose meaning is a setting, and not a kind. */
  public void rows(String what, String setting, long rows, long line, String word) {
    show(
        ValueColumn.MARKS, what, rows, line, word, answers.options.meanings().containsKey(setting));
    settings.put(setting, word);
  }

  /**
   * The table as the user is asked to confirm it.
   *
   * @param whole whether all its columns have been looked at
   * @param rows shows its first rows of data to a visitor
   */
  public ShownTable shown(String holds, boolean whole, Consumer<Predicate<Row>> rows) {
    int width = Math.min(COLUMNS_SHOWN, table.headings().size());
    var first = new ArrayList<List<String>>();
    try {
      rows.accept(
          row ->
              first.add(
                      IntStream.range(0, width)
                          .mapToObj(column -> Words.shortened(row.text(column), LONGEST_CELL))
                          .toList())
                  && first.size() < ROWS_SHOWN);
    } catch (InputException unreadable) {
      // The rows before it are enough, and the reading itself reports it.
    }
    return new ShownTable(
        List.of(table.fileName()),
        IntStream.range(0, width).mapToObj(this::column).toList(),
        first,
        values,
        values.stream()
            .filter(
                value ->
                    value.column().equals(roles.get("unit")) && !roles.containsKey("unit_size"))
            .map(ShownTable.Value::value)
            .filter(unit -> !UnitNames.folded(unit).equals(UnitNames.PIECE))
            .toList(),
        !kept.partial(),
        kept.partial() ? List.of() : news(holds),
        new LayoutReading(
            holds,
            table.fileName(),
            answers.headings,
            !whole && kept.partial(),
            roles,
            settings,
            meanings));
  }

  /**
   * "Type: 'Invoice' = demand (12 rows), 'Sample' = none (1 row).", for the columns that tell rows
   * apart, until the user has confirmed them.
   */
  public static Optional<String> note(ShownTable table) {
    var byColumn = new LinkedHashMap<String, List<String>>();
    table
        .values()
        .forEach(
            value ->
                byColumn
                    .computeIfAbsent(value.column(), name -> new ArrayList<>())
                    .add(
                        "%s = %s (%s)"
                            .formatted(
                                OpenValues.quoted(value.value()),
                                value.counts(),
                                Words.count(value.rows(), "row"))));
    return byColumn.entrySet().stream()
        .filter(
            column ->
                !table.seen()
                    && (column.getValue().size() > 1 || column.getKey().equals(ValueColumn.MARKS)))
        .map(
            column ->
                (column.getKey().equals(ValueColumn.MARKS) ? "Other rows" : column.getKey())
                    + ": "
                    + Words.firstOf(column.getValue())
                    + ".")
        .reduce((one, other) -> one + " " + other);
  }

  /**
   * Refuses tables that have changed since their reading was confirmed, unless that is being done
   * again.
   */
  public static void requireNothingNew(List<ShownTable> tables, SheetOptions options) {
    for (ShownTable table : tables) {
      boolean isMissed =
          !table.seen()
              && options.whenNew() == WhenNew.ASK
              && options.reading().layouts().stream()
                  .anyMatch(layout -> layout.holds().equals(table.reading().holds()));
      if (isMissed || (!newsOf(table).isEmpty() && options.whenNew() != WhenNew.CONFIRM)) {
        String finding =
            isMissed
                ? "has other headings than any file in the reading."
                : "has changed since its reading was confirmed. " + String.join(" ", newsOf(table));
        throw Ambiguity.showing(
            Ambiguity.raised(
                new InputException(table.files().get(0) + " " + finding),
                "To take it so, add --confirm to 'relot feed', or --save-reading FILE to 'relot forecast'. To read it otherwise, add --kinds or --columns as well."),
            List.of(table));
      }
    }
  }

  /** All that has changed, its values too. */
  static List<String> newsOf(ShownTable table) {
    return Stream.concat(
            table.news().stream(),
            table.values().stream().filter(ShownTable.Value::isNew).map(Review::inWords))
        .limit(MOST_NEWS)
        .toList();
  }

  private static String inWords(ShownTable.Value value) {
    return "%s is new, in %s from line %d%s."
        .formatted(
            value.column().equals(ValueColumn.MARKS)
                ? Words.quoted(value.value())
                : value.column() + " " + OpenValues.quoted(value.value()),
            Words.count(value.rows(), "row"),
            value.line(),
            value.counts().equals(LayoutReading.OPEN)
                ? ""
                : ", and is taken as " + Words.quoted(value.counts()));
  }

  private void show(
      String column, String value, long rows, long line, String word, boolean isTold) {
    values.add(new ShownTable.Value(column, value, rows, line, word, !isTold && !kept.partial()));
  }

  private ShownTable.Column column(int column) {
    String name = table.nameOf(column);
    String use = uses.getOrDefault(column, meanings.containsKey(name) ? VALUES : "");
    return new ShownTable.Column(name, use, !kept.partial() && !answers.settles(column));
  }

  private List<String> news(String holds) {
    var news = new ArrayList<String>();
    if (!holds.equals(kept.holds())) {
      news.add(
          "It is read as %s, but %s with these headings held %s."
              .formatted(holds, Words.quoted(kept.file()), kept.holds()));
    }
    IntStream.range(0, table.headings().size())
        .filter(column -> !answers.settles(column))
        .mapToObj(this::column)
        .limit(COLUMNS_SHOWN)
        .forEach(
            column ->
                news.add(
                    "The column %s is new, and %s."
                        .formatted(
                            Words.quoted(column.heading()),
                            switch (column.role()) {
                              case "" -> "is not used";
                              case VALUES -> "its values are looked at";
                              default -> "is read as the " + column.role().replace('_', ' ');
                            })));
    kept.headings().stream()
        .filter(heading -> !answers.headings.contains(heading))
        .filter(
            heading -> kept.columns().containsValue(heading) || kept.values().containsKey(heading))
        .forEach(heading -> news.add("The column %s is gone.".formatted(Words.quoted(heading))));
    return news;
  }
}
