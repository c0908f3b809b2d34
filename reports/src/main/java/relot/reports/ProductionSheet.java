package relot.reports;

import static relot.reports.Sheet.Column.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The production list as a table. */
final class ProductionSheet {
  private ProductionSheet() {}

  /**
   * By line. An item with a warning or no usable plan is listed too, so that it is not taken to
   * need nothing.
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
        rows);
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
        list.path("lots").valueStream().toList());
  }
}
