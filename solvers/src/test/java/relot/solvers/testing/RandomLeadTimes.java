package relot.solvers.testing;

import java.util.List;
import relot.model.Problem;

/** Seeded problems in which making and remaking take different times. */
public final class RandomLeadTimes {
  /** No line of {@link #fullLine} has time for a larger lot. */
  public static final int LARGEST_LOT = 8;

  /** Of making and of remaking. */
  private static final List<List<Integer>> PAIRS =
      List.of(
          List.of(1, 0), List.of(2, 0), List.of(2, 1), List.of(0, 1), List.of(0, 2), List.of(1, 2));

  private RandomLeadTimes() {}

  /** A tree under any rules, and for every fourth seed on a calendar. */
  public static Problem tree(long seed, int periods) {
    var random = new RandomProblems(seed);
    Problem ruled = random.withRules(random.tree(periods, true));
    List<Integer> leads = pair(seed);
    Problem problem =
        ruled.withPeriods(
            ruled.periods().stream()
                .map(
                    period ->
                        period.withOperations(
                            period.manufacturing().withLeadTime(leads.get(0)),
                            period.remanufacturing().withLeadTime(leads.get(1))))
                .toList());
    return random.pick(0, 0, 0, 1) == 1 ? random.onACalendar(problem) : problem;
  }

  /** Poisson demand of about 5 on a line that makes 6 to 8, for {@link WholePipeline}. */
  public static Problem fullLine(long seed) {
    var random = new RandomProblems(seed);
    boolean seesFirst = random.pick(0, 0, 1) == 1;
    return Cases.parse(
        """
        item: full
        periods: 10
        timing: %s
        demand: {poisson: {mean: %s}}
        returns: {poisson: {mean: %s}}
        capacity: %s
        manufacturing: {unit_cost: %s, setup_cost: %s, setup_time: %s, lead_time: %d, lot_multiple: %s}
        remanufacturing: {unit_cost: 2, setup_cost: %s, lead_time: %d, min_lot: %s}
        holding_cost: {serviceable: 1, returns: 0.3}
        shortage: {%s}
        opening_stock: {serviceable: %s, returns: 3}
        receipts: [0, %s]
        """
            .formatted(
                seesFirst ? "observe_first" : "decide_first",
                (random.pick(0, 1) == 0
                        ? "[%d, 5, 5, 5, 5, 5, 5, 5, 5, 5]"
                        : "[%d, 3, 4, 6, 8, 8, 6, 4, 3, 3]")
                    .formatted(seesFirst ? 0 : 4),
                "[%d, b, b, b, b, b, b, b, b, b]"
                    .formatted(seesFirst ? 0 : 2)
                    .replace("b", "" + random.pick(1, 2, 3)),
                random.pick(6, 7, LARGEST_LOT),
                random.pick(3, 6),
                random.pick(0, 8, 20),
                random.pick(0, 0, 1),
                pair(seed).get(0),
                random.pick(0, 0, 0, 2),
                random.pick(0, 3, 8),
                pair(seed).get(1),
                random.pick(0, 0, 0, 3),
                random.pick(0, 0, 1) == 0 ? "backlog_cost: 12" : "lost_sale_cost: 25",
                random.pick(6, 10),
                random.pick(0, 5)));
  }

  private static List<Integer> pair(long seed) {
    return PAIRS.get((int) (seed % PAIRS.size()));
  }
}
