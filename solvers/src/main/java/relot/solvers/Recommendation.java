package relot.solvers;

import java.util.List;
import relot.model.Lots;
import relot.model.notes.Note;

/**
 * What to make now, and how good that is.
 *
 * @param policy the recommended policy, for later periods and other stocks
 */
public record Recommendation(Advice advice, Policy policy) {
  /** The lots for the first period. */
  public Lots decision() {
    return advice.chosen().decision();
  }

  public PolicyName recommended() {
    return advice.recommended();
  }

  public PolicyReport report(PolicyName name) {
    return advice.report(name);
  }

  /** Sentences for the planner, such as where capacity makes shortage likely. */
  public List<String> warnings() {
    return Note.inWords(advice.warnings());
  }
}
