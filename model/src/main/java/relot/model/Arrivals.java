package relot.model;

import java.util.ArrayList;
import java.util.List;

/** When lots and bought cores arrive. */
public final class Arrivals {
  private Arrivals() {}

  /** The cores on hand, and those that arrive in time to be remade in the period. */
  public static double usableCores(Period period, Stock stock, double bought) {
    return stock.returns()
        + stock.coresArriving(0)
        + (period.corePurchase().leadTime() == 0 ? bought : 0);
  }

  /**
   * Starts a period's lots and orders its cores, and puts on hand all that arrives in that period.
   * What stays under way is counted from the next. No cores are taken for the lots.
   */
  static Stock after(Period period, Stock stock, Lots lots, Yields yields) {
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    double made = making.good(lots.manufacture());
    double remade = remaking.good(lots.remanufacture());
    double onHand =
        stock.serviceable()
            + stock.arriving(0)
            + (making.leadTime() == 0 ? made : 0)
            + (remaking.leadTime() == 0 ? remade : 0);
    Due later = Due.NONE;
    if (period.leadTime() > 0 || stock.underWay().size() > 1) {
      double[] units = Due.of(stock.underWay()).fromNext(period.leadTime());
      if (making.leadTime() > 0) {
        units[making.leadTime() - 1] += made;
      }
      if (remaking.leadTime() > 0) {
        units[remaking.leadTime() - 1] += remade;
      }
      later = Due.taking(units);
    }
    List<UnprovenLot> unproven = List.of();
    if (period.losesUnits() || !stock.unproven().isEmpty()) {
      unproven = new ArrayList<>();
      int[] arrived = new int[2];
      for (UnprovenLot lot : unproven(period, stock, lots)) {
        if (lot.periods() == 0) {
          onHand += yields.good(lot, arrived[lot.remade() ? 1 : 0]++) - lot.expected();
        } else {
          unproven.add(lot.aPeriodLater());
        }
      }
      // A mean that was added and taken off again must leave a whole stock whole.
      onHand = Math.abs(onHand - Math.rint(onHand)) < 1e-9 ? Math.rint(onHand) + 0.0 : onHand;
    }
    List<Double> ordered =
        stock.plusCores(period.corePurchase().leadTime(), lots.buy()).coresOnOrder();
    return new Stock(
        onHand,
        usableCores(period, stock, lots.buy()),
        later,
        unproven,
        ordered.isEmpty() ? ordered : Due.taking(Due.of(ordered).fromNext(0)));
  }

  private static List<UnprovenLot> unproven(Period period, Stock stock, Lots lots) {
    var all = new ArrayList<>(stock.unproven());
    for (boolean remade : new boolean[] {false, true}) {
      UnprovenLot lot = UnprovenLot.of(period, remade, lots);
      if (lot.started() > 0 && lot.yieldRate() < 1) {
        all.add(lot);
      }
    }
    return all;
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
