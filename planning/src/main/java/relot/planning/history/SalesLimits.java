package relot.planning.history;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import relot.model.input.DaySpan;

/**
 * What is known of where an item's sales were not its demand.
 *
 * @param outOfStock the days on which a list or a planner says that it could not be sold
 * @param inStock for each day on which its stock was seen, whether there was any
 * @param trueDemand a planner's figure for a past period, by the calendar's index
 */
public record SalesLimits(
    List<DaySpan> outOfStock,
    NavigableMap<LocalDate, Boolean> inStock,
    Map<Long, Double> trueDemand) {
  public static final SalesLimits NONE =
      new SalesLimits(List.of(), Collections.emptyNavigableMap(), Map.of());

  public SalesLimits {
    outOfStock = DaySpan.merged(outOfStock);
  }

  public SalesLimits plusOutOfStock(List<DaySpan> days) {
    return new SalesLimits(DaySpan.merged(outOfStock, days), inStock, trueDemand);
  }
}
