package relot.solvers.line;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.solvers.Bounds;
import relot.solvers.Engine;
import relot.solvers.LineAdvice;
import relot.solvers.LineItemException;
import relot.solvers.LineSchedule;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.internal.line.LineComparison;
import relot.solvers.internal.line.ScenarioCosts;
import relot.solvers.internal.line.ScheduleSearch;

/**
 * Plans items that share a line. The same line always gives the same answer, unless its data is all
 * known and the search is cut short. Threads and interrupts are as for {@link Planner}.
 */
public final class LinePlanner {
  private LinePlanner() {}

  /**
   * Says what to start now, and how good that is.
   *
   * @param listener told the bounds after each round, on the caller's thread
   * @throws LineItemException if one item is at fault
   */
  public static LineAdvice recommend(Line line, PlanOptions options, Consumer<Bounds> listener) {
    return new TrainedLine(line, options, 0).recommend(line, Optional.empty(), listener);
  }

  /**
   * The lots that {@link #recommend} gives, in the line's order, with no more work than it takes to
   * tell.
   */
  public static List<Lots> decisions(Line line, PlanOptions options) {
    if (LineComparison.hasOneSchedule(line)) {
      return recommend(line, options, bounds -> {}).items().stream()
          .map(item -> item.advice().chosen().decision())
          .toList();
    }
    return each(line, false, item -> Planner.decision(item, options));
  }

  /** The same for {@code mrp}. */
  public static List<Lots> baseline(Line line) {
    return each(line, true, Planner::baseline);
  }

  /**
   * The best schedule that is found in the time, for known data that stops at its horizon.
   *
   * @param engine for items that are in nobody's way. A shared line always takes OR-Tools
   * @throws relot.model.InfeasibleException if demand cannot be met and no shortage is allowed
   */
  public static LineSchedule solve(Line line, Engine engine, Duration timeLimit) {
    return ScheduleSearch.solve(line, engine, timeLimit);
  }

  /** What following a shared line's recommendation costs in each of the study's scenarios. */
  public static List<Double> costsIn(Line line, List<Scenario> scenarios, PlanOptions options) {
    return LineComparison.hasOneSchedule(line)
        ? Collections.nCopies(
            scenarios.size(),
            recommend(line, options, bounds -> {}).items().stream()
                .mapToDouble(item -> item.advice().chosen().simulation().meanCost())
                .sum())
        : ScenarioCosts.of(line, scenarios);
  }

  private static List<Lots> each(Line line, boolean ofMrp, Function<Problem, Lots> alone) {
    if (!line.isShared()) {
      return line.alone(line.horizon()).stream().map(alone).toList();
    }
    Map<String, Lots> byName = LineComparison.decisions(line, ofMrp);
    return line.items().stream()
        .map(item -> Objects.requireNonNull(byName.get(item.item())))
        .toList();
  }
}
