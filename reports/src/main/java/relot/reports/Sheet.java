package relot.reports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table cut from JSON: a row for each object, and a column for each path into it. */
record Sheet(String name, List<Column> columns, List<JsonNode> rows) {

  /** How a spreadsheet shows a column's numbers. */
  enum Format {
    PLAIN,
    MONEY,
    SHARE
  }

  /**
   * @param pointer a JSON pointer into a row
   */
  record Column(String heading, String pointer, Format format) {
    static Column plain(String field) {
      return plain(field, "/" + field);
    }

    static Column plain(String heading, String pointer) {
      return new Column(heading, pointer, Format.PLAIN);
    }

    static Column money(String field) {
      return money(field, "/" + field);
    }

    static Column money(String heading, String pointer) {
      return new Column(heading, pointer, Format.MONEY);
    }

    static Column share(String field) {
      return new Column(field, "/" + field, Format.SHARE);
    }
  }

  /** With those further columns that some row has a value for. */
  Sheet withAnyOf(List<Column> further) {
    return new Sheet(
        name,
        Stream.concat(
                columns.stream(),
                further.stream()
                    .filter(
                        column ->
                            rows.stream().anyMatch(row -> !row.at(column.pointer).isMissingNode())))
            .distinct()
            .toList(),
        rows);
  }

  /** With some columns after the one of this heading, each only if a row has more than 0 in it. */
  Sheet withUsed(String after, Column... further) {
    var all = new ArrayList<>(columns);
    all.addAll(
        columns.stream().map(Column::heading).toList().indexOf(after) + 1,
        Stream.of(further)
            .filter(
                column ->
                    !columns.contains(column)
                        && rows.stream().anyMatch(row -> row.at(column.pointer).asDouble() > 0))
            .toList());
    return new Sheet(name, all, rows);
  }

  /** The entries of one list of each of a result's items, each with its item's name. */
  static List<JsonNode> rowsOfItems(JsonNode result, String list) {
    var rows = new ArrayList<JsonNode>();
    for (JsonNode item : result.path("items")) {
      item.path(list)
          .forEach(row -> rows.add(row.<ObjectNode>deepCopy().set("item", item.path("item"))));
    }
    return rows;
  }

  /** A sheet of sentences, from arrays of text. */
  static Sheet notes(JsonNode... lists) {
    return new Sheet(
        "Notes",
        List.of(Column.plain("note", "")),
        List.of(lists).stream().flatMap(JsonNode::valueStream).distinct().toList());
  }

  /** A list as one cell. */
  static String joined(JsonNode values) {
    return values.valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
  }
}
