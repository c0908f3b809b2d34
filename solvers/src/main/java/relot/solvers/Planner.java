package relot.solvers;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.Stream;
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
      Problem given, PlanOptions asked, Progress progress, Duration timeLimit) {
    Optional<ServiceLevel> service = serviceLevel(given);
    Problem problem = service.map(level -> level.applyTo(given)).orElse(given);
    Optional<Note> beyondSddp = Rule.beyondSddp(problem).map(Note.Kind.BEYOND_SDDP::of);
    PlanOptions options = beyondSddp.isPresent() ? asked.only(PolicyName.GRID) : asked;
    // Only grid is known to serve the fill rate, so sddp is then no more than shown.
    Set<PolicyName> eligible = service.isPresent() ? Set.of(PolicyName.GRID) : options.candidates();
    var cancellation = new Cancellation();
    var comparison = new PolicyComparison(problem, options, timeLimit, cancellation);
    List<SimulatedPolicy> entries =
        enterAll(
            comparison,
            eligible.contains(PolicyName.GRID),
            options.candidates().contains(PolicyName.SDDP),
            progress,
            cancellation);
    SimulatedPolicy mrp = entries.get(entries.size() - 1);
    // A tie goes to grid, whose setups are exact.
    double gridFactor = problem.continues() ? 0 : 1 - 1e-9;
    SimulatedPolicy best =
        entries.stream()
            .filter(entry -> eligible.contains(entry.report().name()))
            .min(
                Comparator.<SimulatedPolicy>comparingDouble(
                        entry ->
                            entry.report().simulation().meanCost()
                                * (entry.report().name() == PolicyName.GRID ? gridFactor : 1))
                    .thenComparing(
                        entry -> problem.continues() && entry.report().name() != PolicyName.GRID))
            .orElseThrow();
    Moments saving = best.paths().savingOver(mrp.paths(), comparison.goingOn());
    var warnings =
        new ArrayList<>(
            Warnings.about(
                problem,
                best.report(),
                best.paths().fillRateFrom(Reach.firstByMaking(problem)),
                best.staysInRange()));
    comparison
        .goingOn()
        .flatMap(later -> later.sequel().unsteady)
        .or(() -> Warnings.ofTheHorizon(problem, best.report()))
        .ifPresent(warnings::add);
    comparison
        .cutShort()
        .ifPresent(
            cut ->
                warnings.add(
                    Note.Kind.SOLVE_CUT_SHORT.of(
                        timeLimit.toSeconds(), Words.number(cut.bound(), 6))));

    return new Recommendation(
        best.report().name(),
        best.policy(),
        entries.stream().map(SimulatedPolicy::report).toList(),
        saving.mean(),
        saving.stdError(),
        Stream.concat(
                service.flatMap(ServiceLevel::warning).stream(),
                Note.inWords(warnings, options.dates()).stream())
            .toList(),
        Note.inWords(
            Stream.concat(
                    beyondSddp
                        .filter(note -> asked.candidates().contains(PolicyName.SDDP))
                        .stream(),
                    Stream.of(Note.Kind.PIPELINE_APPROXIMATED.of())
                        .filter(note -> best.approximatesPipeline()))
                .toList()),
        service);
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

  /** The decision that {@link #recommend} gives, with no more work than it takes to tell. */
  public static Lots decision(Problem problem, PlanOptions options) {
    boolean onlyGrid =
        Rule.FILL_RATE.isIn(problem)
            || Rule.beyondSddp(problem).isPresent()
            || (problem.continues() && options.candidates().contains(PolicyName.GRID));
    if (!onlyGrid) {
      return recommend(problem, options, Progress.NONE).decision();
    }
    PolicyComparison comparison = compare(priced(problem), options);
    return comparison.firstDecision(comparison.gridPolicy().policy());
  }

  private static PolicyComparison compare(Problem problem, PlanOptions options) {
    return new PolicyComparison(problem, options, KNOWN_DATA_TIME_LIMIT, new Cancellation());
  }

  /** The candidates, then {@code mrp}. SDDP stays on this thread, where its listener expects it. */
  private static List<SimulatedPolicy> enterAll(
      PolicyComparison comparison,
      boolean withGrid,
      boolean withSddp,
      Progress progress,
      Cancellation cancellation) {
    var forked = new ArrayList<ForkJoinTask<SimulatedPolicy>>();
    if (withGrid) {
      forked.add(ForkJoinTask.adapt(comparison::grid).fork());
    }
    ForkJoinTask<SimulatedPolicy> mrp = ForkJoinTask.adapt(comparison::mrp).fork();
    try {
      var entries = new ArrayList<SimulatedPolicy>();
      if (withSddp) {
        entries.add(comparison.sddp(progress));
      }
      SimulatedPolicy baseline = mrp.join();
      forked.forEach(task -> entries.add(task.join()));
      entries.add(baseline);
      return entries;
    } finally {
      cancellation.cancel();
    }
  }
}
