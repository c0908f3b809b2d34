package relot.planning.forecast;

import java.util.List;
import java.util.TreeMap;
import relot.model.Distribution;
import relot.model.Sampler;

/** What becomes of a period's distribution once part of the period, or of its demand, is known. */
public final class Adjustments {
  /** A value holds about this much probability at most, and less towards the top. */
  private static final double SLICE = 0.02;

  private static final double THINNEST = 1e-5;

  private Adjustments() {}

  /**
   * A share of a period, whose days are independent: both the mean and the variance shrink by it.
   */
  public static Distribution part(Distribution whole, double share, boolean wholeUnits) {
    if (share >= 1) {
      return whole;
    }
    double mean = Forecast.shortened(whole.mean() * share);
    return whole.sd() == 0 || share == 0
        ? new Distribution.Known(wholeUnits ? Math.rint(whole.mean() * share) : mean)
        : MomentMatching.matching(mean, whole.sd() * Math.sqrt(share), wholeUnits);
  }

  /** A distribution at another mean, with the spread that such a mean would have. */
  public static Distribution movedTo(Distribution usual, double mean, boolean wholeUnits) {
    return usual.sd() == 0
        ? new Distribution.Known(mean)
        : MomentMatching.matching(
            mean, Forecast.spreadAt(mean, usual.mean(), usual.sd()), wholeUnits);
  }

  /** {@code owed + max(booked, draw)}. */
  public static Distribution withOrders(
      Distribution draw, double booked, double owed, boolean wholeUnits) {
    List<Sampler.Atom> atoms =
        booked + owed == 0 ? List.of() : Sampler.of(draw, wholeUnits).atoms();
    if (atoms.isEmpty() || (owed == 0 && booked <= atoms.get(0).value())) {
      return draw;
    }
    var chances = new TreeMap<Double, Double>();
    double above = 1;
    double chance = 0;
    double excess = 0;
    for (int at = 0; at < atoms.size(); at++) {
      Sampler.Atom atom = atoms.get(at);
      chance += atom.chance();
      excess += atom.chance() * Math.max(0, atom.value() - booked);
      above -= atom.chance();
      boolean last = at == atoms.size() - 1;
      boolean full =
          excess > 0
              ? chance >= Math.min(SLICE, above / 4)
              : !last && atoms.get(at + 1).value() > booked;
      if (last || (full && above > THINNEST)) {
        double value = owed + booked + excess / chance;
        chances.merge(wholeUnits && excess > 0 ? Math.rint(value) : value, chance, Double::sum);
        chance = 0;
        excess = 0;
      }
    }
    return chances.size() == 1
        ? new Distribution.Known(chances.firstKey())
        : new Distribution.Discrete(List.copyOf(chances.keySet()), List.copyOf(chances.values()));
  }
}
