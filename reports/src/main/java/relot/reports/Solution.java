package relot.reports;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.model.notes.Note;
import relot.solvers.KnownDataSolver;
import relot.solvers.LineSchedule;
import relot.solvers.Schedule;
import relot.solvers.ServiceLevel;

/** One item's known problem, solved. */
public record Solution(Problem problem, Schedule schedule, Optional<ServiceLevel> service) {
  public static Solution of(Problem problem, KnownDataSolver solver) {
    Optional<ServiceLevel> service = solver.serviceLevel(problem);
    return new Solution(
        problem,
        solver.solve(service.map(level -> level.applyTo(problem)).orElse(problem)),
        service);
  }

  /** Of each of a line's items. */
  public static List<Solution> of(LineSchedule solved) {
    return IntStream.range(0, solved.schedules().size())
        .mapToObj(
            item ->
                new Solution(
                    solved.line().items().get(item),
                    solved.schedules().get(item),
                    solved.services().get(item)))
        .toList();
  }

  public List<String> warnings() {
    return Stream.concat(
            service.flatMap(ServiceLevel::warning).stream(),
            KnownDataSolver.warnings(problem, schedule).stream())
        .map(Note::text)
        .toList();
  }
}
