package relot.exports.sheets;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import relot.model.text.Words;

/** Passes on a table's data rows, and keeps count of the rows that only dress it. */
public final class DataRows {
  private static final String TOTAL_WORD =
      "(grand |sub-? ?)?totals?|sum|(zwischen|gesamt)?summe|gesamt|(gesamt|teil)?ergebnis|totale|totaal|somme";
  private static final Pattern BARE_TOTAL =
      Pattern.compile("(?i)[* ]*(" + TOTAL_WORD + "|(overall )?result|all( \\p{L}+s)?)[:* ]*");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(.{0,60} )?((sub-?)?totals?|ergebnis|summe):?|(sub-?)?totals?:? .{0,60}|"
              + BARE_TOTAL);
  private static final Pattern COMMENT =
      Pattern.compile("(?i)#.*|.*(note|comment|remark|memo|reason|event|info|text|bemerkung).*");

  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)|[(\\[].{0,30}[)\\]]|-+|[ymd./ -]+|units?|pcs|pieces|each|ea|kg|t|tonnes?|h|hours?|min|[€$£]|eur|usd|gbp");

  private record Skipped(long rows, long firstLine) {}

  private final Table table;
  private final int keyColumn;
  private final Map<String, Skipped> skipped = new LinkedHashMap<>();
  private long rows;

  /**
   * @param keyColumn the column that says which row this is, such as its date, or -1
   */
  public DataRows(Table table, int keyColumn) {
    this.table = table;
    this.keyColumn = keyColumn;
  }

  /** Whether a cell may label a sum of other rows, as "Total Q1" does, but also "Total Care". */
  public static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  /** Whether a cell says "Total" or the like, and nothing else. */
  public static boolean isBareTotal(String cell) {
    return BARE_TOTAL.matcher(cell).matches();
  }

  public static boolean isCommentHeading(String heading) {
    return COMMENT.matcher(heading).matches();
  }

  /**
   * Reads to the end, and fails if there was no data.
   *
   * @param surelyData a quick test that spares most rows the closer look
   */
  public void forEach(Predicate<Row> surelyData, Consumer<Row> action) {
    table.read(
        row -> {
          if (surelyData.test(row) || !passesOver(row)) {
            requireAligned(row);
            take();
            action.accept(row);
          }
          return true;
        });
    requireAny();
  }

  public void take() {
    rows++;
  }

  public void requireAny() {
    if (rows == 0) {
      throw table
          .place(table.header())
          .error(
              "there are no rows to read below this header.%s Export the data again."
                  .formatted(passedOver()));
    }
  }

  public long count() {
    return rows;
  }

  /** " Passed over: 2 empty rows (from line 7).", or "". */
  public String passedOver() {
    var parts = new ArrayList<String>();
    if (table.header().line() > 1) {
      parts.add(Words.count(table.header().line() - 1, "line") + " above the header");
    }
    skipped.forEach(
        (what, found) ->
            parts.add(
                "%s (%sline %d)"
                    .formatted(
                        Words.count(found.rows, what),
                        found.rows > 1 ? "from " : "",
                        found.firstLine)));
    return parts.isEmpty()
        ? ""
        : parts.stream().collect(Collectors.joining(", ", " Passed over: ", "."));
  }

  /** A label leads its row, so a comment further along is none. */
  public boolean isLabelledTotal(Row row) {
    int first = row.firstFilled(0);
    return isTotal(row.text(keyColumn))
        || (isTotal(row.text(first)) && !isCommentHeading(table.header().text(first)));
  }

  /** Whether the row only dresses the table, in which case it is counted as that. */
  public boolean passesOver(Row row) {
    List<String> cells = row.texts();
    if (row.firstFilled(0) < 0 || cells.get(0).equals("```")) {
      passOver("empty row", row);
    } else if (cells.equals(table.headings())) {
      passOver("repeated header", row);
    } else if (isLabelledTotal(row)) {
      passOver("totals row", row);
    } else if (rows == 0 && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
      passOver("units row", row);
    } else {
      return false;
    }
    return true;
  }

  public void passOver(String what, Row row) {
    skipped.merge(
        what, new Skipped(1, row.line()), (old, one) -> new Skipped(old.rows + 1, old.firstLine));
  }

  /** A delimiter inside an unquoted cell shifts every later cell into the wrong column. */
  public void requireAligned(Row row) {
    int width = table.header().cells().size();
    if (table.sheet() instanceof CsvSheet && row.firstFilled(width) >= 0) {
      throw table
          .place(row)
          .error(
              "this row has %d cells but the header has %d. Put quotes round any cell that holds the delimiter, such as \"1,200\"."
                  .formatted(row.cells().size(), width));
    }
  }
}
