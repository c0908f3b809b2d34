package relot.solvers;

import java.util.List;
import java.util.Optional;
import relot.model.Lots;
import relot.model.line.Family;
import relot.model.line.Line;

/**
 * The best plan found for a line's known data.
 *
 * @param line with each fill rate replaced by its backlog cost
 * @param schedules in its order. The line's bound is shared out among them by their costs
 */
public record LineSchedule(
    Line line, List<Schedule> schedules, List<Optional<ServiceLevel>> services) {
  public double cost() {
    return schedules.stream().mapToDouble(Schedule::cost).sum();
  }

  public double bound() {
    return schedules.stream().mapToDouble(Schedule::bound).sum();
  }

  public boolean proved() {
    return schedules.stream().allMatch(Schedule::proved);
  }

  /** The line time that all lots and their changeovers take in a period. */
  public double load(int index) {
    return line.changeoversAt(index).lineTime(lotsIn(index));
  }

  public double overtime(int index) {
    return line.hoursAt(index).overtimeFor(load(index));
  }

  public List<Family> changeovers(int index) {
    return line.changeoversAt(index).neededBy(lotsIn(index));
  }

  private List<Lots> lotsIn(int index) {
    return schedules.stream().map(own -> own.periods().get(index).lots()).toList();
  }
}
