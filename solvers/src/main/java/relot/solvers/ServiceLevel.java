package relot.solvers;

import java.util.Optional;
import java.util.OptionalDouble;
import relot.model.Problem;
import relot.model.notes.Note;

/**
 * What a fill rate comes to as a cost.
 *
 * @param backlogCost the least at which the best policy serves the target, per unit and period
 * @param fillRate what it then serves: in the long run if the plant goes on, and otherwise from
 *     {@code firstPeriod} on
 * @param firstPeriod 0, unless the periods that no new lot can reach put the target out of reach
 * @param best the most that any cost would serve, if that is less than the target
 */
public record ServiceLevel(
    double target, double backlogCost, double fillRate, int firstPeriod, OptionalDouble best) {
  /** The problem with this cost in place of its fill rate. */
  public Problem applyTo(Problem problem) {
    return problem.withBacklogCost(backlogCost);
  }

  /** Present if the target is out of reach. */
  public Optional<Note> warning() {
    return best.stream()
        .mapToObj(
            most -> Note.Kind.FILL_RATE_OUT_OF_REACH.of(100 * target, Math.floor(1000 * most) / 10))
        .findAny();
  }
}
