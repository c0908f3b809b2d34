package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;

/**
 * Which {@link Slots slot} each arrival is in. Slot 0 is a period's stock. Under backlog that takes
 * in all that arrives no later than the quicker lot, since only the sum matters. So lead times that
 * differ by one period need no other slot.
 */
final class Timetable {
  /** The slot of a lot that arrives after the plant has stopped. */
  static final int NEVER = -1;

  final Problem problem;
  final int longestLeadTime;

  /** For each period and the end, the period that slot 0 serves. */
  private final int[] served;

  private final int slots;

  Timetable(Problem problem) {
    this.problem = problem;
    longestLeadTime = problem.longestLeadTime();
    int horizon = problem.horizon();
    served = new int[horizon + 1];
    int furthest = 0;
    for (int index = 0; index < horizon; index++) {
      Period period = problem.period(index);
      int quicker =
          Math.min(period.manufacturing().leadTime(), period.remanufacturing().leadTime());
      served[index] = index + (problem.shortage() == Shortage.LOST_SALES ? 0 : quicker);
      served[index] = problem.continues() ? served[index] : Math.min(served[index], horizon);
      furthest = Math.max(furthest, index + period.leadTime() - served[index]);
    }
    served[horizon] = problem.continues() ? served[horizon - 1] + 1 : horizon;
    slots = furthest + 1;
  }

  int slots() {
    return slots;
  }

  /** The period that a slot serves. */
  int served(int index, int slot) {
    return served[index] + slot;
  }

  /** How many slots join the stock by the next period. It is one unless lead times vary. */
  int joining(int index) {
    return served[index + 1] - served[index];
  }

  /** In one period's slots, that of a lot which is started in the same or an earlier one. */
  int slotOf(int index, int started, Operation operation) {
    int arrival = started + operation.leadTime();
    return arrival >= problem.horizon() && !problem.continues()
        ? NEVER
        : Math.max(0, arrival - served[index]);
  }

  /** Of the opening stock, which are known and so need no room in a slot. */
  double receipts(int index, int slot) {
    return problem.openingStock().arriving(served(index, slot));
  }

  /** A true stock by slot, less the receipts that are not yet in slot 0. */
  double[] due(int index, Stock stock) {
    int lead = served[index] - index;
    int end = stock.underWay().size() - lead;
    double[] due = new double[Math.max(slots, end)];
    Arrays.setAll(
        due,
        slot ->
            served(index, slot) >= problem.horizon() && !problem.continues()
                ? 0
                : stock.arriving(lead + slot) - receipts(index, slot));
    due[0] = stock.position() - stock.arrivingAfter(lead);
    return due;
  }
}
