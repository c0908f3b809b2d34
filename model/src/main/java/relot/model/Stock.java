package relot.model;

import java.util.Arrays;
import java.util.List;

/**
 * Units on hand, and those under way. Negative serviceable stock is backlog.
 *
 * @param underWay serviceable units by the period that they can first serve, from this one on
 */
public record Stock(double serviceable, double returns, List<Double> underWay) {
  public static final Stock EMPTY = new Stock(0, 0);

  public Stock {
    if (underWay.isEmpty()) {
      underWay = List.of();
    } else {
      int length = underWay.size();
      while (length > 0 && underWay.get(length - 1) == 0) {
        length--;
      }
      underWay = List.copyOf(length == underWay.size() ? underWay : underWay.subList(0, length));
    }
  }

  /** With nothing under way. */
  public Stock(double serviceable, double returns) {
    this(serviceable, returns, List.of());
  }

  /** The same units under way beside other stocks on hand. */
  public Stock withOnHand(double serviceable, double returns) {
    return new Stock(serviceable, returns, underWay);
  }

  /** What arrives so many periods from now. */
  public double arriving(int periods) {
    return periods < underWay.size() ? underWay.get(periods) : 0;
  }

  /** What arrives later than so many periods from now. At -1 it is all that is under way. */
  public double arrivingAfter(int periods) {
    double later = 0;
    for (int ahead = periods + 1; ahead < underWay.size(); ahead++) {
      later += underWay.get(ahead);
    }
    return later;
  }

  /** The stock position: serviceable units on hand and under way. */
  public double position() {
    return serviceable + arrivingAfter(-1);
  }

  /** With more units that arrive so many periods from now. */
  public Stock plusArrival(int periods, double units) {
    if (units == 0) {
      return this;
    }
    Double[] more = new Double[Math.max(underWay.size(), periods + 1)];
    Arrays.setAll(more, ahead -> arriving(ahead) + (ahead == periods ? units : 0));
    return new Stock(serviceable, returns, List.of(more));
  }
}
