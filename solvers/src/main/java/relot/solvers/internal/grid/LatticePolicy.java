package relot.solvers.internal.grid;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.rules.Costs;
import relot.solvers.Policy;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.Cancellation;

/** The backward recursion on one set of lattices, and the policy that it gives. */
final class LatticePolicy implements Policy {
  private final Problem problem;
  private final List<Assumptions> assumed;
  private final LotTable[] choices;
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
  LatticePolicy(
      Problem problem,
      List<Assumptions> assumed,
      List<Window> windows,
      double step,
      Function<Lattice, Surface> closing,
      int first,
      Cancellation cancellation) {
    this.problem = problem;
    this.assumed = assumed;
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
      var search =
          new LotSearch(
              problem.period(index), afterLots(index, value, lattice), problem.wholeUnits());
      choices[index] = search.choices;
      value = search.value;
      states += lattice.states();
      edgeWork += search.edgeWork();
    }
    edgeWorkPerState = edgeWork / states;
    firstValue = value;
  }

  /** The cost of all its periods, by the stock that the first opens with. */
  Surface openingValue() {
    return problem.timing() == Timing.DECIDE_FIRST
        ? firstValue
        : expected(first, firstValue, firstValue.lattice);
  }

  double step() {
    return step;
  }

  double edgeWorkPerState() {
    return edgeWorkPerState;
  }

  @Override
  public Lots decide(int period, Stock position) {
    return best(period, position).lots();
  }

  BestLots best(int period, Stock position) {
    var best =
        new BestLots(
            problem.period(period), position, problem.wholeUnits(), choices[period].afterLots::at);
    choices[period].offer(best, position.serviceable(), position.returns());
    return best;
  }

  private Surface afterLots(int index, Surface next, Lattice lattice) {
    if (problem.timing() == Timing.DECIDE_FIRST) {
      return expected(index, closed(index, next), lattice);
    }
    return closed(index, index + 1 < problem.horizon() ? expected(index + 1, next, lattice) : next);
  }

  private Surface expected(int index, Surface cost, Lattice lattice) {
    return Expectation.of(cost, assumed.get(index).demand(), assumed.get(index).returns(), lattice);
  }

  /**
   * Adds a period's holding and shortage costs, in place, to the cost of what follows its close.
   */
  private Surface closed(int index, Surface later) {
    Lattice lattice = later.lattice;
    double emptyColumn = Math.rint(assumed.get(index).safetyStock() / step) - lattice.firstColumn();
    double[] stockCost = new double[lattice.columns()];
    Arrays.setAll(
        stockCost, column -> Costs.closing(problem, index, step * (column - emptyColumn), 0));
    int lostUpTo =
        problem.shortage() == Shortage.LOST_SALES
            ? (int) Math.max(0, Math.min(emptyColumn, lattice.columns() - 1))
            : 0;
    for (int row = 0; row < lattice.rows(); row++) {
      double[] costs = later.values[row];
      Arrays.fill(costs, 0, lostUpTo, costs[lostUpTo]);
      double returnsCost = Costs.holding(problem.period(index), 0, lattice.returns(row));
      for (int column = 0; column < costs.length; column++) {
        costs[column] += stockCost[column] + returnsCost;
      }
    }
    return later;
  }
}
