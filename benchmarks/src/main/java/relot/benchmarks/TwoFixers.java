package relot.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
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
 */
final class TwoFixers implements Benchmark {
  private static final int SCENARIOS = 600;
  private static final int WARM_UP_SCENARIOS = 120;
  private static final double LEAST_SPEED_UP = 1.6;

  @Override
  public void run(Setting setting, Consumer<Row> rows) throws IOException, InterruptedException {
    Problem problem = setting.example("paper-stationary");
    try (var deployment = new Deployment(setting)) {
      deployment.start("broker");
      deployment.start("service", "scenario-generator");
      double one = secondsWithOneMoreFixer(deployment, problem);
      double two = secondsWithOneMoreFixer(deployment, problem);
      rows.accept(
          Row.against(
              SCENARIOS + " OR-Tools solves on two single-threaded `milp-fixer` processes",
              Row.time(two) + ", " + Row.ratio(one / two),
              Row.time(one) + " (one process)",
              "1.6×",
              one / two >= LEAST_SPEED_UP));
    }
    rows.accept(machineCeiling(problem));
  }

  /** Two virtual cores may share one real one, which caps what any second process can add. */
  private static Row machineCeiling(Problem problem) {
    var scenarios = new Scenarios(problem);
    IntConsumer solve =
        index ->
            new KnownDataSolver(Engine.ORTOOLS, Duration.ofMinutes(1))
                .solve(problem, scenarios.draw(index));
    solve.accept(0);
    double one = Measure.seconds(() -> IntStream.range(0, WARM_UP_SCENARIOS).forEach(solve));
    var pool = new ForkJoinPool(2);
    double two =
        Measure.seconds(
            () ->
                pool.submit(() -> IntStream.range(0, WARM_UP_SCENARIOS).parallel().forEach(solve))
                    .join());
    pool.shutdown();
    return Row.figure(
        WARM_UP_SCENARIOS + " of them on two plain threads, with no Kafka",
        Row.time(two) + ", " + Row.ratio(one / two),
        Row.time(one) + " (one thread)");
  }

  private static double secondsWithOneMoreFixer(Deployment deployment, Problem problem)
      throws IOException, InterruptedException {
    deployment.start("service", "milp-fixer", "--threads=1");
    try (var submitter = new Submitter(deployment.cluster())) {
      solve(submitter, problem, WARM_UP_SCENARIOS);
      return Measure.seconds(() -> solve(submitter, problem, SCENARIOS));
    }
  }

  private static void solve(Submitter submitter, Problem problem, int scenarios) {
    RunOptions options = Requests.defaultOptions(true);
    options.setEngine(EngineChoice.ORTOOLS);
    submitter.submit(problem.withSampling(scenarios, problem.seed()), options);
    submitter.awaitAll(TwoFixers::hasAllOptima);
  }

  private static boolean hasAllOptima(RunView run) {
    return run.steps().stream()
        .anyMatch(step -> step.service().equals("milp-fixer") && step.finished());
  }
}
