package relot.solvers.testing;

import relot.model.Problem;

/** Tiny seeded problems with a broker, for {@link EveryOutcome}. */
public final class RandomCores {
  /** They never gain by more stock than this. */
  public static final int MOST_STOCK = 13;

  private RandomCores() {}

  /**
   * The problem of a seed.
   *
   * @param fails whether lots lose units
   * @param leadTimes of making, remaking and buying
   */
  public static Problem of(long seed, boolean fails, int... leadTimes) {
    var random = new RandomProblems(seed);
    boolean isTight = random.pick(0, 1) == 1;
    return Cases.parse(
        """
        item: cores
        periods: %d
        timing: %s
        demand: {discrete: {values: [0, 1, 2, 3, 4], probabilities: [0.1, 0.25, 0.3, 0.25, 0.1]}}
        returns: {discrete: {values: [0, 1, %s], probabilities: [0.5, 0.3, 0.2]}}
        manufacturing: {unit_cost: 10, setup_cost: %s, yield: %s, lead_time: %d, lot_multiple: %s}
        remanufacturing: {unit_cost: 2, setup_cost: %s, yield: %s, lead_time: %d, min_lot: %s}
        core_purchase: {unit_cost: %s, limit: %s, lead_time: %d, on_order: [0, %s]}
        holding_cost: {serviceable: 1, returns: %s}
        shortage: {%s}
        opening_stock: {serviceable: %s, returns: %s}
        %s
        %s
        """
            .formatted(
                leadTimes[0] + leadTimes[1] > 0 ? 4 : 5,
                random.pick(0, 1) == 0 ? "decide_first" : "observe_first",
                random.pick(2, 3),
                random.pick(0, 6, 15),
                fails ? random.pick(1, 1, 0.8) : 1,
                leadTimes[0],
                random.pick(0, 0, 0, 2),
                random.pick(0, 2, 6),
                fails ? random.pick(0.5, 0.7, 0.9) : 1,
                leadTimes[1],
                random.pick(0, 0, 0, 3),
                random.pick(1, 3, 5),
                random.pick(1, 2, 3),
                leadTimes[2],
                random.pick(0, 2),
                random.pick(0.2, 0.6),
                random.pick(0, 0, 1) == 0 ? "backlog_cost: 9" : "lost_sale_cost: 25",
                random.pick(2, 5),
                random.pick(0, 3),
                isTight ? "capacity: 4\novertime: {limit: 2, cost: 2}" : "",
                random.pick(0, 0, 0, 1) == 1 ? "disposal: {unit_cost: 0.1}" : ""));
  }
}
