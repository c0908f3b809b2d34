package relot.reports;

import static relot.reports.Sheet.Column.money;
import static relot.reports.Sheet.Column.plain;
import static relot.reports.Sheet.Column.share;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;

/** The tables of a line's plan. */
final class LineSheets {
  private LineSheets() {}

  static List<Sheet> all(JsonNode plan) {
    return List.of(
        decisions(plan),
        load(plan),
        periods(plan),
        Sheet.notes(
            JsonNodeFactory.instance
                .arrayNode()
                .add(
                    "Items is this period's production list. Later lots and loads are means over simulated futures, so a lot may lie between none and a whole one.")
                .add("time_worth is what one more unit of line time in that period would save."),
            plan.path("warnings"),
            plan.path("notes")));
  }

  /** What to start now, a row an item, by family. A changeover stands beside its first lot. */
  static Sheet decisions(JsonNode plan) {
    var changeovers = new HashMap<String, JsonNode>();
    plan.path("changeovers")
        .forEach(
            family -> changeovers.put(family.path("name").asText(), family.path("setup_time")));
    return new Sheet(
            "Items",
            List.of(
                plain("item"),
                plain("manufacture", "/decision/manufacture"),
                plain("remanufacture", "/decision/remanufacture"),
                plain("line_time"),
                plain("manufacture_alone", "/alone/manufacture"),
                plain("remanufacture_alone", "/alone/remanufacture"),
                plain("serviceable", "/opening_stock/serviceable"),
                plain("returns", "/opening_stock/returns"),
                share("shortage_chance"),
                share("fill_rate"),
                money("mean_cost"),
                plain("built_ahead"),
                plain("at_risk"),
                plain("warnings")),
            plan.path("items")
                .valueStream()
                .sorted(Comparator.comparing(item -> item.path("family").asText("")))
                .<JsonNode>map(
                    item ->
                        item.<ObjectNode>deepCopy()
                            .put("built_ahead", Sheet.joined(item.path("built_ahead")))
                            .put("at_risk", Sheet.joined(item.path("at_risk")))
                            .put("warnings", Sheet.joined(item.path("warnings")))
                            .set(
                                "changeover_time",
                                item.at("/decision/manufacture").asDouble()
                                            + item.at("/decision/remanufacture").asDouble()
                                        > 0
                                    ? changeovers.remove(item.path("family").asText(""))
                                    : null))
                .toList())
        .withAnyOf(PlanSheets.decisionExtras("/decision"))
        .withAnyOf(List.of(plain("family"), money("core_value")))
        .withUsed("remanufacture", plain("buy", "/decision/buy"))
        .withUsed("line_time", plain("changeover_time"));
  }

  static Sheet load(JsonNode plan) {
    return new Sheet(
            "Load",
            List.of(
                plain("period"),
                plain("capacity"),
                plain("load"),
                share("full_chance"),
                money("time_worth")),
            dated(plan, plan.path("periods").valueStream().toList()))
        .withAnyOf(List.of(plain("start")))
        .withUsed(
            "load",
            plain("changeover_time"),
            plain("overtime"),
            plain("overtime_limit"),
            money("overtime_saving"));
  }

  static Sheet periods(JsonNode plan) {
    return new Sheet(
            "Plan",
            List.of(
                plain("item"),
                plain("period"),
                plain("manufacture"),
                plain("remanufacture"),
                plain("line_time")),
            dated(plan, Sheet.rowsOfItems(plan, "periods")))
        .withAnyOf(List.of(plain("start")));
  }

  private static List<JsonNode> dated(JsonNode plan, List<JsonNode> rows) {
    return !plan.has("live")
        ? rows
        : rows.stream()
            .<JsonNode>map(
                row ->
                    row.<ObjectNode>deepCopy()
                        .put(
                            "start",
                            PlanSheets.start(plan.path("live"), row.path("period").asInt() - 1)
                                .toString()))
            .toList();
  }
}
