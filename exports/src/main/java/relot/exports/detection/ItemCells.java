package relot.exports.detection;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.model.ItemNames;

/** Reads a column of item codes. They stay text, and equal codes share one string. */
public final class ItemCells {
  /** How exports stop a spreadsheet from dropping leading zeros. */
  private static final Pattern AS_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  private final Table table;
  private final int column;
  private final String whole;
  private final Map<String, String> names = new HashMap<>();

  /**
   * @param whole the item of all rows, if there is no column
   */
  public ItemCells(Table table, int column, String whole) {
    this.whole = whole;
    this.table = table;
    this.column = column;
  }

  public String read(Row row) {
    return column < 0
        ? whole
        : names.computeIfAbsent(row.text(column), text -> name(table, row, column));
  }

  /** The item that one cell names. */
  public static String name(Table table, Row row, int column) {
    String text = row.text(column);
    if (text.isEmpty()) {
      throw table.error(
          row,
          column,
          ". Give every row its item, or take it from another column with --columns item=HEADING.");
    }
    // One encoding is named for all files, and would split an item that a UTF-8 file has too.
    if (table.sheet().hasGarbled(text)) {
      throw table.error(
          row,
          column,
          ", which is UTF-8 read in the encoding that was named. Save all the files as CSV UTF-8, and name none.");
    }
    Matcher formula = AS_FORMULA.matcher(text);
    return table
        .place(row)
        .blaming(() -> ItemNames.checked(formula.matches() ? formula.group(1) : text));
  }
}
