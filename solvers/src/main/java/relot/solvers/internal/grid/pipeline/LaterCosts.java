package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relot.model.Problem;
import relot.model.Sampler.Atom;
import relot.model.Timing;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.Assumptions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Expectation;
import relot.solvers.internal.grid.lattice.Lattice;
import relot.solvers.internal.grid.lattice.LatticeWeights;
import relot.solvers.internal.grid.lattice.Surface;
import relot.solvers.internal.grid.lattice.TotalDemand;

/** The expected cost of all that follows a period's lots, by what is then due in each slot. */
final class LaterCosts {
  private static final List<Atom> NOTHING = List.of(new Atom(0, 1));
  private static final double ROW_WORK = 1.5;
  private static final double SELLING_WORK = 2;

  private final Lattice lattice;
  private final boolean losesSales;
  private final double returnsHoldingCost;

  /** The periods that no later lot can reach. */
  private final List<Served> served;

  /** Where sales are lost, the demand that draws on the stock before the next slot joins it. */
  private final LatticeWeights sold;

  private final double mostJoining;

  private final Slots nextSlots;

  /** Of the next period, in expectation over the rest of the trade until its lots are chosen. */
  private final List<Surface> nextCosts;

  private @Nullable Selling lastSelling;
  private double[] lastAdded = {};
  private double[] lastOfServed = {};

  private record Served(DemandView.StockRates rates, TotalDemand demand, double nextReceipts) {}

  /**
   * @param next the least costs from the next period on, for each point of its slots
   */
  LaterCosts(Layout layout, int index, List<Surface> next) {
    DemandView view = layout.view;
    Problem problem = layout.problem;
    Timetable timetable = layout.timetable;
    lattice = layout.lattice(index);
    losesSales = view.losesSales();
    returnsHoldingCost = problem.period(index).returnsHoldingCost();
    served =
        IntStream.range(0, timetable.joining(index))
            .mapToObj(
                slot ->
                    new Served(
                        view.ratesIn(timetable.served(index, slot)),
                        view.total(view.firstUnseen(index), timetable.served(index, slot)),
                        timetable.receipts(index, slot + 1)))
            .toList();
    int traded = Positions.lastSeen(problem, index + 1);
    List<Atom> demand = traded < problem.horizon() ? view.draws.demandAtoms(traded) : NOTHING;
    List<Atom> returns = traded < problem.horizon() ? view.draws.returnsAtoms(traded) : NOTHING;
    boolean sellsFirst = losesSales && problem.timing() == Timing.DECIDE_FIRST;
    sold =
        new LatticeWeights(
            sellsFirst ? demand : NOTHING, layout.step, lattice.serviceable(lattice.columns()));
    var expectation =
        new Expectation(
            new Assumptions(sellsFirst ? NOTHING : demand, returns, List.of(), 0),
            next.get(0).lattice,
            lattice);
    mostJoining = joining(layout.slots(index, layout.quick(index), layout.slow(index)).most());
    nextSlots = layout.slots(index + 1);
    nextCosts = next.stream().map(expectation::of).toList();
  }

  /** Of one cost, as a multiple of comparing two. */
  static double work(DemandView view) {
    return ROW_WORK + (view.losesSales() ? SELLING_WORK : 0);
  }

  /** About how many it tables for {@link Selling}, while the period is searched. */
  static double passingStates(Layout layout, int index) {
    double joining = layout.quick(index).most() + layout.slow(index).most();
    return layout.view.losesSales() ? layout.lattice(index).states() * joining / layout.step : 0;
  }

  /**
   * @param due with the stock in slot 0
   */
  double at(double[] due, double returns) {
    double cost = ofServed(due[0], due) + returnsHoldingCost * returns;
    double joining = joining(due);
    if (!losesSales) {
      return cost + next(due, due[0] + joining, returns);
    }
    double soldOut = 1;
    for (int tap = 0; tap < sold.offsets.length; tap++) {
      double left = due[0] - (double) sold.offsets[tap] * lattice.step();
      if (left > 0) {
        cost += sold.weights[tap] * next(due, left + joining, returns);
        soldOut -= sold.weights[tap];
      }
    }
    return cost + soldOut * next(due, joining, returns);
  }

  /**
   * The same for whole rows of the lattice.
   *
   * @param added what is due in each slot, where slot 0 is added to each stock
   * @param remade what is taken from each row's returns
   */
  Rows rows(double[] added, double remade) {
    Surface next = nextSlots.between(nextCosts, added, served.size());
    Surface after = losesSales ? selling(next).before(joining(added)) : next;
    double first = lattice.serviceable(0) + added[0] + (losesSales ? 0 : joining(added));
    double[] own = ofServed(added);
    return (row, costs) -> {
      double returns = lattice.returns(row) - remade;
      after.rowAt(first, returns, costs);
      double holding = returnsHoldingCost * returns;
      for (int column = 0; column < costs.length; column++) {
        costs[column] += own[column] + holding;
      }
    };
  }

  /** Decisions keep these costs, and need none of the search's tables. */
  void forgetRows() {
    lastSelling = null;
  }

  /** Fills in the costs of a row. */
  interface Rows {
    void fill(int row, double[] costs);
  }

  /** A search goes through what joins the stock first, so the last one usually serves. */
  private Selling selling(Surface next) {
    if (lastSelling == null || lastSelling.later != next) {
      lastSelling = new Selling(next, sold, joining(new double[0]), mostJoining);
    }
    return lastSelling;
  }

  private double next(double[] due, double serviceable, double returns) {
    return nextSlots.at(nextCosts, due, served.size(), serviceable, returns);
  }

  /** For a row. Only a few of the slots count, so the last row's usually serve. */
  private double[] ofServed(double[] added) {
    int slots = Math.min(served.size(), added.length);
    if (!Arrays.equals(added, 0, slots, lastAdded, 0, Math.min(slots, lastAdded.length))
        || lastOfServed.length == 0) {
      lastAdded = added;
      lastOfServed = new double[lattice.columns()];
      Arrays.setAll(
          lastOfServed, column -> ofServed(lattice.serviceable(column) + added[0], added));
    }
    return lastOfServed;
  }

  /** Holding and shortage. */
  private double ofServed(double stock, double[] due) {
    double cost = 0;
    double supply = stock;
    for (int slot = 0; slot < served.size(); slot++) {
      Served period = served.get(slot);
      cost += period.rates().cost(supply - period.demand().mean, period.demand().beyond(supply));
      supply += arrivingAfter(slot, due);
    }
    return cost;
  }

  private double joining(double[] due) {
    double units = 0;
    for (int slot = 0; slot < served.size(); slot++) {
      units += arrivingAfter(slot, due);
    }
    return units;
  }

  private double arrivingAfter(int slot, double[] due) {
    return served.get(slot).nextReceipts() + (slot + 1 < due.length ? due[slot + 1] : 0);
  }
}
