package relot.planning.history;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import relot.model.input.PeriodCalendar;

/** A negative line that takes back a mistyped sale, and so is no return. */
public record Reversal(LocalDate sold, LocalDate reversed, double quantity) {
  private static final double FAR_LARGER = 4;
  private static final double FAR_IN_SDS = 5;
  private static final int SOON_DAYS = 14;
  private static final int ENOUGH_PERIODS = 4;

  /** Finds the reversals, and takes each off both series. */
  static List<Reversal> takeOut(
      NavigableMap<LocalDate, Double> sales,
      NavigableMap<LocalDate, Double> returns,
      DailyTotals lines,
      PeriodCalendar calendar) {
    double busy = busyPeriod(sales, calendar);
    // Four times a slow part's one unit is still an ordinary sale.
    double outlier = Math.max(FAR_LARGER * busy, busy + FAR_IN_SDS * Math.sqrt(busy));
    Map<LocalDate, Double> largestSales = lines.largestSales();
    Map<LocalDate, Double> largestReturns = lines.largestReturns();
    var found = new ArrayList<Reversal>();
    for (LocalDate day : List.copyOf(returns.keySet())) {
      double all = returns.getOrDefault(day, 0.0);
      double largest = largestReturns.getOrDefault(day, 0.0);
      // The day's other lines are real returns, unless they too are freaks.
      double quantity = all - largest >= outlier / 2 ? all : largest;
      sales.subMap(day.minusDays(SOON_DAYS), true, day, true).descendingMap().entrySet().stream()
          .filter(
              sale -> {
                double line =
                    Math.min(sale.getValue(), largestSales.getOrDefault(sale.getKey(), 0.0));
                return line >= outlier && 2 * quantity > line && quantity <= sale.getValue();
              })
          .findFirst()
          .ifPresent(
              sale -> {
                found.add(new Reversal(sale.getKey(), day, quantity));
                sale.setValue(Quantities.tidy(sale.getValue() - quantity));
                returns.compute(
                    day, (key, old) -> all == quantity ? null : Quantities.tidy(all - quantity));
              });
    }
    return found;
  }

  /** The upper quartile of the periods that had sales; infinite if there are too few to tell. */
  private static double busyPeriod(Map<LocalDate, Double> sales, PeriodCalendar calendar) {
    var totals = new HashMap<Long, Double>();
    sales.forEach((day, sold) -> totals.merge(calendar.indexOf(day), sold, Double::sum));
    List<Double> active = totals.values().stream().filter(total -> total > 0).sorted().toList();
    return active.size() < ENOUGH_PERIODS
        ? Double.POSITIVE_INFINITY
        : active.get((active.size() - 1) * 3 / 4);
  }
}
