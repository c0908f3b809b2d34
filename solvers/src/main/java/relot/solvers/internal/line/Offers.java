package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.search.Preference;

/**
 * What one item asks of a period at one position: the lots that are cheapest for their line time.
 * Each offer takes more time than the one before, and costs less.
 */
final class Offers {
  /** So many sizes of a lot are tried, closest together near the largest. */
  private static final int SIZES = 14;

  private static final int SIZES_BESIDE_MAKING = 3;
  private static final double TIE = 1e-12;

  private final Period period;
  private final Preference preference;
  private final double returns;
  private final boolean whole;
  private final List<Offer> offers = new ArrayList<>();

  /** The offers on the lower convex hull, from the last to the first. */
  final int[] hull;

  record Offer(double time, double cost, Lots lots) {}

  /**
   * @param period with the most time that the item may take as its capacity
   */
  Offers(Period period, Preference preference, double returns, boolean whole) {
    this.period = period;
    this.preference = preference;
    this.returns = returns;
    this.whole = whole;
    Lots best = preference.best();
    Period within = period.withCapacity(Math.min(period.capacity(), period.lineTime(best)));
    Lots least = CapacityFit.fit(within, 0, 0, returns, whole);
    add(least);
    if (CapacityFit.fits(period, best)) {
      add(best);
    }
    double mostRemade = CapacityFit.fit(within, 0, returns, returns, whole).remanufacture();
    makeBeside(least.remanufacture(), within);
    for (double remade : sizes(period.remanufacturing(), mostRemade, SIZES)) {
      add(new Lots(least.manufacture(), remade));
    }
    if (best.manufacture() > 0) {
      for (double remade : sizes(period.remanufacturing(), mostRemade, SIZES_BESIDE_MAKING)) {
        makeBeside(remade, within);
      }
      if (best.remanufacture() > 0 && best.remanufacture() < mostRemade) {
        makeBeside(best.remanufacture(), within);
      }
    }
    hull = lowerHull();
  }

  int size() {
    return offers.size();
  }

  Offer get(int index) {
    return offers.get(index);
  }

  /** The best that comes of adding some spare time to an offer's lots. */
  Offer enlarged(Offer offer, double spare) {
    Period within = period.withCapacity(Math.min(period.capacity(), offer.time + spare));
    Lots lots = offer.lots;
    Lots larger =
        lots.manufacture() > 0 && period.manufacturing().unitTime() > 0
            ? CapacityFit.fit(within, Double.MAX_VALUE, lots.remanufacture(), returns, whole)
            : CapacityFit.fit(within, lots.manufacture(), returns, returns, whole);
    Offer other = offerOf(larger);
    return other.cost < offer.cost ? other : offer;
  }

  private void makeBeside(double remade, Period within) {
    double most = CapacityFit.mostMade(within, remade, whole);
    Lots best = preference.best();
    // A lot that takes no time for each unit can stay as large as is best.
    double[] sizes =
        Double.isFinite(most)
            ? sizes(period.manufacturing(), most, SIZES)
            : new double[] {LotRules.atLeast(period.manufacturing(), best.units() - remade, whole)};
    for (double made : sizes) {
      add(new Lots(made, remade));
    }
  }

  /** Every allowed size up to the largest if they are few. A firm lot has no others. */
  private double[] sizes(Operation operation, double largest, int count) {
    if (largest <= 0 || operation.firmLot().isPresent()) {
      return new double[0];
    }
    double grain = LotRules.grain(operation, whole);
    double smallest = LotRules.smallest(operation, whole);
    boolean few = grain > 0 && largest - smallest < 1.5 * count * grain;
    double[] sizes =
        new double[few ? (int) Math.rint((largest - smallest) / grain) + 1 : count + 1];
    for (int at = 0; at < sizes.length; at++) {
      double share = (double) at / count;
      sizes[at] =
          LotRules.atMost(
              operation,
              largest - (few ? at * grain : (largest - smallest) * share * share),
              whole);
    }
    return sizes;
  }

  private Offer offerOf(Lots lots) {
    return new Offer(
        period.lineTime(lots),
        preference.cost().applyAsDouble(lots.manufacture(), lots.remanufacture()),
        lots);
  }

  private void add(Lots lots) {
    Offer offer = offerOf(lots);
    int at = 0;
    for (int end = offers.size(); at < end; ) {
      int middle = (at + end) / 2;
      if (offers.get(middle).time > offer.time) {
        end = middle;
      } else {
        at = middle + 1;
      }
    }
    double tie = TIE * Math.abs(offer.cost);
    if (at > 0 && offers.get(at - 1).cost <= offer.cost + tie) {
      return;
    }
    if (at > 0 && offers.get(at - 1).time == offer.time) {
      offers.remove(--at);
    }
    while (at < offers.size() && offers.get(at).cost >= offer.cost - tie) {
      offers.remove(at);
    }
    offers.add(at, offer);
  }

  private int[] lowerHull() {
    int[] corners = new int[offers.size()];
    int count = 0;
    for (int at = offers.size() - 1; at >= 0; at--) {
      while (count > 1
          && slope(corners[count - 2], corners[count - 1]) >= slope(corners[count - 1], at)) {
        count--;
      }
      corners[count++] = at;
    }
    return Arrays.copyOf(corners, count);
  }

  /** What each unit of time costs that is given up between two offers. */
  double slope(int from, int to) {
    return (get(to).cost - get(from).cost) / (get(from).time - get(to).time);
  }
}
