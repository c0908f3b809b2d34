package relot.exports.sheets;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How the tables with some headings are read, in the words of a reading's file.
 *
 * @param holds {@code sales}, {@code returns}, {@code forecast}, or a kind of list
 * @param file the name of such a table's file, which tells it from others with the same headings
 * @param headings without those of periods, which change with each export
 * @param partial whether it only names some columns, and leaves all else to be detected
 * @param columns the heading that holds each role
 * @param settings by the keys in {@link #SETTINGS}
 * @param values for each column that can change a total, how the rows with each value count
 */
@RecordBuilder
public record LayoutReading(
    String holds,
    String file,
    List<String> headings,
    boolean partial,
    Map<String, String> columns,
    Map<String, String> settings,
    Map<String, Map<String, String>> values)
    implements LayoutReadingBuilder.With {
  public static final List<String> SETTINGS =
      List.of("date_order", "decimal", "negative", "weeks", "fiscal_year");

  /** The meaning of a value that has yet to be explained. */
  public static final String OPEN = "?";

  /** Stands for every value that is not listed, in a column with too many to list. */
  public static final String ANY_OTHER = "*";

  public static final LayoutReading NONE =
      new LayoutReading("", "", List.of(), true, Map.of(), Map.of(), Map.of());

  /** From 0 to 1, by the headings that both have. */
  public double likenessTo(List<String> others) {
    var all = new HashSet<>(headings);
    all.addAll(others);
    return all.isEmpty()
        ? 1
        : (double) (Set.copyOf(headings).size() + Set.copyOf(others).size() - all.size())
            / all.size();
  }

  /** Whether a file is named as this one was, but for a date or a number. */
  public boolean isNamed(String name) {
    return stem(name).equals(stem(file));
  }

  /** Whether it takes the place of another. */
  boolean replaces(LayoutReading other) {
    return likenessTo(other.headings) == 1 && (holds.equals(other.holds) || isNamed(other.file));
  }

  /** With the values of another table like it, and only the settings that suit both. */
  LayoutReading plus(LayoutReading other) {
    var both = new LinkedHashMap<>(other.settings);
    settings.forEach(
        (key, value) -> both.merge(key, value, (one, two) -> one.equals(two) ? one : null));
    var all = new LinkedHashMap<>(values);
    other.values.forEach(
        (heading, more) -> {
          var ofColumn = new LinkedHashMap<>(all.getOrDefault(heading, Map.of()));
          more.forEach(ofColumn::putIfAbsent);
          all.put(heading, ofColumn);
        });
    return with().settings(both).values(all).build();
  }

  private static List<String> stem(String name) {
    return Stream.of(
            name.toLowerCase(Locale.ROOT)
                .replaceAll("\\.\\p{Alpha}{2,4}\\b", "")
                .split("\\P{L}+", -1))
        .filter(word -> !word.isEmpty() && !DateCells.isDate("2020 " + word))
        .toList();
  }
}
