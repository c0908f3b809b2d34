package relot.solvers.internal.grid.lattice;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;
import relot.model.Lazy;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Sampler.Atom;
import relot.model.Shortage;
import relot.model.Stock;
import relot.solvers.internal.Decimals;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;

/**
 * What a policy takes a problem's future to be: its distributions for {@code grid}, and its means
 * with safety stock for {@code mrp}.
 */
public final class DemandView {
  private static final double HIGHEST_SERVICE_LEVEL = 0.999;

  /** Whole demand with up to this sd is summed unit by unit, unless the plant goes on. */
  private static final double EXACT_SD = 64;

  private static final double STEPS_PER_SD = 6;

  /** Paths of demand over the lead time, from which lost sales are estimated. */
  private static final int PATHS = 128;

  public final Problem problem;
  public final Draws draws;
  public final boolean ofMeans;
  public final boolean hasLeadTime;
  private final Lazy<List<Assumptions>> periods;

  private final double step;
  private final TotalDemand none;
  private final double[] variances;
  private final Map<Integer, Expectation> expectations = new ConcurrentHashMap<>();
  private final Map<Integer, double[][]> sampledTotals = new ConcurrentHashMap<>();
  private final Map<Sampler, double[]> quantiles = new ConcurrentHashMap<>();
  private final Map<Integer, int[]> shuffles = new ConcurrentHashMap<>();

  /** What a unit held, and one missing, cost at a period's close. */
  public record StockRates(double held, double missing) {
    /** Given the expected net stock, and the expected shortage within it. */
    public double cost(double net, double shortage) {
      return held * (net + shortage) + missing * shortage;
    }
  }

  /** What is expected of the periods that no new lot can reach. */
  public record Committed(double cost, double lost) {}

  public DemandView(Problem problem, Draws draws, boolean ofMeans) {
    this(problem, draws, ofMeans, null);
  }

  /**
   * @param given if the problem is one that {@link OneLeadTime} made, the view of the true one
   */
  private DemandView(Problem problem, Draws draws, boolean ofMeans, @Nullable DemandView given) {
    this.problem = problem;
    this.draws = draws;
    this.ofMeans = ofMeans;
    hasLeadTime = problem.longestLeadTime() > 0;
    double sd =
        !hasLeadTime
            ? 0
            : Stream.concat(problem.periods().stream(), problem.afterHorizon().stream())
                .mapToDouble(period -> period.demand().sd())
                .max()
                .orElseThrow();
    boolean exact = problem.wholeUnits() && sd <= EXACT_SD && !problem.continues();
    step =
        exact || sd == 0
            ? 1
            : problem.wholeUnits() ? Math.ceil(sd / STEPS_PER_SD) : sd / STEPS_PER_SD;
    none = TotalDemand.none(step);
    variances =
        IntStream.rangeClosed(0, problem.horizon() + problem.longestLeadTime())
            .mapToDouble(this::varianceIn)
            .toArray();
    periods = new Lazy<>(() -> assumptions(given));
  }

  private List<Assumptions> assumptions(@Nullable DemandView given) {
    int gap = given == null ? 0 : OneLeadTime.gapInUse(given.problem);
    return IntStream.range(0, problem.horizon())
        .mapToObj(
            index ->
                new Assumptions(
                    demand(index),
                    ofMeans
                        ? List.of(new Atom(draws.mean(index).returns(), 1))
                        : draws.returnsAtoms(index),
                    IntStream.range(index + leadAt(index), index + 1 + leadAt(index + 1))
                        .mapToObj(
                            period ->
                                new Assumptions.Served(
                                    ratesIn(period),
                                    safetyStock(index, period - index),
                                    total(index + 1, period),
                                    problem.openingStock().arrivingAfter(period),
                                    given != null && period > index + leadAt(index)
                                        ? OneLeadTime.standIn(given.problem, index, period, gap)
                                        : Optional.empty()))
                        .toList(),
                    given == null
                        ? 0
                        : OneLeadTime.returnsSkipped(given.problem, given.draws, index, gap)))
        .toList();
  }

  public List<Assumptions> periods() {
    return periods.get();
  }

  /** The same view with a later horizon, for a plant that goes on. */
  public DemandView through(int end) {
    if (end == problem.horizon()) {
      return this;
    }
    Problem longer =
        problem.withPeriods(IntStream.range(0, end).mapToObj(problem::periodAt).toList());
    return new DemandView(longer, draws.of(longer), ofMeans);
  }

  /** Of the slower lot that is started in a period. */
  public int leadAt(int index) {
    return problem.periodAt(index).leadTime();
  }

  /** The same view of the problem whose lots all take equally long. */
  public DemandView withOneLeadTime() {
    Problem levelled = OneLeadTime.of(problem, draws);
    return levelled.equals(problem)
        ? this
        : new DemandView(levelled, draws.of(levelled), ofMeans, this);
  }

  /** Whether the demand over the lead time is summed without rounding, if it is whole. */
  public boolean isExact() {
    return step == 1;
  }

  /** Whether all that it expects comes in whole numbers. */
  public boolean isWhole() {
    return periods().stream()
        .flatMap(period -> List.of(period.demand(), period.returns()).stream())
        .flatMap(List::stream)
        .allMatch(atom -> Decimals.isWhole(atom.value()));
  }

  /** Whether decisions allow for lots that turn out better or worse than their mean. */
  public boolean seesYieldRisk() {
    return !ofMeans && draws.hasRandomYield();
  }

  public boolean losesSales() {
    return problem.shortage() == Shortage.LOST_SALES;
  }

