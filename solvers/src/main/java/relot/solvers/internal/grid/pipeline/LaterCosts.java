package relot.solvers.internal.grid.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
  private static final double OUTCOME_WORK = 0.25;
  private static final double SDS_SPANNED = 8;

  private final Lattice lattice;
  private final boolean losesSales;
  private final double returnsHoldingCost;

  /** The periods that no later lot can reach. */
  private final List<Served> served;

  /** Where sales are lost, the demand that draws on the stock before the next slot joins it. */
  private final LatticeWeights selling;

  private final Slots nextSlots;

  /** Of the next period, in expectation over the rest of the trade until its lots are chosen. */
  private final List<Surface> nextCosts;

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
    boolean sellsFirst = sellsFirst(view);
    selling =
        new LatticeWeights(
            sellsFirst ? demand : NOTHING, layout.step, lattice.serviceable(lattice.columns()));
    var expectation =
        new Expectation(
            new Assumptions(sellsFirst ? NOTHING : demand, returns, List.of(), 0),
            next.get(0).lattice,
            lattice);
    nextSlots = layout.slots(index + 1);
    nextCosts = next.stream().map(expectation::of).toList();
  }

  /** Of one cost, as a multiple of comparing two. */
  static double work(Layout layout, int index) {
    double sd = layout.problem.period(index).demand().sd();
    double outcomes =
        Math.min(layout.view.draws.demandAtoms(index).size(), SDS_SPANNED * sd / layout.step + 2);
    return ROW_WORK + (sellsFirst(layout.view) ? OUTCOME_WORK * outcomes : 0);
  }

  private static boolean sellsFirst(DemandView view) {
    return view.losesSales() && view.problem.timing() == Timing.DECIDE_FIRST;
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
    for (int tap = 0; tap < selling.offsets.length; tap++) {
      double left = due[0] - (double) selling.offsets[tap] * lattice.step();
      if (left > 0) {
        cost += selling.weights[tap] * next(due, left + joining, returns);
        soldOut -= selling.weights[tap];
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
    double joining = joining(added);
    double first = lattice.serviceable(0) + added[0];
    double[] own = new double[lattice.columns()];
    Arrays.setAll(own, column -> ofServed(first + column * lattice.step(), added));
    // Selling can leave any stock from none up, also below the first column.
    int below = losesSales ? (int) Math.max(0, Math.ceil(first / lattice.step())) : 0;
    double least = first - below * lattice.step();
    double[] line = new double[below + own.length];
    return (row, costs) -> {
      double returns = lattice.returns(row) - remade;
      next.rowAt(least + joining, returns, losesSales ? line : costs);
      if (losesSales) {
        afterSelling(line, least, next.afterLotsAt(joining, returns), costs);
      }
      double holding = returnsHoldingCost * returns;
      for (int column = 0; column < costs.length; column++) {
        costs[column] += own[column] + holding;
      }
    };
  }

  /** Fills in the costs of a row. */
  interface Rows {
    void fill(int row, double[] costs);
  }

  /**
   * @param line the costs by the stock that is left, from the least on. It ends where the row does
   */
  private void afterSelling(double[] line, double least, double soldOut, double[] costs) {
    int firstLeft = (int) (-least / lattice.step()) + 1;
    Arrays.fill(costs, soldOut);
    for (int tap = 0; tap < selling.offsets.length; tap++) {
      int shift = line.length - costs.length - (int) Math.min(selling.offsets[tap], line.length);
      double weight = selling.weights[tap];
      for (int column = Math.max(0, firstLeft - shift); column < costs.length; column++) {
        costs[column] += weight * (line[column + shift] - soldOut);
      }
    }
  }

  private double next(double[] due, double serviceable, double returns) {
    return nextSlots.at(nextCosts, due, served.size(), serviceable, returns);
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
