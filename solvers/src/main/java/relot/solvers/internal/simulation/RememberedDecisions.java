package relot.solvers.internal.simulation;

import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Policy;

/**
 * A policy's decisions, cached by period and position. With whole units most paths meet a known
 * one.
 */
final class RememberedDecisions {
  private static final int SLOT_BITS = 14;
  private static final long SCATTER = 0x9e3779b97f4a7c15L;

  private final Policy policy;
  private final int[] periods = new int[1 << SLOT_BITS];
  private final Stock[] positions = new Stock[1 << SLOT_BITS];
  private final Lots[] decisions = new Lots[1 << SLOT_BITS];

  RememberedDecisions(Policy policy) {
    this.policy = policy;
  }

  Lots at(int period, Stock position) {
    long key =
        Double.doubleToRawLongBits(position.serviceable() * Math.PI + position.returns() * Math.E);
    int slot = (int) (((key + period) * SCATTER) >>> (Long.SIZE - SLOT_BITS));
    if (periods[slot] != period || !position.equals(positions[slot])) {
      periods[slot] = period;
      positions[slot] = position;
      decisions[slot] = policy.decide(period, position);
    }
    return decisions[slot];
  }
}
