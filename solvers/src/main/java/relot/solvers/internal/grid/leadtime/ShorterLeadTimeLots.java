package relot.solvers.internal.grid.leadtime;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.DemandView.StockRates;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.TotalDemand;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Preference;

/**
 * Decides where one operation is quicker than the other. It plans the quick lots of the periods
 * that only they can reach, against those periods' expected costs and the lattice's value after
 * them. The first of them is started, beside the slow lot that the lattice then asks for.
 */
final class ShorterLeadTimeLots {
  /** The quick lots' running total takes at most so many values. */
  private static final int MOST_TOTALS = 40;

  private final DemandView view;
  private final Problem problem;
  private final LatticePolicy lattice;
  private final boolean remakes;
  private final boolean losesSales;
  private final int gap;
  private final int lead;
  private final Map<Integer, List<Stretch>> stretches = new ConcurrentHashMap<>();

  /**
   * A quick lot's period, as seen from the period of the decision.
   *
   * @param holdingSaved for each unit remade, which is no more than scrapping its return would cost
   * @param returns those that will have come by then
   */
  private record Stretch(
      double holdingSaved,
      Operation operation,
      double most,
      double returns,
      StockRates rates,
      TotalDemand demand,
      double safetyStock) {}

  /**
   * Quick lots for some periods.
   *
   * @param spare the fewest returns that they ever leave
   */
  private record Path(double cost, double first, double total, double lost, double spare) {}

  private record Plan(Path path, double cost, Stock position) {}

  ShorterLeadTimeLots(DemandView view, LatticePolicy lattice) {
    this.view = view;
    this.problem = view.problem;
    this.lattice = lattice;
    remakes = OneLeadTime.gap(problem) > 0;
    losesSales = view.losesSales();
    gap = Math.abs(OneLeadTime.gap(problem));
    lead = view.lead - gap;
  }

  /**
   * @param extra what the lattice is to take the position to be above its true value
   */
  Lots decide(int index, Stock stock, double extra) {
    return decide(index, stock, extra, plan(index, stock, extra, Double.POSITIVE_INFINITY));
  }

  /**
   * The two lots' costs are taken apart, and the quick one's from three sizes, since each takes a
   * plan.
   */
  Preference preference(
      int index, Stock stock, double extra, Function<Stock, Preference> atPosition) {
    Plan free = plan(index, stock, extra, Double.POSITIVE_INFINITY);
    Lots wanted = decide(index, stock, extra, free);
    Preference slow = atPosition.apply(free.position);
    Lots best =
        CapacityFit.fit(
            problem.period(index),
            remakes ? slow.best().manufacture() : wanted.manufacture(),
            remakes ? wanted.remanufacture() : slow.best().remanufacture(),
            stock.returns(),
            problem.wholeUnits());
    double quickest = remakes ? best.remanufacture() : best.manufacture();
    var losses =
        new Lazy<>(
            () ->
                DoubleStream.of(0, quickest / 2)
                    .map(most -> Math.max(0, plan(index, stock, extra, most).cost - free.cost))
                    .toArray());
    double setup = quickIn(problem.period(index)).setupCost();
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
    return new Preference(
        best,
        (made, remade) ->
            quickLoss.applyAsDouble(remakes ? remade : made)
                + slow.cost()
                    .applyAsDouble(
                        remakes ? made : slow.best().manufacture(),
                        remakes ? slow.best().remanufacture() : remade),
        lots -> lots.withScrap(Math.min(wanted.scrap(), stock.returns() - lots.remanufacture())));
  }

  private Lots decide(int index, Stock stock, double extra, Plan free) {
    Period period = problem.period(index);
    Lots wanted = lattice.decideAt(index, free.position);
    double slow = remakes ? wanted.manufacture() : wanted.remanufacture();
    double quick =
        LotRules.atMost(
            quickIn(period),
            free.path.first + (problem.wholeUnits() ? 0.5 : 0),
            problem.wholeUnits());
    double room = roomBeside(period, slow, remakes);
    Plan chosen = free;
    if (quick > room) {
      // The line cannot take both, so the one that loses less by it gives way.
      double cut = roomBeside(period, quick, !remakes);
      BestLots best = lattice.best(index, free.position);
      double loss =
          best.costOf(
                  remakes
                      ? new Lots(cut, wanted.remanufacture())
                      : new Lots(wanted.manufacture(), cut))
              - best.cost();
      Plan beside = plan(index, stock, extra, room);
      if (beside.cost < free.cost + loss) {
        chosen = beside;
        quick =
            LotRules.atMost(
                quickIn(period),
                Math.min(room, beside.path.first + (problem.wholeUnits() ? 0.5 : 0)),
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
                  roomBeside(period, slow, remakes)));
    }
    Lots lots =
        CapacityFit.fit(
            period,
            remakes ? slow : quick,
            remakes ? quick : slow,
            stock.returns(),
            problem.wholeUnits());
    double scrap =
        Math.min(
            wanted.scrap(), Math.min(chosen.path.spare, stock.returns() - lots.remanufacture()));
    return lots.withScrap(problem.wholeUnits() ? Math.floor(scrap) : scrap);
  }

