package relot.app.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Aligned columns of text. A heading that starts with {@code <} aligns its column to the left, and
 * one that ends with {@code ?} is left out if its column is empty.
 */
public final class Table {
  private final List<Boolean> toLeft = new ArrayList<>();
  private final List<Boolean> optional = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    Stream.of(headings).forEach(heading -> toLeft.add(heading.startsWith("<")));
    Stream.of(headings).forEach(heading -> optional.add(heading.endsWith("?")));
    row(Stream.of(headings).map(heading -> heading.replaceAll("^<|\\?$", "")).toArray());
  }

  public Table row(Object... cells) {
    rows.add(Stream.of(cells).map(String::valueOf).toList());
    return this;
  }

  public void print(PrintWriter out) {
    var widths = new int[toLeft.size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, column -> Math.max(widths[column], row.get(column).length()));
    }
    Arrays.setAll(
        widths,
        column ->
            optional.get(column) && rows.stream().skip(1).allMatch(row -> row.get(column).isEmpty())
                ? 0
                : widths[column]);
    for (List<String> row : rows) {
      var line = new StringBuilder();
      for (int column : IntStream.range(0, widths.length).filter(at -> widths[at] > 0).toArray()) {
        String cell = row.get(column);
        String gap = " ".repeat(widths[column] - cell.length());
        line.append("  ").append(toLeft.get(column) ? cell + gap : gap + cell);
      }
      out.println(line.toString().stripTrailing());
    }
  }
}
