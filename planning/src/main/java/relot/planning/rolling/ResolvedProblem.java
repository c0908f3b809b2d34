package relot.planning.rolling;

import java.util.List;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.notes.Note;

/**
 * The problem to solve now.
 *
 * @param fitted what was learned of each series
 * @param remarks cautions and other notes for the planner
 */
public record ResolvedProblem(Problem problem, List<Note> fitted, List<Note> remarks) {
  public ResolvedProblem {
    fitted = List.copyOf(fitted);
    remarks = List.copyOf(remarks);
  }

  /** All that the planner should be told. */
  public List<Note> notes() {
    return Stream.concat(fitted.stream(), remarks.stream()).toList();
  }
}
