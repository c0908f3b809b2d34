package relot.solvers.internal.grid.leadtime;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.CorePurchase;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.YieldRisk;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.DemandView.StockRates;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.TotalDemand;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.OrderSize;
import relot.solvers.internal.grid.search.Position;

/**
 * Plans the quicker operation's lots for the periods that only they can reach, against those
 * periods' expected costs and the lattice's value after them.
 */
final class QuickLotSearch {
  /** The quick lots' running total takes at most so many values. */
  private static final int MOST_TOTALS = 40;

  private final DemandView view;
  private final Problem problem;
  private final LatticePolicy lattice;
  private final CoreOrders orders;
  private final boolean remakes;
  private final boolean losesSales;
  private final int usualGap;
  private final Map<Integer, List<Stretch>> stretches = new ConcurrentHashMap<>();

  /**
   * A quick lot's period, as seen from the period of the decision.
   *
   * @param holdingSaved for each unit remade, which is no more than scrapping its return would cost
   * @param later how many periods from now it starts
   * @param returns those that will have come by then
   * @param spread the sd of the demand
   */
  private record Stretch(
      double holdingSaved,
      Operation operation,
      double most,
      int later,
      double returns,
      Offered offered,
      StockRates rates,
      TotalDemand demand,
      double spread,
      double safetyStock) {}

  /**
   * The cores that can be bought in time for a quick lot.
   *
   * @param notYet those of them that need not be ordered now, and are no dearer later
   * @param price the lowest
   */
  private record Offered(double all, double notYet, double price) {}

  /** What a quick lot finds, where none is started before it. */
  private record Supply(double serviceable, YieldRisk risk, double cores) {}

  /**
   * Quick lots for some periods.
   *
   * @param total the units that they start
   * @param spare the fewest returns that they ever leave
   * @param bought the cores that they need beyond the returns
   * @param order those of them that must be ordered now
   */
  record Path(
      double cost,
      double first,
      double total,
      double good,
      double lost,
      double spare,
      double bought,
      double order) {}

  /**
   * @param order the cores that it wants in all, less those that later orders can bring in time
   */
  record Plan(Path path, double cost, Position position, double order) {}

  QuickLotSearch(DemandView view, LatticePolicy lattice, CoreOrders orders) {
    this.orders = orders;
    this.view = view;
    this.problem = view.problem;
    this.lattice = lattice;
    remakes = OneLeadTime.gap(problem) > 0;
    losesSales = view.losesSales();
    usualGap = Math.abs(OneLeadTime.gap(problem));
  }

  Plan plan(int index, Stock stock, double extra, double mostFirst) {
    List<Stretch> ahead = stretches.computeIfAbsent(index, this::stretchesFrom);
    int lead = leadAt(index);
    int gap = ahead.size() - 1;
    Surface value = lattice.value(index);
    double lostAnyway = view.lostBefore(index, stock, lead);
    double position = lattice.supply(index, stock) + lostAnyway + extra;
    var supply = new Supply[gap];
    double reach = value.lattice.serviceable(value.lattice.columns()) - position;
    double arrived = stock.position() - stock.arrivingAfter(lead - 1) + lostAnyway;
    for (int at = 0; at < gap; at++) {
      arrived += stock.arriving(lead + at);
      supply[at] =
          new Supply(
              arrived - ahead.get(at).safetyStock,
              lattice.risk(stock, lead + at),
              remakes ? cores(stock, ahead.get(at)) : Double.POSITIVE_INFINITY);
      reach = Math.max(reach, ahead.get(at).demand.most() - supply[at].serviceable);
    }
    Operation now = ahead.get(0).operation;
    reach = Math.max(0, reach) / now.yieldRate() + LotRules.smallest(now, problem.wholeUnits());
    double returns = cores(stock, ahead.get(gap));
    Offered offered = ahead.get(gap).offered;
    reach = remakes ? Math.min(reach, returns + offered.all) : reach;
    double first =
        gap == 0
            ? 0
            : Math.min(
                Math.min(mostFirst, ahead.get(0).most), supply[0].cores + ahead.get(0).offered.all);
    double step = stepFor(now, reach, first);
    @Nullable Path[] paths = new Path[(int) (reach / step + 1e-9) + 1];
    paths[0] = new Path(0, 0, 0, 0, 0, Double.POSITIVE_INFINITY, 0, 0);
    for (int at = 0; at < gap && view.counts(index + at); at++) {
      paths =
          extended(
              paths,
              ahead.get(at),
              at == 0,
              at == 0 ? first : ahead.get(at).most,
              step,
              supply[at]);
    }
    Path best = null;
    double bestCost = Double.POSITIVE_INFINITY;
    double top = value.lattice.returns(value.lattice.rows() - 1);
    for (Path path : paths) {
      if (path != null) {
        double left = left(returns, path);
        double serviceable = position + path.good + path.lost;
        double more = Math.min(offered.all - path.bought, top - left);
        double cost = path.cost + value.at(serviceable, left);
        if (more > 0) {
          cost =
              Math.min(cost, path.cost + offered.price * more + value.at(serviceable, left + more));
        }
        if (best == null || cost < bestCost) {
          best = path;
          bestCost = cost;
        }
      }
    }
    Path path = Objects.requireNonNull(best);
    double left = left(returns, path);
    double serviceable = position + path.good + path.lost;
    double more =
        offered.all == 0
            ? 0
            : new OrderSize(
                    cores -> offered.price * cores + value.at(serviceable, left + cores),
                    0,
                    Math.min(offered.all - path.bought, top - left),
                    problem.wholeUnits())
                .toWithin(lattice.step());
    YieldRisk risk = withLots(lattice.risk(stock, lead + gap), path.total, now);
    return new Plan(
        path,
        bestCost,
        orders.position(index, stock, remadeLater(), serviceable, left + more, risk),
        path.bought + more - offered.notYet);
  }

