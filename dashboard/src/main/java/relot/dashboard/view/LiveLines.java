package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.reports.json.LineJson;
import relot.reports.json.RecordJson;
import relot.schemas.avro.AbsentItem;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePlan;

/** The lines that registered items name, each with its newest plan. */
public final class LiveLines {
  private final LiveItems items;
  private final Map<String, String> lineOf = new ConcurrentSkipListMap<>();
  private final Map<String, LinePlan> plans = new ConcurrentHashMap<>();

  LiveLines(LiveItems items) {
    this.items = items;
  }

  /**
   * @param line null for an item that is on none, or is no longer planned
   */
  void place(String item, @Nullable String line) {
    lineOf.compute(item, (name, earlier) -> line);
  }

  public List<String> itemsOn(String line) {
    return lineOf.entrySet().stream()
        .filter(item -> item.getValue().equals(line))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Each item's warnings are those of now, and any that has joined since is named. */
  public Optional<ObjectNode> plan(String line) {
    return Optional.ofNullable(plans.get(line))
        .map(
            plan -> {
              ObjectNode json = LineJson.of(plan).put("out_of_date", isOutOfDate(plan));
              json.withArray("items")
                  .forEach(
                      item ->
                          ((ObjectNode) item)
                              .set(
                                  "warnings",
                                  RecordJson.of(items.warnings(item.path("item").asText()))));
              Set<String> known =
                  Stream.concat(
                          plan.getItems().stream().map(LineItemPlan::getItem),
                          plan.getLeftOut().stream().map(AbsentItem::getItem))
                      .collect(Collectors.toSet());
              return json.set(
                  "awaited",
                  RecordJson.of(
                      itemsOn(line).stream().filter(item -> !known.contains(item)).toList()));
            });
  }

  /**
   * A row for each line, by name. One with no plan yet has only its name and its number of items.
   */
  public ArrayNode list() {
    ArrayNode rows = JsonNodeFactory.instance.arrayNode();
    lineOf.values().stream()
        .collect(Collectors.groupingBy(line -> line, TreeMap::new, Collectors.counting()))
        .forEach(
            (line, count) -> {
              ObjectNode row = rows.addObject().put("line", line).put("items", count);
              LinePlan plan = plans.get(line);
              if (plan != null) {
                row.setAll(PlanSummary.of(plan));
                row.put("out_of_date", isOutOfDate(plan));
              }
            });
    return rows;
  }

  void accept(LinePlan plan) {
    if (plan.getLive() != null) {
      plans.merge(
          plan.getLine(),
          plan,
          (old, fresh) -> fresh.getLive().getVersion() > old.getLive().getVersion() ? fresh : old);
    }
  }

  private boolean isOutOfDate(LinePlan plan) {
    return items.isOutOfDate(plan.getItems().get(0).getItem(), plan.getLive(), plan.getTiming());
  }
}
