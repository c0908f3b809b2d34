package relot.solvers;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.sddp.FixedSetupSddp;
import relot.solvers.internal.sddp.StageLp;

/**
 * The method of El Fassi, Hajji and Rekik: SDDP with each scenario's optimal setups fixed.
 *
 * <p>Those setups come from knowing the future. So no plant can follow this policy, and its lower
 * bound is no bound on the real problem.
 */
public final class Study {
  private Study() {}

  /**
   * Trains the policy, and freezes the lots that gap2 and gap3 need.
   *
   * @param scenarios in the order of their indexes
   * @param timeLimit for the mean scenario's MILP
   */
  public static StudyResult run(
      Problem problem,
      List<SolvedScenario> scenarios,
      StudyOptions options,
      Engine engine,
      Duration timeLimit,
      Progress progress) {
    if (scenarios.isEmpty()) {
      throw new InputException("the study has no scenarios. Give at least one.");
    }
    var sddp =
        new FixedSetupSddp(
            ShortagePenalty.applyTo(problem),
            scenarios,
            options,
            StageLp.Factory.of(engine),
            new Cancellation());
    List<Bounds> history = sddp.train(progress);
    Bounds last = history.get(history.size() - 1);
    Bounds reported =
        history.stream()
            .filter(Bounds::converged)
            .min(Comparator.comparingDouble(Bounds::gapRatio))
            .orElse(last);
    Scenario mean = new Scenarios(problem).mean();
    Schedule meanPlan = new KnownDataSolver(engine, timeLimit).solve(problem, mean);
    return new StudyResult(
        reported,
        last,
        sddp.meanCost(),
        sddp.lots(new SolvedScenario(mean, meanPlan.setups())),
        meanPlan.lots(),
        meanPlan.proved());
  }
}
