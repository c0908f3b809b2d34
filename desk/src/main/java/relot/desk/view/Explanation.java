package relot.desk.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.schemas.ProblemMapping;
import relot.schemas.Requests;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.RunRequest;
import relot.solvers.explain.OtherLots;

/**
 * Why a live item's lots are what they are, in figures. Periods are counted from 1.
 *
 * @param runsOutWithoutLot the period whose mean demand is no longer met, or null if none is
 * @param lotLasts in periods
 */
public record Explanation(
    String item,
    String run,
    double serviceable,
    double returns,
    double underWay,
    double booked,
    int riskPeriod,
    double demandNow,
    double demandNext,
    @Nullable Integer runsOutWithoutLot,
    @Nullable Integer runsOutWithLot,
    @Nullable Double lotLasts,
    List<Option> options) {
  private static final double SLACK = 1 + 1e-6;

  /**
   * Other lots, beside the recommended ones.
   *
   * @param extraCost null if it runs short where no shortage is allowed
   */
  public record Option(
      OtherLots.Change change,
      double manufacture,
      double remanufacture,
      @Nullable Double extraCost,
      double stdError,
      double shortageChance,
      boolean fits,
      boolean fitsAlone) {}

  /**
   * It solves the item again, so one is worked out at a time.
   *
   * @param line the plan of the item's line, if it shares one
   */
  public static synchronized Explanation of(
      NewestPlan plan, RunRequest request, List<PeriodAhead> ahead, Optional<LinePlan> line) {
    Problem problem = Requests.problemOf(request);
    Stock stock = problem.openingStock();
    double underWay = stock.underWay().stream().mapToDouble(Double::doubleValue).sum();
    double lot = problem.period(0).good(plan.lots);
    ImpliedCost implied = plan.record().getServiceLevel();
    Problem priced = implied == null ? problem : problem.withBacklogCost(implied.getBacklogCost());
    Period first = problem.period(0);
    double room =
        line.map(shared -> roomOn(shared.getPeriods().get(0)) + first.lineTime(plan.lots))
            .orElse(first.mostTime());
    double wholeRoom =
        line.map(shared -> mostOf(shared.getPeriods().get(0))).orElse(first.mostTime());
    var options = new ArrayList<Option>();
    for (OtherLots.Option option :
        OtherLots.of(
            line.map(shared -> sharing(priced, shared.getPeriods())).orElse(priced), plan.lots)) {
      Lots lots = option.lots();
      boolean forbidden = problem.shortage() == Shortage.FORBIDDEN && option.shortageChance() > 0;
      options.add(
          new Option(
              option.change(),
              lots.manufacture(),
              lots.remanufacture(),
              forbidden ? null : option.extraCost(),
              option.stdError(),
              option.shortageChance(),
              first.lineTime(lots) <= room * SLACK,
              first.lineTime(lots) <= wholeRoom * SLACK));
    }
    return new Explanation(
        problem.item(),
        request.getRun(),
        stock.serviceable(),
        stock.returns(),
        underWay,
        ahead.stream().mapToDouble(PeriodAhead::getBooked).sum(),
        1 + Math.min(problem.horizon() - 1, first.manufacturing().leadTime()),
        first.demand().mean(),
        problem.periodAt(1).demand().mean(),
        runsOut(problem, stock.serviceable() + underWay),
        runsOut(problem, stock.serviceable() + underWay + lot),
        periodsCovered(problem, Math.max(1, problem.longestLeadTime()), lot),
        options);
  }

  /**
   * The period, counted from 1, whose mean demand some units no longer meet. Null if they meet all.
   */
  private static @Nullable Integer runsOut(Problem problem, double units) {
    Double covered = periodsCovered(problem, 0, units);
    return covered == null ? null : covered.intValue() + 1;
  }

  private static @Nullable Double periodsCovered(Problem problem, int first, double units) {
    double left = units;
    for (int periods = 0; periods < Problem.MAX_PERIODS; periods++) {
      double demand = problem.periodAt(first + periods).demand().mean();
      if (demand > left) {
        return periods + (left > 0 ? left / demand : 0);
      }
      left -= demand;
    }
    return null;
  }

  private static double roomOn(LinePeriod period) {
    return Math.max(0, mostOf(period) - period.getLoad());
  }

  private static double mostOf(LinePeriod period) {
    return ProblemMapping.fromCapacity(period.getCapacity()) + period.getOvertimeLimit();
  }

  /** The item pays for its line time what that is worth to the line. */
  private static Problem sharing(Problem problem, List<LinePeriod> line) {
    double usual = line.stream().skip(1).mapToDouble(LinePeriod::getTimeWorth).average().orElse(0);
    return problem
        .withPeriods(
            IntStream.range(0, problem.horizon())
                .mapToObj(
                    index ->
                        Costs.withTimePriced(
                            problem.period(index),
                            index < line.size() ? line.get(index).getTimeWorth() : usual))
                .toList())
        .withAfterHorizon(
            problem.afterHorizon().stream()
                .map(period -> Costs.withTimePriced(period, usual))
                .toList());
  }
}
