package relot.solvers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.Shortage;

/** What a planner should know before acting on a recommendation. */
final class Warnings {
  private static final double LIKELY = 0.1;
  private static final double SELDOM_SERVED = 0.5;

  private Warnings() {}

  static List<String> about(Problem problem, PolicyComparison.Entry recommended) {
    Simulation simulation = recommended.report().simulation();
    List<PeriodOutlook> periods = simulation.periods();
    var warnings = new ArrayList<String>();
    List<Integer> tight =
        IntStream.range(0, periods.size())
            .filter(index -> periods.get(index).fullLineChance() >= LIKELY)
            .boxed()
            .toList();
    if (!tight.isEmpty()) {
      double worst =
          tight.stream()
              .mapToDouble(index -> periods.get(index).fullLineChance())
              .max()
              .orElseThrow();
      warnings.add(
          "Capacity makes shortage likely in %s %s: the chance of running short with no line time left is up to %d%%. More line time then, or earlier, would help."
              .formatted(
                  tight.size() == 1 ? "period" : "periods", spans(tight), Math.round(100 * worst)));
    } else if (simulation.fillRate() < SELDOM_SERVED) {
      warnings.add(
          "Only %d%% of demand is served on time, because at these costs falling short is cheaper than producing. Check the shortage cost."
              .formatted(Math.round(100 * simulation.fillRate())));
    }
    if (problem.shortage() == Shortage.FORBIDDEN && simulation.split().shortage() > 0) {
      warnings.add(
          "This plan falls short although no shortage is allowed, and its cost includes a penalty for that. Try whole_units: false, or `relot solve` for the exact schedule.");
    }
    if (!recommended.staysInRange()) {
      warnings.add(
          "Stocks stray beyond the range that the grid policy was computed for, so trust its simulated cost over its expected cost.");
    }
    return warnings;
  }

  /** Period indexes as users count them, with runs joined: "3 to 5, 9". */
  private static String spans(List<Integer> indexes) {
    return indexes.stream()
        .filter(index -> !indexes.contains(index - 1))
        .map(
            first -> {
              int last = first;
              while (indexes.contains(last + 1)) {
                last++;
              }
              return last == first ? String.valueOf(first + 1) : (first + 1) + " to " + (last + 1);
            })
        .collect(Collectors.joining(", "));
  }
}
