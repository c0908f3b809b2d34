package relot.solvers.internal;

import java.util.List;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;

/** Turns "no shortage" into a backlog too dear to choose, for methods that need finite costs. */
public final class ShortagePenalty {
  private static final double MARGIN = 100;

  private ShortagePenalty() {}

  public static Problem applyTo(Problem problem) {
    if (problem.shortage() != Shortage.FORBIDDEN) {
      return problem;
    }
    double penalty = MARGIN * mostThatAUnitCanSave(problem);
    List<Period> periods =
        problem.periods().stream()
            .map(
                period ->
                    new Period(
                        period.demand(),
                        period.returns(),
                        period.manufacturing(),
                        period.remanufacturing(),
                        period.capacity(),
                        period.serviceableHoldingCost(),
                        period.returnsHoldingCost(),
                        penalty))
            .toList();
    return new Problem(
        problem.item(),
        problem.timing(),
        Shortage.BACKLOG,
        periods,
        problem.openingStock(),
        problem.wholeUnits(),
        problem.scenarios(),
        problem.seed());
  }

  private static double mostThatAUnitCanSave(Problem problem) {
    double holding = 0;
    double unitCost = 0;
    double setupCost = 0;
    double smallestQuantity = 1;
    for (Period period : problem.periods()) {
      holding += period.serviceableHoldingCost() + period.returnsHoldingCost();
      unitCost =
          Math.max(
              unitCost, period.manufacturing().unitCost() + period.remanufacturing().unitCost());
      setupCost =
          Math.max(
              setupCost, period.manufacturing().setupCost() + period.remanufacturing().setupCost());
      if (period.demand().mean() > 0) {
        smallestQuantity = Math.min(smallestQuantity, period.demand().mean());
      }
    }
    double saving = holding + unitCost + setupCost / smallestQuantity;
    return saving > 0 ? saving : 1;
  }
}
