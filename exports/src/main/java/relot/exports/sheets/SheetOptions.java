package relot.exports.sheets;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * How to read a table or history. Whatever is left empty is detected from the file.
 *
 * @param columns the heading that holds each role, such as {@code date} to {@code Shipped on}
 * @param decimal the decimal mark, a point or a comma
 * @param sheet the name of a workbook's sheet, or several with commas between
 * @param meanings what a history's rows mean, as users type it after the flags: by the keys {@code
 *     returns}, {@code forecast}, {@code kinds}, {@code negative}, {@code skip}, {@code
 *     skip_bad_rows}, {@code through}, {@code units} and {@code overlap}
 */
@RecordBuilder
public record SheetOptions(
    Map<String, String> columns,
    Optional<DateOrder> dateOrder,
    Optional<Character> decimal,
    Optional<Character> delimiter,
    Optional<Charset> encoding,
    Optional<String> sheet,
    Map<String, List<String>> meanings)
    implements SheetOptionsBuilder.With {
  public static final SheetOptions DETECT = parse(Map.of(), Map.of());

  /** The order of day, month and year in a date such as 01/02/03. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  public SheetOptions {
    columns = Map.copyOf(columns);
    meanings = Map.copyOf(meanings);
  }

  /**
   * Reads settings as users type them, by the keys {@code date_order}, {@code decimal}, {@code
   * delimiter}, {@code encoding} and {@code sheet}.
   */
  public static SheetOptions parse(Map<String, String> columns, Map<String, String> settings) {
    return new SheetOptions(
        columns,
        Optional.ofNullable(settings.get("date_order")).map(SheetOptions::dateOrder),
        Optional.ofNullable(settings.get("decimal")).map(SheetOptions::decimal),
        Optional.ofNullable(settings.get("delimiter")).map(SheetOptions::delimiter),
        Optional.ofNullable(settings.get("encoding")).map(SheetOptions::encoding),
        Optional.ofNullable(settings.get("sheet")),
        Map.of());
  }

  /** These settings, with {@code others} filling what they leave open. */
  public SheetOptions or(SheetOptions others) {
    var merged = new HashMap<>(others.columns);
    merged.putAll(columns);
    var allMeanings = new HashMap<>(others.meanings);
    allMeanings.putAll(meanings);
    return new SheetOptions(
        merged,
        dateOrder.or(others::dateOrder),
        decimal.or(others::decimal),
        delimiter.or(others::delimiter),
        encoding.or(others::encoding),
        sheet.or(others::sheet),
        allMeanings);
  }

  /** Only the settings that one user's files tend to share. */
  public SheetOptions spelling() {
    return with().columns(Map.of()).sheet(Optional.empty()).meanings(Map.of()).build();
  }

  private static DateOrder dateOrder(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "dmy" -> DateOrder.DMY;
      case "mdy" -> DateOrder.MDY;
      case "ymd" -> DateOrder.YMD;
      default -> throw refused("date order", text, "dmy, mdy or ymd");
    };
  }

  private static char decimal(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "point", "dot", "." -> '.';
      case "comma", "," -> ',';
      default -> throw refused("decimal mark", text, "point or comma");
    };
  }

  private static char delimiter(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "comma", "," -> ',';
      case "semicolon", ";" -> ';';
      case "tab", "\t", "\\t" -> '\t';
      case "pipe", "|" -> '|';
      default -> throw refused("delimiter", text, "comma, semicolon, tab or pipe");
    };
  }

  private static Charset encoding(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw refused("encoding", text, "one such as utf-8, windows-1250 or shift_jis");
    }
  }

  private static InputException refused(String setting, String text, String choices) {
    return new InputException(
        "the %s is %s. Give %s.".formatted(setting, Words.quoted(text), choices));
  }
}
