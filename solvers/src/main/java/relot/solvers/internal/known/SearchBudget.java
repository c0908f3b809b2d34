package relot.solvers.internal.known;

import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;

/**
 * When the dynamic programme gives way to OR-Tools. Work and memory are counted, not timed, so the
 * same data picks the same engine on any machine.
 */
final class SearchBudget {
  /** The search has grown too large, or time is up. */
  static final class Exhausted extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private static final long MOST_CELLS = 6_000_000;

  private final Deadline deadline;
  private final Cancellation cancellation;
  private long workLeft;

  SearchBudget(long work, Deadline deadline, Cancellation cancellation) {
    this.workLeft = work;
    this.deadline = deadline;
    this.cancellation = cancellation;
  }

  void spend(long work, long cellsHeld) throws Exhausted {
    cancellation.check();
    workLeft -= work;
    if (workLeft < 0 || cellsHeld > MOST_CELLS || deadline.hasPassed()) {
      throw new Exhausted();
    }
  }

  void checkAhead(long work) throws Exhausted {
    if (work > workLeft) {
      throw new Exhausted();
    }
  }
}
