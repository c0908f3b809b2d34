package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.text.Words;
import relot.schemas.Requests;
import relot.schemas.avro.ImpliedCost;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.PeriodAhead;
import relot.schemas.avro.RunRequest;
import relot.solvers.explain.OtherLots;

/** Why a live item's lots are what they are, in figures. */
public final class Explanation {
  private static final double SLACK = 1 + 1e-6;

  private Explanation() {}

  /**
   * It solves the item again, so one is worked out at a time.
   *
   * @param line the plan of the item's line, if it shares one
   */
  public static synchronized ObjectNode of(
      NewestPlan plan, RunRequest request, List<PeriodAhead> ahead, Optional<LinePlan> line) {
    Problem problem = Requests.problemOf(request);
    Stock stock = problem.openingStock();
    double underWay = stock.underWay().stream().mapToDouble(Double::doubleValue).sum();
    double lot = plan.lots.manufacture() + plan.lots.remanufacture();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("item", problem.item())
            .put("run", request.getRun())
            .put("serviceable", stock.serviceable())
            .put("returns", stock.returns())
            .put("under_way", underWay)
            .put("booked", ahead.stream().mapToDouble(PeriodAhead::getBooked).sum())
            .put(
                "risk_period",
                1 + Math.min(problem.horizon() - 1, problem.period(0).manufacturing().leadTime()))
            .put("demand_now", problem.period(0).demand().mean())
            .put("demand_next", problem.periodAt(1).demand().mean())
            .put("runs_out_without_lot", runsOut(problem, stock.serviceable() + underWay))
            .put("runs_out_with_lot", runsOut(problem, stock.serviceable() + underWay + lot))
            .put("lot_lasts", periodsCovered(problem, Math.max(1, problem.longestLeadTime()), lot));
    ImpliedCost implied = plan.extras.getServiceLevel();
    Problem priced = implied == null ? problem : problem.withBacklogCost(implied.getBacklogCost());
    Period first = problem.period(0);
    double room =
        line.map(shared -> roomOn(shared.getPeriods().get(0)) + first.lineTime(plan.lots))
            .orElse(first.capacity());
    double wholeRoom =
        line.map(shared -> shared.getPeriods().get(0).getCapacity()).orElse(first.capacity());
    ArrayNode options = json.putArray("options");
    for (OtherLots.Option option :
        OtherLots.of(
            line.map(shared -> sharing(priced, shared.getPeriods())).orElse(priced), plan.lots)) {
      Lots lots = option.lots();
      boolean forbidden = problem.shortage() == Shortage.FORBIDDEN && option.shortageChance() > 0;
      options
          .addObject()
          .put("change", Words.lowerCase(option.change()))
          .put("manufacture", lots.manufacture())
          .put("remanufacture", lots.remanufacture())
          .put("extra_cost", forbidden ? null : option.extraCost())
          .put("std_error", option.stdError())
          .put("shortage_chance", option.shortageChance())
          .put("fits", first.lineTime(lots) <= room * SLACK)
          .put("fits_alone", first.lineTime(lots) <= wholeRoom * SLACK);
    }
    return json;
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
    return period.getCapacity() == null
        ? Double.POSITIVE_INFINITY
        : Math.max(0, period.getCapacity() - period.getLoad());
  }

  /** The item pays for its line time what that is worth to the line. */
  private static Problem sharing(Problem problem, List<LinePeriod> line) {
    double usual = line.stream().skip(1).mapToDouble(LinePeriod::getTimeWorth).average().orElse(0);
    return problem
        .withPeriods(
            IntStream.range(0, problem.horizon())
                .mapToObj(
                    index ->
                        priced(
                            problem.period(index),
                            index < line.size() ? line.get(index).getTimeWorth() : usual))
                .toList())
        .withAfterHorizon(
            problem.afterHorizon().stream().map(period -> priced(period, usual)).toList());
  }

  private static Period priced(Period period, double price) {
    return period.withOperations(
        period.manufacturing().withTimePriced(price),
        period.remanufacturing().withTimePriced(price));
  }
}
