package relot.exports.sheets;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compares column headings as a person would. */
public final class Headings {
  private static final int LONGEST = 100;
  private static final Pattern UNIT_OR_PUNCTUATION =
      Pattern.compile("(?<=.)[(\\[][^)\\]]*[)\\]]|[^\\p{L}\\p{N}]");

  private Headings() {}

  /** "Unit Cost (€)" and "unit_cost" both fold to "unitcost". */
  public static String folded(String heading) {
    String start = heading.substring(0, Math.min(heading.length(), LONGEST));
    String plain = Normalizer.normalize(start, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return UNIT_OR_PUNCTUATION.matcher(plain).replaceAll("");
  }

  /** The column with this very heading, or else with one like it, or -1. */
  public static int indexOf(String wanted, List<String> headings) {
    int exact = headings.indexOf(wanted);
    if (exact >= 0 || folded(wanted).isEmpty()) {
      return exact;
    }
    return headings.stream().map(Headings::folded).toList().indexOf(folded(wanted));
  }

  /** The column of a heading, of a number such as #1, or of one of several parted by |. Or -1. */
  public static int indexOfAny(String named, List<String> headings) {
    return Stream.concat(Stream.of(named), Stream.of(named.split("\\|", -1)))
        .mapToInt(
            name ->
                name.matches("#\\d{1,5}") && !headings.contains(name)
                    ? Integer.parseInt(name.substring(1)) - 1
                    : indexOf(name, headings))
        .filter(column -> column >= 0 && column < headings.size())
        .findFirst()
        .orElse(-1);
  }
}
