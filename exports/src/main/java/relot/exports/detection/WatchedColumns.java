package relot.exports.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import relot.exports.answers.Answers;
import relot.exports.sheets.DateCells;
import relot.exports.sheets.NumberCells;
import relot.exports.vocabulary.ColumnRole;

/**
 * Finds the columns that could change a total though relot knows none of their words, so that the
 * user sees them.
 */
public final class WatchedColumns {
  private static final int MOST_KINDS = 12;
  private static final int MOST_PLACES = 50;
  private static final Pattern SORTS_ROWS =
      Pattern.compile(OtherColumns.PLACE + "|.*(type|status|categ|flag|indicator|reason)");

  private WatchedColumns() {}

  /**
   * Those that the user has spoken of, those of places and types, and others with a few values that
   * do not go with the item.
   *
   * @param free the columns that have no other use
   */
  public static List<Integer> among(
      Answers answers, Profile profile, List<Integer> free, int item) {
    List<String> plain = ColumnRole.plain(answers.table.headings());
    var watched = new TreeSet<Integer>();
    var likely = new ArrayList<Integer>();
    for (int column : free.stream().filter(column -> !answers.settles(column)).toList()) {
      Set<String> values = profile.of(column).distinct();
      if (SORTS_ROWS.matcher(plain.get(column)).matches() && values.size() <= MOST_PLACES) {
        watched.add(column);
      } else if (values.size() <= MOST_KINDS
          && values.size() < profile.of(column).filled()
          && !OtherColumns.isKnown(plain.get(column))
          && !plain.get(column).matches(".*(descr|name|title|bezeichnung).*")
          && (profile.of(column).allMatch(Flags.YES_OR_NO)
              || values.stream()
                  .noneMatch(value -> NumberCells.isNumber(value) || DateCells.isDate(value)))) {
        likely.add(column);
      }
    }
    watched.addAll(likely);
    likely.removeIf(column -> profile.of(column).distinct().size() == 1);
    if (item >= 0 && !likely.isEmpty()) {
      profile.determinedBy(item, likely).forEach(watched::remove);
    }
    IntStream.range(0, plain.size())
        .filter(column -> answers.speaksOf(answers.table.nameOf(column)))
        .forEach(watched::add);
    return List.copyOf(watched);
  }
}
