package relot.solvers;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Shortage;
import relot.model.notes.Note;
import relot.model.rules.Rollout;
import relot.model.rules.Rule;
import relot.model.rules.Solver;
import relot.solvers.Schedule.Method;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.GreedyPlan;
import relot.solvers.internal.SearchResult;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.known.DynamicProgramme;
import relot.solvers.internal.milp.Milp;
import relot.solvers.internal.milp.Tuning;
import relot.solvers.internal.simulation.Warnings;

/**
 * The optimal plan when all demand and returns are known. Lots are continuous.
 *
 * <p>A dynamic programme answers where its plan is provably the MILP's optimum, and OR-Tools
 * elsewhere. Either way the plan is costed by the model's own cost function.
 */
public final class KnownDataSolver {
  private static final double DYNAMIC_PROGRAMME_TOLERANCE = 1e-9;
  private static final double MILP_TOLERANCE = 1e-7;

  /** About so many solves find the cost that a fill rate implies. */
  private static final int FILL_RATE_TRIALS = 15;

  private final Engine engine;
  private final Duration timeLimit;

  /** All scenarios of a known problem are the same, so the last answer is kept. */
  private volatile @Nullable Solved last;

  private record Solved(Problem problem, Scenario scenario, Schedule schedule) {}

  /** After {@code timeLimit}, a solve returns its best plan and bound so far. */
  public KnownDataSolver(Engine engine, Duration timeLimit) {
    this.engine = engine;
    this.timeLimit = timeLimit;
  }

  /** Solves a problem in which nothing is random. */
  public Schedule solve(Problem problem) {
    if (!problem.isKnown()) {
      throw new InputException(
          "demand or returns are random, so there is no one optimal schedule. Give them as numbers, or ask for a plan instead.");
    }
    return solve(problem, new Scenarios(problem).mean());
  }

  /** What the lots of a problem's schedule could not do. */
  public static List<Note> warnings(Problem problem, Schedule schedule) {
    return Warnings.about(problem, schedule);
  }

  /** What a known problem's fill rate comes to, if it has one. */
  public Optional<ServiceLevel> serviceLevel(Problem problem) {
    return serviceLevel(problem, new Scenarios(problem).mean());
  }

  private Optional<ServiceLevel> serviceLevel(Problem problem, Scenario scenario) {
    var trial = new KnownDataSolver(engine, timeLimit.dividedBy(FILL_RATE_TRIALS));
    return Optional.of(problem)
        .filter(Rule.FILL_RATE::isIn)
        .map(
            given ->
                new FillRateSearch(
                        given,
                        priced -> {
                          List<PeriodResult> periods = trial.solve(priced, scenario).periods();
                          return first -> Rollout.fillRate(periods, scenario, first);
                        })
                    .run());
  }

  /**
   * Solves one scenario as if it were known in advance.
   *
   * @throws relot.model.InfeasibleException if demand cannot be met and no shortage is allowed
   */
  public Schedule solve(Problem problem, Scenario scenario) {
    if (scenario.outcomes().size() != problem.horizon()) {
      throw new InputException(
          "the scenario has %d periods but the problem has %d. Give one outcome for each period."
              .formatted(scenario.outcomes().size(), problem.horizon()));
    }
    Solved previous = last;
    if (previous == null
        || !previous.scenario().equals(scenario)
        || !previous.problem().equals(problem)) {
      previous =
          new Solved(
              problem,
              scenario,
              search(
                  serviceLevel(problem, scenario)
                      .map(level -> level.applyTo(problem))
                      .orElse(problem),
                  scenario));
      last = previous;
    }
    return previous.schedule();
  }

