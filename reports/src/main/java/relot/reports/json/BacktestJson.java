package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.live.backtest.BacktestResult;
import relot.live.backtest.ItemResult;
import relot.live.backtest.PolicyReplay;
import relot.model.PeriodResult;
import relot.model.notes.Note;
import relot.model.text.Words;

/** A backtest as the document that {@code --json} prints and the reports are drawn from. */
public final class BacktestJson {
  private BacktestJson() {}

  public static ObjectNode of(BacktestResult result, List<String> notes) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    result.line().ifPresent(line -> root.put("line", line));
    root.put("period", Words.lowerCase(result.calendar().unit()))
        .put("warm_up", result.warmUp())
        .put("first_period", startOf(result, result.warmUp()));
    notes.forEach(root.putArray("notes")::add);
    ObjectNode total = root.putObject("total");
    putScores(total, result.items());
    ObjectNode saving =
        total.putObject("saving").put("mean", BacktestResult.saving(result.items()));
    BacktestResult.savingError(result.items()).ifPresent(error -> saving.put("std_error", error));
    ArrayNode items = root.putArray("items");
    result.items().forEach(item -> putItem(items.addObject(), item, result));
    return root;
  }

  private static void putScores(ObjectNode node, List<ItemResult> items) {
    node.put("avoidable_cost", BacktestResult.avoidableCost(items, ItemResult::recommended))
        .put("mrp_avoidable_cost", BacktestResult.avoidableCost(items, ItemResult::mrp))
        .put(
            "reorder_point_avoidable_cost",
            BacktestResult.avoidableCost(items, ItemResult::reorderPoint))
        .put("reorder_point_fill_rate", BacktestResult.fillRate(items, ItemResult::reorderPoint))
        .put("cost", BacktestResult.cost(items, ItemResult::recommended))
        .put("fill_rate", BacktestResult.fillRate(items, ItemResult::recommended))
        .put("mrp_cost", BacktestResult.cost(items, ItemResult::mrp))
        .put("mrp_fill_rate", BacktestResult.fillRate(items, ItemResult::mrp))
        .put("hindsight_cost", BacktestResult.hindsightCost(items))
        .put("hindsight_proved", items.stream().allMatch(item -> item.hindsight().proved()))
        .put("hindsight_bound", items.stream().mapToDouble(item -> item.hindsight().bound()).sum());
  }

  private static void putItem(ObjectNode node, ItemResult item, BacktestResult result) {
    PolicyReplay replay = item.recommended();
    node.put("item", item.item())
        .put("demand", item.total().demand())
        .put("returns", item.total().returns());
    putScores(node, List.of(item));
    node.set("split", RecordJson.of(replay.cost()));
    node.set("mrp_split", RecordJson.of(item.mrp().cost()));
    node.set("stock", RecordJson.of(replay.position()));
    node.set("decision", RecordJson.of(replay.decision()));
    node.set("notes", RecordJson.of(Note.inWords(replay.notes())));
    ArrayNode periods = node.putArray("periods");
    for (int index = 0; index < item.outcomes().size(); index++) {
      ObjectNode period = periods.addObject().put("start", startOf(result, index));
      period.setAll(RecordJson.componentsOf(item.outcomes().get(index)));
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
    node.setAll(RecordJson.lotsOf(own.lots()));
    node.put("serviceable", own.closing().serviceable())
        .put("returns_stock", own.closing().returns())
        .put("cost", own.cost().total())
        .put("mrp_serviceable", mrp.closing().serviceable())
        .put("mrp_cost", mrp.cost().total())
        .put("avoidable_cost", item.recommended().avoidable().get(index))
        .put("mrp_avoidable_cost", item.mrp().avoidable().get(index))
        .put("reorder_point_avoidable_cost", item.reorderPoint().avoidable().get(index));
    if (item.recommended().overtime().get(index) > 0) {
      node.put("overtime", item.recommended().overtime().get(index));
    }
  }

  private static String startOf(BacktestResult result, int index) {
    return result.calendar().firstDay(result.firstPeriod() + index).toString();
  }
}
