package relot.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import relot.benchmarks.Deployment.Server;
import relot.model.Problem;
import relot.runtime.run.RunView;
import relot.schemas.Requests;
import relot.schemas.avro.EngineChoice;
import relot.schemas.avro.RunOptions;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Scenarios;

/**
 * One single-threaded {@code milp-fixer} process against two, from submission to the last optimum.
 * OR-Tools makes the work solver-bound, and no later service runs, so none competes for the cores.
 * Two virtual cores may share one real one, so each round also times plain threads.
 */
final class TwoFixers implements Benchmark {
  private static final int SCENARIOS = 600;
  private static final int WARM_UP_SCENARIOS = 120;
  private static final int ROUNDS = 5;
  private static final double LEAST_SPEED_UP = 1.6;

  /**
   * @param uneven how much sooner two fixers would have finished with equal shares of the work
   */
  private record Round(
      double one, double two, double uneven, double oneThread, double twoThreads) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Problem problem = setting.example("paper-stationary");
    var rounds = new ArrayList<Round>();
    try (var deployment = new Deployment(setting)) {
      deployment.start("broker");
      start(deployment, "one.", 1);
      List<Server> pair = start(deployment, "two.", 2);
      try (var toOne = new Submitter(deployment.cluster().withPrefix("one."));
          var toTwo = new Submitter(deployment.cluster().withPrefix("two."))) {
        onFixers(toOne, problem, WARM_UP_SCENARIOS);
        onFixers(toTwo, problem, WARM_UP_SCENARIOS);
        onThreads(2, problem, WARM_UP_SCENARIOS);
        while (rounds.size() < ROUNDS) {
          double one = onFixers(toOne, problem, SCENARIOS);
          double lead = lead(pair);
          double two = onFixers(toTwo, problem, SCENARIOS);
          double uneven = Math.abs(lead(pair) - lead) / 2;
          rounds.add(
              new Round(
                  one,
                  two,
                  uneven,
                  onThreads(1, problem, SCENARIOS),
                  onThreads(2, problem, SCENARIOS)));
        }
      }
    }
    double speedUp = median(rounds, round -> round.one() / round.two());
    rows.accept(
        Row.against(
            SCENARIOS + " OR-Tools solves on two single-threaded `milp-fixer` processes",
            Row.time(median(rounds, Round::two)) + ", " + Row.ratio(speedUp),
            Row.time(median(rounds, Round::one)) + " (one process)",
            "1.6×",
            speedUp >= LEAST_SPEED_UP));
    rows.accept(
        Row.figure(
            "What they lose to uneven partitions",
            Row.time(median(rounds, Round::uneven)),
            Row.ratio(median(rounds, round -> round.one() / (round.two() - round.uneven())))
                + " with even ones"));
    rows.accept(
        Row.figure(
            "The same solves on two plain threads, with no Kafka",
            Row.time(median(rounds, Round::twoThreads))
                + ", "
                + Row.ratio(median(rounds, round -> round.oneThread() / round.twoThreads())),
            Row.time(median(rounds, Round::oneThread)) + " (one thread)"));
  }

  private static List<Server> start(Deployment deployment, String prefix, int fixers)
      throws IOException, InterruptedException {
    deployment.start("service", "scenario-generator", "--prefix=" + prefix);
    var started = new ArrayList<Server>();
    while (started.size() < fixers) {
      started.add(deployment.start("service", "milp-fixer", "--threads=1", "--prefix=" + prefix));
    }
    return started;
  }

  /** How many seconds longer the first has worked than the second. */
  private static double lead(List<Server> pair) throws IOException {
    return pair.get(0).metric("relot_jobs_seconds_sum")
        - pair.get(1).metric("relot_jobs_seconds_sum");
  }

  private static double onFixers(Submitter submitter, Problem problem, int scenarios) {
    RunOptions options = Requests.defaultOptions(true);
    options.setEngine(EngineChoice.ORTOOLS);
    return Measure.seconds(
        () -> {
          submitter.submit(problem.withScenarios(scenarios), options);
          submitter.awaitAll(TwoFixers::hasAllOptima);
        });
  }

  private static double onThreads(int threads, Problem problem, int count) {
    var scenarios = new Scenarios(problem);
    var solver = new KnownDataSolver(Engine.ORTOOLS, Duration.ofMinutes(1));
    Runnable solveAll =
        () ->
            IntStream.range(0, count)
                .parallel()
                .forEach(index -> solver.solve(problem, scenarios.draw(index)));
    var pool = new ForkJoinPool(threads);
    try {
      // Unlike a task's own join, this one never lends the calling thread to the work.
      return Measure.seconds(() -> CompletableFuture.runAsync(solveAll, pool).join());
    } finally {
      pool.shutdown();
    }
  }

  private static boolean hasAllOptima(RunView run) {
    return run.steps().stream()
        .anyMatch(step -> step.service().equals("milp-fixer") && step.finished());
  }

  private static double median(List<Round> rounds, ToDoubleFunction<Round> figure) {
    return rounds.stream().mapToDouble(figure).sorted().toArray()[rounds.size() / 2];
  }
}
