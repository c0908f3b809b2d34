package relot.solvers.internal.grid.leadtime;

import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import relot.model.Arrivals;
import relot.model.CorePurchase;
import relot.model.Costs;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.leadtime.QuickLotSearch.Plan;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Position;
import relot.solvers.internal.grid.search.Preference;

/**
 * Decides where one operation is quicker than the other. The first of the quick lots that {@link
 * QuickLotSearch} plans is started, beside the slow lot that the lattice then asks for.
 */
final class ShorterLeadTimeLots {

  private final Problem problem;
  private final LatticePolicy lattice;
  private final boolean remakes;
  private final QuickLotSearch search;
  private final CoreOrders orders;

  ShorterLeadTimeLots(DemandView view, LatticePolicy lattice, CoreOrders orders) {
    this.orders = orders;
    this.problem = view.problem;
    this.lattice = lattice;
    remakes = OneLeadTime.gap(problem) > 0;
    search = new QuickLotSearch(view, lattice, orders);
  }

  /** If not, both of a period's lots arrive together, and the lattice decides. */
  boolean appliesIn(int index) {
    return search.isQuickerIn(index);
  }

  /**
   * @param extra what the lattice is to take the position to be above its true value
   */
  Lots decide(int index, Stock stock, double extra) {
    Plan free = search.plan(index, stock, extra, Double.POSITIVE_INFINITY);
    Lots wanted = lattice.decideAt(index, free.position());
    return withOrder(index, stock, free, wanted, decide(index, stock, extra, free, wanted));
  }

  /**
   * The two lots' costs are taken apart, and the quick one's from three sizes, since each takes a
   * plan.
   */
  Preference preference(
      int index, Stock stock, double extra, Function<Position, Preference> atPosition) {
    Plan free = search.plan(index, stock, extra, Double.POSITIVE_INFINITY);
    Lots wanted = decide(index, stock, extra, free, lattice.decideAt(index, free.position()));
    Preference slow = atPosition.apply(free.position());
    Lots best =
        CapacityFit.fit(
            problem.period(index),
            remakes ? slow.best().manufacture() : wanted.manufacture(),
            remakes ? wanted.remanufacture() : slow.best().remanufacture(),
            mostCores(index, stock),
            problem.wholeUnits());
    double quickest = remakes ? best.remanufacture() : best.manufacture();
    var losses =
        new Lazy<>(
            () ->
                DoubleStream.of(0, quickest / 2)
                    .map(
                        most ->
                            Math.max(
                                0, search.plan(index, stock, extra, most).cost() - free.cost()))
                    .toArray());
    double setup = search.quickIn(problem.period(index)).setupCost();
    DoubleUnaryOperator quickLoss =
        lot -> {
          if (lot >= quickest) {
            return 0;
          }
          double[] at = losses.get();
          double halves = 2 * lot / quickest;
          return lot == 0
              ? at[0]
              : halves < 1
                  ? Surface.between(at[0] + setup, at[1], halves)
                  : at[1] * (2 - halves) * (2 - halves);
        };
    double onHand = Arrivals.usableCores(problem.period(index), stock, 0);
    return new Preference(
        best,
        Math.max(onHand, best.remanufacture()),
        (made, remade) ->
            quickLoss.applyAsDouble(remakes ? remade : made)
                + slow.cost()
                    .applyAsDouble(
                        remakes ? made : slow.best().manufacture(),
                        remakes ? slow.best().remanufacture() : remade),
        lots ->
            withOrder(
                index,
                stock,
                free,
                slow.best(),
                lots.withScrap(
                    Math.min(wanted.scrap(), Math.max(0, onHand - lots.remanufacture())))));
  }

