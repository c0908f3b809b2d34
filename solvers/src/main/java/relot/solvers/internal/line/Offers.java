package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relot.model.Lots;
import relot.model.Overtime;

/**
 * What an item, a family or the overtime asks of a period: the choices that are cheapest for their
 * line time. Each offer takes more time than the one before, and costs less.
 */
final class Offers {
  private static final double TIE = 1e-12;

  /** Overtime is offered in at most so many amounts. */
  private static final int OVERTIME_STEPS = 32;

  static final Offers NOTHING =
      new Builder(new Offer(0, 0, Lots.NONE)).build((offer, spare) -> offer);

  private final List<Offer> offers;
  private final Enlarger enlarger;

  /** Nothing but any firm lots. A lot that takes no time may beat it, but needs a changeover. */
  final Offer least;

  /** The offers on the lower convex hull, from the last to the first. */
  final int[] hull;

  record Offer(double time, double cost, Lots lots) {}

  /** Gives the best that comes of adding some spare time to an offer. */
  interface Enlarger {
    Offer enlarged(Offer offer, double spare);
  }

  /** Keeps those that no other beats. */
  static final class Builder {
    private final List<Offer> offers = new ArrayList<>();

    private final Offer least;

    Builder(Offer least) {
      this.least = least;
      offers.add(least);
    }

    void add(Offer offer) {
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

    Offers build(Enlarger enlarger) {
      return new Offers(least, offers, enlarger);
    }
  }

  private Offers(Offer least, List<Offer> offers, Enlarger enlarger) {
    this.least = least;
    this.offers = offers;
    this.enlarger = enlarger;
    hull = lowerHull();
  }

  /** Overtime competes for the line as an item would: the time that it gets is not worked. */
  static Offers of(Overtime overtime) {
    double limit = overtime.limit();
    double step = Math.scalb(2.0, Math.getExponent(limit / OVERTIME_STEPS));
    var amounts = new Builder(new Offer(0, overtime.cost() * limit, Lots.NONE));
    for (int steps = 0; steps * step < limit; steps++) {
      double worked = steps * step;
      amounts.add(new Offer(limit - worked, overtime.cost() * worked, Lots.NONE));
    }
    return amounts.build((offer, spare) -> offer);
  }

  int size() {
    return offers.size();
  }

  Offer get(int index) {
    return offers.get(index);
  }

  Offer last() {
    return offers.get(offers.size() - 1);
  }

  /** With its time paid for. */
  Offer bestAt(double price) {
    int at = 0;
    while (at + 1 < hull.length && slope(hull[at], hull[at + 1]) < price) {
      at++;
    }
    return get(hull[at]);
  }

  Offer enlarged(Offer offer, double spare) {
    return enlarger.enlarged(offer, spare);
  }

  /** What each unit of time costs that is given up between two offers. */
  double slope(int from, int to) {
    return (get(to).cost - get(from).cost) / (get(from).time - get(to).time);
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
}
