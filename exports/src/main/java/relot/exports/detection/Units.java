package relot.exports.detection;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.UnitNames;
import relot.model.text.Words;

/** Holds each item to one unit of measure, across all the files of a history. */
public final class Units {

  private record First(String unit, String written) {}

  private final Map<String, Double> sizes;
  private final Map<String, String> foldedUnits = new HashMap<>();
  private final Map<String, First> byItem = new HashMap<>();

  /**
   * @param sizes how many of the planning unit some units hold
   */
  public Units(Map<String, Double> sizes) {
    this.sizes = sizes;
  }

  /** "Unit" may be a business unit, and "Packaging" a unit of measure, so the values decide. */
  static List<Integer> columnsIn(HistoryColumns columns, Profile profile) {
    Predicate<String> known = UnitNames::isKnown;
    Stream<Integer> headed =
        ColumnRole.UNIT.among(columns.freeHeadings()).stream()
            .filter(
                column ->
                    !columns.plain(column).matches("units?|me|su")
                        || profile.of(column).distinct().stream().anyMatch(known));
    Stream<Integer> filled =
        columns.free().stream()
            .filter(
                column ->
                    profile.of(column).distinct().size() > 1
                        && profile.of(column).distinct().stream().allMatch(known))
            .filter(
                column ->
                    profile.of(column).distinct().stream()
                        .anyMatch(value -> value.matches("(?i)ea(ch)?|pcs?|pieces?")));
    return Stream.concat(headed, filled).toList();
  }

  /** What to multiply a row's quantity by. */
  public double factor(Table table, Row row, int column, String item) {
    String written = row.text(column);
    if (column < 0) {
      return 1;
    }
    String unit = foldedUnits.computeIfAbsent(written, UnitNames::folded);
    Double size = sizes.get(unit);
    if (size != null) {
      return size;
    }
    First first = byItem.computeIfAbsent(item, key -> new First(unit, written));
    if (!first.unit().equals(unit)) {
      String odd = unit.equals(UnitNames.PIECE) ? first.written() : written;
      String oddRows = table.header().text(column) + "=" + odd;
      throw Ambiguity.raised(
          table.error(
              row,
              column,
              ", but %s also comes in %s."
                  .formatted(
                      item.isEmpty() ? "the item" : Words.quoted(item),
                      first.written().isEmpty() ? "no unit" : Words.quoted(first.written()))),
          "Give its size with %s, or leave those rows out with --skip %s. If all quantities are in one unit, add --columns unit=none."
              .formatted(
                  Words.setting("units", Words.quoted(odd + "=NUMBER")), Words.quoted(oddRows)),
          Question.of(
              "What is one %s?".formatted(Words.quoted(odd)),
              new Answer("This many units", "units", odd + "="),
              new Answer("Leave those rows out", "skip", oddRows),
              new Answer("All quantities are in one unit already", "columns", "unit=none")));
    }
    return 1;
  }
}
