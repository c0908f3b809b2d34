package relot.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Scenarios;

/** Resident memory over many solves. The heap is fixed and touched, so any growth is a leak. */
public final class FlatMemory implements Benchmark {
  private static final int SOLVES = 10_000;
  private static final int SETTLED = 2_000;
  private static final double MOST_GROWTH = 1.05;

  /** Short, so that 10,000 MILPs take a minute. A leaked solver is as large at any horizon. */
  private static final int MILP_PERIODS = 5;

  FlatMemory() {}

  /** Prints the resident memory once it has settled, and again at the end. */
  public static void main(String[] arguments) {
    Engine engine = Engine.valueOf(arguments[1]);
    Problem whole = ProblemFile.read(Path.of(arguments[0])).problem();
    Problem problem =
        engine == Engine.ORTOOLS
            ? whole.withPeriods(whole.periods().subList(0, MILP_PERIODS))
            : whole;
    var scenarios = new Scenarios(problem);
    var solver = new KnownDataSolver(engine, Duration.ofMinutes(1));
    for (int solve = 1; solve <= SOLVES; solve++) {
      solver.solve(problem, scenarios.draw(solve));
      if (solve == SETTLED || solve == SOLVES) {
        System.out.println(Measure.residentBytes(ProcessHandle.current().pid()));
      }
    }
  }

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    for (Engine engine : Engine.values()) {
      List<String> sizes =
          Measure.inOwnJvm(
              List.of("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch", "-XX:+UseSerialGC"),
              FlatMemory.class,
              setting.exampleFile("paper-stationary").toString(),
              engine.name());
      double settled = Double.parseDouble(sizes.get(0));
      double end = Double.parseDouble(sizes.get(1));
      String solves =
          engine == Engine.AUTO ? "solves" : "OR-Tools solves of " + MILP_PERIODS + " periods";
      rows.accept(
          Row.against(
              "Process memory after 10,000 " + solves,
              Row.megabytes(end),
              Row.megabytes(settled) + " after 2,000",
              "within 5%",
              end <= MOST_GROWTH * settled));
    }
  }
}
