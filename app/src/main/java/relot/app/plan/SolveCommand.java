package relot.app.plan;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.model.text.Note;
import relot.reports.json.ScheduleJson;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Schedule;
import relot.solvers.rolling.ProblemResolver;
import relot.solvers.rolling.ResolvedProblem;

/** {@code relot solve}. */
@Command(
    name = "solve",
    description = "Find the optimal plan for known demand and returns. It needs no broker.",
    footer = {"", "Example:  relot solve examples/known-demand.yaml"})
public final class SolveCommand extends Subcommand {

  @Parameters(paramLabel = "FILE", description = "A problem file in which nothing is random.")
  private Path file;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop then, with the best plan and bound so far. Default: 300.")
  private double timeLimit = 300;

  @Option(
      names = "--engine",
      paramLabel = "auto|ortools",
      description = "ortools skips the dynamic programme, for comparison. Default: auto.")
  private Engine engine = Engine.AUTO;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Mixin private SheetFlags sheets;

  @Override
  public Integer call() {
    Duration limit = Seconds.of("--time-limit", timeLimit);
    ResolvedProblem resolved =
        ProblemResolver.resolve(ProblemFile.read(file, sheets.options()), Clock.systemUTC());
    Problem problem = resolved.problem();
    if (!problem.isKnown()) {
      throw new InputException(
          file
              + ": demand or returns are random, so no one schedule is optimal. Use relot plan, or give them as numbers.");
    }
    Note.inWords(resolved.notes()).forEach(err()::println);
    Schedule schedule = new KnownDataSolver(engine, limit).solve(problem);
    if (json) {
      out().println(ScheduleJson.of(problem, schedule).toPrettyString());
    } else {
      new ScheduleText(problem, schedule).print(out());
    }
    return 0;
  }
}