  private Plan plan(int index, Stock stock, double extra, double mostFirst) {
    List<Stretch> ahead = stretches.computeIfAbsent(index, this::stretchesFrom);
    Surface value = lattice.value(index);
    double lostAnyway = view.lostBefore(index, stock, lead);
    double position = lattice.supply(index, stock) + lostAnyway + extra;
    double[] supply = new double[gap];
    double reach = value.lattice.serviceable(value.lattice.columns()) - position;
    double arrived = stock.position() - stock.arrivingAfter(lead - 1) + lostAnyway;
    for (int at = 0; at < gap; at++) {
      arrived += stock.arriving(lead + at);
      supply[at] = arrived - ahead.get(at).safetyStock;
      reach = Math.max(reach, ahead.get(at).demand.most() - supply[at]);
    }
    reach = Math.max(0, reach) + LotRules.smallest(ahead.get(0).operation, problem.wholeUnits());
    double returns = stock.returns() + ahead.get(gap).returns;
    reach = remakes ? Math.min(reach, returns) : reach;
    double first =
        Math.min(
            Math.min(mostFirst, ahead.get(0).most),
            remakes ? stock.returns() : Double.POSITIVE_INFINITY);
    double step = stepFor(ahead.get(0).operation, reach, first);
    @Nullable Path[] paths = new Path[(int) (reach / step + 1e-9) + 1];
    paths[0] = new Path(0, 0, 0, 0, Double.POSITIVE_INFINITY);
    for (int at = 0; at < gap && view.counts(index + at); at++) {
      paths =
          extended(
              paths,
              ahead.get(at),
              at == 0,
              at == 0 ? first : ahead.get(at).most,
              step,
              supply[at],
              stock.returns());
    }
    Plan best = null;
    for (Path path : paths) {
      if (path != null) {
        var after =
            new Stock(
                position + path.total + path.lost,
                Math.max(0, returns - (remakes ? path.total : 0)));
        double cost = path.cost + value.at(after.serviceable(), after.returns());
        best = best == null || cost < best.cost ? new Plan(path, cost, after) : best;
      }
    }
    return Objects.requireNonNull(best);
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
      double supply,
      double onHand) {
    Operation operation = stretch.operation;
    double usable = remakes ? onHand + stretch.returns : Double.POSITIVE_INFINITY;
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
              : path.cost - operation.unitCost() * (path.total + path.lost);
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
        next[cell] = after(start, stretch, isFirst, lot, supply, usable);
      } else if (stay != null) {
        double firmLot = Math.max(0, Math.min(operation.firmLot().orElse(0), usable - stay.total));
        next[cell] = after(stay, stretch, isFirst, firmLot, supply, usable);
      }
    }
    return next;
  }

  private Path after(
      Path path, Stretch stretch, boolean isFirst, double lot, double supply, double usable) {
    double total = path.total + lot;
    double missing = Math.max(0, stretch.demand.beyond(supply + total) - path.lost);
    double cost =
        stretch.operation.unitCost() * lot
            + (lot > 0 ? stretch.operation.setupCost() : 0)
            + stretch.rates.cost(supply + total + path.lost - stretch.demand.mean, missing)
            - stretch.holdingSaved * total;
    return new Path(
        path.cost + cost,
        isFirst ? lot : path.first,
        total,
        path.lost + (losesSales ? missing : 0),
        Math.max(0, Math.min(path.spare, usable - total)));
  }

  /** One for each quick lot, and one for the lot that the lattice stands for. */
  private List<Stretch> stretchesFrom(int index) {
    return IntStream.rangeClosed(0, gap)
        .mapToObj(
            ahead -> {
              Period period = problem.periodAt(index + ahead);
              return new Stretch(
                  remakes
                      ? Math.min(
                          period.returnsHoldingCost(),
                          period.disposalCost().orElse(Double.POSITIVE_INFINITY))
                      : 0,
                  quickIn(period).withTimePriced(ahead == 0 ? 0 : lattice.price(index + ahead)),
                  roomBeside(
                      period,
                      remakes
                          ? LotRules.firm(period).manufacture()
                          : LotRules.firm(period).remanufacture(),
                      remakes),
                  remakes ? OneLeadTime.returnsWithin(problem, view.draws, index, ahead) : 0,
                  view.ratesIn(index + lead + ahead),
                  view.total(view.firstUnseen(index), index + lead + ahead),
                  view.safetyStock(index, lead + ahead));
            })
        .toList();
  }

  private Operation quickIn(Period period) {
    return remakes ? period.remanufacturing() : period.manufacturing();
  }

  private double roomBeside(Period period, double other, boolean toRemake) {
    return toRemake
        ? CapacityFit.mostRemade(period, other, problem.wholeUnits())
        : CapacityFit.mostMade(period, other, problem.wholeUnits());
  }
}
