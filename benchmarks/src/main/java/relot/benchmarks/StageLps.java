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
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.Progress;
import relot.solvers.Scenarios;
import relot.solvers.SolvedScenario;
import relot.solvers.StudyOptions;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.sddp.CutSet;
import relot.solvers.internal.sddp.FixedSetupSddp;
import relot.solvers.internal.sddp.GlopStageLp;
import relot.solvers.internal.sddp.LotLimits;
import relot.solvers.internal.sddp.SimplexStageLp;
import relot.solvers.internal.sddp.Stage;
import relot.solvers.internal.sddp.StageLp;

/**
 * Records every stage LP of the study's training run, and replays them on both solvers with the
 * same cuts in the same order. Building GLOP's model and its first, cold solve are left out of its
 * time; ours are counted.
 */
final class StageLps implements Benchmark {
  private record Solve(double serviceable, double returns, double demand, LotLimits limits) {}

  private record Sequence(Stage stage, CutSet cuts, List<Solve> solves) {}

  @Override
  public void run(Setting setting, Consumer<Row> rows) {
    List<Sequence> sequences = recordTraining(setting.example("paper-stationary"));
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
    rows.accept(
        Row.against(
            "The %,d stage LPs of the `paper-stationary` study, one thread".formatted(solves),
            Row.time(ours / solves) + " each, " + Row.ratio(theirs / ours) + " faster",
            Row.time(theirs / solves) + " each (tuned, warm GLOP)",
            "20×",
            theirs / ours >= 20));
  }

  private static double replayOurs(Sequence sequence) {
    try (var lp = new SimplexStageLp(sequence.stage(), sequence.cuts())) {
      return replay(lp, sequence.solves());
    }
  }

  /** Reads the slopes too, as training does, and returns the sum of the objectives. */
  private static double replay(StageLp lp, List<Solve> solves) {
    double sum = 0;
    for (Solve solve : solves) {
      sum += lp.solve(solve.serviceable(), solve.returns(), solve.demand(), solve.limits());
      if (Double.isNaN(lp.perServiceable() + lp.perReturn())) {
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
          return recorder(new SimplexStageLp(stage, cuts), sequence.solves());
        };
    var training =
        new FixedSetupSddp(
            problem, scenarios, StudyOptions.DEFAULTS, recording, new Cancellation());
    training.train(Progress.NONE);
    return sequences;
  }

  private static StageLp recorder(StageLp lp, List<Solve> solves) {
    InvocationHandler recording =
        (proxy, method, with) -> {
          if (method.getName().equals("solve")) {
            solves.add(
                new Solve(
                    (double) with[0], (double) with[1], (double) with[2], (LotLimits) with[3]));
          }
          return method.invoke(lp, with);
        };
    return (StageLp)
        Proxy.newProxyInstance(
            StageLp.class.getClassLoader(), new Class<?>[] {StageLp.class}, recording);
  }
}
