package relot.reports;

import static relot.reports.Sheet.Column.money;
import static relot.reports.Sheet.Column.plain;
import static relot.reports.Sheet.Column.share;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import relot.reports.Sheet.Column;
import relot.reports.Sheet.Format;

/** The tables of a plan. */
final class PlanSheets {
  private PlanSheets() {}

  static List<Sheet> all(JsonNode plan) {
    var sheets = new ArrayList<>(List.of(periods(plan), policies(plan)));
    if (plan.path("study").has("regret")) {
      sheets.add(gaps(plan.path("study")));
    }
    sheets.add(Sheet.notes(guide(), plan.path("warnings"), plan.path("notes")));
    return sheets;
  }

  /** The recommended policy, a row a period. The first row's lots are the decision. */
  static Sheet periods(JsonNode plan) {
    var columns = new ArrayList<>(List.of(plain("item"), plain("period")));
    if (plan.has("live")) {
      columns.add(plain("start"));
    }
    columns.addAll(
        List.of(
            plain("manufacture", "/manufacture/p50"),
            plain("remanufacture", "/remanufacture/p50"),
            plain("serviceable", "/serviceable/p50"),
            plain("returns", "/returns/p50"),
            plain("expected_demand", "/forecast/demand"),
            plain("expected_returns", "/forecast/returns"),
            share("shortage_chance"),
            plain("line_time", "/line_time/p50"),
            plain("capacity", "/forecast/capacity"),
            share("manufacturing_setup_chance"),
            share("remanufacturing_setup_chance")));
    for (String band : List.of("manufacture", "remanufacture", "serviceable", "returns")) {
      columns.add(plain(band + "_p5", "/" + band + "/p5"));
      columns.add(plain(band + "_p95", "/" + band + "/p95"));
    }
    var rows = new ArrayList<JsonNode>();
    for (JsonNode period :
        plan.path("policies").path(plan.path("recommended").asText()).path("periods")) {
      ObjectNode row = period.deepCopy();
      row.set("item", plan.path("item"));
      row.set("forecast", plan.path("forecast").path(rows.size()));
      if (rows.isEmpty()) {
        row.set("decision", plan.path("decision"));
      }
      if (plan.has("under_way")) {
        row.put("receipts", plan.path("under_way").path(rows.size()).asDouble());
      }
      if (plan.has("live")) {
        row.put("start", start(plan.path("live"), rows.size()).toString());
      }
      rows.add(row);
    }
    return withExtras(new Sheet("Plan", columns, rows));
  }

  private static Sheet withExtras(Sheet periods) {
    return periods
        .withAnyOf(List.of(plain("receipts")))
        .withAnyOf(decisionExtras("/decision"))
        .withUsed("remanufacture", plain("buy"))
        .withUsed("capacity", plain("overtime"), money("overtime_saving"));
  }

  static List<Column> decisionExtras(String pointer) {
    return Stream.of(
            "scrap",
            "manufacture_good",
            "remanufacture_good",
            "manufacture_arrives",
            "remanufacture_arrives",
            "buy_arrives")
        .map(field -> plain(field, pointer + "/" + field))
        .toList();
  }

  static List<Sheet> ofEach(JsonNode result) {
    return List.of(
        decisions(result), periodsOfEach(result), Sheet.notes(guide(), result.path("notes")));
  }

