package relot.reports;

import static relot.reports.Sheet.Column.plain;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/** The tables of a forecast. */
final class ForecastSheets {
  private ForecastSheets() {}

  static List<Sheet> all(JsonNode result) {
    return List.of(items(result), periods(result), Sheet.notes(result.path("notes")));
  }

  static Sheet items(JsonNode result) {
    return new Sheet(
        "Items",
        List.of(
            plain("item"),
            plain("demand"),
            plain("returns"),
            plain("next_demand", "/forecast/0/demand"),
            plain("next_returns", "/forecast/0/returns"),
            plain("fitted", "/notes/0")),
        result.path("items").valueStream().toList());
  }

  static Sheet periods(JsonNode result) {
    return new Sheet(
        "Forecast",
        Stream.of("item", "start", "demand", "demand_sd", "returns", "returns_sd")
            .map(Sheet.Column::plain)
            .toList(),
        Sheet.rowsOfItems(result, "forecast"));
  }
}
