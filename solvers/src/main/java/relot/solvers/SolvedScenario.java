package relot.solvers;

import java.util.List;
import relot.model.Scenario;
import relot.model.Setups;

/** A scenario with the setups of its optimal plan. */
public record SolvedScenario(Scenario scenario, List<Setups> setups) {
  public SolvedScenario {
    setups = List.copyOf(setups);
  }
}
