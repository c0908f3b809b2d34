package relot.solvers.internal.grid.pipeline;

import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.rules.LotRules;
import relot.solvers.Policy;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Window;

/**
 * The stocks and lots that a recursion covers.
 *
 * @param stocks of slot 0, and of returns
 */
record Extent(Window stocks, double made, double remade) {
  /** What a policy meets on some pilot paths. */
  static Extent visitedBy(Policy policy, Timetable timetable, Draws draws, int paths) {
    Problem problem = timetable.problem;
    Window stocks = Window.at(Stock.EMPTY);
    double made = 0;
    double remade = 0;
    for (int path = 0; path < draws.paths(paths); path++) {
      Stock stock = problem.openingStock();
      for (int index = 0; index < problem.horizon(); index++) {
        Outcome outcome = draws.outcome(Draws.Purpose.PILOT, path, index);
        Stock position = Positions.atDecision(problem, stock, outcome);
        Lots lots = policy.decide(index, position);
        stock = problem.advance(index, stock, lots, outcome).closing();
        double least = timetable.due(index, position)[0];
        int joined = timetable.served(index + 1, 0) - (index + 1);
        double most = stock.position() - stock.arrivingAfter(joined) + outcome.demand();
        stocks = stocks.union(new Window(least, most, 0, position.returns()));
        made = Math.max(made, lots.manufacture());
        remade = Math.max(remade, lots.remanufacture());
      }
    }
    return new Extent(stocks, made, remade);
  }

  Extent union(Extent other) {
    return new Extent(
        stocks.union(other.stocks), Math.max(made, other.made), Math.max(remade, other.remade));
  }

  /**
   * With room for another policy, which may make what this one remakes, or the reverse.
   *
   * @param margin as a share of each span
   */
  Extent widened(double margin, DemandView view) {
    Problem problem = view.problem;
    double lot = Math.max(made, remade);
    double grain = 0;
    for (int index = 0; index < problem.horizon(); index++) {
      Period period = problem.period(index);
      boolean whole = problem.wholeUnits();
      lot = Math.max(lot, view.draws.demand(index).quantile(0.95));
      lot = Math.max(lot, LotRules.smallest(period.manufacturing(), whole));
      lot = Math.max(lot, LotRules.smallest(period.remanufacturing(), whole));
      grain = Math.max(grain, LotRules.grain(period.manufacturing(), whole));
    }
    Window wider =
        stocks.widened(
            margin * Math.max(lot, stocks.serviceableSpan()), margin * stocks.returnsSpan());
    double most = lot + Math.max(grain, margin * lot);
    return new Extent(wider, most, most);
  }

  /** For each period, less the stocks that cannot occur by then. */
  Window[] windows(DemandView view) {
    Problem problem = view.problem;
    Draws draws = view.draws;
    boolean losesSales = view.losesSales();
    var windows = new Window[problem.horizon()];
    double least = problem.openingStock().serviceable();
    double returns = problem.openingStock().returns();
    int seen = -1;
    for (int index = 0; index < problem.horizon(); index++) {
      least = losesSales ? 0 : least;
      while (seen < Positions.lastSeen(problem, index)) {
        seen++;
        least -= seen < index && losesSales ? 0 : draws.demand(seen).quantile(1 - 1e-6);
        returns += draws.returns(seen).quantile(1 - 1e-6);
      }
      windows[index] =
          new Window(
              Math.max(stocks.leastServiceable(), Math.min(0, least)),
              stocks.mostServiceable(),
              0,
              Math.min(stocks.mostReturns(), returns));
    }
    return windows;
  }
}
