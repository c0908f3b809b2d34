package relot.solvers;

import java.util.List;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.model.rules.Rollout;
import relot.solvers.internal.ShortagePenalty;

/** Costs a line's lots that are never revised, but for cutting them down to the cores on hand. */
public final class FrozenLots {
  private final Line line;
  private final List<Problem> items;

  public FrozenLots(Line line) {
    this.line = line;
    items = ShortagePenalty.applyTo(line).alone(line.horizon());
  }

  /** The lots, like the scenario, are those of each item in turn. */
  public double cost(List<Lots> lots, Scenario scenario) {
    List<List<PeriodResult>> results =
        IntStream.range(0, items.size())
            .mapToObj(
                item ->
                    Rollout.carryOut(
                        items.get(item),
                        line.partOf(item, lots),
                        new Scenario(line.partOf(item, scenario.outcomes()))))
            .toList();
    return (line.isShared() ? line.charged(results) : results)
        .stream().mapToDouble(own -> Rollout.cost(own).total()).sum();
  }
}
