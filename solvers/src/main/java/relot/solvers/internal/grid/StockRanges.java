package relot.solvers.internal.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.model.rules.LotRules;
import relot.model.rules.Rule;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.Window;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Position;

/** Which stocks each period's lattice must cover: those that can occur, and those that do. */
final class StockRanges {

  private static final double RARE = 1e-6;
  private static final double RARE_SDS = 4;
  private static final double MARGIN = 0.2;

  /** A period also covers what its neighbours visit, so a finer policy is free to move a setup. */
  private static final int NEIGHBOURS = 8;

  private final Problem problem;
  private final Draws draws;
  private final List<Window> possible;
  private final Outcome[][] pilotPaths;

  /**
   * @param mostForLater the most stock that the periods after the horizon can want
   */
  StockRanges(Problem problem, Draws draws, double mostForLater, int paths) {
    this.problem = problem;
    this.draws = draws;
    this.possible = possible(problem, draws, mostForLater);
    pilotPaths = new Outcome[draws.paths(paths)][problem.horizon()];
    for (int path = 0; path < pilotPaths.length; path++) {
      for (int period = 0; period < problem.horizon(); period++) {
        pilotPaths[path][period] = draws.outcome(Draws.Purpose.PILOT, path, period);
      }
    }
  }

  /** Every stock that a sensible policy can meet, but for the rarest draws. */
  List<Window> possible() {
    return possible;
  }

  /** A window, and the opening stock, as far as each period can meet them. */
  List<Window> covering(Window window) {
    return possible.stream()
        .map(
            outer ->
                window
                    .union(
                        Window.at(
                            new Stock(
                                problem.openingStock().position(),
                                problem.openingStock().returnsPosition())))
                    .within(outer))
        .toList();
  }

  /** The stocks that a policy meets on the pilot paths, before and after its lots. */
  List<Window> visitedBy(LatticePolicy policy) {
    var visited = new Window[problem.horizon() + 1];
    DemandView view = policy.view();
    for (int period = 0; period < problem.horizon() && view.hasLeadTime; period++) {
      // Quick lots may reach a position that these cannot.
      double covered =
          view.total(period, period + view.leadAt(period)).mean
              + 2 * view.spread(period, view.leadAt(period));
      visit(visited, period, new Stock(covered, possible.get(period).leastReturns()));
    }
    for (int at = 0; at < pilotPaths.length; at++) {
      Outcome[] path = pilotPaths[at];
      Stock stock = problem.openingStock();
      for (int period = 0; period < problem.horizon(); period++) {
        Position position =
            policy.position(period, Positions.atDecision(problem, stock, path[period]));
        Lots lots = policy.decideAt(period, position);
        visit(visited, period, position.stocks());
        visit(visited, period, position.after(problem.period(period), lots));
        stock =
            problem
                .advance(
                    period,
                    stock,
                    lots,
                    path[period],
                    draws.yields(Draws.Purpose.PILOT, at, period))
                .closing();
      }
      visit(visited, problem.horizon(), new Stock(stock.position(), stock.returnsPosition()));
    }
    return List.of(visited);
  }

  /** Windows with room to spare around the stocks visited on a lattice of this step. */
  List<Window> around(List<Window> visited, double step) {
    return IntStream.range(0, visited.size())
        .mapToObj(
            period -> {
              Window hull =
                  visited
                      .subList(
                          Math.max(0, period - NEIGHBOURS),
                          Math.min(visited.size(), period + NEIGHBOURS + 1))
                      .stream()
                      .reduce(Window.at(Stock.EMPTY), Window::union)
                      .within(possible.get(period));
              return hull.widened(
                      MARGIN * hull.serviceableSpan() + 2 * step,
                      MARGIN * hull.returnsSpan() + 2 * step)
                  .within(possible.get(period));
            })
        .toList();
  }

  /** Whether the policy keeps clear of every edge that it could have gone beyond. */
  boolean staysInside(List<Window> visited, List<Window> windows, double step) {
    return IntStream.range(0, visited.size())
        .allMatch(
            period ->
                windows
                    .get(period)
                    .covers(visited.get(period).widened(step, step).within(possible.get(period))));
  }

  private static void visit(Window[] visited, int period, Stock stock) {
    visited[period] =
        visited[period] == null ? Window.at(stock) : visited[period].union(Window.at(stock));
  }

