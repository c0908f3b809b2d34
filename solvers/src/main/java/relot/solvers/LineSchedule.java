package relot.solvers;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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

  /** The line time that all lots take in a period. */
  public double load(int index) {
    return IntStream.range(0, schedules.size())
        .mapToDouble(
            item ->
                line.items()
                    .get(item)
                    .period(index)
                    .lineTime(schedules.get(item).periods().get(index).lots()))
        .sum();
  }
}
