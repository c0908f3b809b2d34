package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.notes.Periods;
import relot.model.text.Words;
import relot.solvers.LineAdvice;

/** What a planner should know of a line as a whole. */
final class LineWarnings {
  private static final double LIKELY = 0.1;

  private LineWarnings() {}

  static List<Note> about(Line line, List<LineAdvice.Load> loads, List<LineAdvice.Item> items) {
    var warnings = new ArrayList<Note>();
    double available = loads.stream().mapToDouble(load -> load.hours().most()).sum();
    double needed = line.items().stream().mapToDouble(LineWarnings::leastTime).sum();
    if (needed > available) {
      warnings.add(Note.Kind.LINE_OVERLOADED.of(Words.rounded(needed, 4), available));
    }
    List<String> atRisk =
        IntStream.range(0, items.size())
            .filter(item -> isLikelyShort(items.get(item)))
            .mapToObj(item -> line.items().get(item).item())
            .toList();
    List<Integer> tight =
        IntStream.range(0, loads.size())
            .filter(index -> loads.get(index).isTight())
            .boxed()
            .toList();
    if (!atRisk.isEmpty() && !tight.isEmpty()) {
      warnings.add(
          Note.Kind.LINE_TIGHT.of(
              new Periods(tight), Words.count(atRisk.size(), "item"), Words.firstOf(atRisk)));
    }
    return warnings;
  }

  private static boolean isLikelyShort(LineAdvice.Item item) {
    return item.atRisk().stream()
        .anyMatch(
            index ->
                item.advice().chosen().simulation().periods().get(index).shortageChance()
                    >= LIKELY);
  }

  /** To meet the horizon's mean demand, remaking all returns if that is quicker. */
  private static double leastTime(Problem item) {
    double wanted =
        Math.max(0, sum(item, period -> period.demand().mean()) - item.openingStock().position());
    double bestYield =
        item.periods().stream()
            .mapToDouble(period -> period.remanufacturing().yieldRate())
            .max()
            .orElseThrow();
    double remade =
        Math.min(
            wanted,
            bestYield
                * (item.openingStock().returnsPosition()
                    + sum(
                        item, period -> period.returns().mean() + period.corePurchase().limit())));
    double making =
        item.periods().stream()
            .mapToDouble(period -> period.manufacturing().inGoodUnits().unitTime())
            .min()
            .orElseThrow();
    double remaking =
        item.periods().stream()
            .mapToDouble(period -> period.remanufacturing().inGoodUnits().unitTime())
            .min()
            .orElseThrow();
    return making * (wanted - remade) + Math.min(making, remaking) * remade;
  }

  private static double sum(Problem item, ToDoubleFunction<Period> figure) {
    return item.periods().stream().mapToDouble(figure).sum();
  }
}
