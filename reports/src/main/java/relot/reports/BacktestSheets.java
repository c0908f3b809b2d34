package relot.reports;

import static relot.reports.Sheet.Column.money;
import static relot.reports.Sheet.Column.plain;
import static relot.reports.Sheet.Column.share;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;

/** The tables of a backtest. */
final class BacktestSheets {
  private BacktestSheets() {}

  static List<Sheet> all(JsonNode result) {
    ArrayNode failed = JsonNodeFactory.instance.arrayNode();
    for (JsonNode item : result.path("failed")) {
      failed.add(item.path("item").asText() + " has no result. " + item.path("message").asText());
    }
    return List.of(items(result), periods(result), Sheet.notes(failed, result.path("notes")));
  }

  static Sheet items(JsonNode result) {
    return new Sheet(
            "Items",
            List.of(
                plain("item"),
                plain("demand"),
                plain("returns"),
                money("cost"),
                money("mrp_cost"),
                money("hindsight_cost"),
                share("fill_rate"),
                share("mrp_fill_rate"),
                money("production", "/split/production"),
                money("setups", "/split/setups"),
                money("holding", "/split/holding"),
                money("shortage", "/split/shortage"),
                plain("next_manufacture", "/decision/manufacture"),
                plain("next_remanufacture", "/decision/remanufacture"),
                money("avoidable_cost"),
                money("mrp_avoidable_cost"),
                money("reorder_point_avoidable_cost"),
                share("reorder_point_fill_rate")),
            result.path("items").valueStream().toList())
        .withUsed(
            "shortage",
            money("overtime", "/split/overtime"),
            money("purchases", "/split/purchases"))
        .withUsed("next_remanufacture", plain("next_buy", "/decision/buy"));
  }

  static Sheet periods(JsonNode result) {
    return new Sheet(
            "Periods",
            List.of(
                plain("item"),
                plain("start"),
                plain("demand"),
                plain("returns"),
                plain("forecast"),
                plain("forecast_sd"),
                plain("manufacture"),
                plain("remanufacture"),
                plain("serviceable"),
                plain("returns_stock"),
                money("cost"),
                plain("mrp_serviceable"),
                money("mrp_cost")),
            Sheet.rowsOfItems(result, "periods"))
        .withAnyOf(List.of(plain("scrap"), plain("buy"), plain("overtime")));
  }
}