  /**
   * @param wanted the lattice's lots, of which the quick one stands for a later one
   */
  private Lots withOrder(int index, Stock stock, Plan plan, Lots wanted, Lots lots) {
    CorePurchase terms = problem.period(index).corePurchase();
    if (!terms.isOffered()) {
      return lots;
    }
    if (terms.leadTime() < search.remadeLater()) {
      double cut =
          terms.leadTime() == 0 ? Math.max(0, plan.path().first() - lots.remanufacture()) : 0;
      return orders.withOrder(
          index, stock, lots, Math.max(plan.order(), plan.path().order() - cut));
    }
    Lots ofLattice =
        remakes
            ? new Lots(lots.manufacture(), wanted.remanufacture())
            : new Lots(wanted.manufacture(), lots.remanufacture());
    return orders.withOrder(
        index,
        stock,
        lots,
        orders.order(index, stock, search.remadeLater(), plan.position(), ofLattice));
  }

  private double mostCores(int index, Stock stock) {
    Period period = problem.period(index);
    return Arrivals.usableCores(period, stock, period.corePurchase().most(problem.wholeUnits()));
  }

  private Lots decide(int index, Stock stock, double extra, Plan free, Lots wanted) {
    Period period = problem.period(index);
    double slow = remakes ? wanted.manufacture() : wanted.remanufacture();
    double quick =
        LotRules.atMost(
            search.quickIn(period),
            free.path().first() + (problem.wholeUnits() ? 0.5 : 0),
            problem.wholeUnits());
    double room = search.roomBeside(period, slow, remakes);
    Plan chosen = free;
    if (quick > room) {
      // The line cannot take both, so the one that loses less by it gives way.
      double cut = search.roomBeside(period, quick, !remakes);
      BestLots best = lattice.best(index, free.position());
      double loss =
          best.costOf(
                  remakes
                      ? new Lots(cut, wanted.remanufacture())
                      : new Lots(wanted.manufacture(), cut))
              - best.cost();
      Plan beside = search.plan(index, stock, extra, room);
      if (beside.cost() < free.cost() + loss) {
        chosen = beside;
        quick =
            LotRules.atMost(
                search.quickIn(period),
                Math.min(room, beside.path().first() + (problem.wholeUnits() ? 0.5 : 0)),
                problem.wholeUnits());
      } else {
        slow = cut;
      }
    }
    if (CapacityFit.isFull(period, wanted)) {
      // On a full line, the time that the lattice keeps for a later quick lot must be used now.
      quick =
          Math.max(
              quick,
              Math.min(
                  remakes ? wanted.remanufacture() : wanted.manufacture(),
                  search.roomBeside(period, slow, remakes)));
    }
    if (period.overtimeFor(remakes ? new Lots(slow, quick) : new Lots(quick, slow)) > 0) {
      quick = worthItsOvertime(index, stock, extra, slow, quick);
    }
    Lots lots =
        CapacityFit.fit(
            period,
            remakes ? slow : quick,
            remakes ? quick : slow,
            mostCores(index, stock),
            problem.wholeUnits());
    double scrap =
        Math.min(
            wanted.scrap(),
            Math.min(
                chosen.path().spare(),
                Math.max(0, Arrivals.usableCores(period, stock, 0) - lots.remanufacture())));
    return lots.withScrap(problem.wholeUnits() ? Math.floor(scrap) : scrap);
  }

  /** The lattice has weighed the slow lot's overtime already. */
  private double worthItsOvertime(int index, Stock stock, double extra, double slow, double quick) {
    Period period = problem.period(index);
    ToDoubleFunction<Double> cost =
        lot ->
            search.plan(index, stock, extra, lot).cost()
                + Costs.overtime(period, remakes ? new Lots(slow, lot) : new Lots(lot, slow));
    return CapacityFit.overtimeLevels(period, problem.wholeUnits()).stream()
        .map(level -> Math.min(quick, search.roomBeside(level, slow, remakes)))
        .distinct()
        .map(lot -> Map.entry(lot, cost.applyAsDouble(lot)))
        .min(Map.Entry.comparingByValue())
        .orElseThrow()
        .getKey();
  }
}
