package relot.solvers.internal.grid.terminal;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Sampler.Atom;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.rules.AvoidableCost;
import relot.solvers.Cut;
import relot.solvers.Policy;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.lattice.Assumptions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Effort;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.StepSizes;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.Window;
import relot.solvers.internal.grid.leadtime.PipelinePolicy;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.TimeCharge;

/**
 * What closing stock is worth to the periods after the horizon, and a policy for those periods.
 *
 * <p>The recursion is repeated over their round until the differences between stocks settle, which
 * is relative value iteration. Successive values are averaged, since lots that last several periods
 * would make them swing. Where no steady state exists, it is repeated a fixed number of times.
 */
public final class TerminalValue {
  /** The periods after the horizon are gone over many times, so each time gets this share. */
  private static final double SHARE_OF_WORK = 0.04;

  /** How many times the work is spent if that reaches step 1. */
  private static final double EXACT = 4;

  /** The iteration gives up after so many periods at full work, or so many at any. */
  private static final int PERIODS_AT_FULL_WORK = 300;

  private static final int MOST_PERIODS = 1_000;

  /** As a share of the avoidable cost, by which the policy can then at most be too dear. */
  private static final double TOLERANCE = 0.01;

  private static final double COARSE_TOLERANCE = 0.15;
  private static final int MOST_WIDENINGS = 8;

  private final RepeatingTail trueSequel;
  private final DemandView trueView;

  /** With one lead time, as the recursion needs. */
  private final RepeatingTail tail;

  private final DemandView view;
  private final List<Assumptions> assumed;
  private final Cancellation cancellation;
  private final StepSizes steps;
  private final AvoidableCost unitCosts;

  /** As {@link StepSizes#fine} takes it. */
  public final double edgeWorkPerUnit;

  private Window window;
  private Surface value;
  private LatticePolicy policy;

  /**
   * @param effortFor what it may spend, given how it sees the periods
   */
  public TerminalValue(
      Problem whole,
      Draws draws,
      boolean ofMeans,
      Function<DemandView, Effort> effortFor,
      Cancellation cancellation) {
    trueSequel = RepeatingTail.of(whole, draws).orElseThrow();
    trueView = new DemandView(trueSequel.problem, trueSequel.draws, ofMeans);
    Problem levelled = OneLeadTime.of(whole, draws);
    boolean same = OneLeadTime.gap(whole) == 0 && !OneLeadTime.ordersAhead(whole);
    tail = same ? trueSequel : RepeatingTail.of(levelled, draws).orElseThrow();
    view = same ? trueView : new DemandView(tail.problem, tail.draws, ofMeans);
    assumed = view.periods();
    Effort effort = effortFor.apply(view);
    this.cancellation = cancellation;
    this.steps = new StepSizes(tail.problem, assumed, effort);
    this.unitCosts = new AvoidableCost(tail.problem);
    var ranges = new SteadyRanges(tail, levelled.openingStock());
    window = ranges.guess();
    value = Surface.of(Lattice.over(window, coarseStep(effort)), this::firstValue);
    for (int round = 0; ; round++) {
      policy = settle(coarseStep(effort), effort.coarseWork(), COARSE_TOLERANCE);
      Window visited = ranges.visitedBy(policy);
      boolean inside = ranges.staysInside(visited, window, policy.step());
      window =
          inside
              ? ranges.around(visited, policy.step())
              : ranges.beyond(visited, window, policy.step());
      if (inside || round == MOST_WIDENINGS) {
        break;
      }
    }
    edgeWorkPerUnit = policy.edgeWorkPerState() * policy.step();
    double work = SHARE_OF_WORK * effort.work();

    policy =
        settle(
            steps.fine(windows(), work * assumed.size(), EXACT, edgeWorkPerUnit), work, TOLERANCE);
  }

  /** What going on from this stock costs more than from the best one. */
  public double costFrom(Stock closing) {
    DemandView.Committed committed = view.committed(1, closing);
    return committed.cost()
        + costFrom(closing.position() + committed.lost(), closing.returnsPosition());
  }

