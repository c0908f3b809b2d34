package relot.solvers;

import java.util.List;

/** What one SDDP iteration adds. A training run can be resumed from the list of these. */
public record Iteration(Bounds bounds, List<Cut> cuts) {
  public Iteration {
    cuts = List.copyOf(cuts);
  }
}