  /** What to start now, a row an item. */
  static Sheet decisions(JsonNode result) {
    var rows = new ArrayList<JsonNode>();
    for (JsonNode plan : result.path("items")) {
      ObjectNode row = JsonNodeFactory.instance.objectNode();
      row.set("plan", plan);
      row.set("policy", plan.path("policies").path(plan.path("recommended").asText()));
      rows.add(row.put("warnings", Sheet.joined(plan.path("warnings"))));
    }
    for (JsonNode failed : result.path("failed")) {
      ObjectNode row = JsonNodeFactory.instance.objectNode().set("plan", failed);
      rows.add(row.put("warnings", "No plan. " + failed.path("message").asText()));
    }
    return new Sheet(
            "Items",
            List.of(
                plain("item", "/plan/item"),
                plain("manufacture", "/plan/decision/manufacture"),
                plain("remanufacture", "/plan/decision/remanufacture"),
                money("mean_cost", "/policy/mean_cost"),
                new Column("fill_rate", "/policy/fill_rate", Format.SHARE),
                plain("warnings")),
            rows)
        .withAnyOf(decisionExtras("/plan/decision"))
        .withUsed(
            "remanufacture",
            plain("overtime", "/policy/periods/0/overtime"),
            money("overtime_saving", "/policy/periods/0/overtime_saving"))
        .withUsed("remanufacture", plain("buy", "/plan/decision/buy"))
        .withAnyOf(List.of(money("core_value", "/plan/core_value")));
  }

  static Sheet periodsOfEach(JsonNode result) {
    List<Sheet> each = result.path("items").valueStream().map(PlanSheets::periods).toList();
    return withExtras(
        new Sheet(
            "Plan",
            each.get(0).columns(),
            each.stream().flatMap(sheet -> sheet.rows().stream()).toList()));
  }

  static Sheet items(JsonNode rows) {
    return new Sheet(
            "Items",
            List.of(
                plain("item"),
                plain("period_start"),
                plain("manufacture"),
                plain("remanufacture"),
                plain("serviceable"),
                plain("returns"),
                share("shortage_chance"),
                money("mean_cost"),
                plain("made_at"),
                plain("warning", "/doubts/0")),
            rows.valueStream().toList())
        .withAnyOf(List.of(plain("scrap"), plain("under_way")));
  }

  static LocalDate start(JsonNode live, int index) {
    ChronoUnit unit = ChronoUnit.valueOf(live.path("unit").asText().toUpperCase(Locale.ROOT) + "S");
    return LocalDate.parse(live.path("period_start").asText()).plus(index, unit);
  }

  private static Sheet policies(JsonNode plan) {
    var rows = new ArrayList<JsonNode>();
    plan.path("policies")
        .forEachEntry(
            (name, policy) ->
                rows.add(
                    policy
                        .<ObjectNode>deepCopy()
                        .put("policy", name)
                        .put(
                            "recommended",
                            name.equals(plan.path("recommended").asText()) ? "yes" : "no")));
    return new Sheet(
            "Policies",
            List.of(
                plain("policy"),
                plain("recommended"),
                plain("manufacture", "/decision/manufacture"),
                plain("remanufacture", "/decision/remanufacture"),
                money("mean_cost"),
                money("std_error"),
                money("cost_p95"),
                share("fill_rate"),
                share("line_use"),
                money("production", "/cost_split/production"),
                money("setups", "/cost_split/setups"),
                money("holding", "/cost_split/holding"),
                money("shortage", "/cost_split/shortage"),
                money("long_run", "/long_run/cost_per_period")),
            rows)
        .withUsed(
            "shortage",
            money("overtime", "/cost_split/overtime"),
            money("purchases", "/cost_split/purchases"))
        .withUsed("remanufacture", plain("buy", "/decision/buy"));
  }

  private static Sheet gaps(JsonNode study) {
    return new Sheet(
        "Study",
        List.of(
            plain("gap"),
            new Column("mean", "/mean", Format.SHARE),
            new Column("sd", "/sd", Format.SHARE)),
        List.of("gap1", "gap2", "gap3", "regret").stream()
            .filter(study::has)
            .<JsonNode>map(name -> study.path(name).<ObjectNode>deepCopy().put("gap", name))
            .toList());
  }

  private static JsonNode guide() {
    return JsonNodeFactory.instance
        .arrayNode()
        .add(
            "Period 1's lots are the decision. Later lots, and all closing stocks, are medians over simulated futures, so they need not add up. A lot is the quantity started, and later purchases are means.")
        .add(
            "Nine futures in ten lie between the _p5 and _p95 columns. Negative serviceable stock is backlog.");
  }
}
