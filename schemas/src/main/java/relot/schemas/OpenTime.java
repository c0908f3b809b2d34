package relot.schemas;

import java.util.List;
import java.util.stream.DoubleStream;
import relot.schemas.avro.OrderedTime;

/** How much of the open period's line time its remaining days still hold. */
public final class OpenTime {
  private OpenTime() {}

  /**
   * An order cannot use the days before its start. So of 140 hours a week, 80 are left on Thursday,
   * and 20 once 60 are ordered that day. On Friday those 60 leave 20 still, and not 60.
   *
   * @param daysLeft the share of the period's working days, today included
   */
  public static double left(double whole, double daysLeft, List<OrderedTime> orders) {
    return Double.isInfinite(whole)
        ? whole
        : Math.max(
            0,
            DoubleStream.concat(
                    DoubleStream.of(daysLeft),
                    orders.stream().mapToDouble(OrderedTime::getDaysLeft))
                .filter(share -> share >= daysLeft)
                .distinct()
                .map(
                    share ->
                        whole * share
                            - orders.stream()
                                .filter(order -> order.getDaysLeft() <= share)
                                .mapToDouble(OrderedTime::getTime)
                                .sum())
                .min()
                .orElseThrow());
  }
}
