package relot.solvers.internal.line;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Stock;
import relot.model.Yields;
import relot.model.rules.AvoidableCost;
import relot.solvers.Feasibility;
import relot.solvers.LineItemException;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.grid.LatticeFit;
import relot.solvers.internal.grid.search.Crowding;
import relot.solvers.internal.grid.search.TimeCharge;
import relot.solvers.internal.line.ChangeoverShares.Share;
import relot.solvers.internal.simulation.Calibration;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.Simulator;

/** One of a line's items, with the policy that its last solve gave. */
final class LineItem {

  final Problem problem;
  final Draws draws;
  final LatticeFit fit;
  private final boolean ofMeans;

  private final List<Share> changeovers;

  private final int itemPeriods;
  private Grid grid;
  private List<TimeCharge> charges = List.of();

  /** Solves it as if it had the line to itself, but for its share of its changeover. */
  LineItem(
      Problem problem,
      Draws draws,
      List<Share> changeovers,
      boolean ofMeans,
      int itemPeriods,
      Cancellation cancellation) {
    this.problem = problem;
    this.ofMeans = ofMeans;
    this.changeovers = changeovers;
    this.draws = draws;
    this.itemPeriods = itemPeriods;
    fit = LatticeFit.onALine(problem, draws, ofMeans, itemPeriods, cancellation);
    Grid alone = fit.solve(index -> charge(index, 0));
    grid = ofMeans ? alone : Calibration.of(alone, problem, draws, cancellation);
  }

  private LineItem(LineItem solved, Problem problem) {
    this.problem = problem;
    draws = solved.draws.of(problem);
    fit = solved.fit;
    ofMeans = solved.ofMeans;
    changeovers = solved.changeovers;
    itemPeriods = solved.itemPeriods;
    grid = solved.grid;
  }

  /** With the same tables, for a problem that differs only in its hours. It is not solved again. */
  LineItem within(Problem problem) {
    return new LineItem(this, problem);
  }

  /** Another problem of the same item, solved alone. */
  LineItem replacedBy(Problem problem, Draws draws, Cancellation cancellation) {
    return LineItemException.blaming(
        problem.item(),
        () -> {
          Feasibility.check(problem);
          return new LineItem(problem, draws, changeovers, ofMeans, itemPeriods, cancellation);
        });
  }

  /** What its last solve paid for line time. Empty if it has only been solved alone. */
  List<TimeCharge> charges() {
    return charges;
  }

  Grid grid() {
    return grid;
  }

  /**
   * @param onShares how far the crowding of an item in a family is moved towards its share
   */
  void solve(double[] prices, IntFunction<Optional<Crowding>> crowding, double onShares) {
    solve(
        IntStream.range(0, prices.length)
            .mapToObj(
                index ->
                    charge(index, prices[index])
                        .with(
                            crowding.apply(index),
                            changeovers.get(index).equals(Share.NONE) ? 0 : onShares))
            .toList());
  }

  void solve(List<TimeCharge> next) {
    if (!next.equals(charges)) {
      charges = next;
      grid = fit.solve(next::get).shifted(grid.offset());
    }
  }

  private TimeCharge charge(int index, double price) {
    Share share = changeovers.get(index);
    double changeover = share.costAt(price);
    return new TimeCharge(
        price + share.perTime() * changeover, share.perRun() * changeover, Optional.empty());
  }

  /** The mean line time that its policy takes in each period, and last its avoidable cost. */
  double[] usage(int paths) {
    int count = ofMeans ? 1 : draws.paths(paths);
    var avoidable = new AvoidableCost(problem);
    double[] usage = new double[problem.horizon() + 1];
    for (int path = 0; path < count; path++) {
      Stock stock = problem.openingStock();
      for (int index = 0; index < problem.horizon(); index++) {
        Outcome outcome =
            ofMeans ? draws.mean(index) : draws.outcome(Draws.Purpose.PILOT, path, index);
        PeriodResult result =
            problem.advance(
                index,
                stock,
                grid.policy().decide(index, Positions.atDecision(problem, stock, outcome)),
                outcome,
                ofMeans ? Yields.MEAN : draws.yields(Draws.Purpose.PILOT, path, index));
        stock = result.closing();
        double time = problem.period(index).lineTime(result.lots());
        Share share = changeovers.get(index);
        double paid = share.of(result.lots().units() > 0 ? 1 : 0, time);
        usage[index] += (time + paid * share.setupTime()) / count;
        usage[problem.horizon()] +=
            (avoidable.of(index, result) + paid * share.setupCost()) / count;
      }
    }
    return usage;
  }

  /** Of its policy as it stands, with no other item in its way. */
  Simulator simulateAlone(Draws.Purpose purpose, int paths, Cancellation cancellation) {
    return new Simulator(
        problem,
        grid.policy(),
        FreshPaths.ofALine(problem, draws, purpose, draws.paths(paths)),
        cancellation);
  }

  /**
   * The mean cost of that on the fresh paths, with its line time and its share of the changeover
   * bought at these prices.
   */
  double costAt(double[] prices, int paths, Cancellation cancellation) {
    Simulator alone = simulateAlone(Draws.Purpose.SIMULATION, paths, cancellation);
    return alone.result().meanCost()
        + grid.terminalValue().map(later -> alone.meanOfClosing(later::costFrom)).orElse(0.0)
        + IntStream.range(0, prices.length)
            .mapToDouble(
                index ->
                    prices[index] * alone.meanTime(index)
                        + changeovers.get(index).costAt(prices[index])
                            * changeovers
                                .get(index)
                                .of(alone.runChance(index), alone.meanTime(index)))
            .sum();
  }

  Simulator simulator(Draws.Purpose purpose, int paths) {
    return new Simulator(problem, FreshPaths.ofALine(problem, draws, purpose, paths));
  }
}
