package relot.gaps;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import relot.model.Lots;
import relot.model.Problem;
import relot.schemas.ProblemMapping;
import relot.schemas.Studies;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.GapState;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.RunningMoments;
import relot.schemas.avro.SolveMethod;
import relot.schemas.avro.StudyPolicy;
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
  private int unproved;
  private int solvedByOrtools;

  GapTally(GapState state) {
    optima = toModel(state.getOptima());
    gap1 = toModel(state.getGap1());
    gap2 = toModel(state.getGap2());
    gap3 = toModel(state.getGap3());
    regret = toModel(state.getRegret());
    unproved = state.getUnproved();
    solvedByOrtools = state.getSolvedByOrtools();
  }

  static GapState blankState(Instant keepUntil, boolean ended) {
    RunningMoments none = toRecord(Moments.EMPTY);
    return new GapState(keepUntil, ended, none, none, none, none, none, 0, 0);
  }

  static boolean covers(StudyPolicy policy, int scenario) {
    int position = scenario - policy.getFirstScenario();
    return position >= 0 && position < policy.getRecommendedCosts().size();
  }

  int counted() {
    return (int) optima.count();
  }

  /** Adds the next scenario, which the policy record {@link #covers}. */
  void add(Problem problem, FixedScenario fixed, StudyPolicy policy) {
    double optimum = fixed.getOptimum();
    double recommendedCost =
        policy.getRecommendedCosts().get(counted() - policy.getFirstScenario());
    Optional<Gaps> gaps =
        Gaps.of(
            problem,
            Studies.toModel(fixed.getScenario()),
            optimum,
            policy.getReported().getUub(),
            lots("sddp_lots", policy.getSddpLots(), problem),
            lots("milp_lots", policy.getMilpLots(), problem));
    if (gaps.isPresent()) {
      gap1 = gap1.plus(gaps.get().gap1());
      gap2 = gap2.plus(gaps.get().gap2());
      gap3 = gap3.plus(gaps.get().gap3());
      regret = regret.plus(Gaps.relative(recommendedCost, optimum));
    }
    optima = optima.plus(optimum);
    unproved += fixed.getProved() ? 0 : 1;
    solvedByOrtools += fixed.getMethod() == SolveMethod.ORTOOLS ? 1 : 0;
  }

  GapReport report(StudyPolicy policy, Problem problem) {
    return new GapReport(
        policy.getRun(),
        problem.item(),
        counted(),
        problem.scenarios(),
        counted() >= problem.scenarios(),
        policy.getLast().getIteration(),
        optima.mean(),
        spread(gap1),
        spread(gap2),
        spread(gap3),
        spread(regret),
        counted() - (int) gap1.count(),
        unproved,
        solvedByOrtools);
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
        solvedByOrtools);
  }

  private static List<Lots> lots(String name, List<LotSizes> lots, Problem problem) {
    Studies.requireLength(name, lots, problem.horizon());
    return lots.stream().map(ProblemMapping::toModel).toList();
  }

  private static GapSpread spread(Moments moments) {
    return new GapSpread(moments.mean(), moments.sd());
  }

  private static Moments toModel(RunningMoments moments) {
    return new Moments(moments.getCount(), moments.getMean(), moments.getSquares());
  }

  private static RunningMoments toRecord(Moments moments) {
    return new RunningMoments(moments.count(), moments.mean(), moments.squares());
  }
}
