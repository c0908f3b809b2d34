package relot.solvers.internal.grid.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import relot.model.CorePurchase;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.rules.LotRules;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.YieldRisk;
import relot.solvers.internal.grid.lattice.Assumptions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.SearchFrame;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.Window;

/**
 * The backward recursion on one set of lattices, and the policy that it gives, for a problem with
 * one lead time. Its serviceable stock is the position: all that is on hand or under way, plus the
 * sales that will be lost before a new lot arrives.
 */
public final class LatticePolicy implements YieldingPolicy {
  /** Where the table may be far from the best lots, so many sizes of each are tried. */
  private static final int SIZES_TRIED = 8;

  /** No lot is refined to less than this part of a step. */
  private static final int FINEST_PART = 32;

  private final Problem problem;
  private final DemandView view;
  private final List<Assumptions> assumed;
  private final IntFunction<TimeCharge> charges;
  private final Period[] priced;
  private final LotTable[] choices;
  private final AfterLots[] following;

  /** The sd of the demand that each period's lots cannot know. */
  private final double[] spreads;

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
   * @param keepsValues whether quicker lots will be planned against each period's {@link #value}
   */
  public LatticePolicy(
      DemandView view,
      List<Window> windows,
      double step,
      Function<Lattice, Surface> closing,
      int first,
      boolean keepsValues,
      IntFunction<TimeCharge> charges,
      Cancellation cancellation) {
    this.charges = charges;
    priced = new Period[view.problem.horizon()];
    this.view = view;
    this.problem = view.problem;
    this.assumed = view.periods();
    this.step = step;
    choices = new LotTable[problem.horizon()];
    following = new AfterLots[problem.horizon()];
    spreads = new double[problem.horizon()];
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
      spreads[index] = view.seesYieldRisk() ? view.spread(index, view.leadAt(index)) : 0;
      value = search.value();
      if (keepsValues) {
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
  public Position position(int period, Stock stock) {
    return new Position(
        supply(period, stock) + view.lostBefore(period, stock, view.leadAt(period)),
        stock.returns() + stock.coresArriving(0),
        risk(stock, view.leadAt(period)),
        stock.coresArriving(1),
        true);
  }

  /** Of the lots under way that arrive within so many periods, if it allows for that. */
  public YieldRisk risk(Stock stock, int periods) {
    return view.seesYieldRisk() ? YieldRisk.underWay(stock, periods) : YieldRisk.NONE;
  }

  /** What is on hand and under way. */
  public double supply(int period, Stock stock) {
    int lead = view.leadAt(period);
    return stock.position()
        - stock.arrivingAfter(lead)
        + problem.openingStock().arrivingAfter(period + lead);
  }

  public Lots decideAt(int period, Position position) {
    return withCores(period, position, best(period, position).lots());
  }

  /** Adds the cores that are best scrapped or bought beside some lots. */
  public Lots withCores(int period, Position position, Lots lots) {
    return following[period].withCores(position, lots);
  }

  /** The stocks after about the best lots, at little cost. */
  public Stock roughlyAfter(int index, double serviceable, double returns) {
    SearchFrame frame = following[index].frame;
    Lots lots =
        choices[index].near(frame.serviceable(serviceable, returns), frame.returns(returns));
    double remade = Math.min(returns, lots.remanufacture());
    return new Stock(
        serviceable + lots.manufacture() + (1 - frame.failing()) * remade, returns - remade);
  }

  /** The cost of a purchase and of all that follows, from the stocks that a period's lots leave. */
  public double costOfBuying(int index, CorePurchase terms, double cores, Stock after) {
    AfterLots later = following[index];
    return later.price(terms) * cores
        + later.at(after.serviceable(), after.returns() + cores, false);
  }

  public double mostReturns(int index) {
    Lattice lattice = following[index].frame.stocks();
    return lattice.returns(lattice.rows() - 1);
  }

  /** The period whose tables serve for any, which past the horizon is the one most like it. */
  public int tabled(int index) {
    int horizon = problem.horizon();
    return index < horizon
        ? index
        : first == 0 ? horizon - 1 : first + (index - first) % (horizon - first);
  }

  /** What one more core saves in the first period. */
  public double coreValue(Position position) {
    return firstValue.at(position.serviceable(), position.returns())
        - firstValue.at(position.serviceable(), position.returns() + 1);
  }

  @Override
  public Function<Stock, Preference> preferences(int period, double room) {
    Function<Position, Preference> atPosition = preferencesByPosition(period, room);
    return stock -> atPosition.apply(position(period, stock));
  }

  public Function<Position, Preference> preferencesByPosition(int index, double room) {
    Period period = problem.period(index).within(room);
    AfterLots after = following[index];
    LotTable free = search(after.frame, period, after.frame.framed(after.cost)).choices();
    return position -> {
      BestLots best = best(index, period, free, position);
      return new Preference(
          best.lots(),
          after.cores(position),
          (made, remade) -> best.costOf(new Lots(made, remade)),
          lots -> after.withCores(position, lots));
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

  public BestLots best(int period, Position position) {
    BestLots best = best(period, priced[period], choices[period], position);
    best.charge(charges.apply(period).changeover());
    return best;
  }

  private BestLots best(int index, Period period, LotTable table, Position position) {
    AfterLots after = following[index];
    Operation making = period.manufacturing();
    double cores = after.cores(position);
    var best =
        new BestLots(
            period,
            cores,
            problem.wholeUnits(),
            (made, remade) -> costAfter(index, position, made, remade));
    table.offer(
        (good, remade) -> best.offer(good / making.yieldRate(), remade),
        after.frame.serviceable(position.serviceable(), position.returns()),
        after.frame.returns(position.returns()));
    if (position.buys() && !period.losesUnits() && position.risk().variance() == 0) {
      return best;
    }
    // The table knows only the mean yield, and counts on a purchase that suits the position.
    Lots tabled = best.lots();
    YieldRisk risk = riskWith(index, position, tabled.manufacture(), tabled.remanufacture());
    double stride = Math.max(step, risk.sd());
    if (!position.buys()) {
      Lattice lattice = after.frame.stocks();
      double most =
          Math.max(0, lattice.serviceable(lattice.columns() - 1) - position.serviceable());
      for (int part = 1; part <= SIZES_TRIED; part++) {
        double share = (double) part / SIZES_TRIED;
        best.offer(share * share * most / making.yieldRate(), 0);
        best.offer(0, share * cores);
      }
      stride = Math.max(stride, most / SIZES_TRIED / 2);
    }
    if (view.seesYieldRisk() && tabled.units() > 0) {
      // One operation alone may be the safer.
      best.offer(period.good(tabled) / making.yieldRate(), 0);
      best.offer(0, period.good(tabled) / period.remanufacturing().yieldRate());
    }
    double detail = Math.min(step, Math.max(risk.sd(), spreads[index]));
    best.refine(stride, view.seesYieldRisk() ? Math.max(detail / 2, step / FINEST_PART) : step / 2);
    return best;
  }

  /** The recursion takes the mean yield, but a decision weighs how its own lots may turn out. */
  private double costAfter(int index, Position position, double made, double remade) {
    Period period = problem.period(index);
    AfterLots after = following[index];
    double serviceable =
        position.serviceable()
            + period.manufacturing().good(made)
            + period.remanufacturing().good(remade);
    double returns = position.returns() - remade + position.coresDue();
    return view.seesYieldRisk()
        ? riskWith(index, position, made, remade)
            .meanOf(stock -> after.at(stock, returns, position.buys()), serviceable, spreads[index])
        : after.at(serviceable, returns, position.buys());
  }

  private YieldRisk riskWith(int index, Position position, double made, double remade) {
    Period period = problem.period(index);
    return position
        .risk()
        .plus(made, period.manufacturing().yieldRate())
        .plus(remade, period.remanufacturing().yieldRate());
  }

  private Minima minimise(int index, Surface kept) {
    Period period = problem.period(index);
    var after =
        new AfterLots(
            period, kept, problem.openingStock().coresArriving(index + 1), problem.wholeUnits());
    following[index] = after;
    Minima framed = minimiseInFrame(index, after.frame.framed(after.cost));
    Surface value = after.frame.unframed(framed.value());
    if (!after.frame.isPlain() && LotRules.firm(period).units() == 0) {
      // The frame blurs the costs a little, which it need not where nothing is started.
      int owed = after.cost.values.length - value.values.length;
      for (int row = 0; row < value.values.length; row++) {
        Surface.lower(value.values[row], after.cost.values[owed + row], 0);
      }
    }
    return new Minima(framed.choices(), value, framed.edgeWork());
  }

  /** Under crowding its own choices are those for a line that happens to be empty. */
  private Minima minimiseInFrame(int index, Surface afterLots) {
    Period period = problem.period(index);
    Optional<Crowding> crowding = charges.apply(index).crowding();
    priced[index] = Costs.withTimePriced(period, crowding.isPresent() ? 0 : price(index));
    Minima minima = search(following[index].frame, priced[index], afterLots);
    if (crowding.isPresent()) {
      return new Minima(
          minima.choices(),
          new CrowdedSearch(
                  SearchFrame.inGoodUnits(period), afterLots, areWhole(period), crowding.get())
              .value(following[index].frame.firstRow()),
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

  private Minima search(SearchFrame frame, Period period, Surface afterLots) {
    int firstRow = frame.firstRow();
    boolean whole = areWhole(period);
    return OvertimeSearch.of(
        SearchFrame.inGoodUnits(period),
        whole,
        level ->
            LotRules.restrict(level)
                ? new RuledLotSearch(level, afterLots, whole).minima(firstRow)
                : new LotSearch(level, afterLots, firstRow, whole).minima());
  }

  /** Whether the lots are, when new units are counted as the good ones to expect. */
  private boolean areWhole(Period period) {
    return problem.wholeUnits() && period.manufacturing().yieldRate() == 1;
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
   * Adds to the cost of what follows a period's close the holding of its returns, and the holding
   * and shortage of the periods that its lots are the last to arrive for, but for any stand-in.
   */
  private Surface closed(int index, Surface later) {
    List<Assumptions.Served> served = assumed.get(index).served();
    double skipped = assumed.get(index).returnsSkipped();
    Surface cost =
        skipped == 0
            ? later
            : Surface.of(later.lattice, (stock, returns) -> later.at(stock, returns + skipped));
    int end = served.size();
    for (int from = end - 1; from > 0; from--) {
      Optional<Period> standIn = served.get(from).standIn();
      if (standIn.isPresent()) {
        Period period = Costs.withTimePriced(standIn.get(), price(index + from));
        var frame = SearchFrame.of(period, later.lattice, problem.wholeUnits());
        Surface afterLot = frame.framed(serving(served.subList(from, end), 0, cost));
        cost = frame.unframed(search(frame, period, afterLot).value());
        end = from;
      }
    }
    return serving(served.subList(0, end), problem.period(index).returnsHoldingCost(), cost);
  }

  /** In place. */
  private Surface serving(List<Assumptions.Served> periods, double perReturn, Surface later) {
    Lattice lattice = later.lattice;
    int last = lattice.columns() - 1;
    double[] stockCost = new double[last + 1];
    double[] lost = new double[last + 1];
    boolean losesSales = view.losesSales();
    for (Assumptions.Served served : periods) {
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
      double returnsCost = perReturn * lattice.returns(row);
      for (int column = 0; column < costs.length; column++) {
        costs[column] += stockCost[column] + returnsCost;
      }
    }
    return later;
  }
}
