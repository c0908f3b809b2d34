package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Setups;
import relot.model.Stock;
import relot.model.rules.Solver;
import relot.solvers.Bounds;
import relot.solvers.Moments;
import relot.solvers.Progress;
import relot.solvers.SolvedScenario;
import relot.solvers.StudyOptions;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;

/** The paper's SDDP, in which an outcome is one scenario's demand, returns and optimal setups. */
public final class FixedSetupSddp {
  private static final int PATHS_AT_ONCE = 1000;

  /** Making absorbs any demand, so returns decide the closing stock. Otherwise net demand does. */
  private static final Comparator<Branch> ALIKE_TOGETHER =
      Comparator.<Branch>comparingDouble(branch -> branch.limits().mostMade())
          .thenComparingDouble(branch -> branch.limits().mostRemade())
          .thenComparingDouble(
              branch ->
                  branch.limits().mostMade() > 0
                      ? branch.returns()
                      : branch.demand() - branch.returns())
          .thenComparingDouble(Branch::demand);

  private final Problem problem;
  private final List<SolvedScenario> scenarios;
  private final StudyOptions options;
  private final Cancellation cancellation;
  private final Draws draws;
  private final CostToGo costToGo;

  public FixedSetupSddp(
      Problem problem,
      List<SolvedScenario> scenarios,
      StudyOptions options,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    Solver.STUDY.require(problem);
    this.problem = problem;
    this.scenarios = scenarios;
    this.options = options;
    this.cancellation = cancellation;
    draws = new Draws(problem);
    int stages = Stage.count(problem);
    costToGo =
        new CostToGo(
            problem,
            IntStream.range(0, stages).mapToObj(stage -> Stage.of(problem, stage)).toList(),
            IntStream.range(0, stages).mapToObj(this::branches).toList(),
            solvers,
            cancellation);
  }

  /** Returns each iteration's bounds. */
  public List<Bounds> train(Progress progress) {
    return new TrainingLoop(problem, costToGo, this::forward, options.forwardPaths())
        .run(progress, this::isDone);
  }

  private boolean isDone(List<Bounds> history) {
    return history.size() >= options.iterations()
        || (options.stopWhenConverged() && history.get(history.size() - 1).converged());
  }

  /** The policy's mean cost over all scenarios. */
  public double meanCost() {
    Moments costs = Moments.EMPTY;
    for (int start = 0; start < scenarios.size(); start += PATHS_AT_ONCE) {
      List<SolvedScenario> some =
          scenarios.subList(start, Math.min(scenarios.size(), start + PATHS_AT_ONCE));
      costs = costs.plus(Moments.of(follow(some, new ArrayList<>()).costs()));
    }
    return costs.mean();
  }

  /** The policy's lots along one scenario. */
  public List<Lots> lots(SolvedScenario scenario) {
    var lots = new ArrayList<Lots>();
    follow(List.of(scenario), lots);
    return lots;
  }

  private List<Branch> branches(int stage) {
    int seen = Positions.lastSeen(problem, stage);
    Map<Branch, Integer> counts = new HashMap<>();
    for (SolvedScenario solved : scenarios) {
      Outcome outcome = seen < 0 ? new Outcome(0, 0) : solved.scenario().outcomes().get(seen);
      LotLimits limits =
          stage < problem.horizon()
              ? LotLimits.of(problem.period(stage), solved.setups().get(stage))
              : LotLimits.CLOSED;
      counts.merge(new Branch(outcome.demand(), outcome.returns(), limits, 0), 1, Integer::sum);
    }
    return counts.keySet().stream()
        .sorted(ALIKE_TOGETHER)
        .map(
            branch ->
                new Branch(
                    branch.demand(),
                    branch.returns(),
                    branch.limits(),
                    (double) counts.getOrDefault(branch, 0) / scenarios.size()))
        .toList();
  }

  private ForwardPass forward(int iteration) {
    return follow(
        options.independentDraws() ? mixedScenarios(iteration) : wholeScenarios(iteration),
        new ArrayList<>());
  }

  /** Distinct scenarios, unless there are too few of them. */
  private List<SolvedScenario> wholeScenarios(int iteration) {
    var picked = new ArrayList<SolvedScenario>();
    var used = new LinkedHashSet<Integer>();
    for (int draw = 0; picked.size() < options.forwardPaths(); draw++) {
      if (used.size() == scenarios.size()) {
        used.clear();
      }
      int index = pick(iteration, draw);
      if (used.add(index)) {
        picked.add(scenarios.get(index));
      }
    }
    return picked;
  }

  /** Each stage from a scenario of its own, as the backward pass assumes. */
  private List<SolvedScenario> mixedScenarios(int iteration) {
    int stages = Stage.count(problem);
    var paths = new ArrayList<SolvedScenario>();
    for (int path = 0; path < options.forwardPaths(); path++) {
      long start = (long) path * stages;
      IntFunction<SolvedScenario> source = stage -> scenarios.get(pick(iteration, start + stage));
      var outcomes = new ArrayList<Outcome>();
      var setups = new ArrayList<Setups>();
      for (int period = 0; period < problem.horizon(); period++) {
        outcomes.add(
            source.apply(period + Stage.outcomeDelay(problem)).scenario().outcomes().get(period));
        setups.add(source.apply(period).setups().get(period));
      }
      paths.add(new SolvedScenario(new Scenario(outcomes), setups));
    }
    return paths;
  }

  private int pick(int iteration, long draw) {
    return (int) (draws.uniform(Draws.Purpose.STUDY_FORWARD, iteration, draw) * scenarios.size());
  }

  private ForwardPass follow(List<SolvedScenario> paths, List<Lots> lotsTaken) {
    var pass = new ForwardPass(problem, paths.size());
    for (int period = 0; period < problem.horizon(); period++) {
      cancellation.check();
      try (StageLp lp = costToGo.open(period)) {
        for (int path = 0; path < paths.size(); path++) {
          Outcome outcome = paths.get(path).scenario().outcomes().get(period);
          LotLimits limits =
              LotLimits.of(problem.period(period), paths.get(path).setups().get(period));
          Stock position = pass.position(path, outcome);
          lp.solve(position.serviceable(), position.returns(), 0, limits);
          PeriodResult result =
              pass.advance(path, period, ForwardPass.lotsOf(lp, position), outcome);
          // A fixed setup is paid for even if its lot turns out empty.
          pass.charge(path, limits.setupCost() - result.cost().setups());
          lotsTaken.add(result.lots());
        }
      }
    }
    return pass;
  }
}