  /** How many periods after its own the lattice's remanufacturing lot is started. */
  int remadeLater() {
    return remakes ? usualGap : 0;
  }

  private double left(double returns, Path path) {
    return Math.max(0, returns - (remakes ? path.total : 0) + path.bought);
  }

  /** Those that have come by then, with no further purchase. */
  private double cores(Stock stock, Stretch stretch) {
    int later = remakes ? stretch.later : 0;
    return stock.returns()
        + stretch.returns
        + (stock.coresArrivingAfter(-1) - stock.coresArrivingAfter(later));
  }

  private YieldRisk withLots(YieldRisk risk, double started, Operation operation) {
    return view.seesYieldRisk() ? risk.plus(started, operation.yieldRate()) : risk;
  }

  /**
   * Where sizes are finer than the step, it divides the largest first lot, which is often the best.
   */
  private double stepFor(Operation operation, double reach, double mostFirst) {
    double wanted = Math.max(lattice.step(), reach / MOST_TOTALS);
    double grain = LotRules.grain(operation, problem.wholeUnits());
    if (grain >= wanted || operation.lotMultiple() > 1) {
      return grain * Math.max(1, Math.floor(wanted / grain));
    }
    return mostFirst >= wanted / 2 && mostFirst <= reach
        ? mostFirst / Math.ceil(mostFirst / wanted)
        : wanted;
  }

  /** The cheapest path to each running total, one period further. */
  private @Nullable Path[] extended(
      @Nullable Path[] paths,
      Stretch stretch,
      boolean isFirst,
      double most,
      double step,
      Supply supply) {
    Operation operation = stretch.operation;
    double usable = supply.cores + stretch.offered.all;
    boolean firm = operation.firmLot().isPresent();
    int fewest = Math.max(1, (int) Math.ceil(operation.minLot() / step - 1e-9));
    int mostCells = firm ? 0 : (int) Math.min(paths.length, most / step + (isFirst ? 1e-9 : 0.5));
    @Nullable Path[] next = new Path[paths.length];
    double[] net = new double[paths.length];
    for (int cell = 0; cell < paths.length; cell++) {
      Path path = paths[cell];
      net[cell] =
          path == null
              ? Double.POSITIVE_INFINITY
              : path.cost
                  - operation.unitCost() * (path.total + path.lost / operation.yieldRate())
                  - stretch.offered.price * path.bought;
    }
    // Of the paths from which a lot reaches the total, the cheapest apart from its unit costs.
    int source = -1;
    for (int cell = 0; cell < paths.length; cell++) {
      int furthest = Math.max(0, cell - mostCells);
      source = source < furthest ? -1 : source;
      for (int from = source < 0 ? furthest : cell - fewest; from <= cell - fewest; from++) {
        source = source < 0 || net[from] < net[source] ? from : source;
      }
      Path stay = paths[cell];
      Path start = source < 0 ? null : paths[source];
      double lot = (cell - source) * step;
      if (start != null
          && start.total + lot <= usable + 1e-9
          && net[source] + operation.setupCost() < net[cell]) {
        next[cell] = after(start, stretch, isFirst, lot, supply);
      } else if (stay != null) {
        double firmLot = Math.max(0, Math.min(operation.firmLot().orElse(0), usable - stay.total));
        next[cell] = after(stay, stretch, isFirst, firmLot, supply);
      }
    }
    return next;
  }

