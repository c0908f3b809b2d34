package relot.solvers.internal.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Policy;

/**
 * A policy's decisions, cached by period and position. With whole units most paths meet a known
 * one.
 */
final class RememberedDecisions {
  private static final int MOST_SLOTS = 1 << 14;
  private static final long SCATTER = 0x9e3779b97f4a7c15L;

  private final Policy policy;
  private final int[] periods;
  private final Stock[] positions;
  private final Lots[] decisions;

  RememberedDecisions(Policy policy, int paths) {
    this.policy = policy;
    int slots = 4 * Integer.highestOneBit(Math.min(paths, MOST_SLOTS / 4));
    periods = new int[slots];
    positions = new Stock[slots];
    decisions = new Lots[slots];
  }

  Lots at(int period, Stock position) {
    long key =
        Double.doubleToRawLongBits(position.serviceable() * Math.PI + position.returns() * Math.E)
            + (position.underWay().isEmpty() ? 0 : position.underWay().hashCode())
            + (position.coresOnOrder().isEmpty() ? 0 : 31L * position.coresOnOrder().hashCode());
    int slot =
        (int) (((key + period) * SCATTER) >>> Long.numberOfLeadingZeros(periods.length - 1L));
    if (periods[slot] != period || !isSame(position, positions[slot])) {
      periods[slot] = period;
      positions[slot] = position;
      decisions[slot] = policy.decide(period, position);
    }
    return decisions[slot];
  }

  /** A record's own equals is slow until it is fully compiled. */
  private static boolean isSame(Stock position, @Nullable Stock known) {
    return known != null
        && position.serviceable() == known.serviceable()
        && position.returns() == known.returns()
        && isSame(position.underWay(), known.underWay())
        && isSame(position.unproven(), known.unproven())
        && isSame(position.coresOnOrder(), known.coresOnOrder());
  }

  private static boolean isSame(List<?> some, List<?> others) {
    return some.isEmpty() ? others.isEmpty() : some.equals(others);
  }
}
