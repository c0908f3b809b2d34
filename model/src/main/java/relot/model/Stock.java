package relot.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Units on hand, and those under way. Negative serviceable stock is backlog.
 *
 * <p>Give a lot as the quantity started, with {@link #plusLot}. Policies then count on its mean
 * yield, and a simulation draws the true one when it arrives.
 *
 * @param underWay the good units to expect, by the period that they can first serve, from this one
 *     on
 * @param unproven the lots among those whose units may fail. All the rest is certain
 * @param coresOnOrder bought cores by the period in which they can first be remade, from this one
 *     on
 */
public record Stock(
    double serviceable,
    double returns,
    List<Double> underWay,
    List<UnprovenLot> unproven,
    List<Double> coresOnOrder) {
  public static final Stock EMPTY = new Stock(0, 0);

  public Stock {
    underWay = Due.of(underWay);
    unproven = List.copyOf(unproven);
    coresOnOrder = Due.of(coresOnOrder);
  }

  /** With nothing under way. */
  public Stock(double serviceable, double returns) {
    this(serviceable, returns, List.of());
  }

  /** With units under way that are all good. */
  public Stock(double serviceable, double returns, List<Double> underWay) {
    this(serviceable, returns, underWay, List.of(), List.of());
  }

  /** The same units under way and cores on order beside other stocks on hand. */
  public Stock withOnHand(double serviceable, double returns) {
    return new Stock(serviceable, returns, underWay, unproven, coresOnOrder);
  }

  public Stock withCoresOnOrder(List<Double> cores) {
    return new Stock(serviceable, returns, underWay, unproven, cores);
  }

  /** What arrives so many periods from now. */
  public double arriving(int periods) {
    return Due.of(underWay).at(periods);
  }

  /** What arrives later than so many periods from now. At -1 it is all that is under way. */
  public double arrivingAfter(int periods) {
    return Due.of(underWay).after(periods);
  }

  public double coresArriving(int periods) {
    return Due.of(coresOnOrder).at(periods);
  }

  /** At -1 it is all that are on order. */
  public double coresArrivingAfter(int periods) {
    return Due.of(coresOnOrder).after(periods);
  }

  /** The stock position: serviceable units on hand and under way. */
  public double position() {
    return serviceable + arrivingAfter(-1);
  }

  /** The returns position: cores on hand and on order. */
  public double returnsPosition() {
    return returns + coresArrivingAfter(-1);
  }

  /** With more good units that arrive so many periods from now. */
  public Stock plusArrival(int periods, double units) {
    return units == 0
        ? this
        : new Stock(
            serviceable, returns, Due.of(underWay).plus(periods, units), unproven, coresOnOrder);
  }

  /** With a further lot under way. */
  public Stock plusLot(UnprovenLot lot) {
    if (lot.yieldRate() == 1 || lot.started() == 0) {
      return plusArrival(lot.periods(), lot.started());
    }
    var lots = new ArrayList<>(unproven);
    lots.add(lot);
    return new Stock(
        serviceable,
        returns,
        Due.of(underWay).plus(lot.periods(), lot.expected()),
        lots,
        coresOnOrder);
  }

  /** With more bought cores that can be remade so many periods from now. */
  public Stock plusCores(int periods, double cores) {
    return cores == 0 ? this : withCoresOnOrder(Due.of(coresOnOrder).plus(periods, cores));
  }
}
