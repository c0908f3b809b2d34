package relot.solvers;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.rules.Rule;
import relot.model.rules.Solver;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.ScheduledPolicy;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.grid.search.YieldingPolicy;
import relot.solvers.internal.grid.terminal.TerminalValue;
import relot.solvers.internal.sddp.ContinuingSddp;
import relot.solvers.internal.sddp.RelaxedSetupSddp;
import relot.solvers.internal.sddp.SddpPolicy;
import relot.solvers.internal.sddp.StageLp;
import relot.solvers.internal.sddp.Thoroughness;
import relot.solvers.internal.simulation.Calibration;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.LongRuns;
import relot.solvers.internal.simulation.MonthTally;
import relot.solvers.internal.simulation.OvertimeSavings;
import relot.solvers.internal.simulation.Simulator;

/** Builds each policy for one problem and runs it on the common paths. */
final class PolicyComparison {

  /** A simulation on so few would hardly show what more training gains. */
  private static final int FEW_PATHS = 1_000;

  private static final int FILL_RATE_PATHS = 4;
  private static final int FILL_RATE_PERIODS = 5_000;

  /** A policy and how it did. */
  record SimulatedPolicy(
      Policy policy,
      Simulator paths,
      MonthTally months,
      PolicyReport report,
      boolean staysInRange,
      Optional<Note> approximation) {}

  private final Problem given;
  private final Duration timeLimit;
  private final Problem problem;
  private final Engine engine;
  private final Cancellation cancellation;
  private final Draws draws;
  private final FreshPaths paths;
  private final int pathCount;
  private final Optional<PeriodCalendar> dates;
  private final Thoroughness thoroughness;
  private final Lazy<Optional<TerminalValue>> terminalValue;

  private final Optional<Schedule> solved;

  /** With known data, re-solving the plan is optimal, so {@code grid} and {@code mrp} share it. */
  private final Optional<Grid> schedule;

  private final Lazy<Grid> grid;
  private final Lazy<OptionalDouble> coreValue;

  /**
   * @param onlyShown whether the simulation has no part in the decision
   */
  PolicyComparison(
      Problem given,
      PlanOptions options,
      boolean onlyShown,
      Duration timeLimit,
      Cancellation cancellation) {
    Feasibility.check(given);
    this.given = given;
    this.timeLimit = timeLimit;
    this.problem = ShortagePenalty.applyTo(given);
    this.engine = options.engine();
    this.cancellation = cancellation;
    draws = new Draws(given).of(problem);
    pathCount = options.paths();
    dates = options.dates();

    Thoroughness usual =
        options.candidates().contains(PolicyName.GRID)
            ? Thoroughness.FULL
            : Thoroughness.UNRIVALLED;
    thoroughness = onlyShown && pathCount <= FEW_PATHS ? Thoroughness.BRIEF : usual;
    paths =
        thoroughness == Thoroughness.BRIEF
            ? FreshPaths.stratified(problem, draws, pathCount)
            : FreshPaths.of(problem, draws, Draws.Purpose.SIMULATION, pathCount);
    terminalValue = new Lazy<>(() -> Grid.optimalAfter(problem, draws, cancellation));
    boolean solvable =
        draws.isCertain()
            && Solver.MILP.supports(given)
            && (!given.wholeUnits()
                || draws.meanScenario().outcomes().stream()
                    .allMatch(outcome -> Decimals.isWhole(outcome.demand())));
    solved =
        solvable
            ? Optional.of(new KnownDataSolver(engine, timeLimit).solve(given, draws.meanScenario()))
            : Optional.empty();
    schedule = solved.flatMap(this::following);
    grid =
        new Lazy<>(
            () ->
                schedule.orElseGet(
                    () ->
                        Grid.optimal(
                            problem,
                            draws,
                            terminalValue(),
                            byPosition -> Calibration.of(byPosition, problem, draws, cancellation),
                            cancellation)));
    coreValue =
        new Lazy<>(
            () -> problem.hasCores() ? gridPolicy().coreValue(problem) : OptionalDouble.empty());
  }

  /** The best way to go on after the horizon. */
  Optional<TerminalValue> terminalValue() {
    return terminalValue.get();
  }

  /** Of known data, if its solve reached the time limit. */
  Optional<Schedule> cutShort() {
    return solved.filter(best -> !best.proved());
  }

  SimulatedPolicy sddp(Progress progress) {
    var solvers = StageLp.Factory.of(engine);
    var relaxed =
        new RelaxedSetupSddp(problem, draws, terminalValue(), thoroughness, solvers, cancellation);
    double bound = relaxed.train(progress);
    if (terminalValue().isEmpty()) {
      try (SddpPolicy policy = relaxed.policy()) {
        return enterSddp(policy, paths -> bound, Optional.empty());
      }
    }
    TerminalValue later = terminalValue().get();
    try (var policies =
        new ContinuingSddp(problem, draws, later, thoroughness, solvers, cancellation)) {
      return enterSddp(
          policies.ofHorizon(),
          paths -> Math.max(0, bound - paths.meanOfClosing(relaxed::costAfter)),
          Optional.of(LongRuns.of(later.tail(), policies.ofTail(), pathCount, cancellation)));
    }
  }

