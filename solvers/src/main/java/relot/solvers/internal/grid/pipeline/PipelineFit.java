package relot.solvers.internal.grid.pipeline;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.Rule;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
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
  /**
   * @param work in all, as {@link StageSearch#work} counts it
   */
  private record Budget(double work, double mostMargin) {}

  private static final Budget STOPPING = new Budget(2e8, 3.2);

  /** A plant that goes on is replanned often. */
  private static final Budget GOING_ON = new Budget(2e7, 0.4);

  /** Their tables take about 100 MB. */
  private static final double MOST_STATES = 4e6;

  /**
   * In sds of demand. A finer step gains too little, and a coarser one loses what the state gains.
   */
  private static final double FINE = 0.34;

  private static final double COARSEST = 1;
  private static final double COARSEST_ON_ONE_LEAD_TIME = 0.5;

  private static final double GROWTH = 1.1;

  /** Around what the pilot paths meet. Any but the least may take only a share of the work. */
  private static final double LEAST_MARGIN = 0.2;

  private static final double SHARE_FOR_MARGINS = 0.1;
  private static final int PILOT_PERIODS = 400;
  private static final int LEAST_PILOT_PATHS = 6;

  /**
   * The terminal value is by position. So many periods after a lot arrives, that hardly matters.
   */
  private static final int SETTLING = 8;

  private final DemandView given;
  private final Problem problem;
  private final YieldingPolicy elsewhere;
  private final Optional<TerminalValue> terminalValue;
  private final Cancellation cancellation;

  /**
   * @param levelled the policy that gives both operations one lead time
   */
  public PipelineFit(
      DemandView given,
      YieldingPolicy levelled,
      Optional<TerminalValue> terminalValue,
      Cancellation cancellation) {
    this.given = given;
    this.terminalValue = terminalValue;
    this.cancellation = cancellation;
    problem = given.problem;
    elsewhere =
        terminalValue.map(later -> followedBy(levelled, problem.horizon(), later)).orElse(levelled);
  }

  /** The policy for the horizon. */
  public Optional<PipelineRecursion> ofHorizon() {
    int end = Math.max(settled(), problem.openingStock().underWay().size());
    return through(
        problem.horizon() + inRounds(Math.max(0, end - problem.horizon())),
        UnaryOperator.identity());
  }

  /** The policy for the periods that follow, by the indexes of their own problem. */
  public Optional<Policy> ofTail() {
    TerminalValue later = terminalValue.orElseThrow();
    // The round that serves for ever is one that the horizon's lots and receipts hardly reach.
    int pending =
        Math.max(
            problem.longestLeadTime(),
            problem.openingStock().underWay().size() - problem.horizon());
    int start = problem.horizon() + pending / later.tail().length * later.tail().length;
    return through(start + inRounds(settled()), visited -> visited.union(inTheLongRun(later)))
        .map(policy -> (index, stock) -> policy.decide(start + index - 1, stock));
  }

  private int settled() {
    return problem.longestLeadTime() + SETTLING;
  }

  /** The terminal value holds only where a round begins. */
  private int inRounds(int periods) {
    return terminalValue
        .map(TerminalValue::tail)
        .map(tail -> tail.length * tail.roundsIn(periods))
        .orElse(0);
  }

  /** Empty also with a yield or bought cores, which its state does not hold. */
  private Optional<PipelineRecursion> through(int end, UnaryOperator<Extent> wider) {
    if (Rule.YIELD.isIn(problem)
        || Rule.CORE_PURCHASE.isIn(problem)
        || !problem.openingStock().coresOnOrder().isEmpty()
        || end > Problem.MAX_PERIODS) {
      return Optional.empty();
    }
    DemandView view = given.through(end);
    var timetable = new Timetable(view.problem);
    int paths = Math.max(LEAST_PILOT_PATHS, PILOT_PERIODS / end);
    return layout(
            timetable, view, wider.apply(Extent.visitedBy(elsewhere, timetable, view.draws, paths)))
        .map(layout -> new PipelineRecursion(layout, this::costAfter, elsewhere, cancellation));
  }

  /** Under backlog the recursion has counted some of the periods that lots under way serve. */
  private double costAfter(Stock closing) {
    return terminalValue
        .map(
            later ->
                given.losesSales()
                    ? later.costFrom(closing)
                    : later.costFrom(closing.position(), closing.returns()))
        .orElse(0.0);
  }

  /** Cheap problems get wider margins, and dear ones a coarser step. */
  private static Optional<Layout> layout(Timetable timetable, DemandView view, Extent visited) {
    Problem problem = view.problem;
    boolean whole = problem.wholeUnits();
    double sd =
        problem.periods().stream().mapToDouble(own -> own.demand().sd()).average().orElseThrow();
    double fine = whole ? Math.max(1, Math.floor(FINE * sd)) : FINE * sd;
    double coarsest =
        Math.max(
            whole ? 1 : 0,
            (OneLeadTime.differ(problem) ? COARSEST : COARSEST_ON_ONE_LEAD_TIME) * sd);
    double finest = whole && !problem.continues() ? 1 : fine;
    if (finest == 0) {
      return Optional.empty();
    }
    Budget budget = problem.continues() ? GOING_ON : STOPPING;
    for (double margin = budget.mostMargin; margin > LEAST_MARGIN; margin /= 2) {
      var layout = new Layout(timetable, view, visited.widened(margin, view), finest);
      if (isAffordable(layout, SHARE_FOR_MARGINS * budget.work)) {
        return Optional.of(layout);
      }
    }
    Extent extent = visited.widened(LEAST_MARGIN, view);
    return DoubleStream.iterate(
            finest, step -> step <= coarsest, step -> Math.max(fine, coarser(step, whole)))
        .mapToObj(step -> new Layout(timetable, view, extent, step))
        .filter(layout -> isAffordable(layout, budget.work))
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
      if (states + LaterCosts.passingStates(layout, index) > MOST_STATES) {
        return false;
      }
      work += new StageSearch(layout, index).work(LaterCosts.work(layout.view));
      if (work > mostWork) {
        return false;
      }
    }
    return true;
  }

  /** A policy for the horizon, followed by the one for the periods after it. */
  private static YieldingPolicy followedBy(YieldingPolicy first, int horizon, TerminalValue after) {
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
