package relot.solvers.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.GridSummary;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.Solver;

/**
 * A lattice policy with its range and step picked from the data. Cheap coarse solves find the
 * stocks that matter; the budget is then spent on those alone.
 *
 * @param staysInside whether the pilot paths kept clear of the lattice's edges
 * @param goingOn what it takes to follow the horizon, if anything does
 * @param later the policy for the periods that follow, by the indexes of their own problem
 */
public record Grid(
    Policy policy,
    GridSummary summary,
    boolean staysInside,
    Optional<GoingOn> goingOn,
    Optional<Policy> later) {
  /**
   * How many times the work is spent if that reaches step 1. It is worth most where capacity binds,
   * as the cost then depends on how well whole lots fill the line.
   */
  private static final double EXACT = 2;

  private static final double EXACT_AT_CAPACITY = 16;

  /** Short horizons may use this many periods' work, and long ones at most that many. */
  private static final int LEAST_PERIODS = 13;

  private static final int MOST_PERIODS = 260;
  private static final int MOST_NARROWINGS = 8;
  private static final int MOST_WIDENINGS = 4;

  /** The {@code grid} policy: the recursion over the true distributions. */
  public static Grid optimal(Problem problem, Draws draws, Cancellation cancellation) {
    return optimal(problem, draws, optimalAfter(problem, draws, cancellation), cancellation);
  }

  public static Grid optimal(
      Problem problem, Draws draws, Optional<GoingOn> goingOn, Cancellation cancellation) {
    return fit(
        new DemandView(problem, draws, false), Effort.ofGrid(problem), goingOn, cancellation);
  }

  /** For known data, a plan that takes little work and is usually within 1% of the optimum. */
  public static Policy rough(Problem problem, Cancellation cancellation) {
    return fit(
            new DemandView(problem, new Draws(problem), false),
            Effort.rough(),
            Optional.empty(),
            cancellation)
        .policy();
  }

  /** The best way to go on after a problem's horizon, if it does. */
  public static Optional<GoingOn> optimalAfter(
      Problem problem, Draws draws, Cancellation cancellation) {
    return Optional.of(problem)
        .filter(Problem::continues)
        .map(
            whole -> new GoingOn(whole, draws, false, later -> Effort.ofGrid(whole), cancellation));
  }

  /** The {@code mrp} policy: the same recursion with the future at its means. */
  public static Grid mrp(Problem problem, Draws draws, Cancellation cancellation) {
    Function<DemandView, Effort> effort = view -> Effort.ofMrp(problem, isWhole(view.periods));
    var means = new DemandView(problem, draws, true);
    return fit(
        means,
        effort.apply(means),
        Optional.of(problem)
            .filter(Problem::continues)
            .map(whole -> new GoingOn(whole, draws, true, effort, cancellation)),
        cancellation);
  }

  /**
   * Whether the position is not the whole state, so that the recursion's cost is not the policy's.
   */
  public boolean approximatesPipeline() {
    return policy instanceof PipelinePolicy;
  }

  /** With the offset of {@link PipelinePolicy}, if it approximates. */
  public Grid shifted(double offset) {
    return new Grid(
        PipelinePolicy.shifted(policy, offset),
        summary,
        staysInside,
        goingOn,
        later.map(own -> PipelinePolicy.shifted(own, offset)));
  }

  private static Grid fit(
      DemandView trueView, Effort effort, Optional<GoingOn> goingOn, Cancellation cancellation) {
    Solver.GRID.require(trueView.problem);
    DemandView view = trueView.withOneLeadTime();
    Problem problem = view.problem;
    Draws draws = view.draws;
    List<Assumptions> assumed = view.periods;
    var ranges =
        new StockRanges(
            problem, draws, goingOn.map(GoingOn::mostStock).orElse(0.0), effort.pilotPaths());
    Function<Lattice, Surface> closing =
        lattice ->
            goingOn
                .map(later -> Surface.of(lattice, later::costFrom))
                .orElseGet(() -> new Surface(lattice));
    var steps = new StepSizes(problem, assumed, effort);
    double work =
        effort.work() * Math.max(LEAST_PERIODS, Math.min(MOST_PERIODS, problem.horizon()));
    // The stocks of the long run usually serve the horizon too.
    List<Window> windows = goingOn.map(later -> ranges.covering(later.window())).orElse(List.of());
    double edgeWork = goingOn.map(later -> later.edgeWorkPerUnit).orElse(0.0);
    for (int round = goingOn.isPresent() ? 0 : 1; ; round++) {
      if (round == 1) {
        windows = ranges.possible();
        for (int narrowing = 0; narrowing < MOST_NARROWINGS; narrowing++) {
          double step = steps.coarse(windows, effort.coarseWork() * problem.horizon());
          var coarse = new LatticePolicy(view, windows, step, closing, 0, cancellation);
          double before = states(windows, step);
          windows = ranges.around(ranges.visitedBy(coarse), step);
          edgeWork = coarse.edgeWorkPerState() * step;
          if (states(windows, step) > before / 2) {
            break;
          }
        }
      }
      double step = steps.fine(windows, work, edgeWork > 0 ? EXACT_AT_CAPACITY : EXACT, edgeWork);
      var fine = new LatticePolicy(view, windows, step, closing, 0, cancellation);
      List<Window> visited = ranges.visitedBy(fine);
      boolean inside = ranges.staysInside(visited, windows, step);
      if (inside || round == MOST_WIDENINGS) {
        Policy policy = PipelinePolicy.of(trueView, fine);
        boolean exact =
            inside
                && step == 1
                && view.isExact()
                && !(policy instanceof PipelinePolicy)
                && goingOn.map(GoingOn::isExact).orElse(true);
        return new Grid(
            policy, summary(view, fine, exact), inside, goingOn, goingOn.map(GoingOn::policy));
      }
      windows = union(windows, ranges.around(visited, step));
    }
  }

  private static GridSummary summary(DemandView view, LatticePolicy policy, boolean exact) {
    Stock opening = view.problem.openingStock();
    Stock first = policy.position(0, Positions.first(view.problem, view.draws));
    boolean whole =
        exact
            && view.problem.wholeUnits()
            && isWhole(view.periods)
            && Decimals.isWhole(first.serviceable())
            && Decimals.isWhole(first.returns())
            && opening.underWay().stream().allMatch(Decimals::isWhole)
            && view.problem.periods().stream()
                .map(LotRules::firm)
                .allMatch(
                    firm ->
                        Decimals.isWhole(firm.manufacture())
                            && Decimals.isWhole(firm.remanufacture()));
    return new GridSummary(
        view.committed(0, opening).cost() + policy.best(0, first).cost(), policy.step(), whole);
  }

  private static boolean isWhole(List<Assumptions> assumed) {
    return assumed.stream()
        .flatMap(period -> List.of(period.demand(), period.returns()).stream())
        .flatMap(List::stream)
        .allMatch(atom -> Decimals.isWhole(atom.value()));
  }

  private static double states(List<Window> windows, double step) {
    return windows.stream().mapToDouble(window -> Lattice.over(window, step).states()).sum();
  }

  private static List<Window> union(List<Window> some, List<Window> others) {
    return IntStream.range(0, some.size())
        .mapToObj(index -> some.get(index).union(others.get(index)))
        .toList();
  }
}
