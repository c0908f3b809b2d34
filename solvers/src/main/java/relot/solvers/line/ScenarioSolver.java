package relot.solvers.line;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.line.ScheduleSearch;

/** Solves a line's {@link Scenarios}, each as if it were known in advance. */
public final class ScenarioSolver {
  private final Line line;
  private final Engine engine;
  private final Duration timeLimit;
  private final List<Problem> items;
  private final List<KnownDataSolver> solvers;

  /**
   * @param timeLimit for each scenario
   */
  public ScenarioSolver(Line line, Engine engine, Duration timeLimit) {
    // A search that is cut short may not find a plan that meets all demand.
    this.line = line.isShared() ? ShortagePenalty.applyTo(line) : line;
    this.engine = engine;
    this.timeLimit = timeLimit;
    items = line.alone(line.horizon());
    solvers =
        items.stream()
            .map(item -> new KnownDataSolver(engine, timeLimit.dividedBy(items.size())))
            .toList();
  }

  /** The best plan that is found in the time, with its items' periods in turn. */
  public Schedule solve(Scenario scenario) {
    var known = new ArrayList<Problem>();
    var schedules = new ArrayList<Schedule>();
    for (int item = 0; item < items.size(); item++) {
      var own = new Scenario(line.partOf(item, scenario.outcomes()));
      if (line.isShared()) {
        known.add(line.items().get(item).knowing(own));
      } else {
        schedules.add(solvers.get(item).solve(items.get(item), own));
      }
    }
    if (line.isShared()) {
      schedules.addAll(ScheduleSearch.ofAScenario(line.withItems(known), engine, timeLimit));
    }
    return new Schedule(
        schedules.stream().flatMap(own -> own.periods().stream()).toList(),
        schedules.stream().mapToDouble(Schedule::cost).sum(),
        schedules.stream().mapToDouble(Schedule::bound).sum(),
        schedules.stream().allMatch(Schedule::proved),
        schedules.get(0).method());
  }
}