  /**
   * Beyond the lattice no unit is worth its cost, though the last step may happen to save a setup.
   */
  public double costFrom(double serviceable, double returns) {
    Lattice lattice = value.lattice;
    double within = Math.min(serviceable, lattice.serviceable(lattice.columns() - 1));
    double returnsWithin = Math.min(returns, lattice.returns(lattice.rows() - 1));
    double holding = tail.problem.period(1).serviceableHoldingCost() * (serviceable - within);
    double atMost = firstValue(serviceable - within, returns - returnsWithin) + holding;
    return Math.max(value.at(serviceable, returns), value.at(within, returnsWithin) + atMost);
  }

  /** By the indexes of the tail's problem. */
  public Policy policy() {
    return PipelinePolicy.of(trueView, policy);
  }

  /** The most stock that it is ever worth building. */
  public double mostStock() {
    return window.mostServiceable();
  }

  /** Planes that touch {@link #costFrom} from below, for a method that needs it convex. */
  public List<Cut> cuts() {
    return value.planesBelow(
        tail.problem.shortage() == Shortage.LOST_SALES ? 0 : Double.NEGATIVE_INFINITY);
  }

  public boolean isExact() {
    return policy.step() == 1 && view.isExact() && tail.unsteady.isEmpty();
  }

  public RepeatingTail tail() {
    return trueSequel;
  }

  private List<Window> windows() {
    return Collections.nCopies(assumed.size() + 1, window);
  }

  private double coarseStep(Effort effort) {
    return steps.coarse(windows(), effort.coarseWork() * assumed.size());
  }

  public Window window() {
    return window;
  }

  /** Stock at its unit costs. Where stocks never settle, only a backlog counts. */
  private double firstValue(double serviceable, double returns) {
    return unitCosts.unavoidable(
        tail.unsteady.isEmpty()
            ? new Outcome(-serviceable, returns)
            : new Outcome(Math.max(0, -serviceable), 0));
  }

  private LatticePolicy settle(double step, double workPerPeriod, double tolerance) {
    Lattice lattice = Lattice.over(window, step);
    boolean steady = tail.unsteady.isEmpty();
    value = Surface.of(lattice, steady ? this::costFrom : this::firstValue);
    double work = steps.work(windows(), step, 0) / assumed.size();
    int periods =
        (int) Math.min(MOST_PERIODS, PERIODS_AT_FULL_WORK * Math.max(1, workPerPeriod / work));
    int mostRounds =
        steady && tail.mean.demand() > 0
            ? 1 + tail.roundsIn(periods)
            : tail.extension() / tail.length;
    double damping = damping(step);
    boolean keepsValues = OneLeadTime.differ(trueView.problem);
    for (int rounds = 1; ; rounds++) {
      var round =
          new LatticePolicy(
              view,
              windows(),
              step,
              same -> value.copy(),
              1,
              keepsValues,
              index -> TimeCharge.NONE,
              cancellation);
      Surface next = round.openingValue();
      Surface.Range gain = next.less(value);
      double avoidable = Math.abs(gain.least() - unitCosts.unavoidable(tail.mean) * tail.length);
      boolean settled =
          steady
              && gain.most() - gain.least() <= tolerance * avoidable + 1e-9 * Math.abs(gain.most());
      value = next.mixedWith(value, steady && !settled && rounds > 1 ? damping : 0);
      if (settled || rounds == mostRounds) {
        view.forgetExpectations();
        return round;
      }
    }
  }

  /** Lumpy demand and a long round each do some of the averaging themselves. */
  private double damping(double step) {
    double spread = tail.average(index -> spreadOfDemand(index, step));
    return 0.5
        * (spread > 0 ? Math.max(0.1, 1 - spread / tail.mean.demand()) : 1)
        / Math.sqrt(tail.length);
  }

  /** Known demand has some too, where it is shared between two points of the lattice. */
  private double spreadOfDemand(int index, double step) {
    List<Atom> demand = assumed.get(index).demand();
    double beyond = demand.get(0).value() % step;
    return demand.size() == 1
        ? Math.sqrt(beyond * (step - beyond))
        : tail.problem.period(index).demand().sd();
  }
}
