package relot.solvers.internal.line;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.solvers.PeriodOutlook;
import relot.solvers.Simulation;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.line.Advice;
import relot.solvers.line.LineAdvice;

/** What sharing the line does to one item, from its simulations alone and among the others. */
record Sharing(Problem problem, Simulator alone, Simulator among, boolean isShared) {
  /** In periods of its mean demand. */
  private static final double CLEARLY_AHEAD = 0.5;

  private static final double CLEARLY_RISKIER = 0.05;

  LineAdvice.Item with(Advice advice) {
    Lots now = advice.chosen().decision();
    List<Lots> lots =
        periods().mapToObj(index -> index == 0 ? now : among.meanLots(index)).toList();
    double[] ahead =
        periods()
            .mapToDouble(index -> total(lots.get(index)) - total(alone.meanLots(index)))
            .toArray();
    Arrays.setAll(ahead, index -> ahead[index] + (index == 0 ? 0 : ahead[index - 1]));
    double demand =
        periods()
            .mapToDouble(index -> problem.period(index).demand().mean())
            .average()
            .orElseThrow();

    return new LineAdvice.Item(
        advice,
        isShared ? alone.meanLots(0) : now,
        lots,
        periods()
            .mapToObj(index -> index == 0 ? problem.period(0).lineTime(now) : among.meanTime(index))
            .toList(),
        where(index -> ahead[index] > CLEARLY_AHEAD * demand),
        where(isRiskier(alone, advice.chosen().simulation())));
  }

  /** Whether the item meets the capacity alone too, or is riskier for the others' sake. */
  static boolean isBlamedFor(Simulator alone, Simulation among) {
    List<PeriodOutlook> own = alone.result().periods();
    return IntStream.range(0, among.periods().size())
        .anyMatch(
            isRiskier(alone, among)
                .or(index -> own.get(index).fullLineChance() >= CLEARLY_RISKIER));
  }

  private static IntPredicate isRiskier(Simulator alone, Simulation among) {
    List<PeriodOutlook> own = alone.result().periods();
    return index ->
        among.periods().get(index).shortageChance()
            >= own.get(index).shortageChance() + CLEARLY_RISKIER;
  }

  private IntStream periods() {
    return IntStream.range(0, problem.horizon());
  }

  private List<Integer> where(IntPredicate holds) {
    return periods().filter(index -> isShared && holds.test(index)).boxed().toList();
  }

  private static double total(Lots lots) {
    return lots.manufacture() + lots.remanufacture();
  }
}
