package relot.solvers.internal.grid.lattice;

import relot.model.Stock;

/** A rectangle of stocks. */
public record Window(
    double leastServiceable, double mostServiceable, double leastReturns, double mostReturns) {

  public static Window at(Stock stock) {
    return new Window(stock.serviceable(), stock.serviceable(), stock.returns(), stock.returns());
  }

  public double serviceableSpan() {
    return mostServiceable - leastServiceable;
  }

  public double returnsSpan() {
    return mostReturns - leastReturns;
  }

  public Window union(Window other) {
    return new Window(
        Math.min(leastServiceable, other.leastServiceable),
            Math.max(mostServiceable, other.mostServiceable),
        Math.min(leastReturns, other.leastReturns), Math.max(mostReturns, other.mostReturns));
  }

  public Window widened(double serviceable, double returns) {
    return new Window(
        leastServiceable - serviceable,
        mostServiceable + serviceable,
        leastReturns - returns,
        mostReturns + returns);
  }

  public Window withMoreReturns(double more) {
    return new Window(leastServiceable, mostServiceable, leastReturns, mostReturns + more);
  }

  /** Each side moved in to the nearest point of the outer window. */
  public Window within(Window outer) {
    return new Window(
        clamp(leastServiceable, outer.leastServiceable, outer.mostServiceable),
        clamp(mostServiceable, outer.leastServiceable, outer.mostServiceable),
        clamp(leastReturns, outer.leastReturns, outer.mostReturns),
        clamp(mostReturns, outer.leastReturns, outer.mostReturns));
  }

  public boolean covers(Window other) {
    return leastServiceable <= other.leastServiceable
        && mostServiceable >= other.mostServiceable
        && leastReturns <= other.leastReturns
        && mostReturns >= other.mostReturns;
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
