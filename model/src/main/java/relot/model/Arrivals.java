package relot.model;

import java.util.ArrayList;
import java.util.List;

/** When lots arrive. */
public final class Arrivals {
  private Arrivals() {}

  /**
   * Starts a period's lots, and puts on hand all that can serve that period. What stays under way
   * is counted from the next. The returns are left as they were.
   */
  public static Stock after(Period period, Stock stock, Lots lots) {
    int making = period.manufacturing().leadTime();
    int remaking = period.remanufacturing().leadTime();
    int length = Math.max(stock.underWay().size() - 1, Math.max(making, remaking));
    double onHand =
        stock.serviceable()
            + stock.arriving(0)
            + (making == 0 ? lots.manufacture() : 0)
            + (remaking == 0 ? lots.remanufacture() : 0);
    if (length == 0) {
      return new Stock(onHand, stock.returns());
    }
    Double[] later = new Double[length];
    for (int ahead = 1; ahead <= length; ahead++) {
      later[ahead - 1] =
          stock.arriving(ahead)
              + (making == ahead ? lots.manufacture() : 0)
              + (remaking == ahead ? lots.remanufacture() : 0);
    }
    return new Stock(onHand, stock.returns(), List.of(later));
  }

  /** The periods with their lead times raised where a lot would overtake an earlier one. */
  static List<Period> inOrder(List<Period> periods) {
    var ordered = new ArrayList<Period>(periods.size());
    for (Period period : periods) {
      Period before = ordered.isEmpty() ? period : ordered.get(ordered.size() - 1);
      int making = before.manufacturing().leadTime() - 1;
      int remaking = before.remanufacturing().leadTime() - 1;
      ordered.add(
          making <= period.manufacturing().leadTime()
                  && remaking <= period.remanufacturing().leadTime()
              ? period
              : period.withOperations(
                  atLeast(period.manufacturing(), making),
                  atLeast(period.remanufacturing(), remaking)));
    }
    return List.copyOf(ordered);
  }

  private static Operation atLeast(Operation operation, int leadTime) {
    return operation.withLeadTime(Math.max(leadTime, operation.leadTime()));
  }
}
