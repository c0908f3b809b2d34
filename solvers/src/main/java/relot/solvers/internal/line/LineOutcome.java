package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Moments;
import relot.solvers.Simulation;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Reach;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.line.LineAdvice;

/** What came of following one policy for a line along the fresh paths, within the horizon. */
final class LineOutcome {
  /** What more time is worth is measured on so many paths. */
  private static final int PATHS_FOR_WORTH = 400;

  final List<Simulator> items;
  final List<Lots> decision;
  final List<LineAdvice.Load> loads = new ArrayList<>();
  final List<Simulation> simulations;
  final double[] fillRatesInReach;
  final Moments cost;
  final double[] avoidable;
  private final double[][] avoidableByItem;
  private final double[] demand;

  /** The mean cost of all that follows the horizon, or 0 if it was not asked for. */
  final double afterHorizon;

  /**
   * @param schedule by item and period, to follow in the policy's place; or empty
   * @param inDepth whether to measure what time is worth, and what follows the horizon
   */
  LineOutcome(
      LinePolicy policy,
      List<List<Lots>> schedule,
      int horizon,
      int paths,
      boolean inDepth,
      Cancellation cancellation) {
    var simulator = new LineSimulator(policy.items, Draws.Purpose.SIMULATION, paths, cancellation);
    items = simulator.items;
    double extra = inDepth ? extraTime(policy.capacity) : 0;
    List<Lots> first = List.of();
    for (int index = 0; index < horizon; index++) {
      PeriodAllocation allocation = policy.allocation(index, extra);
      List<Stock[]> positions = simulator.open(index);
      int period = index;
      List<PeriodAllocation.Shares> shares =
          simulator.advance(
              index,
              positions,
              schedule.isEmpty()
                  ? allocation::decide
                  : at ->
                      allocation.given(schedule.stream().map(lots -> lots.get(period)).toList()));
      double[] gains =
          IntStream.range(0, Math.min(shares.size(), index == 0 ? 1 : PATHS_FOR_WORTH))
              .parallel()
              .mapToDouble(
                  path ->
                      extra > 0 && shares.get(path).full()
                          ? allocation.gainFrom(extra, positions.get(path)) / extra
                          : 0)
              .toArray();
      loads.add(
          new LineAdvice.Load(
              allocation.capacity,
              (double) shares.stream().filter(PeriodAllocation.Shares::full).count()
                  / shares.size(),
              Moments.of(gains).mean()));
      first = index == 0 ? shares.get(0).lots() : first;
    }
    decision = first;
    simulations = items.stream().map(Simulator::result).toList();
    fillRatesInReach =
        IntStream.range(0, items.size())
            .mapToDouble(
                item ->
                    items
                        .get(item)
                        .fillRateFrom(Reach.firstByMaking(policy.items.get(item).problem)))
            .toArray();
    demand = items.stream().mapToDouble(Simulator::demandSoFar).toArray();
    cost = Moments.of(simulator.costs());
    avoidableByItem =
        items.stream()
            .map(
                item ->
                    IntStream.range(0, simulator.paths).mapToDouble(item::avoidableCost).toArray())
            .toArray(double[][]::new);
    avoidable =
        IntStream.range(0, simulator.paths)
            .mapToDouble(
                path -> Arrays.stream(avoidableByItem).mapToDouble(item -> item[path]).sum())
            .toArray();
    for (int index = horizon; index < policy.capacity.length && inDepth; index++) {
      simulator.advance(index, simulator.open(index), policy.allocation(index, 0)::decide);
    }
    afterHorizon = inDepth ? Moments.of(simulator.costsToTheEnd()).mean() - cost.mean() : 0;
  }

  LineAdvice.Score score() {
    return score(simulations, cost.stdError());
  }

  /** Of other simulations of the same items. */
  LineAdvice.Score score(List<Simulation> each, double stdError) {
    double all = Arrays.stream(demand).sum();
    double served =
        IntStream.range(0, demand.length)
            .mapToDouble(item -> demand[item] * each.get(item).fillRate())
            .sum();
    return new LineAdvice.Score(
        each.stream().map(Simulation::split).reduce(Cost.ZERO, Cost::plus),
        stdError,
        all > 0 ? served / all : 1);
  }

  Moments savingOver(LineOutcome other) {
    return difference(other.avoidable, avoidable);
  }

  Moments savingOver(LineOutcome other, int item) {
    return difference(other.avoidableByItem[item], avoidableByItem[item]);
  }

  private static Moments difference(double[] from, double[] less) {
    return Moments.of(
        IntStream.range(0, less.length).mapToDouble(path -> from[path] - less[path]).toArray());
  }

  /** One unit of time, unless that is a large part of a period or too small a one to measure. */
  private static double extraTime(double[] capacity) {
    double usual = Arrays.stream(capacity).filter(Double::isFinite).average().orElse(0);
    return Math.max(0.01 * usual, Math.min(1, 0.2 * usual));
  }
}
