package relot.solvers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.model.rules.Rule;
import relot.model.text.Words;
import relot.solvers.PolicyComparison.SimulatedPolicy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Reach;
import relot.solvers.internal.simulation.Warnings;

/**
 * Recommends what to make and remake now.
 *
 * <p>It builds the candidate policies and the {@code mrp} baseline, simulates them all on the same
 * fresh paths, and recommends the cheapest candidate. For a plant that goes on, that is {@code
 * grid}, whose recursion is what values the closing stock. The same problem always gives the same
 * answer. The work is shared with the caller's {@code ForkJoinPool}, or the common one, and stops
 * with a {@code CancellationException} if the calling thread is interrupted.
 */
public final class Planner {
  private static final Duration KNOWN_DATA_TIME_LIMIT = Duration.ofSeconds(10);

  private Planner() {}

  public static Recommendation recommend(Problem problem) {
    return recommend(problem, PlanOptions.DEFAULTS, Progress.NONE);
  }

  /**
   * Recommends one of the options' candidates.
   *
   * @param progress follows the training of the {@code sddp} policy
   * @throws relot.model.InfeasibleException if demand cannot be met and no shortage is allowed
   */
  public static Recommendation recommend(Problem problem, PlanOptions options, Progress progress) {
    return recommend(problem, options, progress, KNOWN_DATA_TIME_LIMIT);
  }

  static Recommendation recommend(
      Problem given, PlanOptions options, Progress progress, Duration timeLimit) {
    Optional<ServiceLevel> service = serviceLevel(given);
    Problem problem = service.map(level -> level.applyTo(given)).orElse(given);
    var selection = new PolicySelection(given, options.candidates());
    var cancellation = new Cancellation();
    var comparison =
        new PolicyComparison(problem, options, selection.onlyShowsSddp(), timeLimit, cancellation);
    List<SimulatedPolicy> simulated = simulateAll(comparison, selection, progress, cancellation);
    SimulatedPolicy mrp = simulated.get(simulated.size() - 1);
    SimulatedPolicy best = selection.best(simulated, SimulatedPolicy::report);
    Moments saving = best.paths().savingOver(mrp.paths(), comparison.terminalValue());
    var warnings =
        new ArrayList<>(
            Warnings.about(
                problem,
                best.report(),
                best.paths().fillRateFrom(Reach.firstByMaking(problem)),
                best.staysInRange()));
    comparison
        .terminalValue()
        .flatMap(later -> later.tail().unsteady)
        .or(() -> Warnings.ofTheHorizon(problem, best.report(), Planner::decision))
        .ifPresent(warnings::add);
    comparison
        .cutShort()
        .ifPresent(
            cut ->
                warnings.add(
                    Note.Kind.SOLVE_CUT_SHORT.of(
                        timeLimit.toSeconds(), Words.rounded(cut.bound(), 6))));

    service.flatMap(ServiceLevel::warning).ifPresent(warning -> warnings.add(0, warning));
    var advice =
        new Advice(
            best.report().name(),
            simulated.stream().map(SimulatedPolicy::report).toList(),
            saving.mean(),
            saving.stdError(),
            Note.dated(warnings, options.dates()),
            best.approximation().stream().toList(),
            service,
            comparison.overtimeSavings(best.policy()),
            comparison.coreValue(),
            best.months().outlooks(index -> problem.period(index).capacity()));
    return new Recommendation(advice, best.policy());
  }

  /** What the problem's fill rate comes to, if it has one. It does not depend on any options. */
  public static Optional<ServiceLevel> serviceLevel(Problem problem) {
    return Optional.of(problem)
        .filter(Rule.FILL_RATE::isIn)
        .map(
            given ->
                new FillRateSearch(
                        given, priced -> compare(priced, PlanOptions.DEFAULTS).fillRates())
                    .run());
  }

  /** The problem with any fill rate replaced by the backlog cost that it implies. */
  public static Problem priced(Problem problem) {
    return serviceLevel(problem).map(level -> level.applyTo(problem)).orElse(problem);
  }

  /** The first decision of the {@code mrp} baseline, without a simulation. */
  public static Lots baseline(Problem problem) {
    PolicyComparison comparison = compare(priced(problem), PlanOptions.DEFAULTS);
    return comparison.firstDecision(comparison.mrpPolicy().policy());
  }

  public static Lots decision(Problem problem) {
    return decision(problem, PlanOptions.DEFAULTS);
  }

  /** The decision that {@link #recommend} gives, with no more work than it takes to tell. */
  public static Lots decision(Problem problem, PlanOptions options) {
    if (!new PolicySelection(problem, options.candidates()).isSettledOnGrid()) {
      return recommend(problem, options, Progress.NONE).decision();
    }
    PolicyComparison comparison = compare(priced(problem), options);
    return comparison.firstDecision(comparison.gridPolicy().policy());
  }

  private static PolicyComparison compare(Problem problem, PlanOptions options) {
    return new PolicyComparison(problem, options, false, KNOWN_DATA_TIME_LIMIT, new Cancellation());
  }

  /** The candidates, then {@code mrp}. SDDP stays on this thread, where its listener expects it. */
  private static List<SimulatedPolicy> simulateAll(
      PolicyComparison comparison,
      PolicySelection selection,
      Progress progress,
      Cancellation cancellation) {
    var forked = new ArrayList<ForkJoinTask<SimulatedPolicy>>();
    if (selection.runsGrid()) {
      forked.add(ForkJoinTask.adapt(comparison::grid).fork());
    }
    ForkJoinTask<SimulatedPolicy> mrp = ForkJoinTask.adapt(comparison::mrp).fork();
    try {
      var simulated = new ArrayList<SimulatedPolicy>();
      if (selection.runsSddp()) {
        simulated.add(comparison.sddp(progress));
      }
      SimulatedPolicy baseline = mrp.join();
      forked.forEach(task -> simulated.add(task.join()));
      simulated.add(baseline);
      // It solves again, which the cancellation would stop.
      comparison.coreValue();
      return simulated;
    } finally {
      cancellation.cancel();
    }
  }
}
