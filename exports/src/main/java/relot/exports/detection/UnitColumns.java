package relot.exports.detection;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.NumberCells;
import relot.exports.vocabulary.ColumnRole;
import relot.exports.vocabulary.UnitNames;
import relot.model.text.Words;

/** Finds a row's unit of measure, and the column that says how many units that holds. */
final class UnitColumns {
  private enum Sized {
    PIECE,
    MULTIPLE,
    PACKS
  }

  private UnitColumns() {}

  static void take(HistoryColumns columns, Profile profile) {
    if (columns.plain(columns.of(ColumnRole.QUANTITY)).equals(ColumnRole.IN_BASE_UNITS)) {
      return;
    }
    // "Unit" may be a business unit, and "Packaging" a unit of measure, so the values decide.
    Stream<Integer> headed =
        ColumnRole.UNIT.among(columns.freeHeadings()).stream()
            .filter(
                column ->
                    !columns.plain(column).matches("units?|me|su")
                        || profile.of(column).distinct().stream().anyMatch(UnitNames::isKnown));
    Stream<Integer> filled =
        columns.free().stream()
            .filter(
                column ->
                    profile.of(column).distinct().size() > 1
                        && profile.of(column).distinct().stream().allMatch(UnitNames::isKnown))
            .filter(
                column ->
                    profile.of(column).distinct().stream()
                        .anyMatch(value -> value.matches("(?i)ea(ch)?|pcs?|pieces?")));
    columns.takeFirstOf(ColumnRole.UNIT, Stream.concat(headed, filled).toList());
    if (columns.has(ColumnRole.UNIT) && !columns.isSettled(ColumnRole.UNIT_SIZE)) {
      columns.takeFirstOf(
          ColumnRole.UNIT_SIZE,
          columns.fitting(ColumnRole.UNIT_SIZE).stream()
              .filter(column -> converts(columns, column, profile))
              .toList());
    }
  }

  /**
   * A piece holds 1. And if each quantity is a multiple of its pack, it may be in units already.
   */
  private static boolean converts(HistoryColumns columns, int sizes, Profile profile) {
    int quantity = Math.max(columns.of(ColumnRole.QUANTITY), columns.of(ColumnRole.DEMAND));
    var numbers =
        new NumberCells(
            columns.table(),
            columns.answers.options.decimal(),
            List.of(quantity, sizes),
            List.of());
    var found = EnumSet.noneOf(Sized.class);
    profile.read(
        row -> {
          if (NumberCells.isNumber(row.text(sizes)) && NumberCells.isNumber(row.text(quantity))) {
            double size = numbers.read(row, sizes);
            if (size > 0 && size != 1) {
              boolean isPiece =
                  UnitNames.folded(row.text(columns.of(ColumnRole.UNIT))).equals(UnitNames.PIECE);
              found.add(
                  isPiece
                      ? Sized.PIECE
                      : numbers.read(row, quantity) % size == 0 ? Sized.MULTIPLE : Sized.PACKS);
            }
          }
          return !found.contains(Sized.PIECE);
        });
    if (found.equals(Set.of(Sized.MULTIPLE))) {
      String heading = columns.heading(sizes);
      throw Ambiguity.raised(
          columns.error(
              "each %s is a multiple of its %s, so it may count packs or units."
                  .formatted(Words.quoted(columns.heading(quantity)), Words.quoted(heading))),
          "If it counts packs, add %s. If it counts units, add --columns unit=none."
              .formatted(Words.columnSetting("unit_size", heading)),
          Question.of(
              "What does the quantity count?",
              new Answer("Packs", "columns", "unit_size=" + heading),
              new Answer("Units", "columns", "unit=none")));
    }
    return !found.contains(Sized.PIECE);
  }
}
