package relot.solvers.internal.grid.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.rules.LotRules;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.Assumptions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.Window;

/**
 * The backward recursion on one set of lattices, and the policy that it gives, for a problem with
 * one lead time. Its serviceable stock is the position: all that is on hand or under way, plus the
 * sales that will be lost before a new lot arrives.
 */
public final class LatticePolicy implements YieldingPolicy {
  private final Problem problem;
  private final DemandView view;
  private final List<Assumptions> assumed;
  private final IntFunction<TimeCharge> charges;
  private final Period[] priced;
  private final LotTable[] choices;
  private final Map<Integer, Scrapping> scrapping = new HashMap<>();

  /** Kept where there is a lead time, since quicker lots are then planned against them. */
  private final Map<Integer, Surface> values = new HashMap<>();

  private final double step;
  private final int first;
  private final Surface firstValue;
  private final double edgeWorkPerState;

  /**
   * Takes a window for each period, and one more for the stock at the end.
   *
   * @param closing the cost of what follows the last period, by its closing stock
   * @param first the first period that it is for
   */
  public LatticePolicy(
      DemandView view,
      List<Window> windows,
      double step,
      Function<Lattice, Surface> closing,
      int first,
      IntFunction<TimeCharge> charges,
      Cancellation cancellation) {
    this.charges = charges;
    priced = new Period[view.problem.horizon()];
    this.view = view;
    this.problem = view.problem;
    this.assumed = view.periods;
    this.step = step;
    choices = new LotTable[problem.horizon()];
    this.first = first;
    int end = problem.horizon() - (problem.timing() == Timing.OBSERVE_FIRST ? 1 : 0);
    Surface value = closing.apply(Lattice.over(windows.get(end), step));
    double states = 0;
    double edgeWork = 0;
    for (int index = problem.horizon() - 1; index >= first; index--) {
      cancellation.check();
      Lattice lattice = Lattice.over(windows.get(index), step);
      Minima search = minimise(index, afterLots(index, value, lattice));
      choices[index] = search.choices();
      value = search.value();
      if (view.hasLeadTime) {
        values.put(index, value.copy());
      }
      states += lattice.states();
      edgeWork += search.edgeWork();
    }
    edgeWorkPerState = edgeWork / states;
    firstValue = value;
  }

  /** The cost of all its periods, by the stock that the first opens with. */
  public Surface openingValue() {
    return problem.timing() == Timing.DECIDE_FIRST
        ? firstValue
        : expected(first, firstValue, firstValue.lattice);
  }

  public double step() {
    return step;
  }

  public double edgeWorkPerState() {
    return edgeWorkPerState;
  }

  @Override
  public Lots decide(int period, Stock stock) {
    return decideAt(period, position(period, stock));
  }

  /** Where a true stock lies on the lattice. */
  public Stock position(int period, Stock stock) {
    return new Stock(
        supply(period, stock) + view.lostBefore(period, stock, view.leadAt(period)),
        stock.returns());
  }

  /** What is on hand and under way. */
  public double supply(int period, Stock stock) {
    int lead = view.leadAt(period);
    return stock.position()
        - stock.arrivingAfter(lead)
        + problem.openingStock().arrivingAfter(period + lead);
  }

  public Lots decideAt(int period, Stock position) {
    return withScrap(period, position, best(period, position).lots());
  }

  @Override
  public Function<Stock, Preference> preferences(int period, double room) {
    Function<Stock, Preference> atPosition = preferencesByPosition(period, room);
    return stock -> atPosition.apply(position(period, stock));
  }

  public Function<Stock, Preference> preferencesByPosition(int index, double room) {
    Period period = problem.period(index).within(room);
    LotTable free = search(period, choices[index].afterLots).choices();
    return position -> {
      BestLots best = best(period, free, position);
      return new Preference(
          best.lots(),
          (made, remade) -> best.costOf(new Lots(made, remade)),
          lots -> withScrap(index, position, lots));
    };
  }

  /** Of line time. None is charged past the horizon. */
  public double price(int period) {
    return period < problem.horizon() ? charges.apply(period).price() : 0;
  }

  /** The least cost from each position on. */
  public Surface value(int period) {
    return Objects.requireNonNull(values.get(period));
  }

  public DemandView view() {
    return view;
  }

  public BestLots best(int period, Stock position) {
    BestLots best = best(priced[period], choices[period], position);
    best.charge(charges.apply(period).changeover());
    return best;
  }

