package relot.solvers.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.AvoidableCost;
import relot.solvers.Moments;
import relot.solvers.PeriodOutlook;
import relot.solvers.Policy;
import relot.solvers.Simulation;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.terminal.TerminalValue;

/** One policy, followed along all the fresh paths a period at a time. */
public final class Simulator {
  final Problem problem;
  private final FreshPaths paths;
  private final Stock[] stocks;
  private Outcome[] outcomes = {};
  private final Lots[] lastLots;
  private final double[] lastCosts;
  private final double[] costs;
  private final AvoidableCost avoidableCost;
  private final double[] avoidable;
  private final ArrayList<PeriodOutlook> outlooks = new ArrayList<>();
  private Cost totalCost = Cost.ZERO;

  /** By the period that new units arrive for, the paths on which their line was full. */
  private final Map<Integer, BitSet> fullLines = new HashMap<>();

  private final double[] demand;
  private final double[] unmet;

  /**
   * For each period, the means of the two lots and of their line time, the chance of any, and the
   * mean purchase.
   */
  private final double[][] started;

  private double timeUsed;
  private double timeAvailable;

  public Simulator(Problem problem, Policy policy, FreshPaths paths, Cancellation cancellation) {
    this(problem, policy, paths, cancellation, (simulator, index) -> {});
  }

  /** The same, for a caller that looks at each period once it is carried out. */
  public Simulator(
      Problem problem,
      Policy policy,
      FreshPaths paths,
      Cancellation cancellation,
      ObjIntConsumer<Simulator> watcher) {
    this(problem, paths);
    var decisions = new RememberedDecisions(policy, paths.count());
    for (int period = 0; period < problem.horizon(); period++) {
      cancellation.check();
      int index = period;
      Stock[] positions = open(index);
      advance(
          index,
          path -> decisions.at(index, positions[path]),
          path -> Cost.ZERO,
          (path, lots) -> CapacityFit.isFull(problem.period(index), lots));
      watcher.accept(this, index);
    }
  }

  /**
   * At the start, for a caller that makes the decisions: {@link #open}, then {@link #advance}, for
   * each period.
   */
  public Simulator(Problem problem, FreshPaths paths) {
    this.problem = problem;
    this.paths = paths;
    stocks = new Stock[paths.count()];
    lastLots = new Lots[paths.count()];
    lastCosts = new double[paths.count()];
    costs = new double[paths.count()];
    avoidable = new double[paths.count()];
    demand = new double[problem.horizon()];
    unmet = new double[problem.horizon()];
    started = new double[problem.horizon()][];
    avoidableCost = new AvoidableCost(problem);
    Arrays.fill(stocks, problem.openingStock());
  }

  /** Whether the line had no time to spare on a path, where the item started these lots. */
  public interface FullLine {
    boolean on(int path, Lots lots);
  }

  /** Each path's position when a period's lots are chosen. */
  public Stock[] open(int index) {
    outcomes = paths.outcomes(index);
    var positions = new Stock[stocks.length];
    Arrays.setAll(positions, path -> Positions.atDecision(problem, stocks[path], outcomes[path]));
    return positions;
  }

  public double demandSoFar() {
    return Arrays.stream(demand).sum();
  }

  Stock stock(int path) {
    return stocks[path];
  }

  Lots lastLots(int path) {
    return lastLots[path];
  }

  double lastCost(int path) {
    return lastCosts[path];
  }

  /** So far. */
  public double cost(int path) {
    return costs[path];
  }

  /** The same with what it costs to go on from there. */
  public double costWith(int path, Optional<TerminalValue> terminalValue) {
    return costs[path] + terminalValue.map(later -> later.costFrom(stocks[path])).orElse(0.0);
  }

  public Lots meanLots(int index) {
    return new Lots(started[index][0], started[index][1], 0, started[index][4]);
  }

  /** That it starts any lot. */
  public double runChance(int index) {
    return started[index][3];
  }

  public double meanTime(int index) {
    return started[index][2];
  }

  /** Of the periods so far. */
  public Simulation result() {
    return new Simulation(
        totalCost.times(1.0 / costs.length),
        Moments.of(costs).stdError(),
        PeriodTally.band(costs.clone()).high(),
        fillRateFrom(0),
        timeAvailable > 0 ? OptionalDouble.of(timeUsed / timeAvailable) : OptionalDouble.empty(),
        outlooks);
  }

  /**
   * The other's cost less this one's, path by path, which cancels most of the noise. Closing stock
   * counts at what it is worth to the periods that follow, or with none of those at what it cost.
   */
  public Moments savingOver(Simulator other, Optional<TerminalValue> terminalValue) {
    return Moments.of(
        IntStream.range(0, costs.length)
            .mapToDouble(
                path -> other.fairCost(path, terminalValue) - fairCost(path, terminalValue))
            .toArray());
  }

  /** Of the periods from one on. */
  public double fillRateFrom(int first) {
    double wanted = Arrays.stream(demand).skip(first).sum();
    return wanted > 0 ? 1 - Arrays.stream(unmet).skip(first).sum() / wanted : 1;
  }

  public double meanOfClosing(ToDoubleFunction<Stock> cost) {
    return Arrays.stream(stocks).mapToDouble(cost).average().orElseThrow();
  }

  /** As {@link #savingOver} counts it. */
  public double fairCost(int path, Optional<TerminalValue> terminalValue) {
    return terminalValue.isPresent() ? costWith(path, terminalValue) : avoidable[path];
  }

  /**
   * Carries out one period on every path.
   *
   * @param shared on each path, its share of what a line's items pay together
   */
  public void advance(int index, IntFunction<Lots> lots, IntFunction<Cost> shared, FullLine full) {
    Period period = problem.period(index);
    var tally = new PeriodTally(period, stocks.length);
    for (int path = 0; path < stocks.length; path++) {
      Outcome outcome = outcomes[path];
      PeriodResult result =
          problem
              .advance(index, stocks[path], lots.apply(path), outcome, paths.yields(path, index))
              .plus(shared.apply(path));
      stocks[path] = result.closing();
      lastLots[path] = result.lots();
      lastCosts[path] = result.cost().total();
      costs[path] += lastCosts[path];
      avoidable[path] += avoidableCost.of(index, result);
      totalCost = totalCost.plus(result.cost());
      demand[index] += outcome.demand();
      unmet[index] += result.unmet();
      if (Double.isFinite(period.capacity())) {
        timeUsed += period.lineTime(result.lots());
        timeAvailable += period.capacity();
      }
      tally.add(result, full);
    }
    started[index] = tally.means();
    fullLines.put(index + period.manufacturing().leadTime(), tally.fullLines);
    outlooks.add(
        tally.outlook(Objects.requireNonNullElseGet(fullLines.remove(index), BitSet::new)));
  }
}