  /** Over one period's outcomes. The last is kept, since a recursion is repeated on one lattice. */
  public Expectation expectation(int index, Lattice from, Lattice onto) {
    return expectations.compute(
        index,
        (period, last) ->
            last != null && last.joins(from, onto)
                ? last
                : new Expectation(periods().get(index), from, onto));
  }

  /**
   * They can take as much memory as the policy's tables, and a line holds those of all its items.
   */
  public void forgetExpectations() {
    expectations.clear();
  }

  /** Whether the plant is still there in a period. */
  public boolean counts(int index) {
    return index < problem.horizon() || problem.continues();
  }

  /** The first period whose demand is still unknown when a period's lots are chosen. */
  public int firstUnseen(int index) {
    return Positions.lastSeen(problem, index) + 1;
  }

  /** From one period to another, both included. */
  public TotalDemand total(int first, int last) {
    TotalDemand total = none;
    for (int index = first; index <= last && counts(index); index++) {
      int period = index;
      total = total.plus(draws.demand(period), () -> demand(period));
    }
    return total;
  }

  /** The sd of the demand that is unknown until lots that take so long have served theirs. */
  public double spread(int index, int leadTime) {
    double variance = 0;
    for (int period = firstUnseen(index); period <= index + leadTime; period++) {
      variance += period < variances.length ? variances[period] : varianceIn(period);
    }
    return Math.sqrt(variance);
  }

  /** z·σ at the newsvendor service level: shortage cost over shortage plus holding cost. */
  public double safetyStock(int index, int leadTime) {
    Period served = problem.periodAt(index + leadTime);
    double shortage =
        served.shortageCost() - (losesSales() ? served.manufacturing().costOfAGoodUnit() : 0);
    if (!ofMeans || shortage <= served.serviceableHoldingCost()) {
      return 0;
    }
    double level =
        Math.min(HIGHEST_SERVICE_LEVEL, shortage / (shortage + served.serviceableHoldingCost()));
    return NormalDistribution.of(0, 1).inverseCumulativeProbability(level)
        * spread(index, leadTime);
  }

  public StockRates ratesIn(int index) {
    return counts(index)
        ? new StockRates(problem.closingCost(index, 1, 0), problem.closingCost(index, -1, 0))
        : new StockRates(0, 0);
  }

  /**
   * The sales that are expected to be lost, from a position, before a lot that takes so long
   * arrives. They never draw on that lot.
   */
  public double lostBefore(int index, Stock position, int leadTime) {
    if (leadTime == 0 || !losesSales()) {
      return 0;
    }
    double[][] totals = sampledTotals.computeIfAbsent(index, this::sampleTotals);
    int paths = totals[0].length - 1;
    double[] lost = null;
    double supply = position.serviceable();
    for (int ahead = 0; ahead < leadTime; ahead++) {
      supply += position.arriving(ahead);
      double[] total = totals[ahead];
      // Losses are at their most just before a lot arrives.
      if (total[paths] > supply && (ahead == leadTime - 1 || position.arriving(ahead + 1) != 0)) {
        lost = lost == null ? new double[paths] : lost;
        for (int path = 0; path < paths; path++) {
          lost[path] = Math.max(lost[path], total[path] - supply);
        }
      }
    }
    double sum = 0;
    for (int path = 0; lost != null && path < paths; path++) {
      sum += lost[path];
    }
    return sum / paths;
  }

  /** From a period's opening stock. It is exact under backlog. */
  public Committed committed(int index, Stock opening) {
    double cost = 0;
    double lost = 0;
    double supply = opening.serviceable();
    TotalDemand demand = none;
    for (int ahead = 0; ahead < leadAt(index); ahead++) {
      int period = index + ahead;
      supply += opening.arriving(ahead);
      demand = demand.plus(draws.demand(period), () -> demand(period));
      double missing = Math.max(0, demand.beyond(supply) - lost);
      cost += ratesIn(period).cost(supply + lost - demand.mean, missing);
      lost += losesSales() ? missing : 0;
    }
    return new Committed(cost, lost);
  }

  private double varianceIn(int index) {
    return Math.pow(problem.periodAt(index).demand().sd(), 2);
  }

  private List<Atom> demand(int index) {
    return ofMeans ? List.of(new Atom(draws.mean(index).demand(), 1)) : draws.demandAtoms(index);
  }

  /**
   * Running totals of unseen demand, by periods ahead and path, and last the largest. Each period's
   * draws are evenly spread quantiles, shuffled.
   */
  private double[][] sampleTotals(int index) {
    int paths = ofMeans ? 1 : PATHS;
    int lead = leadAt(index);
    double[][] totals = new double[lead][paths + 1];
    for (int ahead = firstUnseen(index) - index; ahead < lead; ahead++) {
      int[] ranks = shuffles.computeIfAbsent(ahead, position -> shuffled(paths, position));
      double[] values =
          ofMeans
              ? new double[] {draws.mean(index + ahead).demand()}
              : quantiles.computeIfAbsent(draws.demand(index + ahead), DemandView::quantilesOf);
      for (int path = 0; path < paths; path++) {
        totals[ahead][path] = (ahead == 0 ? 0 : totals[ahead - 1][path]) + values[ranks[path]];
        totals[ahead][paths] = Math.max(totals[ahead][paths], totals[ahead][path]);
      }
    }
    return totals;
  }

  private static double[] quantilesOf(Sampler demand) {
    double[] values = new double[PATHS];
    Arrays.setAll(values, rank -> demand.quantile((rank + 0.5) / PATHS));
    return values;
  }

  private int[] shuffled(int paths, int position) {
    double[] keys = new double[paths];
    Arrays.setAll(keys, rank -> draws.uniform(Draws.Purpose.LEAD_TIME, rank, position));
    return IntStream.range(0, paths)
        .boxed()
        .sorted(Comparator.comparingDouble(rank -> keys[rank]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
