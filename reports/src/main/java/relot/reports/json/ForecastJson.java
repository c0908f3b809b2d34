package relot.reports.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.model.Outcome;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.ItemForecast;

/** Forecasts as the document that {@code --json} prints and the reports are drawn from. */
public final class ForecastJson {
  private ForecastJson() {}

  public static JsonNode of(PeriodCalendar calendar, List<ItemForecast> items, List<String> notes) {
    ObjectNode root =
        JsonNodeFactory.instance.objectNode().put("period", Words.lowerCase(calendar.unit()));
    notes.forEach(root.putArray("notes")::add);
    int heldOut = items.get(0).heldOut().size();
    if (heldOut > 0) {
      DoubleSummaryStatistics errors = ItemForecast.scaledErrors(items);
      root.putObject("holdout")
          .put("periods", heldOut)
          .put("items", errors.getCount())
          .put("mase", errors.getCount() == 0 ? null : errors.getAverage());
    }
    ArrayNode list = root.putArray("items");
    items.forEach(item -> putItem(list.addObject(), item, calendar));
    return root;
  }

  private static void putItem(ObjectNode node, ItemForecast item, PeriodCalendar calendar) {
    node.put("item", item.item())
        .put("demand", item.total().demand())
        .put("returns", item.total().returns());
    item.scaledError().ifPresent(error -> node.put("mase", error));
    item.link()
        .ifPresent(
            link ->
                node.putObject("returns_from_sales")
                    .put("share", link.terms().share())
                    .put("delay", link.terms().delay())
                    .put("with_customers", link.withCustomers()));
    ArrayNode periods = node.putArray("forecast");
    for (int index = 0; index < item.periods().size(); index++) {
      ItemForecast.Expected expected = item.periods().get(index);
      ObjectNode period =
          periods
              .addObject()
              .put("start", calendar.firstDay(item.first() + index).toString())
              .put("demand", expected.demand().mean())
              .put("demand_sd", expected.demand().sd())
              .put("returns", expected.returns().mean())
              .put("returns_sd", expected.returns().sd());
      if (index < item.heldOut().size()) {
        Outcome actual = item.heldOut().get(index);
        period
            .put("actual_demand", orNull(actual.demand()))
            .put("actual_returns", orNull(actual.returns()));
      }
    }
    ObjectNode past =
        node.putObject("past")
            .put("start", calendar.firstDay(item.first() - item.past().size()).toString());
    ArrayNode demand = past.putArray("demand");
    ArrayNode returns = past.putArray("returns");
    for (Outcome period : item.past()) {
      demand.add(orNull(period.demand()));
      returns.add(orNull(period.returns()));
    }
    Note.inWords(item.notes()).forEach(node.putArray("notes")::add);
  }

  private static @Nullable Double orNull(double total) {
    return Double.isNaN(total) ? null : total;
  }
}
