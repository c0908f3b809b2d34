package relot.solvers;

import java.util.ArrayList;
import java.util.List;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
import relot.solvers.internal.Draws;

/**
 * The study's scenarios. A draw depends only on the seed, the scenario and the period, and on a
 * line on the item's name. A line's scenario lists its items' periods {@link Line#partOf in turn}.
 */
public final class Scenarios {
  private final int horizon;
  private final List<Draws> draws;

  public Scenarios(Problem problem) {
    horizon = problem.horizon();
    draws = List.of(new Draws(problem));
  }

  public Scenarios(Line line) {
    horizon = line.horizon();
    draws =
        line.items().stream()
            .map(item -> new Draws(line.items().size() == 1 ? item : Draws.withOwnSeed(item)))
            .toList();
  }

  /** The scenario with this index, counted from 0. */
  public Scenario draw(int index) {
    var outcomes = new ArrayList<Outcome>(horizon);
    for (Draws own : draws) {
      for (int period = 0; period < horizon; period++) {
        outcomes.add(own.outcome(Draws.Purpose.STUDY, index, period));
      }
    }
    return new Scenario(outcomes);
  }

  /** Every period at its mean. For a known problem this is its data. */
  public Scenario mean() {
    return new Scenario(
        draws.stream().flatMap(own -> own.meanScenario().outcomes().stream()).toList());
  }
}
