package relot.app.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;

/** The fields, types, sheets and column headings of some output, without its figures. */
record Shapes(Set<String> names) {
  Shapes() {
    this(new TreeSet<>());
  }

  void addJson(String source, JsonNode document) {
    Map<String, JsonNode> values = Json.values(document);
    // Which kinds of note come up depends on the day.
    values.keySet().removeIf(path -> path.contains(".figures."));
    values.forEach(
        (path, value) ->
            names.add(
                "%s: %s %s"
                    .formatted(
                        source,
                        path.replaceAll("\\[\\d+]", "[]"),
                        value.getNodeType().name().toLowerCase(Locale.ROOT))));
  }

  /** The source ends in the file's name. Only tables are looked into. */
  void addFile(String source, byte[] content) throws IOException {
    names.add(source);
    if (source.endsWith(".csv")) {
      String headings = new String(content, UTF_8).lines().findFirst().orElseThrow();
      for (String heading : headings.replace("\uFEFF", "").split(",", -1)) {
        names.add(source + ": column " + heading);
      }
    } else if (source.endsWith(".xlsx")) {
      try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(content))) {
        for (Sheet sheet : workbook.getSheets().toList()) {
          String place = source + ": sheet " + sheet.getName() + ", column ";
          sheet.read().get(0).forEach(heading -> names.add(place + heading.getText()));
        }
      }
    }
  }
}
