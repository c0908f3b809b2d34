package relot.reports;

import static relot.reports.Sheet.Column.plain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relot.model.text.Words;
import relot.reports.Sheet.Column;
import relot.reports.Sheet.Format;

/** The review as tables. */
final class ReviewSheets {
  private static final List<Column> WHERE_AND_WHEN =
      List.of(
          plain("Level", "/level"),
          plain("Line", "/line"),
          plain("Family", "/family"),
          plain("Month", "/month"),
          plain("Covers", "/covers"),
          plain("From", "/first"),
          plain("Through", "/last"));

  private static final List<Column> RESULT =
      List.of(
          plain("Forecast", "/forecast"),
          plain("Sales", "/sales"),
          new Column("Bias", "/bias", Format.SHARE),
          new Column("Error", "/error_share", Format.SHARE),
          new Column("Range held", "/held_share", Format.SHARE),
          plain("Periods", "/periods"),
          plain("Periods compared", "/scored"),
          plain("Lots recommended", "/recommended/lots"),
          plain("Lots released", "/released/lots"),
          plain("Lots finished", "/finished/lots"),
          plain("Units recommended", "/recommended/units"),
          plain("Units released", "/released/units"),
          plain("Good units finished", "/finished/units"),
          plain("Stock-outs", "/stock_outs"));

  private static final List<String> NOTES =
      List.of(
          "Rows of the level plant hold those of line, which hold those of family. Filter by level before adding up.",
          "A week counts in the month that has most of its days.",
          "Each forecast is the one made when its period opened. A period is compared once its sales are known in full.",
          "Bias is how far the forecast lay above the sales. Error adds up the misses of each item and period, as a share of the sales.",
          "The forecast's range should hold nine times in ten.",
          "A stock-out is an item and period that ended in backlog or lost sales, or with no stock and sales below the forecast.",
          "Furthest off covers this month and the three before it.",
          "Looking ahead is beyond the lots already released. Nine futures in ten lie from low to high, if the forecasts hold. Lows and highs cannot be added up.");

  private ReviewSheets() {}

  static List<Sheet> all(JsonNode review) {
    var ahead = new ArrayList<>(WHERE_AND_WHEN);
    ahead.add(plain("Items planned", "/items"));
    ahead.add(plain("Units already released", "/released"));
    ahead.add(plain("Hours left", "/capacity"));
    ahead.addAll(range("Load", "load", Format.PLAIN));
    ahead.addAll(range("Overtime", "overtime", Format.PLAIN));
    ahead.addAll(range("Make", "manufacture", Format.PLAIN));
    ahead.addAll(range("Remanufacture", "remanufacture", Format.PLAIN));
    ahead.addAll(range("Cores to buy", "buy", Format.PLAIN));
    ahead.addAll(range("Closing stock", "stock", Format.PLAIN));
    ahead.addAll(range("Cost", "cost", Format.MONEY));
    ArrayNode notes = JsonNodeFactory.instance.arrayNode();
    int missing = review.path("without_outlook").asInt();
    if (missing > 0) {
      notes.add(
          "Looking ahead leaves out %s with no current plan."
              .formatted(Words.count(missing, "item")));
    }
    NOTES.forEach(notes::add);
    return List.of(
        new Sheet(
            "Looking back",
            Stream.concat(WHERE_AND_WHEN.stream(), RESULT.stream()).toList(),
            months(review, "past")),
        new Sheet("Looking ahead", ahead, months(review, "ahead")),
        new Sheet(
            "Furthest off",
            Stream.concat(Stream.of(plain("Item", "/item")), RESULT.stream()).toList(),
            review.path("furthest_off").valueStream().<JsonNode>map(ReviewSheets::row).toList()),
        Sheet.notes(notes));
  }

  private static List<Column> range(String heading, String field, Format format) {
    return List.of(
        new Column(heading, "/" + field + "/mean", format),
        new Column(heading + ", low", "/" + field + "/low", format),
        new Column(heading + ", high", "/" + field + "/high", format));
  }

  private static List<JsonNode> months(JsonNode review, String list) {
    var rows = new ArrayList<JsonNode>();
    for (JsonNode group : review.path("groups")) {
      for (JsonNode month : group.path(list)) {
        ObjectNode row =
            row(month).put("covers", month.path("partial").asBoolean() ? "part" : "whole");
        List.of("level", "line", "family").forEach(key -> row.set(key, group.path(key)));
        rows.add(row);
      }
    }
    return rows;
  }

  /** Sales that are not known stay blank, where 0 would say that nothing was sold. */
  private static ObjectNode row(JsonNode figures) {
    ObjectNode row = figures.deepCopy();
    return row.path("scored").asInt() == 0 ? row.remove(List.of("forecast", "sales")) : row;
  }
}
