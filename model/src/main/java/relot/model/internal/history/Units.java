package relot.model.internal.history;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.Words;

/** Holds each item to one unit of measure, across all the files of a history. */
final class Units {
  private static final Pattern PIECES =
      Pattern.compile("ea(ch)?|pcs?|pce|pieces?|units?|un|st|stk|stuck|nos?|items?");
  private static final String PIECE = "each";

  private record First(String unit, String written) {}

  private final Map<String, Double> sizes;
  private final Map<String, String> foldedUnits = new HashMap<>();
  private final Map<String, First> byItem = new HashMap<>();

  /**
   * @param sizes how many of the planning unit some units hold
   */
  Units(Map<String, Double> sizes) {
    this.sizes = sizes;
  }

  static String folded(String unit) {
    String folded =
        unit.toLowerCase(Locale.ROOT).replaceAll("\\(s\\)|[^\\p{L}\\p{N}]", "").replace('ü', 'u');
    return PIECES.matcher(folded).matches() ? PIECE : folded;
  }

  /** What to multiply a row's quantity by. */
  double factor(Table table, Row row, int column, String item) {
    String written = row.text(column);
    if (written.isEmpty()) {
      return 1;
    }
    String unit = foldedUnits.computeIfAbsent(written, Units::folded);
    Double size = sizes.get(unit);
    if (size != null) {
      return size;
    }
    First first = byItem.computeIfAbsent(item, key -> new First(unit, written));
    if (!first.unit().equals(unit)) {
      String odd = unit.equals(PIECE) ? first.written() : written;
      throw table.doubt(
          row,
          column,
          ", but %s also comes in %s. Give its size with %s, or leave those rows out with --skip %s. If all quantities are in one unit, add --columns unit=none."
              .formatted(
                  item.isEmpty() ? "the item" : Words.quoted(item),
                  Words.quoted(first.written()),
                  Words.setting("units", Words.quoted(odd + "=NUMBER")),
                  Words.quoted(table.header().text(column) + "=" + odd)));
    }
    return 1;
  }
}