  private Path after(Path path, Stretch stretch, boolean isFirst, double lot, Supply supply) {
    double total = path.total + lot;
    double good = path.good + stretch.operation.good(lot);
    double bought = Math.max(path.bought, Math.min(total - supply.cores, stretch.offered.all));
    double stock = supply.serviceable + good;
    double beyond =
        view.seesYieldRisk()
            ? withLots(supply.risk, total, stretch.operation)
                .meanOf(stretch.demand::beyond, stock, stretch.spread)
            : stretch.demand.beyond(stock);
    double missing = Math.max(0, beyond - path.lost);
    double cost =
        stretch.operation.unitCost() * lot
            + (lot > 0 ? stretch.operation.setupCost() : 0)
            + stretch.rates.cost(stock + path.lost - stretch.demand.mean, missing)
            - stretch.holdingSaved * (total - bought)
            + stretch.offered.price * (bought - path.bought);
    return new Path(
        path.cost + cost,
        isFirst ? lot : path.first,
        total,
        good,
        path.lost + (losesSales ? missing : 0),
        Math.max(0, Math.min(path.spare, supply.cores - total)),
        bought,
        Math.max(path.order, bought - stretch.offered.notYet));
  }

  /**
   * One for each period that only a quick lot can reach, and one for the lot that the lattice
   * stands for.
   */
  private List<Stretch> stretchesFrom(int index) {
    int lead = leadAt(index);
    int gap = view.leadAt(index) - lead;
    return IntStream.rangeClosed(0, gap)
        .mapToObj(
            ahead -> {
              int served = index + lead + ahead;
              OptionalInt started =
                  ahead == 0 ? OptionalInt.of(index) : lastStartFor(served, index);
              int start = ahead == gap ? index + usualGap : started.orElse(index + ahead);
              Period period = problem.periodAt(start);
              Lots firm = LotRules.firm(period);
              return new Stretch(
                  remakes
                      ? Math.min(
                          period.returnsHoldingCost(),
                          period.disposalCost().orElse(Double.POSITIVE_INFINITY))
                      : 0,
                  quickIn(started.isPresent() ? period : period.repeated())
                      .withTimePriced(ahead == 0 ? 0 : lattice.price(start)),
                  // Overtime is weighed only for the lot of now, so no later one counts on it.
                  started.isEmpty()
                      ? 0
                      : roomBeside(
                          ahead == 0 ? period : period.within(period.capacity()),
                          remakes ? firm.manufacture() : firm.remanufacture(),
                          remakes),
                  start - index,
                  remakes
                      ? OneLeadTime.returnsWithin(
                          problem,
                          view.draws,
                          index,
                          ahead == gap
                              ? OneLeadTime.remadeLater(problem, index, usualGap)
                              : start - index)
                      : 0,
                  offered(index, Math.min(start, index + remadeLater() - 1)),
                  view.ratesIn(served),
                  view.total(view.firstUnseen(index), served),
                  view.spread(index, lead + ahead),
                  view.safetyStock(index, lead + ahead));
            })
        .toList();
  }

  /** By the orders from one period on that arrive by another. */
  private Offered offered(int index, int arrival) {
    CorePurchase now = problem.period(index).corePurchase();
    double all = 0;
    double notYet = 0;
    double price = Double.POSITIVE_INFINITY;
    for (int ordered = index; ordered <= arrival; ordered++) {
      CorePurchase terms = problem.periodAt(ordered).corePurchase();
      if (terms.isOffered() && ordered + terms.leadTime() <= arrival) {
        double most = terms.most(problem.wholeUnits());
        all += most;
        notYet += ordered > index && terms.unitCost() <= now.unitCost() ? most : 0;
        price = Math.min(price, terms.unitCost());
      }
    }
    return new Offered(all, notYet, all > 0 ? price : 0);
  }

  /** Of the later periods whose quick lots arrive for one, the last that has any time. */
  private OptionalInt lastStartFor(int served, int index) {
    return OneLeadTime.startsFor(problem, remakes, index + 1, served)
        .filter(start -> problem.periodAt(start).mostTime() > 0)
        .findFirst();
  }

  /** Whether a period's quick lot arrives before its slow one, or a later quick lot with it. */
  boolean isQuickerIn(int index) {
    return leadAt(index) < view.leadAt(index)
        || lastStartFor(index + view.leadAt(index), index).isPresent();
  }

  private int leadAt(int index) {
    return quickIn(problem.periodAt(index)).leadTime();
  }

  Operation quickIn(Period period) {
    return remakes ? period.remanufacturing() : period.manufacturing();
  }

  double roomBeside(Period period, double other, boolean toRemake) {
    return toRemake
        ? CapacityFit.mostRemade(period, other, problem.wholeUnits())
        : CapacityFit.mostMade(period, other, problem.wholeUnits());
  }
}