  private Schedule search(Problem problem, Scenario scenario) {
    var deadline = Deadline.after(timeLimit);
    var cancellation = new Cancellation();
    Feasibility.check(problem, scenario, deadline);
    var rough = new Lazy<>(() -> onALattice(problem, scenario, cancellation));
    DoubleSupplier roughCost =
        () ->
            schedule(problem, scenario, rough.get(), 0, Method.GRID)
                .map(Schedule::cost)
                .orElse(Double.POSITIVE_INFINITY);
    SearchResult fast =
        engine == Engine.AUTO && Solver.DYNAMIC_PROGRAMME.supports(problem)
            ? DynamicProgramme.solve(problem, scenario, roughCost, deadline, cancellation)
            : SearchResult.NOTHING;
    Optional<Schedule> programmed =
        schedule(problem, scenario, fast.lots(), fast.bound(), Method.DYNAMIC_PROGRAMME)
            .filter(Schedule::proved);
    if (programmed.isPresent()) {
      return programmed.get();
    }
    SearchResult general =
        deadline.hasPassed()
            ? SearchResult.NOTHING
            : withOrTools(
                problem,
                scenario,
                Solver.DYNAMIC_PROGRAMME.supports(problem) ? fast.lots() : rough.get(),
                deadline,
                cancellation);
    double bound = Math.max(fast.bound(), general.lots().isEmpty() ? 0 : general.bound());
    Optional<Schedule> solved = schedule(problem, scenario, general.lots(), bound, Method.ORTOOLS);
    if (solved.isPresent() && solved.get().proved()) {
      return solved.get();
    }
    List<Lots> greedy = GreedyPlan.of(problem, scenario).stream().map(PeriodResult::lots).toList();
    // A tie goes to the earlier, since OR-Tools starts from the dynamic programme's plan.
    return Stream.of(
            schedule(
                problem, scenario, fitted(problem, fast.lots()), bound, Method.DYNAMIC_PROGRAMME),
            solved,
            schedule(problem, scenario, rough.get(), bound, Method.GRID),
            schedule(problem, scenario, greedy, bound, Method.GREEDY))
        .flatMap(Optional::stream)
        .reduce((best, other) -> other.cost() < (1 - MILP_TOLERANCE) * best.cost() ? other : best)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "No plan that meets all demand was found in "
                        + timeLimit.toMillis() / 1000.0
                        + " s. Raise the time limit, or allow shortage."));
  }

  private static List<Lots> onALattice(
      Problem problem, Scenario scenario, Cancellation cancellation) {
    Problem known = ShortagePenalty.applyTo(problem.knowing(scenario));
    return Policies.follow(known, Grid.rough(known, cancellation), scenario).stream()
        .map(PeriodResult::lots)
        .toList();
  }

  private static List<Lots> fitted(Problem problem, List<Lots> lots) {
    return IntStream.range(0, lots.size())
        .mapToObj(index -> CapacityFit.fit(problem.period(index), lots.get(index)))
        .toList();
  }

  private static SearchResult withOrTools(
      Problem problem,
      Scenario scenario,
      List<Lots> start,
      Deadline deadline,
      Cancellation cancellation) {
    try (var milp = new Milp(problem, scenario, Tuning.forHorizon(problem.horizon()))) {
      if (!start.isEmpty()) {
        milp.hint(start);
      }
      return milp.solve(deadline, cancellation);
    }
  }

  /** Empty unless the lots are a plan that the line can carry out. */
  private static Optional<Schedule> schedule(
      Problem problem, Scenario scenario, List<Lots> lots, double bound, Method method) {
    if (lots.isEmpty()
        || !IntStream.range(0, lots.size())
            .allMatch(index -> CapacityFit.fits(problem.period(index), lots.get(index)))) {
      return Optional.empty();
    }
    List<PeriodResult> periods = Rollout.carryOut(problem, lots, scenario);
    double tolerance = method == Method.ORTOOLS ? MILP_TOLERANCE : DYNAMIC_PROGRAMME_TOLERANCE;
    double noise =
        tolerance * scenario.outcomes().stream().mapToDouble(outcome -> outcome.demand()).sum();
    if (problem.shortage() == Shortage.FORBIDDEN
        && periods.stream().anyMatch(period -> period.closing().serviceable() < -noise)) {
      return Optional.empty();
    }
    double cost = periods.stream().mapToDouble(period -> period.cost().total()).sum();
    boolean proved = cost <= bound + tolerance * Math.max(cost, 1);
    return Optional.of(new Schedule(periods, cost, proved ? cost : bound, proved, method));
  }
}
