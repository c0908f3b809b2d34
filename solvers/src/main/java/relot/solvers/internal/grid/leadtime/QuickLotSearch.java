package relot.solvers.internal.grid.leadtime;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.DemandView.StockRates;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.TotalDemand;
import relot.solvers.internal.grid.search.LatticePolicy;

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
  private final boolean remakes;
  private final boolean losesSales;
  private final int usualGap;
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
  record Path(double cost, double first, double total, double lost, double spare) {}

  record Plan(Path path, double cost, Stock position) {}

  QuickLotSearch(DemandView view, LatticePolicy lattice) {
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
                  remakes
                      ? OneLeadTime.returnsWithin(problem, view.draws, index, start - index)
                      : 0,
                  view.ratesIn(served),
                  view.total(view.firstUnseen(index), served),
                  view.safetyStock(index, lead + ahead));
            })
        .toList();
  }

  /** Of the later periods whose quick lots arrive for one, the last that has any time. */
  private OptionalInt lastStartFor(int served, int index) {
    return IntStream.iterate(served, start -> start > index, start -> start - 1)
        .filter(start -> start + leadAt(start) == served && problem.periodAt(start).mostTime() > 0)
        .findFirst();
  }

  /** Whether a period's quick lot arrives before its slow one. */
  boolean isQuickerIn(int index) {
    return leadAt(index) < view.leadAt(index);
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
