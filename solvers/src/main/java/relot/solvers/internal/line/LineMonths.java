package relot.solvers.internal.line;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import relot.model.input.PeriodCalendar;
import relot.model.line.Changeovers;
import relot.model.line.Family;
import relot.solvers.LineAdvice;
import relot.solvers.MonthOutlook;
import relot.solvers.internal.simulation.MonthTally;

/** A line's months and each family's, summed path by path since its items compete for the hours. */
final class LineMonths {
  private final LinePolicy policy;
  private final LineSimulator simulator;
  private final MonthTally all;
  private final Map<String, MonthTally> families = new TreeMap<>();
  private final List<MonthTally> ofItems;

  LineMonths(LinePolicy policy, LineSimulator simulator, Optional<PeriodCalendar> dates) {
    this.policy = policy;
    this.simulator = simulator;
    Supplier<MonthTally> tally =
        () -> new MonthTally(policy.line.items().get(0), dates, simulator.paths);
    all = tally.get();
    ofItems =
        policy.items.stream()
            .map(item -> Optional.ofNullable(policy.line.families().get(item.problem.item())))
            .map(family -> family.map(Family::name).orElse(LineAdvice.Months.NO_FAMILY))
            .map(name -> families.computeIfAbsent(name, any -> tally.get()))
            .toList();
  }

  /** Takes in the period that has just been carried out. */
  void add(int index, List<PeriodAllocation.Shares> byPath) {
    Changeovers shared = policy.periods.get(index);
    List<PeriodAllocation.Shares> counted = byPath.subList(0, all.pathsIn(index));
    List<double[]> changeovers =
        counted.stream().map(path -> shared.changeoverShares(path.lots())).toList();
    List<double[]> overtime =
        counted.stream().map(path -> shared.overtimeShares(path.lots())).toList();
    for (int at = 0; at < ofItems.size(); at++) {
      int item = at;
      for (MonthTally tally : List.of(all, ofItems.get(item))) {
        tally.add(
            index,
            simulator.items.get(item),
            path -> changeovers.get(path)[item],
            path -> overtime.get(path)[item]);
      }
    }
  }

  LineAdvice.Months result() {
    var byFamily = new TreeMap<String, List<MonthOutlook>>();
    families.forEach(
        (name, tally) -> byFamily.put(name, tally.outlooks(index -> Double.POSITIVE_INFINITY)));
    return new LineAdvice.Months(
        all.outlooks(index -> policy.periods.get(index).hours.capacity()), byFamily);
  }
}
