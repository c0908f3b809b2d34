package relot.solvers.internal.sddp;

import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.solvers.internal.Positions;

/**
 * The fixed part of a stage LP: see an outcome, choose lots, and pay for stock.
 *
 * <p>Under {@code observe_first} the lots come before the payment. Under {@code decide_first} the
 * outcome and the payment are the previous period's, so there is one more stage than periods.
 *
 * @param lotsComeFirst whether the lots count towards the stock that is paid for
 */
public record Stage(
    double makingCost,
    double remakingCost,
    double makingTime,
    double remakingTime,
    double holdingCost,
    double returnsHoldingCost,
    double shortageCost,
    boolean lotsComeFirst,
    boolean losesSales) {

  static int count(Problem problem) {
    return problem.horizon() + outcomeDelay(problem);
  }

  /** How many periods a stage's outcome lies behind its lots. */
  static int outcomeDelay(Problem problem) {
    return -Positions.lastSeen(problem, 0);
  }

  static Stage of(Problem problem, int index) {
    Period lots = problem.period(Math.min(index, problem.horizon() - 1));
    int paid = Positions.lastSeen(problem, index);
    return new Stage(
        lots.manufacturing().unitCost(),
        lots.remanufacturing().unitCost(),
        lots.manufacturing().unitTime(),
        lots.remanufacturing().unitTime(),
        paid < 0 ? 0 : problem.period(paid).serviceableHoldingCost(),
        paid < 0 ? 0 : problem.period(paid).returnsHoldingCost(),
        paid < 0 ? 0 : problem.shortageRate(paid),
        outcomeDelay(problem) == 0,
        problem.shortage() == Shortage.LOST_SALES);
  }

  /** The stage at the moment of choosing, when an earlier period's stock is already paid for. */
  Stage whenChoosing() {
    return lotsComeFirst
        ? this
        : new Stage(makingCost, remakingCost, makingTime, remakingTime, 0, 0, 0, false, false);
  }

  /** Relaxes each setup to the share that its lot takes of the largest possible lot. */
  Stage withSetupsSpread(Period period, LotLimits limits) {
    double perMade = limits.mostMade() > 0 ? 1 / limits.mostMade() : 0;
    double perRemade = limits.mostRemade() > 0 ? 1 / limits.mostRemade() : 0;
    return new Stage(
        makingCost + period.manufacturing().setupCost() * perMade,
        remakingCost + period.remanufacturing().setupCost() * perRemade,
        makingTime + period.manufacturing().setupTime() * perMade,
        remakingTime + period.remanufacturing().setupTime() * perRemade,
        holdingCost,
        returnsHoldingCost,
        shortageCost,
        lotsComeFirst,
        losesSales);
  }
}
