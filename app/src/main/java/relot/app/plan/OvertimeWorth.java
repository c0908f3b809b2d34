package relot.app.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import relot.app.text.Figures;
import relot.app.text.OvertimeText;
import relot.app.text.Prose;
import relot.model.Hours;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.reports.Solution;
import relot.runtime.cluster.OperationalException;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.LineSchedule;
import relot.solvers.line.LinePlanner;

/**
 * What the overtime of a schedule saves, found by solving again with none.
 *
 * @param saving beyond its cost. Empty if no plan was found without it
 */
record OvertimeWorth(double hours, OptionalDouble saving) {
  private static final Duration MOST_TIME = Duration.ofSeconds(10);

  static Optional<OvertimeWorth> of(Solution solution, Engine engine, Duration limit) {
    Problem problem =
        solution
            .service()
            .map(level -> level.applyTo(solution.problem()))
            .orElse(solution.problem());
    return of(
        IntStream.range(0, problem.horizon())
            .mapToDouble(
                index ->
                    problem
                        .period(index)
                        .overtimeFor(solution.schedule().periods().get(index).lots()))
            .sum(),
        solution.schedule().cost(),
        () ->
            new KnownDataSolver(engine, within(limit))
                .solve(
                    problem.withPeriods(
                        problem.periods().stream()
                            .map(period -> period.within(period.capacity()))
                            .toList()))
                .cost());
  }

  static Optional<OvertimeWorth> of(LineSchedule solved, Engine engine, Duration limit) {
    Line line = solved.line();
    List<SharedHours> regular =
        line.periods().stream()
            .map(period -> SharedHours.of(Hours.of(period.hours().capacity())))
            .toList();
    return of(
        IntStream.range(0, line.horizon()).mapToDouble(solved::overtime).sum(),
        solved.cost(),
        () ->
            LinePlanner.solve(
                    Line.fitting(line.name(), regular, line.items(), line.families()),
                    engine,
                    within(limit))
                .cost());
  }

  private static Optional<OvertimeWorth> of(double hours, double cost, DoubleSupplier without) {
    if (hours == 0) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new OvertimeWorth(hours, OptionalDouble.of(Math.max(0, without.getAsDouble() - cost))));
    } catch (InfeasibleException | InputException | OperationalException noPlan) {
      return Optional.of(new OvertimeWorth(hours, OptionalDouble.empty()));
    }
  }

  private static Duration within(Duration limit) {
    return Collections.min(List.of(limit, MOST_TIME));
  }

  void print(PrintWriter out) {
    Prose.print(
        out,
        "",
        "Book %s of overtime in all. %s"
            .formatted(
                OvertimeText.hours(hours),
                saving.isPresent()
                    ? "That saves %s against the best plan found with none."
                        .formatted(Figures.money(saving.getAsDouble()))
                    : "No plan was found that does without."));
  }

  void addTo(JsonNode result) {
    saving.ifPresent(amount -> ((ObjectNode) result).put("overtime_saving", amount));
  }
}
