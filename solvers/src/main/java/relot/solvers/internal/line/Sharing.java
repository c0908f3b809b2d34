package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.solvers.Advice;
import relot.solvers.LineAdvice;
import relot.solvers.Moments;
import relot.solvers.PeriodOutlook;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.ServiceLevel;
import relot.solvers.Simulation;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.internal.simulation.Warnings;

/** What sharing the line does to one item, from its simulations alone and among the others. */
record Sharing(Problem problem, Simulator alone, LineOutcome outcome, int item) {
  /** In periods of its mean demand. */
  private static final double CLEARLY_AHEAD = 0.5;

  private static final double CLEARLY_RISKIER = 0.05;

  /** What a planner should know of the item's policy, which is not kept. */
  record Caveats(
      boolean staysInside,
      Optional<Note> approximation,
      Optional<Note> unsteady,
      OptionalDouble coreValue) {
    static Caveats of(LineItem item, boolean isShared) {
      Grid grid = item.grid();
      return new Caveats(
          grid.staysInside(),
          grid.approximation(),
          grid.terminalValue().flatMap(later -> later.tail().unsteady),
          isShared ? grid.coreValue(item.problem) : OptionalDouble.empty());
    }
  }

  /** Its own plan, as one of the line's. */
  Advice advice(
      LineOutcome mrp,
      Caveats caveats,
      Optional<ServiceLevel> service,
      Optional<PeriodCalendar> dates) {
    PolicyReport report = reportOf(PolicyName.GRID, outcome);
    var warnings =
        new ArrayList<>(
            Warnings.about(problem, report, outcome.fillRatesInReach[item], caveats.staysInside));
    // A busy line is often full when an item runs short by choice, so the blame must be shown.
    warnings.removeIf(
        note -> note.kind() == Note.Kind.TIGHT_CAPACITY && !lacksTime(report.simulation()));
    boolean isUncut =
        report.decision().units() > 0 && report.decision().units() >= alone.meanLots(0).units();
    caveats
        .unsteady
        .or(
            () ->
                isUncut
                    ? Warnings.ofTheHorizon(problem, report, Planner::decision)
                    : Optional.empty())
        .ifPresent(warnings::add);
    service
        .filter(FillRateCosts::isCrowdedOut)
        .ifPresent(
            level ->
                warnings.add(
                    Note.Kind.FILL_RATE_CROWDED_OUT.of(
                        Words.rounded(100 * level.fillRate(), 3), 100 * level.target())));
    service.flatMap(ServiceLevel::warning).ifPresent(warning -> warnings.add(0, warning));
    Moments saving = outcome.savingOver(mrp, List.of(item));
    return new Advice(
        PolicyName.GRID,
        List.of(report, reportOf(PolicyName.MRP, mrp)),
        saving.mean(),
        saving.stdError(),
        Note.dated(warnings, dates),
        caveats.approximation.stream().toList(),
        service,
        List.of(),
        caveats.coreValue,
        List.of());
  }

  LineAdvice.Item with(Advice advice, boolean isShared) {
    Simulator among = outcome.items.get(item);
    Lots now = advice.chosen().decision();
    List<Lots> lots =
        periods().mapToObj(index -> index == 0 ? now : among.meanLots(index)).toList();
    List<Double> times =
        periods()
            .mapToObj(index -> index == 0 ? problem.period(0).lineTime(now) : among.meanTime(index))
            .toList();
    if (!isShared) {
      return new LineAdvice.Item(advice, now, lots, times, List.of(), List.of());
    }
    double[] ahead =
        periods()
            .mapToDouble(index -> lots.get(index).units() - alone.meanLots(index).units())
            .toArray();
    Arrays.setAll(ahead, index -> ahead[index] + (index == 0 ? 0 : ahead[index - 1]));
    double demand =
        periods()
            .mapToDouble(index -> problem.period(index).demand().mean())
            .average()
            .orElseThrow();
    return new LineAdvice.Item(
        advice,
        alone.meanLots(0),
        lots,
        times,
        periods().filter(index -> ahead[index] > CLEARLY_AHEAD * demand).boxed().toList(),
        atRisk(advice.chosen().simulation()));
  }

  private PolicyReport reportOf(PolicyName name, LineOutcome followed) {
    return new PolicyReport(
        name,
        followed.decision.get(item),
        followed.simulations.get(item),
        OptionalDouble.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Whether it meets the capacity alone too, or is riskier for the others' sake. */
  private boolean lacksTime(Simulation among) {
    return !atRisk(among).isEmpty()
        || alone.result().periods().stream()
            .anyMatch(own -> own.fullLineChance() >= CLEARLY_RISKIER);
  }

  private List<Integer> atRisk(Simulation among) {
    List<PeriodOutlook> own = alone.result().periods();
    return periods()
        .filter(
            index ->
                among.periods().get(index).shortageChance()
                    >= own.get(index).shortageChance() + CLEARLY_RISKIER)
        .boxed()
        .toList();
  }

  private IntStream periods() {
    return IntStream.range(0, problem.horizon());
  }
}
