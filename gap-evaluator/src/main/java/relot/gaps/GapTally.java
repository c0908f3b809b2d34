package relot.gaps;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.schemas.Studies;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.GapState;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.RunningMoments;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyPolicy;
import relot.solvers.FrozenLots;
import relot.solvers.Gaps;
import relot.solvers.Moments;

/**
 * One run's running gaps. Scenarios are added one at a time and in scenario order, so the figures
 * do not depend, even in their last digit, on how batches were cut or when they came.
 */
final class GapTally {
  private Moments optima;
  private Moments gap1;
  private Moments gap2;
  private Moments gap3;
  private Moments regret;
  private Moments foresight;
  private Moments replanning;
  private double aboveBounds;
  private int unproved;
  private int solvedByOrtools;

  GapTally(GapState state) {
    optima = toModel(state.getOptima());
    gap1 = toModel(state.getGap1());
    gap2 = toModel(state.getGap2());
    gap3 = toModel(state.getGap3());
    regret = toModel(state.getRegret());
    foresight = toModel(state.getForesight());
    replanning = toModel(state.getReplanning());
    aboveBounds = state.getAboveBounds();
    unproved = state.getUnproved();
    solvedByOrtools = state.getSolvedByOrtools();
  }

  static GapState blankState(Instant keepUntil, boolean ended) {
    RunningMoments none = toRecord(Moments.EMPTY);
    return new GapState(keepUntil, ended, none, none, none, none, none, 0, 0, 0.0, none, none);
  }

  static boolean covers(StudyPolicy policy, int scenario) {
    int position = scenario - policy.getFirstScenario();
    return position >= 0 && position < policy.getRecommendedCosts().size();
  }

  int counted() {
    return (int) optima.count();
  }

  /** Adds the next scenario, which the policy record {@link #covers}. */
  void add(FrozenLots frozen, FixedScenario fixed, StudyPolicy policy) {
    double optimum = fixed.getOptimum();
    double recommendedCost =
        policy.getRecommendedCosts().get(counted() - policy.getFirstScenario());
    Scenario scenario = Studies.toModel(fixed.getScenario());
    double frozenCost =
        cost(frozen, "milp_lots", policy.getMilpLots(), policy.getMilpScrap(), scenario);
    if (optimum > 0 && policy.getLast().getIteration() > 0) {
      double ofSddp =
          cost(frozen, "sddp_lots", policy.getSddpLots(), policy.getSddpScrap(), scenario);
      gap1 = gap1.plus(Gaps.relative(policy.getReported().getUub(), optimum));
      gap2 = gap2.plus(Gaps.relative(ofSddp, optimum));
    }
    if (optimum > 0) {
      gap3 = gap3.plus(Gaps.relative(frozenCost, optimum));
      regret = regret.plus(Gaps.relative(recommendedCost, optimum));
    }
    foresight = foresight.plus(recommendedCost - optimum);
    replanning = replanning.plus(frozenCost - recommendedCost);
    aboveBounds += fixed.getBound() == null ? 0 : optimum - fixed.getBound();
    optima = optima.plus(optimum);
    unproved += fixed.getProved() ? 0 : 1;
    solvedByOrtools += fixed.getMethod() == SolveMethod.ORTOOLS ? 1 : 0;
  }

  GapReport report(StudyPolicy policy, Line line) {
    return new GapReport(
        policy.getRun(),
        line.name(),
        counted(),
        Studies.scenarios(line),
        counted() >= Studies.scenarios(line),
        policy.getLast().getIteration(),
        optima.mean(),
        spread(gap1),
        spread(gap2),
        spread(gap3),
        spread(regret),
        counted() - (int) regret.count(),
        unproved,
        solvedByOrtools,
        optima.mean() - aboveBounds / counted(),
        foresight.mean(),
        replanning.mean());
  }

  GapState state(Instant keepUntil) {
    return new GapState(
        keepUntil,
        false,
        toRecord(optima),
        toRecord(gap1),
        toRecord(gap2),
        toRecord(gap3),
        toRecord(regret),
        unproved,
        solvedByOrtools,
        aboveBounds,
        toRecord(foresight),
        toRecord(replanning));
  }

  private static double cost(
      FrozenLots frozen, String name, List<LotSizes> lots, List<Double> scrap, Scenario scenario) {
    Studies.requireLength(name, lots, scenario.outcomes().size());
    return frozen.cost(Studies.toModel(lots, scrap), scenario);
  }

  private static GapSpread spread(Moments moments) {
    return new GapSpread(moments.mean(), moments.sd());
  }

  private static Moments toModel(@Nullable RunningMoments moments) {
    return moments == null
        ? Moments.EMPTY
        : new Moments(moments.getCount(), moments.getMean(), moments.getSquares());
  }

  private static RunningMoments toRecord(Moments moments) {
    return new RunningMoments(moments.count(), moments.mean(), moments.squares());
  }
}
