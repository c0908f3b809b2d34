package relot.exports.detection;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relot.exports.sheets.Ambiguity;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.exports.sheets.Row;
import relot.exports.sheets.Table;
import relot.model.ItemNames;
import relot.model.text.Words;

/** Reads a column of item codes. They stay text, and equal codes share one string. */
public final class ItemCells {
  /** How exports stop a spreadsheet from dropping leading zeros. */
  private static final Pattern AS_FORMULA = Pattern.compile("=\"([^\"]*)\"");

  /**
   * Western names have few accents in a row; other scripts read as Windows-1252 are all accents.
   */
  private static final Pattern GARBLED = Pattern.compile("\\P{ASCII}{4}|\\uFFFD");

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
    if (table.sheet().isEncodingGuessed() && GARBLED.matcher(text).find()) {
      throw Ambiguity.raised(
          table.error(row, column, ", so the file's encoding is neither UTF-8 nor Windows-1252."),
          "Save it as UTF-8, or name it with %s."
              .formatted(Words.setting("encoding", "windows-1251")),
          Question.of(
              "Which script is it written in?",
              new Answer("Central European", "encoding", "windows-1250"),
              new Answer("Cyrillic", "encoding", "windows-1251"),
              new Answer("Greek", "encoding", "windows-1253"),
              new Answer("Turkish", "encoding", "windows-1254"),
              new Answer("Japanese", "encoding", "shift_jis"),
              new Answer("Simplified Chinese", "encoding", "gb18030"),
              new Answer("Korean", "encoding", "euc-kr")));
    }
    Matcher formula = AS_FORMULA.matcher(text);
    return table
        .place(row)
        .blaming(() -> ItemNames.checked(formula.matches() ? formula.group(1) : text));
  }
}
