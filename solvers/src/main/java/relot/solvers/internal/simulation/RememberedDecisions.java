package relot.solvers.internal.simulation;

import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Policy;

/** One period's decisions, cached by position. With whole units most paths meet a known one. */
final class RememberedDecisions {
  private static final int SLOT_BITS = 14;
  private static final long SCATTER = 0x9e3779b97f4a7c15L;

  private final Policy policy;
  private final int period;
  private final Stock[] positions = new Stock[1 << SLOT_BITS];
  private final Lots[] decisions = new Lots[1 << SLOT_BITS];

  RememberedDecisions(Policy policy, int period) {
    this.policy = policy;
    this.period = period;
  }

  Lots at(Stock position) {
    long key =
        Double.doubleToRawLongBits(position.serviceable() * Math.PI + position.returns() * Math.E);
    int slot = (int) ((key * SCATTER) >>> (Long.SIZE - SLOT_BITS));
    if (!position.equals(positions[slot])) {
      positions[slot] = position;
      decisions[slot] = policy.decide(period, position);
    }
    return decisions[slot];
  }
}
