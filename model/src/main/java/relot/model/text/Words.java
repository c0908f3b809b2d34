package relot.model.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The wording that messages share. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;
  private static final int NAMES_SHOWN = 8;

  private Words() {}

  /** A user's text, cut short and safe to print on one line. */
  public static String quoted(String text) {
    return "'" + shortened(text, LONGEST_QUOTE).replaceAll("\\p{Cc}", " ") + "'";
  }

  public static String shortened(String text, int most) {
    return text.length() <= most ? text : text.substring(0, most) + "…";
  }

  public static String number(double value) {
    return number(value, Math.abs(value) < 1e5 ? 6 : 15);
  }

  public static String number(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toPlainString();
  }

  public static double rounded(double value, int digits) {
    return new BigDecimal(value, new MathContext(digits)).doubleValue();
  }

  public static String count(long count, String noun) {
    return (Math.abs(count) < 1000
            ? String.valueOf(count)
            : String.format(Locale.ROOT, "%,d", count))
        + " "
        + plural(count, noun);
  }

  public static String plural(long count, String noun) {
    return count == 1 ? noun : noun + "s";
  }

  public static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** "'a', 'b', 'c'", cut short if there are very many. */
  public static String listed(List<String> names) {
    List<String> shown =
        names.stream().filter(name -> !name.isEmpty()).limit(20).map(Words::quoted).toList();
    return String.join(", ", shown);
  }

  /** The flag that settles a doubt, and the problem file's key for the same. */
  public static String setting(String key, String value) {
    return "--%s %s (in a problem file, %s beside the sheet's file)"
        .formatted(key.replace('_', '-'), value, key);
  }

  public static String columnSetting(String role, String heading) {
    return setting("columns", quoted(role + "=" + heading));
  }

  /** "a, b or c". */
  public static String either(List<String> choices) {
    int last = choices.size() - 1;
    return last == 0
        ? choices.get(0)
        : String.join(", ", choices.subList(0, last)) + " or " + choices.get(last);
  }

  /** The known name that {@code typed} is most likely a slip for. */
  public static Optional<String> misspelt(String typed, Collection<String> known) {
    return nearest(typed, known)
        .filter(name -> distance(typed, name) <= Math.max(1, Math.min(3, name.length() / 4)));
  }

  /** The known name most like {@code typed}, however unlike. A shared part counts for much. */
  public static Optional<String> nearest(String typed, Collection<String> known) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return known.stream()
        .min(
            Comparator.comparingInt(
                name -> {
                  boolean overlaps = name.contains(lower) || lower.contains(name);
                  return Math.min(distance(typed, name), overlaps ? 2 : Integer.MAX_VALUE);
                }));
  }

  private static int distance(String typed, String name) {
    String start = typed.substring(0, Math.min(typed.length(), LONGEST_QUOTE));
    return new DamerauLevenshteinDistance().apply(start.toLowerCase(Locale.ROOT), name);
  }

  /** "a, b and 3 more". */
  public static String firstOf(List<String> names) {
    return firstOf(names, NAMES_SHOWN);
  }

  public static String firstOf(List<String> names, int most) {
    int shown = Math.min(most, names.size());
    return String.join(", ", names.subList(0, shown))
        + (shown == names.size() ? "" : " and %,d more".formatted(names.size() - shown));
  }

  /** Period indexes as users count them, with runs joined: "3 to 5, 9". */
  public static String spans(List<Integer> indexes) {
    return spans(indexes, index -> String.valueOf(index + 1));
  }

  public static String spans(List<Integer> indexes, IntFunction<String> name) {
    return indexes.stream()
        .filter(index -> !indexes.contains(index - 1))
        .map(
            first -> {
              int last = first;
              while (indexes.contains(last + 1)) {
                last++;
              }
              return last == first
                  ? name.apply(first)
                  : name.apply(first) + " to " + name.apply(last);
            })
        .collect(Collectors.joining(", "));
  }
}
