package relot.solvers.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.GridSummary;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.Sequel;
import relot.solvers.internal.Solver;

/**
 * A lattice policy with its range and step picked from the data. Cheap coarse solves find the
 * stocks that matter; the budget is then spent on those alone.
 *
 * @param staysInside whether the pilot paths kept clear of the lattice's edges
 * @param goingOn what it takes to follow the horizon, if anything does
 */
public record Grid(
    Policy policy, GridSummary summary, boolean staysInside, Optional<GoingOn> goingOn) {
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
        problem,
        draws,
        Assumptions.truth(problem, draws),
        Effort.ofGrid(problem),
        goingOn,
        cancellation);
  }

  /** For known data, a plan that takes little work and is usually within 1% of the optimum. */
  public static Policy rough(Problem problem, Cancellation cancellation) {
    var draws = new Draws(problem);
    return fit(
            problem,
            draws,
            Assumptions.truth(problem, draws),
            Effort.rough(),
            Optional.empty(),
            cancellation)
        .policy();
  }

  /** The best way to go on after a problem's horizon, if it does. */
  public static Optional<GoingOn> optimalAfter(
      Problem problem, Draws draws, Cancellation cancellation) {
    return Sequel.of(problem, draws)
        .map(
            sequel ->
                new GoingOn(
                    sequel,
                    problem.openingStock(),
                    Assumptions.truth(sequel.problem, sequel.draws),
                    Effort.ofGrid(problem),
                    cancellation));
  }

  /** The {@code mrp} policy: the same recursion with the future at its means. */
  public static Grid mrp(Problem problem, Draws draws, Cancellation cancellation) {
    Optional<GoingOn> goingOn =
        Sequel.of(problem, draws)
            .map(
                sequel -> {
                  List<Assumptions> later = Assumptions.means(sequel.problem, sequel.draws);
                  return new GoingOn(
                      sequel,
                      problem.openingStock(),
                      later,
                      Effort.ofMrp(problem, isWhole(later)),
                      cancellation);
                });
    List<Assumptions> assumed = Assumptions.means(problem, draws);
    return fit(
        problem, draws, assumed, Effort.ofMrp(problem, isWhole(assumed)), goingOn, cancellation);
  }

  private static Grid fit(
      Problem problem,
      Draws draws,
      List<Assumptions> assumed,
      Effort effort,
      Optional<GoingOn> goingOn,
      Cancellation cancellation) {
    Solver.GRID.require(problem);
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
          var coarse = new LatticePolicy(problem, assumed, windows, step, closing, 0, cancellation);
          double before = states(windows, step);
          windows = ranges.around(ranges.visitedBy(coarse), step);
          edgeWork = coarse.edgeWorkPerState() * step;
          if (states(windows, step) > before / 2) {
            break;
          }
        }
      }
      double step = steps.fine(windows, work, edgeWork > 0 ? EXACT_AT_CAPACITY : EXACT, edgeWork);
      var fine = new LatticePolicy(problem, assumed, windows, step, closing, 0, cancellation);
      List<Window> visited = ranges.visitedBy(fine);
      boolean inside = ranges.staysInside(visited, windows, step);
      if (inside || round == MOST_WIDENINGS) {
        boolean exact = inside && step == 1 && goingOn.map(GoingOn::isExact).orElse(true);
        return new Grid(fine, summary(problem, draws, assumed, fine, exact), inside, goingOn);
      }
      windows = union(windows, ranges.around(visited, step));
    }
  }

  private static GridSummary summary(
      Problem problem,
      Draws draws,
      List<Assumptions> assumed,
      LatticePolicy policy,
      boolean exact) {
    Stock first = Positions.first(problem, draws);
    boolean whole =
        exact
            && problem.wholeUnits()
            && isWhole(assumed)
            && Decimals.isWhole(first.serviceable())
            && Decimals.isWhole(first.returns());
    return new GridSummary(policy.best(0, first).cost(), policy.step(), whole);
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
