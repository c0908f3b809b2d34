package relot.solvers.internal.line;

import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.line.Offers.Offer;

/** Works out what one item asks of a period at one position. */
final class ItemOffers {
  /** So many sizes of a lot are tried, closest together near the largest. */
  private static final int SIZES = 14;

  private static final int SIZES_BESIDE_MAKING = 3;

  private final Period period;
  private final Preference preference;
  private final double returns;
  private final boolean whole;
  private final Period within;
  private final Lots least;
  private final Offers.Builder offers;

  /**
   * @param period with the most time that the item may take as its capacity
   */
  ItemOffers(Period period, Preference preference, boolean whole) {
    this.period = period;
    this.preference = preference;
    returns = preference.cores();
    this.whole = whole;
    within = period.withCapacity(Math.min(period.capacity(), period.lineTime(preference.best())));
    least = CapacityFit.fit(within, 0, 0, returns, whole);
    offers = new Offers.Builder(offerOf(least));
  }

  Offers all() {
    Lots best = preference.best();

    if (CapacityFit.fits(period, best)) {
      add(best);
    }
    double mostRemade = CapacityFit.fit(within, 0, returns, returns, whole).remanufacture();
    makeBeside(least.remanufacture());
    for (double remade : sizes(period.remanufacturing(), mostRemade, SIZES)) {
      add(new Lots(least.manufacture(), remade));
    }
    if (best.manufacture() > 0) {
      for (double remade : sizes(period.remanufacturing(), mostRemade, SIZES_BESIDE_MAKING)) {
        makeBeside(remade);
      }
      if (best.remanufacture() > 0 && best.remanufacture() < mostRemade) {
        makeBeside(best.remanufacture());
      }
    }
    return offers.build(this::enlarged);
  }

  /** The best that comes of adding some spare time to an offer's lots. */
  private Offer enlarged(Offer offer, double spare) {
    Period wider = period.withCapacity(Math.min(period.capacity(), offer.time() + spare));
    Lots lots = offer.lots();
    Lots larger =
        lots.manufacture() > 0 && period.manufacturing().unitTime() > 0
            ? CapacityFit.fit(wider, Double.MAX_VALUE, lots.remanufacture(), returns, whole)
            : CapacityFit.fit(wider, lots.manufacture(), returns, returns, whole);
    Offer other = offerOf(larger);
    return other.cost() < offer.cost() ? other : offer;
  }

  private void makeBeside(double remade) {
    double most = CapacityFit.mostMade(within, remade, whole);
    Lots best = preference.best();
    // A lot that takes no time for each unit can stay as large as is best.
    double[] sizes =
        Double.isFinite(most)
            ? sizes(period.manufacturing(), most, SIZES)
            : new double[] {
              LotRules.atLeast(
                  period.manufacturing(),
                  (period.good(best) - period.remanufacturing().good(remade))
                      / period.manufacturing().yieldRate(),
                  whole)
            };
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
    return new Offer(period.lineTime(lots), preference.costOf(lots), lots);
  }

  private void add(Lots lots) {
    offers.add(offerOf(lots));
  }
}
