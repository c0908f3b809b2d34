package relot.solvers.rolling;

import java.util.List;
import java.util.stream.Stream;
import relot.model.Problem;

/**
 * The problem to solve now.
 *
 * @param fitted a sentence for each series that was learned
 * @param remarks cautions and other sentences for the planner
 */
public record ResolvedProblem(Problem problem, List<String> fitted, List<String> remarks) {
  public ResolvedProblem {
    fitted = List.copyOf(fitted);
    remarks = List.copyOf(remarks);
  }

  /** All that the planner should be told. */
  public List<String> notes() {
    return Stream.concat(fitted.stream(), remarks.stream()).toList();
  }
}
