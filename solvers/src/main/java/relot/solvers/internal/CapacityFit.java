package relot.solvers.internal;

import java.util.List;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Setups;
import relot.model.rules.LotRules;

/** What fits on the line in one period, in the sizes that its rules allow. */
public final class CapacityFit {
  /** Forgives the noise in sums such as 0.1 + 0.2 of line time. */
  private static final double NOISE = 1e-12;

  /** The share of its capacity from which a line counts as full. */
  public static final double FULL = 0.98;

  private static final int USUAL_STEPS = 4;
  private static final int MOST_STEPS = 8;

  private CapacityFit() {}

  /** The line time that is left for lots once these setups are made; negative if they don't fit. */
  public static double timeAfter(Period period, Setups setups) {
    return timeAfter(period, setups, period.mostTime());
  }

  /** The same out of a given time. */
  public static double timeAfter(Period period, Setups setups, double given) {
    double time =
        given
            - (setups.manufacturing() ? period.manufacturing().setupTime() : 0)
            - (setups.remanufacturing() ? period.remanufacturing().setupTime() : 0);
    return time < 0 && time >= -NOISE * given ? 0 : time;
  }

  public static boolean fits(Period period, Lots lots) {
    return period.lineTime(lots) <= period.mostTime() * (1 + NOISE);
  }

  /** Whether the line is nearly all used, or has no room for the next larger manufacturing lot. */
  public static boolean isFull(Period period, Lots lots) {
    double larger = LotRules.atLeast(period.manufacturing(), lots.manufacture() + 1, false);
    return period.lineTime(lots) >= FULL * period.mostTime()
        || !fits(period, new Lots(larger, lots.remanufacture()));
  }

  /** The largest manufacturing lot that fits beside the given remanufacturing lot. */
  public static double mostMade(Period period, double remade, boolean whole) {
    return most(
        period.manufacturing(),
        period.mostTime() - period.remanufacturing().lineTime(remade),
        whole);
  }

  /** The largest remanufacturing lot that fits beside the given manufacturing lot. */
  public static double mostRemade(Period period, double made, boolean whole) {
    return most(
        period.remanufacturing(),
        period.mostTime()
            - period.manufacturing().lineTime(period.manufacturing().firmLot().orElse(made)),
        whole);
  }

  /**
   * Cuts lots down to the returns on hand, the capacity and an allowed size, remanufacturing first.
   */
  public static Lots fit(Period period, double made, double remade, double returns, boolean whole) {
    double onHand = whole ? Math.floor(returns) : returns;
    double fittedRemade =
        Math.min(
            returns,
            allowed(
                period.remanufacturing(),
                Math.min(remade, Math.min(onHand, mostRemade(period, 0, whole))),
                whole));
    return new Lots(
        allowed(
            period.manufacturing(), Math.min(made, mostMade(period, fittedRemade, whole)), whole),
        Math.max(0, fittedRemade));
  }

  /** Cuts a known-data engine's lots down to the capacity. */
  public static Lots fit(Period period, Lots lots) {
    return fit(period, lots.manufacture(), lots.remanufacture(), Double.POSITIVE_INFINITY, false)
        .withScrap(lots.scrap())
        .withBuy(lots.buy());
  }

  private static double most(Operation operation, double time, boolean whole) {
    double lot = operation.largestLot(time);
    return allowed(operation, whole ? Math.floor(lot * (1 + NOISE / 2)) : lot, whole);
  }

  private static double allowed(Operation operation, double lot, boolean whole) {
    return LotRules.restrict(operation) ? LotRules.atMost(operation, lot, whole) : Math.max(0, lot);
  }

  /**
   * The period at each of some amounts of overtime, from none to all, with that time free. They are
   * evenly spread, and close enough to miss no whole lot if a few will do that.
   */
  public static List<Period> overtimeLevels(Period period, boolean whole) {
    double limit = period.overtime().limit();
    if (limit == 0) {
      return List.of(period);
    }
    int steps =
        missesNoLot(period, whole) ? (int) Math.ceil(limit / timeGrain(period)) : USUAL_STEPS;
    return IntStream.rangeClosed(0, steps)
        .mapToObj(step -> period.within(period.capacity() + limit * step / steps))
        .toList();
  }

  /** Whether {@link #overtimeLevels} has one for every time that lots can take. */
  public static boolean missesNoLot(Period period, boolean whole) {
    double limit = period.overtime().limit();
    return limit == 0 || (whole && limit <= MOST_STEPS * timeGrain(period));
  }

  /** What the line time of any whole lots is a multiple of, or 0. */
  public static double timeGrain(Period period) {
    Operation making = period.manufacturing();
    Operation remaking = period.remanufacturing();
    return Decimals.commonDivisor(
        new double[] {
          making.unitTime(), making.setupTime(), remaking.unitTime(), remaking.setupTime()
        });
  }
}