  private SimulatedPolicy enterSddp(
      Policy policy, ToDoubleFunction<Simulator> bound, Optional<LongRun> longRun) {
    var months = new MonthTally(problem, dates, paths.count());
    var simulator = new Simulator(problem, policy, paths, cancellation, months::addAlone);
    var report =
        new PolicyReport(
            PolicyName.SDDP,
            firstDecision(policy),
            simulator.result(),
            OptionalDouble.of(bound.applyAsDouble(simulator)),
            Optional.empty(),
            longRun);
    return new SimulatedPolicy(policy, simulator, months, report, true, Optional.empty());
  }

  SimulatedPolicy grid() {
    return enter(PolicyName.GRID, gridPolicy());
  }

  SimulatedPolicy mrp() {
    return enter(PolicyName.MRP, mrpPolicy());
  }

  Grid gridPolicy() {
    return grid.get();
  }

  OptionalDouble coreValue() {
    return coreValue.get();
  }

  private double savingOfACore(Schedule best) {
    Stock stock = given.openingStock();
    Problem richer =
        given.withOpeningStock(stock.withOnHand(stock.serviceable(), stock.returns() + 1));
    Schedule other = new KnownDataSolver(engine, timeLimit).solve(richer, draws.meanScenario());
    return other.proved()
        ? best.cost() - other.cost()
        : Grid.optimal(problem, draws, cancellation).savingOfACore().getAsDouble();
  }

  /** The fill rate of {@code grid} in the long run, or else on the fresh paths from a period on. */
  IntToDoubleFunction fillRates() {
    Grid grid = gridPolicy();
    if (!problem.continues()) {
      return new Simulator(problem, grid.policy(), paths, cancellation)::fillRateFrom;
    }
    double fillRate =
        LongRuns.follow(
                terminalValue().orElseThrow().tail(),
                grid.later().orElseThrow(),
                Draws.Purpose.LONG_RUN,
                FILL_RATE_PATHS,
                FILL_RATE_PERIODS,
                cancellation)
            .fillRate();
    return first -> fillRate;
  }

  /** Empty if the problem has no overtime. */
  List<Double> overtimeSavings(Policy followed) {
    if (!Rule.OVERTIME.isIn(problem)) {
      return List.of();
    }
    return OvertimeSavings.of(
        problem,
        draws,
        followed,
        followed instanceof YieldingPolicy own
            ? own
            : (YieldingPolicy) Grid.optimal(problem, draws, new Cancellation()).policy());
  }

  Grid mrpPolicy() {
    return schedule.orElseGet(() -> Grid.mrp(problem, draws, cancellation));
  }

  Lots firstDecision(Policy policy) {
    return policy.decide(0, Positions.first(problem, draws));
  }

  private SimulatedPolicy enter(PolicyName name, Grid grid) {
    Lots decision = firstDecision(grid.policy());
    var months = new MonthTally(problem, dates, paths.count());
    var simulator = new Simulator(problem, grid.policy(), paths, cancellation, months::addAlone);
    Simulation simulation = simulator.result();
    // The recursion's figure includes the cost of going on from the stock that its policy leaves.
    double after =
        grid.terminalValue().map(later -> simulator.meanOfClosing(later::costFrom)).orElse(0.0);
    Optional<GridSummary> summary =
        Optional.of(grid.summary())
            .filter(own -> name == PolicyName.GRID)
            .map(
                own ->
                    new GridSummary(
                        grid.approximatesPipeline() || Rule.YIELD.isIn(problem)
                            ? simulation.meanCost()
                            : own.expectedCost() - after,
                        own.step(),
                        own.exact()));
    Optional<LongRun> longRun =
        grid.terminalValue()
            .map(
                later ->
                    LongRuns.of(later.tail(), grid.later().orElseThrow(), pathCount, cancellation));
    var report =
        new PolicyReport(name, decision, simulation, OptionalDouble.empty(), summary, longRun);
    return new SimulatedPolicy(
        grid.policy(), simulator, months, report, grid.staysInside(), grid.approximation());
  }

  private Optional<Grid> following(Schedule best) {
    boolean whole =
        best.lots().stream()
            .allMatch(
                lots ->
                    Decimals.isWhole(lots.manufacture())
                        && Decimals.isWhole(lots.remanufacture())
                        && Decimals.isWhole(lots.scrap())
                        && Decimals.isWhole(lots.buy()));
    if (!best.proved() || (problem.wholeUnits() && !whole)) {
      return Optional.empty();
    }
    var policy =
        new ScheduledPolicy(
            problem,
            draws.meanScenario(),
            best,
            () -> Grid.optimal(problem, draws, new Cancellation()).policy());
    return Optional.of(
        new Grid(
            policy,
            new GridSummary(best.cost(), 1, true),
            true,
            Optional.empty(),
            Optional.empty(),
            () -> savingOfACore(best)));
  }
}
