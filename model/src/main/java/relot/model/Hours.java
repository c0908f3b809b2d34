package relot.model;

/**
 * The line time of one period.
 *
 * @param capacity what is there at no cost; infinite when unlimited
 */
public record Hours(double capacity, Overtime overtime) {
  /** Forgives the noise in sums such as 0.1 + 0.2 of line time. */
  private static final double NOISE = 1e-12;

  public Hours {
    if (capacity != Double.POSITIVE_INFINITY) {
      Amounts.require("capacity", capacity);
    }
  }

  /** With no overtime. */
  public static Hours of(double capacity) {
    return new Hours(capacity, Overtime.NONE);
  }

  /** With all the overtime. */
  public double most() {
    return capacity + overtime.limit();
  }

  public double overtimeFor(double time) {
    return overtime.limit() > 0 && time > capacity * (1 + NOISE) ? time - capacity : 0;
  }

  public double costOf(double time) {
    return overtime.cost() * overtimeFor(time);
  }

  /** With so much of the capacity left. What is overrun comes off the overtime. */
  public Hours withLeft(double left) {
    return left >= 0
        ? new Hours(left, overtime)
        : new Hours(0, new Overtime(Math.max(0, overtime.limit() + left), overtime.cost()));
  }

  /** With the capacity raised, if need be, until so much time fits. */
  public Hours holding(double time) {
    return time > most() ? new Hours(time - overtime.limit(), overtime) : this;
  }

  /** The most that all of it could earn at a price for each unit of time. */
  public double worthAt(double price) {
    return price > 0
        ? price * capacity + Math.max(0, price - overtime.cost()) * overtime.limit()
        : 0;
  }
}
