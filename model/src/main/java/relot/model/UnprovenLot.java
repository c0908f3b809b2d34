package relot.model;

/**
 * A lot under way, of which some units may fail. How many is known when it arrives.
 *
 * @param periods from now until it can first serve demand
 * @param remade whether it is a remanufacturing lot
 * @param started the units that were started
 * @param yieldRate the chance that each of them comes out good
 */
public record UnprovenLot(int periods, boolean remade, double started, double yieldRate) {
  public UnprovenLot {
    Amounts.requireWithin("the periods until a lot arrives", periods, 0, Integer.MAX_VALUE);
    Amounts.require("a lot under way", started);
    Amounts.requireYield(yieldRate);
  }

  /** One of the lots that a period starts. */
  public static UnprovenLot of(Period period, boolean remade, Lots lots) {
    Operation operation = remade ? period.remanufacturing() : period.manufacturing();
    return new UnprovenLot(
        operation.leadTime(),
        remade,
        remade ? lots.remanufacture() : lots.manufacture(),
        operation.yieldRate());
  }

  public double expected() {
    return started * yieldRate;
  }

  UnprovenLot aPeriodLater() {
    return new UnprovenLot(periods - 1, remade, started, yieldRate);
  }
}
