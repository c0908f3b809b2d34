package relot.solvers;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.ScheduledPolicy;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.Solver;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.sddp.RelaxedSetupSddp;
import relot.solvers.internal.sddp.SddpPolicy;
import relot.solvers.internal.sddp.StageLp;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.Simulator;

/** Builds each policy for one problem and runs it on the common paths. */
final class PolicyComparison {
  private static final Duration KNOWN_DATA_TIME_LIMIT = Duration.ofSeconds(10);

  /** A policy and how it did. */
  record Entry(Policy policy, Simulator paths, PolicyReport report, boolean staysInRange) {}

  private final Problem problem;
  private final Engine engine;
  private final Cancellation cancellation;
  private final Draws draws;
  private final FreshPaths paths;

  /** With known data, re-solving the plan is optimal, so {@code grid} and {@code mrp} share it. */
  private final Optional<Grid> schedule;

  PolicyComparison(Problem given, PlanOptions options, Cancellation cancellation) {
    Feasibility.check(given);
    this.problem = ShortagePenalty.applyTo(given);
    this.engine = options.engine();
    this.cancellation = cancellation;
    draws = new Draws(problem);
    paths = new FreshPaths(problem, draws, options.paths());
    schedule =
        given.isKnown() && Solver.MILP.supports(given) ? optimalSchedule(given) : Optional.empty();
  }

  boolean canUse(Solver solver) {
    return solver.supports(problem);
  }

  Entry sddp(Progress progress) {
    var training = new RelaxedSetupSddp(problem, draws, StageLp.Factory.of(engine), cancellation);
    var lowerBound = OptionalDouble.of(training.train(progress));
    try (SddpPolicy policy = training.policy()) {
      return enter(PolicyName.SDDP, policy, lowerBound, Optional.empty(), true);
    }
  }

  Entry grid() {
    Grid grid = schedule.orElseGet(() -> Grid.optimal(problem, draws, cancellation));
    return enter(
        PolicyName.GRID,
        grid.policy(),
        OptionalDouble.empty(),
        Optional.of(grid.summary()),
        grid.staysInside());
  }

  Entry mrp() {
    return enter(PolicyName.MRP, mrpPolicy(), OptionalDouble.empty(), Optional.empty(), true);
  }

  Policy mrpPolicy() {
    return schedule.orElseGet(() -> Grid.mrp(problem, draws, cancellation)).policy();
  }

  Lots firstDecision(Policy policy) {
    return policy.decide(0, Positions.first(problem, draws));
  }

  private Entry enter(
      PolicyName name,
      Policy policy,
      OptionalDouble lowerBound,
      Optional<GridSummary> grid,
      boolean staysInRange) {
    Lots decision = firstDecision(policy);
    var simulator = new Simulator(problem, policy, paths, cancellation);
    return new Entry(
        policy,
        simulator,
        new PolicyReport(name, decision, simulator.result(), lowerBound, grid),
        staysInRange);
  }

  private Optional<Grid> optimalSchedule(Problem given) {
    Scenario data = draws.meanScenario();
    if (given.wholeUnits()
        && !data.outcomes().stream().allMatch(outcome -> Decimals.isWhole(outcome.demand()))) {
      return Optional.empty();
    }
    Schedule best = new KnownDataSolver(engine, KNOWN_DATA_TIME_LIMIT).solve(given, data);
    boolean whole =
        best.lots().stream()
            .allMatch(
                lots ->
                    Decimals.isWhole(lots.manufacture()) && Decimals.isWhole(lots.remanufacture()));
    if (!best.proved() || (given.wholeUnits() && !whole)) {
      return Optional.empty();
    }
    var policy =
        new ScheduledPolicy(
            problem, data, best, () -> Grid.optimal(problem, draws, new Cancellation()).policy());
    return Optional.of(new Grid(policy, new GridSummary(best.cost(), 1, true), true));
  }
}
