package relot.solvers.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Sampler.Atom;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.solvers.Policy;

/**
 * The expected cost of a problem with a few units a period, by a recursion whose state holds every
 * arrival. It has its own stock balance and costs, and knows no yield, scrap, overtime or firm lot.
 */
public final class WholePipeline {
  /** Stocks are cut off here, which such a problem all but never reaches. */
  private static final int MOST_STOCK = 45;

  private static final int MOST_CORES = 30;

  private final Problem problem;
  private final boolean seesFirst;
  private final List<List<Atom>> demand = new ArrayList<>();
  private final List<List<Atom>> returns = new ArrayList<>();
  private final Map<List<Integer>, Arrivals> known = new HashMap<>();
  private final Decision decision;

  private interface Decision {
    double cost(Arrivals arrivals, int stock, int cores);
  }

  private interface Cost {
    double of(int stock, int cores);
  }

  private WholePipeline(Problem problem, Decision decision) {
    this.problem = problem;
    this.decision = decision;
    seesFirst = problem.timing() == Timing.OBSERVE_FIRST;
    for (Period period : problem.periods()) {
      demand.add(Sampler.of(period.demand(), true).atoms());
      returns.add(Sampler.of(period.returns(), true).atoms());
    }
  }

  /** Of the best policy that starts no lot above this size. */
  public static double optimum(Problem problem, int largest) {
    return new WholePipeline(
            problem,
            (arrivals, stock, cores) -> {
              double best = Double.POSITIVE_INFINITY;
              for (int made = 0; made <= largest; made++) {
                for (int remade = 0; remade <= Math.min(largest, cores); remade++) {
                  best = Math.min(best, arrivals.starting(made, remade, stock, cores));
                }
              }
              return best;
            })
        .total();
  }

  /** Infinite if a decision breaks a rule. */
  public static double costOf(Problem problem, Policy policy) {
    return new WholePipeline(
            problem,
            (arrivals, stock, cores) -> {
              List<Double> underWay = Arrays.stream(arrivals.due).asDoubleStream().boxed().toList();
              Lots lots = policy.decide(arrivals.index, new Stock(stock, cores, underWay));
              return arrivals.starting(
                  (int) lots.manufacture(), (int) lots.remanufacture(), stock, cores);
            })
        .total();
  }

  private double total() {
    Stock stock = problem.openingStock();
    int[] due = new int[problem.horizon()];
    Arrays.setAll(due, ahead -> ahead == 0 ? 0 : (int) stock.arriving(ahead));
    int onHand = (int) (stock.serviceable() + stock.arriving(0));
    return arrivals(0, due).beforeTrade.of(onHand, (int) stock.returns());
  }

  private Arrivals arrivals(int index, int[] due) {
    return known.computeIfAbsent(
        Arrays.stream(due).boxed().toList(), key -> new Arrivals(index, due));
  }

  /** A period, with what arrives for each later one of the horizon. Its own is on hand. */
  private final class Arrivals {
    final int index;
    final int[] due;
    private final Period period;
    private final Arrivals[][] withLots = new Arrivals[MOST_STOCK][];
    private Arrivals next;
    private final Cost atDecision;
    private final Cost afterLots;
    private final Cost beforeTrade;

    Arrivals(int index, int[] due) {
      this.index = index;
      this.due = due;
      period = problem.period(index);
      atDecision = remembered((stock, cores) -> decision.cost(this, stock, cores));
      Cost closing = remembered(this::closing);
      afterLots = seesFirst ? closing : overTrade(closing);
      beforeTrade = seesFirst ? overTrade(atDecision) : atDecision;
    }

    double starting(int made, int remade, int stock, int cores) {
      Operation making = period.manufacturing();
      Operation remaking = period.remanufacturing();
      double time = EveryOutcome.time(making, made) + EveryOutcome.time(remaking, remade);
      if (remade > cores || !(time <= period.capacity())) {
        return Double.POSITIVE_INFINITY;
      }
      int atOnce = (making.leadTime() == 0 ? made : 0) + (remaking.leadTime() == 0 ? remade : 0);
      if (withLots[made] == null) {
        withLots[made] = new Arrivals[MOST_CORES + 1];
      }
      if (withLots[made][remade] == null) {
        withLots[made][remade] = after(made, remade);
      }
      return cost(making, made)
          + cost(remaking, remade)
          + withLots[made][remade].afterLots.of(stock + atOnce, cores - remade);
    }

    private Arrivals after(int made, int remade) {
      int[] more = new int[due.length];
      int making = period.manufacturing().leadTime();
      int remaking = period.remanufacturing().leadTime();
      for (int ahead = 1; ahead < more.length; ahead++) {
        more[ahead] = due[ahead] + (making == ahead ? made : 0) + (remaking == ahead ? remade : 0);
      }
      return arrivals(index, more);
    }

    private double closing(int stock, int cores) {
      boolean isLost = problem.shortage() == Shortage.LOST_SALES;
      boolean isLast = due.length == 1;
      double stillToMake = isLast && !isLost ? period.manufacturing().unitCost() : 0;
      double cost =
          period.serviceableHoldingCost() * Math.max(0, stock)
              + (period.shortageCost() + stillToMake) * Math.max(0, -stock)
              + period.returnsHoldingCost() * cores;
      if (isLast) {
        return cost;
      }
      next = next == null ? aPeriodLater() : next;
      return cost + next.beforeTrade.of((isLost ? Math.max(0, stock) : stock) + due[1], cores);
    }

    private Arrivals aPeriodLater() {
      int[] later = Arrays.copyOfRange(due, 1, due.length);
      later[0] = 0;
      return arrivals(index + 1, later);
    }

    private Cost overTrade(Cost then) {
      Cost overReturns =
          remembered((stock, cores) -> mean(returns, units -> then.of(stock, cores + units)));
      return remembered(
          (stock, cores) -> mean(demand, units -> overReturns.of(stock - units, cores)));
    }

    private double mean(List<List<Atom>> atoms, IntToDoubleFunction cost) {
      double mean = 0;
      for (Atom atom : atoms.get(index)) {
        mean += atom.chance() * cost.applyAsDouble((int) atom.value());
      }
      return mean;
    }
  }

  private static Cost remembered(Cost cost) {
    double[][] costs = new double[2 * MOST_STOCK + 1][];
    return (anyStock, anyCores) -> {
      int stock = Math.max(-MOST_STOCK, Math.min(anyStock, MOST_STOCK));
      int cores = Math.min(anyCores, MOST_CORES);
      if (costs[stock + MOST_STOCK] == null) {
        costs[stock + MOST_STOCK] = new double[MOST_CORES + 1];
        Arrays.fill(costs[stock + MOST_STOCK], Double.NaN);
      }
      double[] byCores = costs[stock + MOST_STOCK];
      if (Double.isNaN(byCores[cores])) {
        byCores[cores] = cost.of(stock, cores);
      }
      return byCores[cores];
    };
  }

  private static double cost(Operation operation, int lot) {
    return lot == 0 ? 0 : operation.setupCost() + operation.unitCost() * lot;
  }
}
