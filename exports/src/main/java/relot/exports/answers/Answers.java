package relot.exports.answers;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.Headings;
import relot.exports.sheets.LayoutReading;
import relot.exports.sheets.Reading;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.RowKind;

/**
 * All that the user has said of one table: in the reading that fits its headings, and over that by
 * settings.
 */
public final class Answers {
  public final Table table;

  /** With the columns that it has, and the settings of its reading. */
  public final SheetOptions options;

  public final Meanings meanings;

  /** Its own, less those of periods. */
  final List<String> headings;

  final LayoutReading kept;

  /** Without those that are left open. */
  final Map<String, String> keptSettings;

  /**
   * @param holding what it may hold, the likeliest first
   * @param prefix what stands before its roles in {@code --columns}
   */
  public Answers(Table table, SheetOptions given, List<String> holding, String prefix) {
    this.table = table;
    headings = lastingHeadings(table);
    kept = given.reading().find(headings, table.fileName(), holding).orElse(LayoutReading.NONE);
    var named = new LinkedHashMap<String, String>();
    given
        .columns()
        .forEach(
            (role, heading) -> {
              if (role.startsWith(prefix)
                  && (columnOf(heading) >= 0 || heading.matches("(?i)none|sheet|file"))) {
                named.put(role.substring(prefix.length()), heading);
              }
            });
    Set<Integer> taken =
        named.values().stream()
            .map(this::columnOf)
            .filter(column -> column >= 0)
            .collect(Collectors.toSet());
    kept.columns()
        .forEach(
            (role, heading) -> {
              if (!taken.contains(columnOf(heading))) {
                named.putIfAbsent(role, heading);
              }
            });
    keptSettings = new LinkedHashMap<>(kept.settings());
    keptSettings.values().removeIf(LayoutReading.OPEN::equals);
    var keptMeanings = new HashMap<String, List<String>>();
    keptSettings.forEach((key, value) -> keptMeanings.put(key, List.of(value)));
    options =
        given
            .or(SheetOptions.parse(Map.of(), keptSettings).withMeanings(keptMeanings))
            .withColumns(named);
    meanings = Meanings.of(options.meanings());
  }

  /** Periods and their sums differ from one export to the next. */
  public static List<String> lastingHeadings(Table table) {
    return table.headings().stream()
        .filter(
            heading ->
                !heading.isEmpty()
                    && !heading.matches("(?s).*(19|20)\\d\\d.*")
                    && !DateCells.isDate(heading)
                    && !DateCells.isDate("2020 " + heading))
        .distinct()
        .toList();
  }

  /**
   * What a reading says that a table with these headings and this name holds, be it sales or a
   * list.
   */
  public static Optional<String> holdingOf(Table table, Reading reading) {
    List<LayoutReading> named =
        reading.layouts().stream().filter(layout -> layout.isNamed(table.fileName())).toList();
    return reading
        .withLayouts(named)
        .find(
            lastingHeadings(table),
            table.fileName(),
            named.stream().map(LayoutReading::holds).toList())
        .map(LayoutReading::holds);
  }

  /** What its reading says that a file of this name holds. */
  public Optional<String> holds() {
    return Optional.of(kept)
        .filter(layout -> layout.isNamed(table.fileName()) && !layout.holds().isEmpty())
        .map(LayoutReading::holds);
  }

  /**
   * Whether a column was there when its reading was confirmed, so that nothing is guessed of it.
   */
  public boolean settles(int column) {
    String heading = table.header().text(column);
    return !kept.partial() && (kept.headings().contains(heading) || !headings.contains(heading));
  }

  /** Whether anything has been said of the values under this name. */
  public boolean speaksOf(String name) {
    String scope = RowKind.folded(name);
    return kept.values().containsKey(name)
        || !skipped(name).isEmpty()
        || meanings.kinds().keySet().stream().anyMatch(key -> key.startsWith(scope + ":"));
  }

  /**
   * A kind's word.
   *
   * @param takesBareValue whether a value that was given without its heading is meant for this one
   */
  Optional<String> wordFor(String name, String value, boolean takesBareValue) {
    if (skipped(name).stream().anyMatch(value::equalsIgnoreCase)) {
      return Optional.of(RowKind.NONE.word());
    }
    Map<String, String> told = meanings.kinds();
    Map<String, String> ofColumn = keptFor(name);
    return Stream.of(
            told.isEmpty() ? null : told.get(RowKind.folded(name) + ":" + RowKind.folded(value)),
            takesBareValue && !told.isEmpty() ? told.get(RowKind.folded(value)) : null,
            ofColumn.get(value),
            ofColumn.get(LayoutReading.ANY_OTHER))
        .filter(word -> word != null && !word.equals(LayoutReading.OPEN))
        .findFirst();
  }

  Map<String, String> keptFor(String name) {
    return kept.values().getOrDefault(name, Map.of());
  }

  List<String> skipped(String name) {
    return meanings.skips().stream()
        .filter(
            skip ->
                columnOf(skip.getKey()) >= 0 && table.nameOf(columnOf(skip.getKey())).equals(name))
        .map(Map.Entry::getValue)
        .toList();
  }

  private int columnOf(String heading) {
    return Headings.indexOfAny(heading, table.headings());
  }
}
