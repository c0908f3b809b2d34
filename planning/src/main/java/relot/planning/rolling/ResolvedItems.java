package relot.planning.rolling;

import java.util.List;
import java.util.Optional;
import relot.model.InfeasibleException;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.solvers.Feasibility;

/**
 * The problems of a file's items.
 *
 * @param notes what concerns the file, and no one item
 * @param several whether they are an item master's, and no single one was asked for that can be
 *     planned without its line
 */
public record ResolvedItems(
    List<ResolvedProblem> items, List<Note> notes, boolean several, Optional<String> lineName) {
  /** The line that they share. One item that was asked for has it to itself. */
  public Optional<Line> line() {
    return lineName.filter(name -> several).map(name -> ResolvedProblem.lineOf(name, items));
  }

  /** Whether one may fail and leave the others' plans as they are. On a line they would change. */
  public boolean areIndependent() {
    return several && lineName.isEmpty();
  }

  /** Checks every item before any is planned, and names one whose demand cannot be met. */
  public void requireFeasible() {
    for (ResolvedProblem item : items) {
      try {
        Feasibility.check(item.problem());
      } catch (InfeasibleException e) {
        throw several ? e.of(item.problem().item()) : e;
      }
    }
  }
}
