package relot.solvers.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Stock;
import relot.solvers.Policy;
import relot.solvers.Schedule;

/** Follows the optimal schedule of a known problem, and another policy from any stock off it. */
public final class ScheduledPolicy implements Policy {
  private final List<Stock> positions = new ArrayList<>();
  private final List<Lots> lots;
  private final Supplier<Policy> buildOffSchedule;
  private @Nullable Policy offSchedule;

  public ScheduledPolicy(
      Problem problem, Scenario data, Schedule schedule, Supplier<Policy> buildOffSchedule) {
    this.lots = schedule.lots();
    this.buildOffSchedule = buildOffSchedule;
    for (int period = 0; period < problem.horizon(); period++) {
      Stock opening =
          period == 0 ? problem.openingStock() : schedule.periods().get(period - 1).closing();
      positions.add(Positions.atDecision(problem, opening, data.outcomes().get(period)));
    }
  }

  @Override
  public Lots decide(int period, Stock position) {
    if (position.equals(positions.get(period))) {
      return lots.get(period);
    }
    if (offSchedule == null) {
      offSchedule = buildOffSchedule.get();
    }
    return offSchedule.decide(period, position);
  }
}
