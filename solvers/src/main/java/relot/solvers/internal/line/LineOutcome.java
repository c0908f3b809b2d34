package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relot.model.Cost;
import relot.model.Lots;
import relot.model.Stock;
import relot.model.input.PeriodCalendar;
import relot.model.line.Changeovers;
import relot.solvers.LineAdvice;
import relot.solvers.Moments;
import relot.solvers.Simulation;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Reach;
import relot.solvers.internal.grid.terminal.TerminalValue;
import relot.solvers.internal.simulation.Simulator;

/** What came of following one policy for a line along the fresh paths, within the horizon. */
final class LineOutcome {
  /** What more time is worth is measured on so many paths. */
  private static final int PATHS_FOR_WORTH = 200;

  /** As a share of the usual capacity. */
  private static final double STRETCH = 0.2;

  final List<Simulator> items;
  final List<Lots> decision;
  final List<LineAdvice.Load> loads = new ArrayList<>();
  final List<Simulation> simulations;
  final double[] fillRatesInReach;
  final Moments cost;
  final LineAdvice.Months months;
  final LinePolicy.Pass pass;

  /**
   * By item and path: the avoidable cost, or where the plant goes on the horizon's share of all
   * cost to the end.
   */
  private final double[][] fairCosts;

  private final double[] demand;

  /**
   * @param schedule by item and period, to follow in the policy's place as far as it goes; or empty
   * @param closing what each item's last stock is worth, which must be the same for policies that
   *     are compared
   * @param withWorth whether to measure what more time is worth
   * @param dates without them it has no months
   */
  LineOutcome(
      LinePolicy policy,
      List<List<Lots>> schedule,
      List<Optional<TerminalValue>> closing,
      int horizon,
      int paths,
      boolean withWorth,
      Optional<PeriodCalendar> dates,
      Cancellation cancellation) {
    var simulator = new LineSimulator(policy.items, Draws.Purpose.SIMULATION, paths, cancellation);
    items = simulator.items;
    var byMonth = new LineMonths(policy, simulator, dates);
    List<Lots> first = List.of();
    for (int index = 0; index < horizon; index++) {
      PeriodAllocation allocation = policy.allocation(index, 0);
      List<Stock[]> positions = simulator.open(index);
      int period = index;
      List<PeriodAllocation.Shares> shares =
          simulator.advance(
              index,
              positions,
              schedule.isEmpty() || index >= schedule.get(0).size()
                  ? allocation::decide
                  : at ->
                      allocation.given(schedule.stream().map(lots -> lots.get(period)).toList()));
      byMonth.add(index, shares);
      loads.add(loadOf(policy, index, shares, withWorth ? positions : List.of()));
      first = index == 0 ? shares.get(0).lots() : first;
    }
    decision = first;
    months = byMonth.result();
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
    for (int index = horizon; index < policy.periods.size(); index++) {
      simulator.advance(index, simulator.open(index), policy.allocation(index, 0)::decide);
    }
    pass = policy.passOf(cost, simulator);
    fairCosts =
        IntStream.range(0, items.size())
            .mapToObj(
                item ->
                    IntStream.range(0, simulator.paths)
                        .mapToDouble(
                            path ->
                                pass.horizonsShare()
                                    * items.get(item).fairCost(path, closing.get(item)))
                        .toArray())
            .toArray(double[][]::new);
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
    return savingOver(other, IntStream.range(0, items.size()).boxed().toList());
  }

  Moments savingOver(LineOutcome other, List<Integer> some) {
    return Moments.of(
        IntStream.range(0, fairCosts[0].length)
            .mapToDouble(
                path ->
                    some.stream()
                        .mapToDouble(item -> other.fairCosts[item][path] - fairCosts[item][path])
                        .sum())
            .toArray());
  }

  /**
   * @param positions those at which to measure what time is worth, if at all
   */
  private static LineAdvice.Load loadOf(
      LinePolicy policy, int index, List<PeriodAllocation.Shares> shares, List<Stock[]> positions) {
    Changeovers shared = policy.periods.get(index);
    List<PeriodAllocation.Shares> distinct = index == 0 ? shares.subList(0, 1) : shares;
    ToDoubleFunction<ToDoubleFunction<PeriodAllocation.Shares>> mean =
        figure -> distinct.stream().mapToDouble(figure).average().orElseThrow();
    List<Stock[]> some =
        positions.subList(0, Math.min(positions.size(), index == 0 ? 1 : PATHS_FOR_WORTH));
    boolean isMeasured = !some.isEmpty() && Double.isFinite(shared.hours.most());
    double overtime =
        shared.hours.overtime().limit() == 0
            ? 0
            : mean.applyAsDouble(each -> shared.hours.overtimeFor(shared.lineTime(each.lots())));
    return new LineAdvice.Load(
        shared.hours,
        mean.applyAsDouble(each -> each.full() ? 1 : 0),
        isMeasured ? timeWorth(policy, index, some) : 0,
        mean.applyAsDouble(each -> shared.changeoverTime(each.lots())),
        overtime,
        isMeasured && overtime > 0
            ? meanOver(some, policy.allocation(index, 0)::gainFromOvertime)
            : 0);
  }

  /**
   * Of one more unit, unless that is a large part of a period or too small a one to measure. Where
   * so little would fit no lot, it is the mean over a longer stretch.
   */
  private static double timeWorth(LinePolicy policy, int index, List<Stock[]> positions) {
    double usual =
        policy.periods.stream()
            .mapToDouble(period -> period.hours.capacity())
            .filter(Double::isFinite)
            .average()
            .orElseThrow();
    double little = Math.max(0.01 * usual, Math.min(1, STRETCH * usual));
    return DoubleStream.of(little, STRETCH * usual)
        .filter(extra -> extra > 0)
        .map(
            extra -> {
              PeriodAllocation wider = policy.allocation(index, extra);
              return meanOver(positions, at -> wider.gainFrom(extra, at) / extra);
            })
        .filter(worth -> worth > 0)
        .findFirst()
        .orElse(0);
  }

  private static double meanOver(List<Stock[]> positions, ToDoubleFunction<Stock[]> figure) {
    return Moments.of(positions.parallelStream().mapToDouble(figure).toArray()).mean();
  }
}
