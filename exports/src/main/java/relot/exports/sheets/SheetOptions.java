package relot.exports.sheets;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * How to read a table or history. Whatever is left empty is detected from the file.
 *
 * @param columns the heading that holds each role, such as {@code date} to {@code Shipped on}
 * @param decimal the decimal mark, a point or a comma
 * @param sheet the name of a workbook's sheet, or several with commas between
 * @param meanings what a history's rows mean, as users type it after the flags, by the flags' keys
 * @param reading what has been confirmed. The other settings win over it
 * @param whenNew what to do with what that reading does not cover
 */
@RecordBuilder
public record SheetOptions(
    Map<String, String> columns,
    Optional<DateOrder> dateOrder,
    Optional<Character> decimal,
    Optional<Character> delimiter,
    Optional<Charset> encoding,
    Optional<String> sheet,
    Map<String, List<String>> meanings,
    Reading reading,
    WhenNew whenNew)
    implements SheetOptionsBuilder.With {
  public static final SheetOptions DETECT = parse(Map.of(), Map.of());

  /** The order of day, month and year in a date such as 01/02/03. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  public enum WhenNew {
    /** A layout that was never confirmed is read as it is detected. */
    ASK_IF_CHANGED,
    ASK,
    CONFIRM
  }

  public SheetOptions {
    columns = Map.copyOf(columns);
    meanings =
        meanings.entrySet().stream()
            .filter(setting -> !setting.getValue().isEmpty())
            .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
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
        Map.of(),
        Reading.NONE,
        WhenNew.ASK_IF_CHANGED);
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
        allMeanings,
        others.reading.plus(reading),
        Collections.max(List.of(whenNew, others.whenNew)));
  }

  /** With a reading that the user has given for these very files. */
  public SheetOptions following(Reading given) {
    return or(DETECT.with().reading(given).whenNew(WhenNew.ASK).build());
  }

  /** With the encoding and the delimiter of its reading, unless it has its own. */
  public SheetOptions spelledAsRead() {
    return or(parse(Map.of(), reading.spelling()));
  }

  /** Its encoding and delimiter, as a reading keeps them. */
  public Map<String, String> spellingToKeep() {
    var kept = new LinkedHashMap<String, String>();
    encoding.ifPresent(charset -> kept.put("encoding", charset.name()));
    delimiter.ifPresent(sign -> kept.put("delimiter", sign == '\t' ? "tab" : String.valueOf(sign)));
    return kept;
  }

  /** Only the settings that one user's files tend to share. */
  public SheetOptions spelling() {
    return with()
        .columns(Map.of())
        .sheet(Optional.empty())
        .meanings(Map.of())
        .reading(Reading.NONE)
        .build();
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
