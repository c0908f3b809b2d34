package relot.exports.answers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Row;
import relot.exports.sheets.SheetOptions;
import relot.exports.sheets.Table;
import relot.exports.vocabulary.Meanings;
import relot.exports.vocabulary.UnitNames;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * How many units an item's packs hold. Each item may have one unit of measure without a size,
 * across all files.
 */
public final class PackSizes {
  private static final int MOST_ASKED = 12;

  private record Pack(String item, String unit) {}

  private record FirstRow(Table table, Row row, int column) {
    String unit() {
      return row.text(column);
    }
  }

  private final Map<Pack, Double> sizes = new HashMap<>();
  private final Map<String, String> foldedUnits = new HashMap<>();
  private final Map<String, Map<String, FirstRow>> unsized = new LinkedHashMap<>();

  public PackSizes(SheetOptions options) {
    var told = new LinkedHashMap<>(options.reading().units());
    told.putAll(Meanings.of(options.meanings()).units());
    told.forEach(
        (key, size) -> {
          int colon = key.lastIndexOf(':');
          sizes.put(
              new Pack(
                  key.substring(0, Math.max(0, colon)), UnitNames.folded(key.substring(colon + 1))),
              Double.parseDouble(size));
        });
  }

  /** What to multiply a row's quantity by. One without a size is noted for {@link #requireAll}. */
  public double sizeOf(Table table, Row row, int column, String item) {
    if (column < 0) {
      return 1;
    }
    String unit = foldedUnits.computeIfAbsent(row.text(column), UnitNames::folded);
    Double size =
        sizes.isEmpty()
            ? null
            : sizes.getOrDefault(new Pack(item, unit), sizes.get(new Pack("", unit)));
    if (size == null) {
      unsized
          .computeIfAbsent(item, key -> new LinkedHashMap<>(2))
          .computeIfAbsent(unit, key -> new FirstRow(table, row, column));
    }
    return size == null ? 1 : size;
  }

  /**
   * Asks for the size of each pack that an item has beside another unit, or that has a size for
   * other items.
   */
  public void requireAll() {
    Set<String> packs =
        sizes.entrySet().stream()
            .filter(size -> size.getValue() != 1)
            .map(size -> size.getKey().unit)
            .collect(Collectors.toSet());
    var open = new LinkedHashMap<Pack, FirstRow>();
    unsized.forEach(
        (item, units) -> {
          String own =
              units.containsKey(UnitNames.PIECE)
                  ? UnitNames.PIECE
                  : units.keySet().stream()
                      .filter(unit -> !packs.contains(unit))
                      .findFirst()
                      .orElse("");
          units.forEach(
              (unit, first) -> {
                if (!unit.equals(own)) {
                  open.put(new Pack(item, unit), first);
                }
              });
        });
    if (!open.isEmpty()) {
      throw asked(open);
    }
  }

  private static InputException asked(Map<Pack, FirstRow> open) {
    FirstRow first = open.values().iterator().next();
    String oddRows = first.table.nameOf(first.column) + "=" + first.unit();
    var questions = new LinkedHashMap<String, Question>();
    open.forEach(
        (pack, row) -> {
          // BOX12 is the same for every item, and BOX need not be.
          boolean ofAll = pack.item.isEmpty() || pack.unit.matches(".*\\d.*");
          String key = (ofAll ? "" : pack.item + ":") + row.unit();
          if (questions.size() < MOST_ASKED) {
            questions.put(key, question(key, row, ofAll ? "" : pack.item));
          }
        });
    List<String> items = open.keySet().stream().map(Pack::item).distinct().toList();
    return Ambiguity.raised(
        first.table.error(
            first.row,
            first.column,
            ", which may be a pack of several units for %s."
                .formatted(
                    items.contains("")
                        ? "the item"
                        : Words.firstOf(items.stream().map(Words::quoted).toList()))),
        "Give each size with %s, or one for all items as %s. Or leave those rows out with --skip %s. If all quantities are in one unit, add --columns unit=none."
            .formatted(
                Words.setting(
                    "units",
                    questions.keySet().stream()
                        .map(key -> key + "=NUMBER")
                        .collect(Collectors.joining(",", "'", "'"))
                        .replaceAll("\\p{Cc}", " ")),
                Words.quoted(first.unit() + "=NUMBER"),
                Words.quoted(oddRows)),
        questions.values().toArray(Question[]::new));
  }

  private static Question question(String key, FirstRow first, String item) {
    var answers = new ArrayList<>(List.of(new Answer("This many units", "units", key + "=")));
    if (!item.isEmpty()) {
      answers.add(new Answer("This many, for every item", "units", first.unit() + "="));
    }
    answers.add(
        new Answer(
            "Leave out all rows with this unit",
            "skip",
            first.table.nameOf(first.column) + "=" + first.unit()));
    answers.add(new Answer("All quantities are in one unit already", "columns", "unit=none"));
    return new Question(
        "What is one %s%s?"
            .formatted(
                Words.quoted(first.unit()), item.isEmpty() ? "" : " of " + Words.quoted(item)),
        answers);
  }
}
