package relot.model.internal.sheets;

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
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(.{0,60} )?(sub-?)?totals?:?|totals? .{0,60}|(sum|summe|gesamt|totale|totaal|somme):?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)|[(\\[].{0,30}[)\\]]|-+|[ymd./ -]+|units?|pcs|pieces|each|ea|kg|t|tonnes?|h|hours?|min|[€$£]|eur|usd|gbp");

  private record Skipped(long rows, long firstLine) {}

  private final Table table;
  private final Predicate<Row> surelyData;
  private final Map<String, Skipped> skipped = new LinkedHashMap<>();
  private long rows;

  /**
   * @param surelyData a quick test that spares most rows the closer look
   */
  public DataRows(Table table, Predicate<Row> surelyData) {
    this.table = table;
    this.surelyData = surelyData;
  }

  /** Whether a cell labels its row as a sum of others. */
  public static boolean isTotal(String cell) {
    return TOTAL.matcher(cell).matches();
  }

  /** Reads to the end, and fails if there was no data. */
  public void forEach(Consumer<Row> action) {
    table.read(
        row -> {
          if (surelyData.test(row) || !skips(row)) {
            requireAligned(row);
            rows++;
            action.accept(row);
          }
          return true;
        });
    if (rows == 0) {
      throw table
          .place(table.header())
          .error("there are no rows below this header. Export the data again.");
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

  private boolean skips(Row row) {
    List<String> cells = row.texts();
    String what;
    if (row.firstFilled(0) < 0 || cells.get(0).equals("```")) {
      what = "empty row";
    } else if (cells.equals(table.headings())) {
      what = "repeated header";
    } else if (cells.stream().anyMatch(DataRows::isTotal)) {
      what = "totals row";
    } else if (rows == 0 && cells.stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
      what = "units row";
    } else {
      return false;
    }
    skipped.merge(
        what, new Skipped(1, row.line()), (old, one) -> new Skipped(old.rows + 1, old.firstLine));
    return true;
  }

  /** A delimiter inside an unquoted cell shifts every later cell into the wrong column. */
  private void requireAligned(Row row) {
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
