package relot.model.internal.history;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.model.internal.sheets.Row;
import relot.model.internal.sheets.Table;
import relot.model.text.ItemNames;
import relot.model.text.Words;

/** Reads a column of item codes. They stay text, and equal codes share one string. */
final class ItemCells {
  /** How exports stop a spreadsheet from dropping leading zeros. */
  private static final Pattern AS_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  /**
   * Western names have few accents in a row; other scripts read as Windows-1252 are all accents.
   */
  private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}{4}|\\uFFFD");

  private final Table table;
  private final int column;
  private final Map<String, String> names = new HashMap<>();

  ItemCells(Table table, int column) {
    this.table = table;
    this.column = column;
  }

  /** The row's item, or "" if the table has no such column. */
  String read(Row row) {
    return column < 0 ? "" : names.computeIfAbsent(row.text(column), text -> name(row, text));
  }

  long count() {
    return names.values().stream().distinct().count();
  }

  private String name(Row row, String text) {
    if (text.isEmpty()) {
      throw table.error(row, column, ". Give every row its item.");
    }
    if (table.sheet().isEncodingGuessed() && GARBLED.matcher(text).find()) {
      throw table.error(
          row,
          column,
          ", so the file's encoding is neither UTF-8 nor Windows-1252. Save it as UTF-8, or name it with %s."
              .formatted(Words.setting("encoding", "windows-1251")));
    }
    Matcher formula = AS_FORMULA.matcher(text);
    return table
        .place(row)
        .blaming(() -> ItemNames.checked(formula.matches() ? formula.group(1) : text));
  }
}
