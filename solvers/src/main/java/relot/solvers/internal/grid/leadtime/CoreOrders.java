package relot.solvers.internal.grid.leadtime;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import relot.model.Arrivals;
import relot.model.CorePurchase;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.YieldRisk;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.OrderSize;
import relot.solvers.internal.grid.search.Position;

/**
 * Decides a purchase that must be ordered sooner than the lattice takes it to be. The lattice's
 * lots are followed along a few paths until the cores arrive, and the order is the one that costs
 * least on average from there.
 *
 * <p>Where remaking is quicker than making, the lattice's remanufacturing lot stands for a later
 * one. Each method's {@code later} says by how many periods.
 */
final class CoreOrders {
  private static final int PATHS = 12;

  private final Problem problem;
  private final LatticePolicy lattice;
  private final DemandView view;
  private final Map<Integer, Outcome[]> outcomes = new ConcurrentHashMap<>();

  /**
   * @param problem with its true lead times
   */
  CoreOrders(Problem problem, LatticePolicy lattice) {
    this.problem = problem;
    this.lattice = lattice;
    view = lattice.view();
  }

  /** With what the stock has on order. */
  Position position(
      int index, Stock stock, int later, double serviceable, double returns, YieldRisk risk) {
    CorePurchase terms = problem.period(index).corePurchase();
    int lead = terms.leadTime() - later;
    boolean buys =
        lead < 0 || view.problem.period(index).corePurchase().equals(terms.withLeadTime(lead));
    return new Position(
        serviceable, returns, risk, stock.coresArriving(later + 1), buys && lead <= 1);
  }

  /** The cores to order now, where the lattice starts these lots. */
  double order(int index, Stock stock, int later, Position position, Lots lots) {
    CorePurchase terms = problem.period(index).corePurchase();
    int lead = terms.leadTime() - later;
    if (!terms.isOffered() || !view.counts(index + lead)) {
      return 0;
    }
    if (position.buys()) {
      return lattice.withCores(index, position, lots).buy();
    }
    var paths = new Stock[view.ofMeans || lead <= 1 ? 1 : view.draws.paths(PATHS)];
    Arrays.fill(paths, position.after(view.problem.period(index), lots.withBuy(0)));
    for (int ahead = 1; ahead < lead; ahead++) {
      follow(paths, index + ahead, stock.coresArriving(later + ahead + 1));
    }
    int last = lattice.tabled(index + Math.max(0, lead - 1));
    double fewest = Arrays.stream(paths).mapToDouble(Stock::returns).min().orElseThrow();
    return new OrderSize(
            cores -> {
              double sum = 0;
              for (Stock after : paths) {
                sum += lattice.costOfBuying(last, terms, cores, after);
              }
              return sum;
            },
            0,
            Math.min(terms.limit(), lattice.mostReturns(last) - fewest),
            problem.wholeUnits())
        .toWithin(lattice.step());
  }

  /** The lots with an order that is allowed, and that gives them the cores that they need. */
  Lots withOrder(int index, Stock stock, Lots lots, double cores) {
    double owed = lots.remanufacture() - Arrivals.usableCores(problem.period(index), stock, 0);
    double order = Math.max(0, Math.max(owed, cores));
    boolean whole = problem.wholeUnits();
    return lots.withBuy(
        Math.min(
            problem.period(index).corePurchase().most(whole),
            whole ? Math.max(0, Math.ceil(order - 1e-9)) : order));
  }

  /** From the stocks that one period's lots leave, to those that the next one's do. */
  private void follow(Stock[] paths, int index, double coresDue) {
    int seen = Positions.lastSeen(problem, index);
    Outcome[] drawn =
        outcomes.computeIfAbsent(
            seen,
            period ->
                view.ofMeans
                    ? new Outcome[] {view.draws.mean(period)}
                    : view.draws.stratified(Draws.Purpose.LEAD_TIME, PATHS, period));
    double least = view.losesSales() ? 0 : Double.NEGATIVE_INFINITY;
    for (int path = 0; path < paths.length; path++) {
      double serviceable = Math.max(least, paths[path].serviceable()) - drawn[path].demand();
      Stock after =
          lattice.roughlyAfter(
              lattice.tabled(index),
              seen < index ? Math.max(least, serviceable) : serviceable,
              paths[path].returns() + drawn[path].returns());
      paths[path] = new Stock(after.serviceable(), after.returns() + coresDue);
    }
  }
}
