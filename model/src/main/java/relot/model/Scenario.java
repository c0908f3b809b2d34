package relot.model;

import java.util.List;

/** One possible future: an outcome for each period. */
public record Scenario(List<Outcome> outcomes) {
  public Scenario {
    outcomes = List.copyOf(outcomes);
  }
}
