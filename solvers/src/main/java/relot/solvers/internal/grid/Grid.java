package relot.solvers.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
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
  private static final double COARSE_WORK_PER_PERIOD = 1.2e5;
  private static final double GRID_WORK_PER_PERIOD = 1.0e7;
  private static final double MRP_WORK_PER_PERIOD = 1.5e6;

  private static final double ROUGH_WORK_PER_PERIOD = 1.5e6;

/** The periods after the horizon are gone over many times, so each time gets this share. */
  private static final double SHARE_AFTER_HORIZON = 0.04;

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

  /**
   * Means are seldom whole, so {@code mrp} may plan in parts of a unit before it rounds its lots.
   */
  private static final double FINEST_PART = 0.125;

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
        problem.wholeUnits() ? 1 : 0,
        GRID_WORK_PER_PERIOD,
        goingOn,
        cancellation);
  }

  /** For known data, a plan that takes little work and is usually within 1% of the optimum. */
  public static Policy rough(Problem problem, Cancellation cancellation) {
    var draws = new Draws(problem);
    return fit(problem, draws, Assumptions.truth(problem, draws), 0, ROUGH_WORK_PER_PERIOD, Optional.empty(), cancellation).policy();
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
                    problem.wholeUnits() ? 1 : 0,
                    SHARE_AFTER_HORIZON * GRID_WORK_PER_PERIOD,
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
                      finestFor(problem, later),
                      SHARE_AFTER_HORIZON * MRP_WORK_PER_PERIOD,
                      cancellation);
                });
    List<Assumptions> assumed = Assumptions.means(problem, draws);
    return fit(
        problem,
        draws,
        assumed,
        finestFor(problem, assumed),
        MRP_WORK_PER_PERIOD,
        goingOn,
        cancellation);
  }

  private static double finestFor(Problem problem, List<Assumptions> means) {
    return !problem.wholeUnits() ? 0 : isWhole(means) ? 1 : FINEST_PART;
  }

  private static Grid fit(
      Problem problem,
      Draws draws,
      List<Assumptions> assumed,
      double finest,
      double workPerPeriod,
      Optional<GoingOn> goingOn,
      Cancellation cancellation) {
    Solver.GRID.require(problem);
    var ranges = new StockRanges(problem, draws, goingOn.map(GoingOn::mostStock).orElse(0.0));
    DoubleBinaryOperator closing =
        goingOn
            .<DoubleBinaryOperator>map(later -> later::costFrom)
            .orElse((serviceable, returns) -> 0);
    var steps = new StepSizes(problem, assumed, finest);
    List<Window> windows = ranges.possible();
    double edgeWork = 0;
    for (int round = 0; round < MOST_NARROWINGS; round++) {
      double step = steps.within(windows, COARSE_WORK_PER_PERIOD * problem.horizon(), 0);
      var coarse = new LatticePolicy(problem, assumed, windows, step, closing, 0, cancellation);
      double before = states(windows, step);
      windows = ranges.around(ranges.visitedBy(coarse), step);
      edgeWork = coarse.edgeWorkPerState() * step;
      if (states(windows, step) > before / 2) {
        break;
      }
    }
    double work =
        workPerPeriod * Math.max(LEAST_PERIODS, Math.min(MOST_PERIODS, problem.horizon()));
    for (int round = 1; ; round++) {
      double forExact = work * (edgeWork > 0 ? EXACT_AT_CAPACITY : EXACT);
      boolean exact = finest == 1 && steps.affordable(windows, 1, forExact, edgeWork);
      double step = exact ? 1 : steps.within(windows, work, edgeWork);
      var fine = new LatticePolicy(problem, assumed, windows, step, closing, 0, cancellation);
      List<Window> visited = ranges.visitedBy(fine);
      boolean inside = ranges.staysInside(visited, windows, step);
      if (inside || round == MOST_WIDENINGS) {
        return new Grid(
            fine,
            summary(
                problem,
                draws,
                assumed,
                fine,
                inside && goingOn.map(GoingOn::isExact).orElse(true)),
            inside,
            goingOn);
      }
      windows = union(windows, ranges.around(visited, step));
    }
  }

  private static GridSummary summary(
      Problem problem,
      Draws draws,
      List<Assumptions> assumed,
      LatticePolicy policy,
      boolean inside) {
    Stock first = Positions.first(problem, draws);
    boolean whole =
        problem.wholeUnits()
            && isWhole(assumed)
            && Decimals.isWhole(first.serviceable())
            && Decimals.isWhole(first.returns());
    return new GridSummary(
        policy.best(0, first).cost(), policy.step(), inside && whole && policy.step() == 1);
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
