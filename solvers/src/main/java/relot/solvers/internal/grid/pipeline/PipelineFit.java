package relot.solvers.internal.grid.pipeline;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.Rule;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;
import relot.solvers.internal.grid.terminal.RepeatingTail;
import relot.solvers.internal.grid.terminal.TerminalValue;

/**
 * Picks the extent and the step of a {@link PipelineRecursion}, if a fine enough one is affordable.
 * It covers the stocks and lots that the policy for one lead time meets on some pilot paths.
 */
public final class PipelineFit {
  /** In all, as {@link StageSearch#work} counts it. A plant that goes on is replanned often. */
  private static final double WORK = 2e8;

  private static final double WORK_GOING_ON = 2e7;

  /** Their tables take about 100 MB. */
  private static final double MOST_STATES = 4e6;

  /**
   * In sds of demand. A finer step gains too little, and a coarser one loses what the state gains.
   */
  private static final double FINE = 0.34;

  private static final double COARSEST = 1;

  private static final double GROWTH = 1.1;

  /** Around what the pilot paths meet. Any but the least may take only a share of the work. */
  private static final double LEAST_MARGIN = 0.2;

  private static final double MOST_MARGIN = 3.2;
  private static final double SHARE_FOR_MARGINS = 0.1;
  private static final int PILOT_PERIODS = 400;
  private static final int LEAST_PILOT_PATHS = 6;

  /** The terminal value knows only the position. So many periods earlier that no longer matters. */
  private static final int SETTLING = 10;

  private PipelineFit() {}

  /**
   * A recursion's policy.
   *
   * @param later for the periods after the horizon, by the indexes of their own problem
   */
  public record Fitted(PipelineRecursion policy, Optional<Policy> later, double step) {}

  /**
   * Empty also with a yield or bought cores, which its state does not hold.
   *
   * @param levelled the policy that gives both operations one lead time
   */
  public static Optional<Fitted> of(
      Problem problem,
      Draws draws,
      YieldingPolicy levelled,
      Optional<TerminalValue> terminalValue,
      Cancellation cancellation) {
    Optional<RepeatingTail> tail = terminalValue.map(TerminalValue::tail);
    int horizon = problem.horizon();
    // The round that serves for ever is one that the horizon's lots and receipts hardly reach.
    int pending =
        Math.max(problem.longestLeadTime(), problem.openingStock().underWay().size() - horizon);
    int roundStart = horizon + tail.map(own -> pending / own.length * own.length).orElse(0);
    int end = roundStart + tail.map(own -> own.length * own.roundsIn(SETTLING)).orElse(0);
    if (Rule.YIELD.isIn(problem)
        || Rule.CORE_PURCHASE.isIn(problem)
        || !problem.openingStock().coresOnOrder().isEmpty()
        || end > Problem.MAX_PERIODS) {
      return Optional.empty();
    }
    Problem longer =
        problem.withPeriods(IntStream.range(0, end).mapToObj(problem::periodAt).toList());
    var view = new DemandView(longer, draws.of(longer), false);
    YieldingPolicy elsewhere =
        terminalValue.map(later -> goingOn(levelled, horizon, later)).orElse(levelled);
    DoubleBinaryOperator closing =
        terminalValue.<DoubleBinaryOperator>map(later -> later::costFrom).orElse((s, r) -> 0);
    return layout(view, elsewhere, terminalValue)
        .map(
            layout -> {
              var policy = new PipelineRecursion(layout, closing, elsewhere, cancellation);
              Policy later = (index, stock) -> policy.decide(roundStart + index - 1, stock);
              return new Fitted(policy, tail.map(own -> later), layout.step);
            });
  }

  /** Cheap problems get wider margins, and dear ones a coarser step. */
  private static Optional<Layout> layout(
      DemandView view, Policy pilot, Optional<TerminalValue> terminalValue) {
    Problem problem = view.problem;
    boolean whole = problem.wholeUnits();
    double sd =
        problem.periods().stream().mapToDouble(own -> own.demand().sd()).average().orElseThrow();
    double fine = whole ? Math.max(1, Math.floor(FINE * sd)) : FINE * sd;
    // With one lead time the position is so nearly the state that only step 1 does better.
    double coarsest = Math.max(whole ? 1 : 0, OneLeadTime.differ(problem) ? COARSEST * sd : 0);
    double finest = whole && !problem.continues() ? 1 : fine;
    if (finest == 0 || finest > coarsest) {
      return Optional.empty();
    }
    var timetable = new Timetable(problem);
    int paths = Math.max(LEAST_PILOT_PATHS, PILOT_PERIODS / problem.horizon());
    Extent ofHorizon = Extent.visitedBy(pilot, timetable, view.draws, paths);
    Extent visited =
        terminalValue.map(later -> ofHorizon.union(inTheLongRun(later))).orElse(ofHorizon);
    double work = problem.continues() ? WORK_GOING_ON : WORK;
    for (double margin = MOST_MARGIN; margin > LEAST_MARGIN; margin /= 2) {
      var layout = new Layout(timetable, view, visited.widened(margin, view), finest);
      if (isAffordable(layout, SHARE_FOR_MARGINS * work)) {
        return Optional.of(layout);
      }
    }
    Extent extent = visited.widened(LEAST_MARGIN, view);
    return DoubleStream.iterate(
            finest, step -> step <= coarsest, step -> Math.max(fine, coarser(step, whole)))
        .mapToObj(step -> new Layout(timetable, view, extent, step))
        .filter(layout -> isAffordable(layout, work))
        .findFirst();
  }

  /** A slow or overstocked item may start no lot within its horizon. */
  private static Extent inTheLongRun(TerminalValue later) {
    RepeatingTail tail = later.tail();
    Problem problem =
        tail.repeated(Math.max(1, PILOT_PERIODS / tail.length))
            .withOpeningStock(
                new Stock(Math.rint(tail.mean.demand() * tail.problem.longestLeadTime()), 0));
    Policy policy = later.policy();
    return Extent.visitedBy(
        (index, stock) -> index == 0 ? Lots.NONE : policy.decide(tail.indexAt(index - 1), stock),
        new Timetable(problem),
        tail.draws.of(problem),
        1);
  }

  private static double coarser(double step, boolean whole) {
    return whole ? Math.ceil(GROWTH * step) : GROWTH * step;
  }

  private static boolean isAffordable(Layout layout, double mostWork) {
    double work = 0;
    double states = 0;
    for (int index = 0; index < layout.problem.horizon(); index++) {
      states += layout.lattice(index).states() * layout.slots(index, layout.quick(index)).points();
      // Too many states may also be too many sizes to list.
      if (states > MOST_STATES) {
        return false;
      }
      work += new StageSearch(layout, index).work(LaterCosts.work(layout, index));
      if (work > mostWork) {
        return false;
      }
    }
    return true;
  }

  /** A policy for the horizon, followed by the one for the periods after it. */
  private static YieldingPolicy goingOn(YieldingPolicy first, int horizon, TerminalValue after) {
    Policy later = after.policy();
    return new YieldingPolicy() {
      @Override
      public Lots decide(int period, Stock stock) {
        return period < horizon
            ? first.decide(period, stock)
            : later.decide(after.tail().indexAt(period - horizon), stock);
      }

      @Override
      public Function<Stock, Preference> preferences(int period, double room) {
        return first.preferences(period, room);
      }
    };
  }
}
