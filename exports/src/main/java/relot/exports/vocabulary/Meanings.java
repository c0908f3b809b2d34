package relot.exports.vocabulary;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import relot.exports.sheets.Weeks;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * What the user has said of a history's rows, checked. Whatever is left empty is detected.
 *
 * @param returns further files, whose quantities are returns
 * @param forecast further files, whose quantities are the planner's own forecast
 * @param outOfStock lists of the days on which items could not be sold
 * @param kinds a kind's word by a folded value, which may follow its folded heading and a colon
 * @param skips a heading and a value for each kind of row to leave out
 * @param units how many units a pack holds, by UNIT or ITEM:UNIT
 */
public record Meanings(
    List<Path> returns,
    List<Path> forecast,
    List<Path> outOfStock,
    Map<String, String> kinds,
    Optional<Negative> negative,
    List<Map.Entry<String, String>> skips,
    boolean skipBadRows,
    Optional<LocalDate> through,
    Map<String, String> units,
    Optional<Overlap> overlap,
    Optional<Weeks> weeks,
    Optional<FiscalYear> fiscalYear) {

  public static final List<String> KEYS =
      List.of(
          "returns",
          "forecast",
          "out_of_stock",
          "kinds",
          "negative",
          "skip",
          "skip_bad_rows",
          "through",
          "units",
          "overlap",
          "weeks",
          "fiscal_year");

  /** What a negative quantity is. */
  public enum Negative {
    RETURNS,
    CANCELLATIONS,
    SALES
  }

  /** Whose lines count on the days that two files share. */
  public enum Overlap {
    LATER,
    BOTH
  }

  public static Meanings of(Map<String, List<String>> typed) {
    Function<String, Stream<String>> all = key -> typed.getOrDefault(key, List.of()).stream();
    Function<String, Optional<String>> last = key -> all.apply(key).reduce((one, next) -> next);
    var kinds = new HashMap<String, String>();
    pairs(all.apply("kinds"), "kinds", "601=demand,651=return")
        .forEach(
            pair -> {
              String word = RowKind.checked(pair.getValue());
              String[] parts = pair.getKey().split(":", 2);
              kinds.put(RowKind.folded(pair.getKey()), word);
              if (parts.length > 1) {
                kinds.put(RowKind.folded(parts[0]) + ":" + RowKind.folded(parts[1].strip()), word);
              }
            });
    var units = new LinkedHashMap<String, String>();
    pairs(all.apply("units"), "units", "BOX12=12")
        .forEach(pair -> units.put(pair.getKey(), size(pair.getValue())));
    return new Meanings(
        all.apply("returns").map(Path::of).toList(),
        all.apply("forecast").map(Path::of).toList(),
        all.apply("out_of_stock").map(Path::of).toList(),
        kinds,
        last.apply("negative").map(text -> choice("negative", text, Negative.values())),
        all.apply("skip").map(text -> pair(text, "skip", "Status=Cancelled")).toList(),
        last.apply("skip_bad_rows").map(Boolean::parseBoolean).orElse(false),
        last.apply("through").map(Meanings::day),
        units,
        last.apply("overlap").map(text -> choice("overlap", text, Overlap.values())),
        last.apply("weeks").map(text -> choice("weeks", text, Weeks.values())),
        last.apply("fiscal_year").map(FiscalYear::parse));
  }

  /** The files that it names, which a pattern such as *.csv also finds. */
  public Stream<Path> files() {
    return Stream.of(returns, forecast, outOfStock).flatMap(List::stream);
  }

  /** A comma parts two pairs only after the first is whole, so a name may hold commas. */
  private static Stream<Map.Entry<String, String>> pairs(
      Stream<String> texts, String key, String example) {
    return texts
        .flatMap(text -> Stream.of(text.replaceAll("(=[^,=]*),(?=.*=)", "$1\n").split("\n", -1)))
        .map(text -> pair(text, key, example));
  }

  private static Map.Entry<String, String> pair(String text, String key, String example) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2) {
      throw refused(key, text, "a name, = and a value, such as " + example);
    }
    return Map.entry(parts[0].strip(), parts[1].strip());
  }

  private static <E extends Enum<E>> E choice(String key, String text, E[] choices) {
    List<String> names = Stream.of(choices).map(Words::lowerCase).toList();
    int chosen = names.indexOf(text.toLowerCase(Locale.ROOT));
    if (chosen < 0) {
      throw refused(key, text, Words.either(names));
    }
    return choices[chosen];
  }

  /** The same text, if it is a pack's size. */
  public static String size(String text) {
    if (!text.matches("\\d{1,9}(\\.\\d{1,9})?") || Double.parseDouble(text) == 0) {
      throw refused("a size in units", text, "a number above 0, as in BOX12=12");
    }
    return text;
  }

  private static LocalDate day(String text) {
    try {
      return text.length() == 7 ? YearMonth.parse(text).atEndOfMonth() : LocalDate.parse(text);
    } catch (DateTimeException e) {
      throw refused("through", text, "a date as year-month-day, such as 2026-03-31");
    }
  }

  static InputException refused(String key, String text, String wanted) {
    return new InputException("%s is %s. Give %s.".formatted(key, Words.quoted(text), wanted));
  }
}
