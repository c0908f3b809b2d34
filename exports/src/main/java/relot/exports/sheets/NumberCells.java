package relot.exports.sheets;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.exports.sheets.Ambiguity.Answer;
import relot.exports.sheets.Ambiguity.Question;
import relot.model.InputException;
import relot.model.text.Words;

/**
 * Reads a table's numbers. The first one with a point or a comma starts a search for a value that
 * shows which is the decimal mark, and then the whole table is held to that.
 */
public final class NumberCells {
  /** Past this, doubles no longer count whole units. */
  public static final double LARGEST = 1e15;

  private static final Pattern WITH_POINT = spelling("\\.", ",");
  private static final Pattern WITH_COMMA = spelling(",", "\\.");
  private static final Pattern CURRENCY = Pattern.compile("\\p{Sc}");
  private static final int LONGEST = 60;
  private static final String TOLD = "as told";

  /** A decimal mark, and why it was chosen. */
  private record Mark(char symbol, String reason) {
    String name() {
      return symbol == '.' ? "point" : "comma";
    }
  }

  private final Table table;
  private final List<Integer> columns;
  private final List<Integer> witnesses;
  private @Nullable Mark mark;

  /**
   * @param columns the columns whose numbers will be read
   * @param codes the columns that hold dates or codes, which show nothing about numbers
   */
  public NumberCells(
      Table table, Optional<Character> decimal, List<Integer> columns, List<Integer> codes) {
    this.table = table;
    this.columns = columns;
    this.witnesses =
        IntStream.range(0, table.headings().size())
            .filter(column -> !columns.contains(column) && !codes.contains(column))
            .boxed()
            .toList();
    this.mark = decimal.map(symbol -> new Mark(symbol, TOLD)).orElse(null);
  }

  public double read(Row row, int column) {
    String text = row.text(column);
    double value =
        row.stored().get(column) || isInteger(text)
            ? Double.parseDouble(text)
            : spelt(row, column, plain(text));
    if (Math.abs(value) > LARGEST) {
      throw table.error(row, column, ", which is over the limit of 1e15. Is it a code?");
    }
    return value;
  }

  /** Whether a cell is a number under either decimal mark. */
  public static boolean isNumber(String cell) {
    return isInteger(cell)
        || (cell.chars().anyMatch(Character::isDigit)
            && (fits(plain(cell), '.') || fits(plain(cell), ',')));
  }

  /** "decimal comma", where any number needed one. */
  public Optional<String> format() {
    return Optional.ofNullable(mark).map(chosen -> "decimal " + chosen.name());
  }

  /** The same as a reading keeps it. */
  public Map<String, String> settings() {
    return mark == null ? Map.of() : Map.of("decimal", mark.name());
  }

  private double spelt(Row row, int column, String text) {
    if (!fits(text, '.') && !fits(text, ',')) {
      throw table.error(row, column, ". Give a number.");
    }
    if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
      return value(text, '.');
    }
    if (mark == null) {
      mark = findMark(row, column);
    }
    if (!fits(text, mark.symbol())) {
      InputException clash =
          table.error(
              row,
              column,
              ", but the file has a decimal %s, %s. Write all numbers one way."
                  .formatted(mark.name(), mark.reason()));
      throw mark.reason().equals(TOLD) ? whichMark(clash) : clash;
    }
    return value(text, mark.symbol());
  }

  private Mark findMark(Row doubtful, int column) {
    Optional<Mark> found = shownIn(columns);
    if (found.isEmpty() && table.sheet() instanceof CsvSheet text && text.isCommaSeparated()) {
      return new Mark('.', "as comma-separated files do");
    }
    String text = plain(doubtful.text(column));
    return found
        .or(() -> shownIn(witnesses))
        .orElseThrow(
            () ->
                whichMark(
                    table.error(
                        doubtful,
                        column,
                        ", which is %s with a decimal point and %s with a decimal comma, and no other number shows which."
                            .formatted(
                                Words.number(value(text, '.')), Words.number(value(text, ','))))));
  }

  private static InputException whichMark(InputException finding) {
    return Ambiguity.raised(
        finding,
        "Settle it with %s.".formatted(Words.setting("decimal", "point|comma")),
        Question.of(
            "Which is the decimal mark?",
            new Answer("A point, as in 1,200.5", "decimal", "point"),
            new Answer("A comma, as in 1.200,5", "decimal", "comma")));
  }

  private Optional<Mark> shownIn(List<Integer> searched) {
    var found = new ArrayList<Mark>();
    table.read(
        row -> {
          for (int column : searched) {
            String cell = row.text(column);
            if (!row.stored().get(column) && !cell.isEmpty() && !isInteger(cell)) {
              String text = plain(cell);
              if (fits(text, '.') != fits(text, ',')) {
                String reason = "as %s on line %d shows".formatted(Words.quoted(cell), row.line());
                found.add(new Mark(fits(text, '.') ? '.' : ',', reason));
              }
            }
          }
          return found.isEmpty();
        });
    return found.stream().findFirst();
  }

  public static boolean isInteger(String text) {
    int start = text.startsWith("-") ? 1 : 0;
    for (int i = start; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return text.length() > start;
  }

  /** ASCII digits with the sign in front, from (5), 5-, −5, €5 and the like. */
  private static String plain(String cell) {
    String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
    text = CURRENCY.matcher(text).replaceAll("").replace('−', '-').replace('’', '\'').strip();
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1).strip();
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1).strip() : text;
  }

  private static boolean fits(String text, char decimal) {
    return text.length() <= LONGEST
        && (decimal == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches();
  }

  private static double value(String text, char decimal) {
    String grouping = decimal == '.' ? "," : ".";
    return Double.parseDouble(
        text.replace(grouping, "").replace(" ", "").replace("'", "").replace(',', '.'));
  }

  /** Groups of three digits, or of two before the last as in India. */
  private static Pattern spelling(String decimal, String grouping) {
    String separator = "[ '" + grouping + "]";
    String grouped =
        "[1-9]\\d{0,2}(%1$s\\d{3})+|[1-9]\\d?(%1$s\\d\\d)+%1$s\\d{3}".formatted(separator);
    return Pattern.compile(
        "[-+]? ?((\\d+|%1$s)(%2$s\\d*)?|\\d*%2$s\\d+)|[-+]?\\d+(%2$s\\d*)?[eE][-+]?\\d{1,3}"
            .formatted(grouped, decimal));
  }
}
