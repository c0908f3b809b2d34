package relot.reports;

import static relot.reports.Sheet.Column.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relot.reports.Sheet.Column;

/** The production list as a table. */
final class ProductionSheet {
  private ProductionSheet() {}

  /**
   * By line and family, with a changeover or a line's overtime beside its first lot. An item with a
   * warning or no usable plan is listed too, so that it is not taken to need nothing.
   */
  static Sheet of(JsonNode list) {
    var ofLines = new HashMap<String, JsonNode>();
    list.path("lines").forEach(line -> ofLines.put(line.path("line").asText(), line));
    List<JsonNode> rows =
        list.path("items")
            .valueStream()
            .filter(
                row ->
                    !row.has("manufacture")
                        || !row.path("reasons").isEmpty()
                        || row.path("manufacture").asDouble()
                                + row.path("remanufacture").asDouble()
                                + row.path("scrap").asDouble()
                                + row.path("buy").asDouble()
                            > 0)
            .sorted(Comparator.comparing(row -> row.path("line").asText()))
            .<JsonNode>map(
                row ->
                    row.<ObjectNode>deepCopy()
                        .put(
                            "warnings",
                            Stream.of(
                                    row.path("reasons"),
                                    ofLines
                                        .getOrDefault(row.path("line").asText(), row)
                                        .path("warnings"))
                                .flatMap(JsonNode::valueStream)
                                .map(JsonNode::asText)
                                .collect(Collectors.joining(" "))))
            .toList();
    var shown = new HashSet<List<String>>();
    for (JsonNode row : rows) {
      String name = row.path("line").asText();
      JsonNode line = ofLines.get(name);
      if (line == null
          || row.path("manufacture").asDouble() + row.path("remanufacture").asDouble() == 0) {
        continue;
      }
      if (shown.add(List.of(name)) && line.at("/overtime/hours").asDouble() > 0) {
        ((ObjectNode) row)
            .put("overtime", line.at("/overtime/hours").asDouble())
            .put("overtime_saving", line.at("/overtime/saving").asDouble());
      }
      for (JsonNode changeover : line.path("changeovers")) {
        if (changeover.path("family").equals(row.path("family"))
            && shown.add(List.of(name, row.path("family").asText()))) {
          ((ObjectNode) row).set("changeover_time", changeover.path("line_time"));
        }
      }
    }
    return new Sheet(
            "Production list",
            List.of(
                plain("line"),
                plain("item"),
                plain("period_start"),
                plain("manufacture"),
                plain("remanufacture"),
                plain("scrap"),
                plain("line_time"),
                plain("status"),
                plain("warnings")),
            rows)
        .withAnyOf(List.of(plain("family")))
        .withUsed("scrap", plain("buy"))
        .withUsed("remanufacture", plain("remanufacture_good"))
        .withUsed("manufacture", plain("manufacture_good"))
        .withUsed(
            "line_time",
            plain("changeover_time"),
            plain("overtime"),
            Column.money("overtime_saving"));
  }

  static Sheet released(JsonNode list) {
    return new Sheet(
            "Released lots",
            List.of(
                plain("id"),
                plain("item"),
                plain("line"),
                plain("operation"),
                plain("quantity", "/ordered"),
                plain("start"),
                plain("due")),
            list.path("lots").valueStream().toList())
        .withAnyOf(List.of(plain("expected")));
  }
}
