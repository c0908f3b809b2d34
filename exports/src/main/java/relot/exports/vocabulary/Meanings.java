package relot.exports.vocabulary;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * What the user has said of a history's rows, checked. Whatever is left empty is detected.
 *
 * @param returns further files, whose quantities are returns
 * @param forecast further files, whose quantities are the planner's own forecast
 * @param kinds by the folded value of a type or status column
 * @param skips a heading and a value for each kind of row to leave out
 * @param units how many units each folded unit of measure holds
 */
public record Meanings(
    List<Path> returns,
    List<Path> forecast,
    Map<String, RowKind> kinds,
    Optional<Negative> negative,
    List<Map.Entry<String, String>> skips,
    boolean skipBadRows,
    Optional<LocalDate> through,
    Map<String, Double> units,
    Optional<Overlap> overlap) {

  public static final List<String> KEYS =
      List.of(
          "returns",
          "forecast",
          "kinds",
          "negative",
          "skip",
          "skip_bad_rows",
          "through",
          "units",
          "overlap");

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
    var kinds = new HashMap<String, RowKind>();
    pairs(all.apply("kinds"), "kinds", "601=demand,651=return")
        .forEach(pair -> kinds.put(RowKind.folded(pair.getKey()), RowKind.told(pair.getValue())));
    var units = new HashMap<String, Double>();
    pairs(all.apply("units"), "units", "BOX12=12")
        .forEach(pair -> units.put(UnitNames.folded(pair.getKey()), factor(pair.getValue())));
    return new Meanings(
        all.apply("returns").map(Path::of).toList(),
        all.apply("forecast").map(Path::of).toList(),
        kinds,
        last.apply("negative").map(text -> choice("negative", text, Negative.values())),
        all.apply("skip").map(text -> pair(text, "skip", "Status=Cancelled")).toList(),
        last.apply("skip_bad_rows").map(Boolean::parseBoolean).orElse(false),
        last.apply("through").map(Meanings::day),
        units,
        last.apply("overlap").map(text -> choice("overlap", text, Overlap.values())));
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

  private static double factor(String text) {
    if (!text.matches("\\d{1,9}(\\.\\d{1,9})?") || Double.parseDouble(text) == 0) {
      throw refused("a size in units", text, "a number above 0, as in BOX12=12");
    }
    return Double.parseDouble(text);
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
