package relot.app.plan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import relot.app.cli.FailedItems;
import relot.app.cli.InFile;
import relot.app.cli.LineFlag;
import relot.app.cli.SheetFlags;
import relot.app.cli.Subcommand;
import relot.app.text.Figures;
import relot.app.text.ProgressLine;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.AfterHorizon;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.rolling.ProblemResolver;
import relot.planning.rolling.ResolvedItems;
import relot.planning.rolling.ResolvedProblem;
import relot.reports.Solution;
import relot.reports.json.ScheduleJson;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.LineSchedule;
import relot.solvers.Schedule;
import relot.solvers.line.LinePlanner;

/** {@code relot solve}. */
@Command(
    name = "solve",
    description = "Find the optimal plan for known demand and returns.",
    footer = {"", "Example:  relot solve examples/known-demand.yaml"})
public final class SolveCommand extends Subcommand {
  private static final Duration TIME_FOR_AN_ITEM = Duration.ofMinutes(5);

  /** A large line is seldom proved, and its plan hardly improves after this. */
  private static final Duration TIME_FOR_A_LINE = Duration.ofSeconds(50);

  private static final String RANDOM =
      "demand or returns are random, so no one schedule is optimal. Use relot plan, or give them as numbers.";

  @Parameters(paramLabel = "FILE", description = "A problem file in which nothing is random.")
  private Path file;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "Stop then, with the best plan and bound so far. Default: 300 for an item, and 50 for a line.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--engine",
      paramLabel = "auto|ortools",
      description = "ortools skips the dynamic programme, for comparison. Default: auto.")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--item",
      paramLabel = "CODE",
      description = "Only this one of FILE's items; repeat it for more.")
  private List<String> items = new ArrayList<>();

  @Mixin private LineFlag lineFlag;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Mixin private SheetFlags sheets;

  @Override
  public Integer call() {
    Optional<Duration> limit =
        Optional.ofNullable(timeLimit).map(seconds -> Seconds.of("--time-limit", seconds));
    ProblemFile read = lineFlag.applyTo(ProblemFile.read(file, sheets.options()));
    if ((read.items().isEmpty() ? List.of(read) : read.items())
        .stream().anyMatch(item -> item.template().says(AfterHorizon.CONTINUE))) {
      throw new InputException(
          file
              + ": solve finds the optimum of a horizon that ends, but after_horizon is continue. Use relot plan, or after_horizon: stop.");
    }
    ResolvedItems resolved = ProblemResolver.resolveItems(read, items, Clock.systemUTC());
    Note.inWords(resolved.notes()).forEach(err()::println);
    List<ResolvedProblem> known =
        resolved.items().stream().map(ResolvedProblem::asKnownData).toList();
    for (ResolvedProblem item : known) {
      String of = resolved.several() ? item.problem().item() + ": " : "";
      item.notes().forEach(note -> err().println(of + note.text()));
      if (!resolved.areIndependent() && !item.problem().isKnown()) {
        throw new InputException(file + ": " + of + RANDOM);
      }
    }
    List<Problem> problems =
        known.stream().map(item -> item.problem().withAfterHorizon(List.of())).toList();
    Optional<Line> line =
        InFile.checked(file, resolved::line).map(going -> going.withItems(problems));
    Duration time =
        limit.orElse(line.filter(Line::isShared).isPresent() ? TIME_FOR_A_LINE : TIME_FOR_AN_ITEM);
    var progress = new ProgressLine(err(), "Solving");
    if (resolved.areIndependent()) {
      return solveEach(problems, time, progress);
    }
    if (line.isPresent()) {
      resolved.requireFeasible();
      LineSchedule solved = progress.during(() -> LinePlanner.solve(line.get(), engine, time));
      Optional<OvertimeWorth> overtime = OvertimeWorth.of(solved, engine, time);
      if (json) {
        ObjectNode result = ScheduleJson.of(solved);
        overtime.ifPresent(worth -> worth.addTo(result));
        out().println(result.toPrettyString());
      } else {
        ScheduleText.print(out(), solved);
        overtime.ifPresent(worth -> worth.print(out()));
      }
      return 0;
    }
    Solution solution = progress.during(() -> solve(problems.get(0), time));
    if (json) {
      ObjectNode result = ScheduleJson.of(solution);
      OvertimeWorth.of(solution, engine, time).ifPresent(worth -> worth.addTo(result));
      out().println(result.toPrettyString());
    } else {
      print(solution, time);
    }
    return 0;
  }

  private int solveEach(List<Problem> problems, Duration time, ProgressLine progress) {
    var failed = new FailedItems();
    List<Solution> solutions =
        progress.during(
            () ->
                problems.stream()
                    .flatMap(
                        problem ->
                            failed.attempt(problem.item(), () -> solve(problem, time)).stream())
                    .toList());
    if (json) {
      ObjectNode all = ScheduleJson.ofEach(solutions);
      for (int at = 0; at < solutions.size(); at++) {
        JsonNode own = all.path("items").get(at);
        OvertimeWorth.of(solutions.get(at), engine, time).ifPresent(worth -> worth.addTo(own));
      }
      if (solutions.size() < problems.size()) {
        all.put("status", "incomplete");
      }
      out().println(failed.addTo(all).toPrettyString());
    } else if (!solutions.isEmpty()) {
      for (Solution solution : solutions) {
        print(solution, time);
        out().println();
      }
      out()
          .printf(
              "In all, the plans of %s%s cost %s.%n",
              solutions.size() < problems.size() ? solutions.size() + " of " : "",
              Words.count(problems.size(), "item"),
              Figures.money(
                  solutions.stream().map(Solution::schedule).mapToDouble(Schedule::cost).sum()));
    }
    out().flush();
    return failed.report(err());
  }

  private Solution solve(Problem problem, Duration time) {
    if (!problem.isKnown()) {
      throw new InputException(RANDOM);
    }
    return Solution.of(problem, new KnownDataSolver(engine, time));
  }

  private void print(Solution solution, Duration time) {
    ScheduleText.print(out(), solution);
    OvertimeWorth.of(solution, engine, time).ifPresent(worth -> worth.print(out()));
  }
}
