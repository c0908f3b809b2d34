package relot.exports.sheets;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * How a source's files are read, as far as a user has confirmed it.
 *
 * @param spelling by the keys {@code encoding} and {@code delimiter}
 * @param sheets whether a workbook's sheet of that name is read
 * @param units how many units one pack holds, by {@code UNIT} or {@code ITEM:UNIT}
 * @param layouts the newest last
 */
@RecordBuilder
public record Reading(
    Map<String, String> spelling,
    Map<String, Boolean> sheets,
    Map<String, String> units,
    List<LayoutReading> layouts)
    implements ReadingBuilder.With {
  public static final Reading NONE = new Reading(Map.of(), Map.of(), Map.of(), List.of());

  /** An export that shares fewer of its headings is another export, and not a changed one. */
  private static final double LEAST_LIKENESS = 0.6;

  /** This one, with all that a later one says. */
  public Reading plus(Reading later) {
    return new Reading(
        overlaid(spelling, later.spelling),
        overlaid(sheets, later.sheets),
        overlaid(units, later.units),
        Stream.concat(
                layouts.stream()
                    .filter(old -> later.layouts.stream().noneMatch(each -> each.replaces(old))),
                later.layouts.stream())
            .toList());
  }

  /** What it says that an earlier one did not. */
  public Reading beyond(Reading earlier) {
    return new Reading(
        changed(spelling, earlier.spelling),
        changed(sheets, earlier.sheets),
        changed(units, earlier.units),
        layouts.stream()
            .filter(
                layout ->
                    earlier.layouts.stream()
                        .noneMatch(
                            old ->
                                old.isNamed(layout.file())
                                    && old.withFile(layout.file()).equals(layout)))
            .toList());
  }

  /**
   * The layout that is most like a table's.
   *
   * @param holding what the table may hold, the likeliest first
   */
  public Optional<LayoutReading> find(List<String> headings, String file, List<String> holding) {
    return layouts.stream()
        .filter(
            layout ->
                holding.contains(layout.holds()) && layout.likenessTo(headings) >= LEAST_LIKENESS)
        .reduce(
            BinaryOperator.maxBy(
                Comparator.<LayoutReading>comparingDouble(layout -> layout.likenessTo(headings))
                    .thenComparing(layout -> layout.isNamed(file))
                    .thenComparing(layout -> -holding.indexOf(layout.holds()))
                    .thenComparing(layouts::indexOf)));
  }

  /** How many cells of a row are the headings of a layout, if most of them are. */
  public int headingsAmong(List<String> cells) {
    Set<String> all = layouts.isEmpty() ? Set.of() : Set.copyOf(cells);
    return layouts.stream()
        .mapToInt(
            layout -> {
              int found = (int) layout.headings().stream().filter(all::contains).count();
              return found >= LEAST_LIKENESS * layout.headings().size() ? found : 0;
            })
        .max()
        .orElse(0);
  }

  private static <V> Map<String, V> overlaid(Map<String, V> earlier, Map<String, V> later) {
    var all = new LinkedHashMap<>(earlier);
    all.putAll(later);
    return all;
  }

  private static <V> Map<String, V> changed(Map<String, V> later, Map<String, V> earlier) {
    var some = new LinkedHashMap<>(later);
    some.entrySet().removeAll(earlier.entrySet());
    return some;
  }
}
