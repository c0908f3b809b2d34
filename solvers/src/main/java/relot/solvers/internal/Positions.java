package relot.solvers.internal;

import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Timing;

/** The one place that decides how much of a period a policy gets to see. */
public final class Positions {
  private Positions() {}

  /**
   * The last period whose demand is known, and whose returns can be remade, when lots are chosen.
   */
  public static int lastSeen(Problem problem, int period) {
    return problem.timing() == Timing.OBSERVE_FIRST ? period : period - 1;
  }

  public static Stock atDecision(Problem problem, Stock opening, Outcome outcome) {
    if (problem.timing() == Timing.DECIDE_FIRST) {
      return opening;
    }
    return opening.withOnHand(
        opening.serviceable() - outcome.demand(), opening.returns() + outcome.returns());
  }

  /** The position at today's decision, which is never random. */
  public static Stock first(Problem problem, Draws draws) {
    return atDecision(
        problem,
        problem.openingStock(),
        new Outcome(draws.demand(0).mean(), draws.returns(0).mean()));
  }
}
