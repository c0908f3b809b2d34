package relot.app.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.solvers.backtest.BacktestResult;
import relot.solvers.backtest.ItemResult;
import relot.solvers.backtest.PolicyReplay;

/** A backtest as the document that {@code --json} prints and the reports are drawn from. */
final class BacktestJson {
  private BacktestJson() {}

  static JsonNode of(BacktestResult result, List<String> notes) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("period", Wording.unit(result.calendar()))
        .put("warm_up", result.warmUp())
        .put("first_period", startOf(result, result.warmUp()));
    notes.forEach(root.putArray("notes")::add);
    putScores(root.putObject("total"), result.items());
    ArrayNode items = root.putArray("items");
    result.items().forEach(item -> putItem(items.addObject(), item, result));
    return root;
  }

  private static void putScores(ObjectNode node, List<ItemResult> items) {
    node.put("cost", BacktestResult.cost(items, ItemResult::recommended))
        .put("fill_rate", BacktestResult.fillRate(items, ItemResult::recommended))
        .put("mrp_cost", BacktestResult.cost(items, ItemResult::mrp))
        .put("mrp_fill_rate", BacktestResult.fillRate(items, ItemResult::mrp))
        .put("hindsight_cost", BacktestResult.hindsightCost(items))
        .put("hindsight_proved", items.stream().allMatch(item -> item.hindsight().proved()))
        .put("hindsight_bound", items.stream().mapToDouble(item -> item.hindsight().bound()).sum());
  }

  private static void putItem(ObjectNode node, ItemResult item, BacktestResult result) {
    PolicyReplay track = item.recommended();
    node.put("item", item.item())
        .put("demand", item.total().demand())
        .put("returns", item.total().returns());
    putScores(node, List.of(item));
    putSplit(node.putObject("split"), track.cost());
    putSplit(node.putObject("mrp_split"), item.mrp().cost());
    node.putObject("stock")
        .put("serviceable", track.position().serviceable())
        .put("returns", track.position().returns());
    putLots(node.putObject("decision"), track.decision());
    track.notes().forEach(node.putArray("notes")::add);
    ArrayNode periods = node.putArray("periods");
    for (int index = 0; index < item.outcomes().size(); index++) {
      ObjectNode period =
          periods
              .addObject()
              .put("start", startOf(result, index))
              .put("demand", item.outcomes().get(index).demand())
              .put("returns", item.outcomes().get(index).returns());
      if (index >= result.warmUp()) {
        putScored(period, item, index - result.warmUp());
      }
    }
  }

  private static void putScored(ObjectNode node, ItemResult item, int index) {
    PeriodResult own = item.recommended().periods().get(index);
    PeriodResult mrp = item.mrp().periods().get(index);
    node.put("forecast", item.recommended().forecasts().get(index).mean())
        .put("forecast_sd", item.recommended().forecasts().get(index).sd());
    putLots(node, own.lots());
    node.put("serviceable", own.closing().serviceable())
        .put("returns_stock", own.closing().returns())
        .put("cost", own.cost().total())
        .put("mrp_serviceable", mrp.closing().serviceable())
        .put("mrp_cost", mrp.cost().total());
  }

  private static void putLots(ObjectNode node, Lots lots) {
    node.put("manufacture", lots.manufacture()).put("remanufacture", lots.remanufacture());
  }

  private static void putSplit(ObjectNode node, Cost cost) {
    node.put("production", cost.production())
        .put("setups", cost.setups())
        .put("holding", cost.holding())
        .put("shortage", cost.shortage());
  }

  private static String startOf(BacktestResult result, int index) {
    return result.calendar().firstDay(result.firstPeriod() + index).toString();
  }
}
