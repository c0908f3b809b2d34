package relot.solvers.internal.grid.terminal;

import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.rules.LotRules;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.Window;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Position;

/** Which stocks the lattice of a plant that goes on must cover. */
final class SteadyRanges {
  private static final int PILOT_PATHS = 3;
  private static final int PILOT_PERIODS = 150;
  private static final double BUSY = 0.995;
  private static final double MARGIN = 0.25;

  /** Returns on hand beyond so many periods' demand are valued by the slope at the edge. */
  private static final int PERIODS_OF_RETURNS = 26;

  private static final int PERIODS_OF_PURCHASES = 4;

  private final RepeatingTail tail;
  private final Problem problem;
  private final Stock start;
  private final int periods;

  /** The cores that can be bought in a period. */
  private final double offered;

  SteadyRanges(RepeatingTail tail, Stock opening) {
    this.tail = tail;
    this.problem = tail.problem;
    offered = tail.average(index -> problem.period(index).corePurchase().limit());
    boolean steady = tail.unsteady.isEmpty();
    this.start =
        steady
            ? new Stock(0, Math.min(opening.returns(), PERIODS_OF_RETURNS * tail.mean.demand()))
            : opening;
    this.periods =
        steady
            ? Math.max(PILOT_PERIODS, 2 * tail.length) + problem.longestLeadTime()
            : tail.extension();
  }

  /** From the economic lot and a busy period's trade. */
  Window guess() {
    double demand = busiest(tail.draws::demand);
    double returns = busiest(tail.draws::returns);
    double lot =
        economicLot(
            tail.mean.demand(),
            period -> Costs.setups(period, Costs.BOTH_SETUPS),
            Period::serviceableHoldingCost);
    double remade =
        economicLot(
            tail.mean.returns(),
            period -> period.remanufacturing().setupCost(),
            Period::returnsHoldingCost);
    double bought = Math.min(lot + demand, PERIODS_OF_PURCHASES * offered);
    int lead = problem.longestLeadTime();
    double overLeadTime = lead * tail.mean.demand() + Math.sqrt(lead) * demand;
    double unit = problem.wholeUnits() || demand == 0 ? 1 : 0;
    return possible(
        new Window(
                -2 * demand - lot / 2 - unit,
                3 * demand
                    + 1.5 * lot
                    + 3 * unit
                    + overLeadTime
                    + smallest(Period::manufacturing)
                    + smallest(Period::remanufacturing),
                0,
                start.returns()
                    + 4 * returns
                    + 2 * remade
                    + bought
                    + (returns + bought > 0 ? smallest(Period::remanufacturing) : 0))
            .union(Window.at(start)));
  }

  Window visitedBy(LatticePolicy policy) {
    Window visited = Window.at(policy.position(1, start).stocks()).union(Window.at(Stock.EMPTY));
    for (int path = 0; path < tail.draws.paths(PILOT_PATHS); path++) {
      Stock stock = start;
      for (int step = 0; step < periods; step++) {
        int index = tail.indexAt(step);
        Outcome outcome = tail.draws.outcome(Draws.Purpose.PILOT, path, index, step);
        Position position = policy.position(index, Positions.atDecision(problem, stock, outcome));
        Lots lots = policy.decideAt(index, position);
        visited =
            visited
                .union(Window.at(position.stocks()))
                .union(Window.at(position.after(problem.period(index), lots)));
        stock =
            problem
                .advance(
                    index, stock, lots, outcome, tail.draws.yields(Draws.Purpose.PILOT, path, step))
                .closing();
      }
    }
    return visited;
  }

  boolean staysInside(Window visited, Window window, double step) {
    return window.covers(
        possible(
            visited.widened(
                step, visited.mostReturns() > start.returns() || offered > 0 ? step : 0)));
  }

  Window around(Window visited, double step) {
    return possible(
        visited.widened(
            MARGIN * visited.serviceableSpan() + 2 * step + (problem.wholeUnits() ? 2 : 0),
            visited.returnsSpan() == 0 && tail.mean.returns() + offered == 0
                ? 0
                : MARGIN * visited.returnsSpan() + 2 * step));
  }

  /** With room for lots as large again. */
  Window beyond(Window visited, Window window, double step) {
    return window.union(around(around(around(visited, step), step), step));
  }

  private Window possible(Window window) {
    boolean neverShort =
        problem.shortage() == Shortage.LOST_SALES && problem.timing() == Timing.DECIDE_FIRST;
    return new Window(
        neverShort ? 0 : window.leastServiceable(),
        window.mostServiceable(),
        0,
        window.mostReturns());
  }

  private double busiest(IntFunction<Sampler> samplers) {
    return IntStream.rangeClosed(1, tail.length)
        .mapToObj(samplers)
        .mapToDouble(sampler -> Math.max(sampler.mean(), sampler.quantile(BUSY)))
        .max()
        .orElseThrow();
  }

  private double smallest(Function<Period, Operation> operation) {
    return problem.periods().stream()
        .mapToDouble(period -> LotRules.smallest(operation.apply(period), false))
        .max()
        .orElseThrow();
  }

  private double economicLot(
      double rate, ToDoubleFunction<Period> setup, ToDoubleFunction<Period> holding) {
    double setups = 2 * rate * tail.average(index -> setup.applyAsDouble(problem.period(index)));
    return setups == 0
        ? 0
        : Math.min(
            rate * periods,
            Math.sqrt(
                setups / tail.average(index -> holding.applyAsDouble(problem.period(index)))));
  }
}