  private static List<Window> possible(Problem problem, Draws draws, double mostForLater) {
    int last = problem.horizon() - 1;
    var demand = new HighTotals(problem.horizon() + problem.longestLeadTime(), draws::demand);
    var returns = new HighTotals(problem.horizon(), draws::returns);
    var opening =
        new Stock(problem.openingStock().position(), problem.openingStock().returnsPosition());
    boolean remakesSurplus = problem.rewardsSurplusRemaking() || Rule.LOT_RULES.isIn(problem);
    double forced =
        problem.periods().stream().mapToDouble(period -> LotRules.firm(period).manufacture()).sum()
            + problem.periods().stream()
                .map(Period::manufacturing)
                .mapToDouble(making -> making.minLot() + making.lotMultiple())
                .max()
                .orElseThrow();
    boolean scraps = Rule.DISPOSAL.isIn(problem);
    // Sales that are lost while lots are under way raise the position.
    boolean raised =
        problem.shortage() == Shortage.LOST_SALES
            && (Rule.LEAD_TIME.isIn(problem) || Rule.RECEIPTS.isIn(problem));
    double mostEverWanted =
        Math.max(0, demand.over(0, last) + mostForLater - opening.serviceable());
    double worstYield =
        problem.periods().stream()
            .mapToDouble(period -> period.remanufacturing().yieldRate())
            .min()
            .orElseThrow();
    boolean buys = Rule.CORE_PURCHASE.isIn(problem);
    double worthBuying =
        mostEverWanted / worstYield
            + problem.periods().stream()
                .mapToDouble(period -> LotRules.smallest(period.remanufacturing(), true))
                .max()
                .orElseThrow();
    // A lot's good units vary by no more than their root.
    double luck =
        draws.hasRandomYield()
            ? RARE_SDS * Math.sqrt(mostEverWanted + problem.openingStock().arrivingAfter(-1))
            : 0;
    double spareCore = problem.continues() && problem.hasCores() ? 1 : 0;
    double offered = 0;
    double mostSupplied = 0;
    var windows = new ArrayList<Window>();
    for (int index = 0; index <= problem.horizon(); index++) {
      int period = Math.min(index, last);
      int seen = problem.timing() == Timing.OBSERVE_FIRST ? period : index - 1;
      offered += problem.period(period).corePurchase().limit();
      double mostReturns =
          opening.returns() + returns.over(0, seen) + Math.min(offered, worthBuying) + spareCore;
      double least = opening.serviceable() - demand.over(0, seen) - luck;
      if (problem.shortage() == Shortage.LOST_SALES) {
        least =
            Math.max(
                least, problem.timing() == Timing.OBSERVE_FIRST ? -demand.over(period, period) : 0);
      }
      mostSupplied +=
          CapacityFit.mostMade(problem.period(period), 0, false)
              + Math.min(mostReturns, CapacityFit.mostRemade(problem.period(period), 0, false));
      double lost = raised ? demand.over(0, period + problem.longestLeadTime()) : 0;
      // Stock built for a demand that then fails to come can be left over to the end.
      double most =
          Math.max(opening.serviceable(), demand.over(0, last) + mostForLater)
              + (remakesSurplus ? mostReturns : 0)
              + forced
              + lost
              + luck;
      double mostBuilt =
          Rule.LEAD_TIME.isIn(problem) ? most : opening.serviceable() + mostSupplied + lost + luck;
      double leastReturns =
          remakesSurplus || scraps || buys
              ? 0
              : Math.max(0, opening.returns() - (mostEverWanted + luck) / worstYield);
      windows.add(new Window(least, Math.min(most, mostBuilt), leastReturns, mostReturns));
    }
    return windows;
  }

  /** Totals over runs of periods that are almost never exceeded. */
  private static final class HighTotals {
    /** A bounded draw is only about one sd from its mean, and a sum of many strays further. */
    private static final double SUM_MARGIN = 4;

    private final double[] means;
    private final double[] excesses;

    HighTotals(int horizon, IntFunction<Sampler> samplers) {
      means =
          IntStream.range(0, horizon)
              .mapToDouble(period -> samplers.apply(period).mean())
              .toArray();
      excesses =
          IntStream.range(0, horizon)
              .mapToDouble(period -> samplers.apply(period).quantile(1 - RARE) - means[period])
              .toArray();
    }

    /** The means, plus the rare excesses summed as independent deviations are. */
    double over(int first, int last) {
      double mean = 0;
      double excess = 0;
      double squares = 0;
      for (int period = first; period <= last; period++) {
        mean += means[period];
        excess += Math.max(0, excesses[period]);
        squares += excesses[period] * excesses[period];
      }
      return mean + Math.min(excess, SUM_MARGIN * Math.sqrt(squares));
    }
  }
}
