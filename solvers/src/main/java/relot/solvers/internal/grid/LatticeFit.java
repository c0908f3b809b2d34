package relot.solvers.internal.grid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Lazy;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.model.rules.Rule;
import relot.model.rules.Solver;
import relot.solvers.GridSummary;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Effort;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.StepSizes;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.Window;
import relot.solvers.internal.grid.leadtime.PipelinePolicy;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Position;
import relot.solvers.internal.grid.search.TimeCharge;
import relot.solvers.internal.grid.terminal.TerminalValue;

/**
 * Picks a lattice policy's range and step from the data. Cheap coarse solves find the stocks that
 * matter; the budget is then spent on those alone. A further solve starts from the last one's
 * range.
 */
public final class LatticeFit {
  /** How many times the work is spent if that reaches step 1, where capacity does not bind. */
  private static final double EXACT = 2;

  /** Short horizons may use this many periods' work, and long ones at most that many. */
  private static final int LEAST_PERIODS = 13;

  private static final int MOST_PERIODS = 260;
  private static final int MOST_NARROWINGS = 8;
  private static final int MOST_WIDENINGS = 4;

  private final DemandView trueView;
  private final DemandView view;
  private final Effort effort;
  private final Optional<TerminalValue> terminalValue;
  private final Cancellation cancellation;
  private final StockRanges ranges;
  private final StepSizes steps;
  private List<Window> windows;
  private double edgeWork;
  private double lastStates;

  /** The first solve's, which every later one covers too. */
  private List<Window> firstWindows = List.of();

  LatticeFit(
      DemandView trueView,
      Effort effort,
      Optional<TerminalValue> terminalValue,
      Cancellation cancellation) {
    Solver.GRID.require(trueView.problem);
    this.trueView = trueView;
    this.effort = effort;
    this.terminalValue = terminalValue;
    this.cancellation = cancellation;
    view = trueView.withOneLeadTime();
    ranges =
        new StockRanges(
            view.problem,
            view.draws,
            terminalValue.map(TerminalValue::mostStock).orElse(0.0),
            effort.pilotPaths());
    steps = new StepSizes(view.problem, view.periods(), effort);
    // The stocks of the long run usually serve the horizon too.
    windows = terminalValue.map(later -> ranges.covering(later.window())).orElse(List.of());
    edgeWork = terminalValue.map(later -> later.edgeWorkPerUnit).orElse(0.0);
  }

  /**
   * For an item that shares a line, and so is solved many times.
   *
   * @param ofMeans whether it is for {@code mrp}
   * @param itemPeriods the line's items times its periods
   */
  public static LatticeFit onALine(
      Problem problem, Draws draws, boolean ofMeans, int itemPeriods, Cancellation cancellation) {
    Function<DemandView, Effort> effort =
        view ->
            (ofMeans ? Effort.ofMrp(problem, view.isWhole()) : Effort.ofGrid(problem))
                .onALine(problem, itemPeriods);
    var view = new DemandView(problem, draws, ofMeans);
    return new LatticeFit(
        view,
        effort.apply(view),
        Optional.of(problem)
            .filter(Problem::continues)
            .map(
                whole ->
                    new TerminalValue(
                        whole,
                        draws,
                        ofMeans,
                        effort.andThen(Effort::forTheLongRun),
                        cancellation)),
        cancellation);
  }

  public Grid solve(IntFunction<TimeCharge> charges) {
    double work =
        effort.work() * Math.max(LEAST_PERIODS, Math.min(MOST_PERIODS, view.problem.horizon()));
    for (int round = windows.isEmpty() ? 1 : 0; ; round++) {
      if (round == 1) {
        narrow(charges);
      }
      double step =
          steps.fine(windows, work, edgeWork > 0 ? effort.exactAtCapacity() : EXACT, edgeWork);
      LatticePolicy fine = recursion(windows, step, charges);
      List<Window> visited = ranges.visitedBy(fine);
      boolean inside = ranges.staysInside(visited, windows, step);
      if (inside || round == MOST_WIDENINGS) {
        firstWindows = firstWindows.isEmpty() ? windows : firstWindows;
        Policy policy = PipelinePolicy.of(trueView, fine);
        boolean exact =
            inside
                && step == 1
                && view.isExact()
                && !Rule.YIELD.isIn(view.problem)
                && !(policy instanceof PipelinePolicy)
                && terminalValue.map(TerminalValue::isExact).orElse(true);
        List<Window> solved = windows;
        lastStates = states(windows, step);
        return new Grid(
            policy,
            summary(fine, exact),
            inside,
            terminalValue,
            terminalValue.map(TerminalValue::policy),
            new Lazy<>(() -> coreValue(fine, solved, charges))::get);
      }
      windows = union(windows, ranges.around(visited, step));
    }
  }

  /** How many the last solve has tabled. */
  public double states() {
    return lastStates;
  }

  /** The largest lot that its range has room for in a period. */
  public double widestLot(int period) {
    return windows.get(period).serviceableSpan();
  }

  private void narrow(IntFunction<TimeCharge> charges) {
    windows = ranges.possible();
    for (int narrowing = 0; narrowing < MOST_NARROWINGS; narrowing++) {
      double step = steps.coarse(windows, effort.coarseWork() * view.problem.horizon());
      LatticePolicy coarse = recursion(windows, step, charges);
      double before = states(windows, step);
      windows = ranges.around(ranges.visitedBy(coarse), step);
      edgeWork = coarse.edgeWorkPerState() * step;
      if (states(windows, step) > before / 2) {
        break;
      }
    }
    windows = firstWindows.isEmpty() ? windows : union(windows, firstWindows);
  }

  /**
   * A plant that goes on is replanned often, so its lattices have room for a core that cannot be
   * there. Any other is solved again.
   */
  private double coreValue(
      LatticePolicy fine, List<Window> solved, IntFunction<TimeCharge> charges) {
    List<Window> wider =
        solved.stream().map(window -> window.withMoreReturns(Math.max(1, fine.step()))).toList();
    LatticePolicy policy = view.problem.continues() ? fine : recursion(wider, fine.step(), charges);
    return policy.coreValue(policy.position(0, Positions.first(view.problem, view.draws)));
  }

  private LatticePolicy recursion(
      List<Window> windows, double step, IntFunction<TimeCharge> charges) {
    var policy =
        new LatticePolicy(
            view,
            windows,
            step,
            lattice ->
                terminalValue
                    .map(later -> Surface.of(lattice, later::costFrom))
                    .orElseGet(() -> new Surface(lattice)),
            0,
            OneLeadTime.differ(trueView.problem),
            charges,
            cancellation);
    view.forgetExpectations();
    return policy;
  }

  private GridSummary summary(LatticePolicy policy, boolean exact) {
    Stock opening = view.problem.openingStock();
    Position first = policy.position(0, Positions.first(view.problem, view.draws));
    boolean whole =
        exact
            && view.problem.wholeUnits()
            && view.isWhole()
            && Decimals.isWhole(first.serviceable())
            && Decimals.isWhole(first.returns())
            && opening.underWay().stream().allMatch(Decimals::isWhole)
            && opening.coresOnOrder().stream().allMatch(Decimals::isWhole)
            && view.problem.periods().stream()
                .allMatch(period -> CapacityFit.missesNoLot(period, true))
            && view.problem.periods().stream()
                .map(LotRules::firm)
                .allMatch(
                    firm ->
                        Decimals.isWhole(firm.manufacture())
                            && Decimals.isWhole(firm.remanufacture()));
    return new GridSummary(
        view.committed(0, opening).cost() + policy.best(0, first).cost(), policy.step(), whole);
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