  private BestLots best(Period period, LotTable table, Stock position) {
    var best = new BestLots(period, position, problem.wholeUnits(), table.afterLots::afterLotsAt);
    table.offer(best, position.serviceable(), position.returns());
    return best;
  }

  private Lots withScrap(int period, Stock position, Lots lots) {
    Scrapping scrap = scrapping.isEmpty() ? null : scrapping.get(period);
    return scrap == null ? lots : lots.withScrap(scrap.from(Positions.afterLots(position, lots)));
  }

  /** Under crowding its own choices are those for a line that happens to be empty. */
  private Minima minimise(int index, Surface kept) {
    Period period = problem.period(index);
    Surface afterLots = kept;
    if (period.disposalCost().isPresent()) {
      var scrap = new Scrapping(kept, period.disposalCost().getAsDouble(), problem.wholeUnits());
      scrapping.put(index, scrap);
      afterLots = scrap.before();
    }
    Optional<Crowding> crowding = charges.apply(index).crowding();
    priced[index] = Costs.withTimePriced(period, crowding.isPresent() ? 0 : price(index));
    Minima minima = search(priced[index], afterLots);
    if (crowding.isPresent()) {
      return new Minima(
          minima.choices(),
          new CrowdedSearch(period, afterLots, problem.wholeUnits(), crowding.get()).value(),
          minima.edgeWork());
    }
    double changeover = charges.apply(index).changeover();
    double idle = LotRules.firm(period).units() > 0 ? Double.POSITIVE_INFINITY : 0;
    for (int row = 0; changeover > 0 && row < afterLots.values.length; row++) {
      double[] costs = minima.value().values[row];
      for (int column = 0; column < costs.length; column++) {
        costs[column] = Math.min(afterLots.values[row][column] + idle, costs[column] + changeover);
      }
    }
    return minima;
  }

  private Minima search(Period period, Surface afterLots) {
    return OvertimeSearch.of(
        period,
        problem.wholeUnits(),
        level ->
            LotRules.restrict(level)
                ? new RuledLotSearch(level, afterLots, problem.wholeUnits()).minima()
                : new LotSearch(level, afterLots, problem.wholeUnits()).minima());
  }

  private Surface afterLots(int index, Surface next, Lattice lattice) {
    if (problem.timing() == Timing.DECIDE_FIRST) {
      return expected(index, closed(index, next), lattice);
    }
    return closed(index, index + 1 < problem.horizon() ? expected(index + 1, next, lattice) : next);
  }

  private Surface expected(int index, Surface cost, Lattice lattice) {
    return view.expectation(index, cost.lattice, lattice).of(cost);
  }

  /**
   * Adds to the cost of what follows a period's close, in place, the holding of its returns, and
   * the holding and shortage of the periods that its lots are the last to arrive for.
   */
  private Surface closed(int index, Surface later) {
    Lattice lattice = later.lattice;
    int last = lattice.columns() - 1;
    double[] stockCost = new double[last + 1];
    double[] lost = new double[last + 1];
    boolean losesSales = view.losesSales();
    for (Assumptions.Served served : assumed.get(index).served()) {
      double emptyColumn = Math.rint(served.safetyStock() / step) - lattice.firstColumn();
      for (int column = 0; column <= last; column++) {
        double supply = step * (column - emptyColumn) - served.late() + lost[column];
        double missing = Math.max(0, served.ahead().beyond(supply - lost[column]) - lost[column]);
        stockCost[column] += served.rates().cost(supply - served.ahead().mean, missing);
        lost[column] += losesSales ? missing : 0;
      }
    }
    // A sale that is lost no longer lowers the position.
    double[] raisedTo = new double[last + 1];
    int lostUpTo = 0;
    for (int column = 0; column <= last && lost[column] > 0; column++) {
      raisedTo[column] = Math.min(last, Math.rint((column + lost[column] / step) * 1e9) / 1e9);
      lostUpTo = Math.min(last, column + 1);
    }
    for (int row = 0; row < lattice.rows(); row++) {
      double[] costs = later.values[row];
      for (int column = 0; column < lostUpTo; column++) {
        int left = (int) raisedTo[column];
        costs[column] =
            Surface.between(costs[left], costs[Math.min(left + 1, last)], raisedTo[column] - left);
      }
      double returnsCost = Costs.holding(problem.period(index), 0, lattice.returns(row));
      for (int column = 0; column < costs.length; column++) {
        costs[column] += stockCost[column] + returnsCost;
      }
    }
    return later;
  }
}
