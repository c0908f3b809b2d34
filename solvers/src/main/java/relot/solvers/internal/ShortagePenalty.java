package relot.solvers.internal;

import java.util.stream.Stream;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.rules.LotRules;

/** Turns "no shortage" into a backlog too dear to choose, for methods that need finite costs. */
public final class ShortagePenalty {
  private static final double MARGIN = 100;

  private ShortagePenalty() {}

  public static Problem applyTo(Problem problem) {
    return applyTo(problem, 0);
  }

  public static Line applyTo(Line line) {
    return line.withItems(line.items().stream().map(item -> applyTo(item, line)).toList());
  }

  /** The same for one of a line's items, which could also save a changeover or overtime. */
  public static Problem applyTo(Problem problem, Line line) {
    Family family = line.families().get(problem.item());
    return applyTo(
        problem,
        (family == null ? 0 : family.setupCost())
            + line.periods().stream()
                .mapToDouble(
                    period -> period.hours().overtime().limit() * period.hours().overtime().cost())
                .max()
                .orElse(0));
  }

  private static Problem applyTo(Problem problem, double shared) {
    return problem.shortage() == Shortage.FORBIDDEN
        ? problem.withBacklogCost(of(problem) + MARGIN * shared)
        : problem;
  }

  public static double of(Problem problem) {
    return MARGIN * mostThatAUnitCanSave(problem);
  }

  private static double mostThatAUnitCanSave(Problem problem) {
    double holding = 0;
    double unitCost = 0;
    double setupCost = 0;
    double smallestQuantity = 1;
    double largestMinimum = 1;
    for (Period period :
        Stream.concat(problem.periods().stream(), problem.afterHorizon().stream()).toList()) {
      double cores = 1 / period.remanufacturing().yieldRate();
      var oneGoodOfEach = new Lots(1 / period.manufacturing().yieldRate(), cores, 0, cores);
      holding += Costs.holding(period, 1, cores);
      unitCost =
          Math.max(
              unitCost,
              Costs.production(period, oneGoodOfEach) + Costs.purchases(period, oneGoodOfEach));
      setupCost =
          Math.max(
              setupCost,
              Costs.setups(period, Costs.BOTH_SETUPS)
                  + period.overtime().limit() * period.overtime().cost());
      largestMinimum =
          Math.max(
              largestMinimum,
              Math.max(
                  LotRules.smallest(period.manufacturing(), false),
                  LotRules.smallest(period.remanufacturing(), false)));
      if (period.demand().mean() > 0) {
        smallestQuantity = Math.min(smallestQuantity, period.demand().mean());
      }
    }
    double saving = (holding + unitCost) * largestMinimum + setupCost / smallestQuantity;
    return saving > 0 ? saving : 1;
  }
}
