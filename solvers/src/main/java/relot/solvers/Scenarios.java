package relot.solvers;

import java.util.ArrayList;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Scenario;
import relot.solvers.internal.Draws;

/** The study's scenarios. A draw depends only on the seed, the scenario and the period. */
public final class Scenarios {
  private final int horizon;
  private final Draws draws;

  public Scenarios(Problem problem) {
    this.horizon = problem.horizon();
    this.draws = new Draws(problem);
  }

  /** The scenario with this index, counted from 0. */
  public Scenario draw(int index) {
    var outcomes = new ArrayList<Outcome>(horizon);
    for (int period = 0; period < horizon; period++) {
      outcomes.add(draws.outcome(Draws.Purpose.STUDY, index, period));
    }
    return new Scenario(outcomes);
  }

  /** Every period at its mean. For a known problem this is its data. */
  public Scenario mean() {
    return draws.meanScenario();
  }
}
