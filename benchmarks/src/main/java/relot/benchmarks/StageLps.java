package relot.benchmarks;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Planner;
import relot.solvers.Progress;
import relot.solvers.Scenarios;
import relot.solvers.SolvedScenario;
import relot.solvers.StudyOptions;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.sddp.Branch;
import relot.solvers.internal.sddp.CutSet;
import relot.solvers.internal.sddp.FixedSetupSddp;
import relot.solvers.internal.sddp.GlopStageLp;
import relot.solvers.internal.sddp.Stage;
import relot.solvers.internal.sddp.StageLp;

/**
 * Records every stage LP of the study's training run, and replays them on both solvers with the
 * same cuts in the same order. Building GLOP's model and its first, cold solve are left out of its
 * time; ours are counted.
 */
final class StageLps implements Benchmark {
  private static final StageLp.Factory OURS = StageLp.Factory.of(Engine.AUTO);

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Solve(double[] position, Branch branch) {}

  private record Sequence(Stage stage, CutSet cuts, List<Solve> solves) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) {
    rows.accept(compare("paper-stationary", setting.example("paper-stationary"), 20));
    Problem ruled = Planner.priced(setting.example("lead-times"));
    rows.accept(compare("lead-times", ruled.withAfterHorizon(List.of()), 10));
  }

  private static Row compare(String name, Problem problem, int times) {
    List<Sequence> sequences = recordTraining(problem);
    long solves = sequences.stream().mapToLong(sequence -> sequence.solves().size()).sum();
    double[] ourSum = new double[1];
    double ours =
        Measure.medianSeconds(
            2, 5, () -> ourSum[0] = sequences.stream().mapToDouble(StageLps::replayOurs).sum());
    double[] theirSum = new double[1];
    double theirs = 0;
    for (Sequence sequence : sequences) {
      try (var lp = new GlopStageLp(sequence.stage(), sequence.cuts())) {
        replay(lp, sequence.solves().subList(0, 1));
        theirs += Measure.seconds(() -> theirSum[0] += replay(lp, sequence.solves()));
      }
    }
    if (Math.abs(ourSum[0] - theirSum[0]) > 1e-7 * theirSum[0]) {
      throw new IllegalStateException(
          "The objectives sum to " + ourSum[0] + ", but to " + theirSum[0] + " on GLOP.");
    }
    return Row.against(
        "The %,d stage LPs of the `%s` study, one thread".formatted(solves, name),
        Row.time(ours / solves) + " each, " + Row.ratio(theirs / ours) + " faster",
        Row.time(theirs / solves) + " each (tuned, warm GLOP)",
        times + "×",
        theirs / ours >= times);
  }

  private static double replayOurs(Sequence sequence) {
    try (var lp = OURS.open(sequence.stage(), sequence.cuts())) {
      return replay(lp, sequence.solves());
    }
  }

  /** Reads the slopes too, as training does, and returns the sum of the objectives. */
  private static double replay(StageLp lp, List<Solve> solves) {
    double sum = 0;
    for (Solve solve : solves) {
      sum += lp.solve(solve.position(), solve.branch());
      if (Double.isNaN(lp.slope(0) + lp.slope(1))) {
        throw new IllegalStateException("A stage LP gave no slopes.");
      }
    }
    return sum;
  }

  private static List<Sequence> recordTraining(Problem problem) {
    var solver = new KnownDataSolver(Engine.AUTO, Duration.ofMinutes(1));
    List<SolvedScenario> scenarios =
        IntStream.range(0, problem.scenarios())
            .mapToObj(new Scenarios(problem)::draw)
            .map(scenario -> new SolvedScenario(scenario, solver.solve(problem, scenario).setups()))
            .toList();
    List<Sequence> sequences = Collections.synchronizedList(new ArrayList<>());
    StageLp.Factory recording =
        (stage, cuts) -> {
          var sequence = new Sequence(stage, cuts, new ArrayList<>());
          sequences.add(sequence);
          return recorder(OURS.open(stage, cuts), sequence.solves());
        };
    var training =
        new FixedSetupSddp(
            Line.of(problem), scenarios, StudyOptions.DEFAULTS, recording, new Cancellation());
    training.train(Progress.NONE);
    return sequences;
  }

  private static StageLp recorder(StageLp lp, List<Solve> solves) {
    InvocationHandler recording =
        (proxy, method, with) -> {
          if (method.getName().equals("solve")) {
            solves.add(new Solve(((double[]) with[0]).clone(), (Branch) with[1]));
          }
          return method.invoke(lp, with);
        };
    return (StageLp)
        Proxy.newProxyInstance(
            StageLp.class.getClassLoader(), new Class<?>[] {StageLp.class}, recording);
  }
}
