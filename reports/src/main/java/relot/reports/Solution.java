package relot.reports;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import relot.model.Problem;
import relot.solvers.KnownDataSolver;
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

  public List<String> warnings() {
    return Stream.concat(
            service.flatMap(ServiceLevel::warning).stream(), schedule.warnings(problem).stream())
        .toList();
  }
}
