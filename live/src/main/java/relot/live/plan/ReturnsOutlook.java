package relot.live.plan;

import java.util.List;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import relot.model.Problem;
import relot.model.input.ReturnsFromSales;
import relot.planning.forecast.ReturnsResponse;
import relot.planning.forecast.SalesLink;

/** A live item's returns that follow its sales, with the open period's trade and the bookings. */
public final class ReturnsOutlook {
  private static final int PAST_SHOWN = 52;

  private final SalesLink link;
  private final LongToDoubleFunction forecastSales;
  private final long first;
  private final double[] moreSales;
  private final ReturnsResponse response;

  /**
   * @param first the plan's first period
   */
  ReturnsOutlook(
      SalesLink link, LongToDoubleFunction forecastSales, long first, RestOfPeriod rest) {
    this.link = link;
    this.forecastSales = forecastSales;
    this.first = first;
    moreSales = rest.moreSales();
    response = link.response(first, moreSales.length, rest::stillToCome);
  }

  Problem applyTo(Problem problem) {
    return response.applyTo(problem, moreSales);
  }

  public ReturnsFromSales terms() {
    return link.terms();
  }

  public boolean isStated() {
    return link.isStated();
  }

  public ReturnsResponse response() {
    return response;
  }

  /**
   * What is yet to come back at the end of each period, from the recent past to the plan's last.
   */
  public List<Double> withCustomers() {
    LongToDoubleFunction sales =
        period ->
            forecastSales.applyAsDouble(period)
                + (period < first ? 0 : moreSales[(int) (period - first)]);
    return LongStream.range(
            first - Math.min(PAST_SHOWN, link.periodsKnown()), first + moreSales.length)
        .mapToObj(period -> link.withCustomers(period, sales))
        .toList();
  }
}
