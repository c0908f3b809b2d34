package relot.solvers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.rules.Rule;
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
  /** The most items of a line that SDDP is run on. Its cuts would say little of more. */
  public static final int MOST_ITEMS = 10;

  private Study() {}

  /** Where the study of these items differs from their plan. */
  public static List<Note> notes(List<Problem> items) {
    var notes = new ArrayList<Note>();
    if (items.get(0).continues()) {
      notes.add(Note.Kind.STUDY_STOPS.of());
    }
    if (items.size() > MOST_ITEMS) {
      notes.add(Note.Kind.STUDY_WITHOUT_SDDP.of(MOST_ITEMS));
    } else if (items.stream()
        .flatMap(item -> item.periods().stream())
        .flatMap(period -> Stream.of(period.manufacturing(), period.remanufacturing()))
        .anyMatch(operation -> operation.lotMultiple() > 0)) {
      notes.add(Note.Kind.STUDY_RELAXES_MULTIPLES.of());
    }
    if (items.stream().anyMatch(Rule.YIELD::isIn)) {
      notes.add(Note.Kind.STUDY_AT_MEAN_YIELD.of());
    }
    return notes;
  }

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
    Scenario mean = new Scenarios(problem).mean();
    Schedule meanPlan = new KnownDataSolver(engine, timeLimit).solve(problem, mean);
    return run(Line.of(problem), scenarios, options, engine, meanPlan, progress);
  }

  /**
   * The same for a line's {@link Scenarios}. The lots, too, are those of each item in turn. With
   * more than {@link #MOST_ITEMS} it ends at iteration 0, with the lots for gap3 alone.
   *
   * @param meanPlan the best for the mean scenario
   */
  public static StudyResult run(
      Line line,
      List<SolvedScenario> scenarios,
      StudyOptions options,
      Engine engine,
      Schedule meanPlan,
      Progress progress) {
    if (scenarios.isEmpty()) {
      throw new InputException("the study has no scenarios. Give at least one.");
    }
    if (line.items().size() > MOST_ITEMS) {
      var none = new Bounds(0, 0, 0, 0, 1);
      return new StudyResult(none, none, 0, List.of(), meanPlan.lots(), meanPlan.proved());
    }
    var sddp =
        new FixedSetupSddp(
            ShortagePenalty.applyTo(line),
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
    return new StudyResult(
        reported,
        last,
        sddp.meanCost(),
        sddp.lots(new SolvedScenario(new Scenarios(line).mean(), meanPlan.setups())),
        meanPlan.lots(),
        meanPlan.proved());
  }
}
