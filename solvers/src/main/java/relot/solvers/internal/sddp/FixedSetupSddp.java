package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Hours;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.PeriodResult;
import relot.model.Scenario;
import relot.model.Setups;
import relot.model.line.Line;
import relot.model.rules.Solver;
import relot.solvers.Bounds;
import relot.solvers.Moments;
import relot.solvers.Progress;
import relot.solvers.SolvedScenario;
import relot.solvers.StudyOptions;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;

/** The paper's SDDP, in which an outcome is one scenario's demand, returns and optimal setups. */
public final class FixedSetupSddp {
  private static final int PATHS_AT_ONCE = 1000;

  private final Line line;
  private final Plant plant;
  private final List<SolvedScenario> scenarios;
  private final StudyOptions options;
  private final Cancellation cancellation;
  private final Draws draws;
  private final CostToGo costToGo;

  public FixedSetupSddp(
      Line line,
      List<SolvedScenario> scenarios,
      StudyOptions options,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    line.items().forEach(Solver.STUDY::require);
    this.line = line;
    this.scenarios = scenarios;
    this.options = options;
    this.cancellation = cancellation;
    plant = new Plant(line);
    draws = new Draws(line.items().get(0));
    costToGo =
        new CostToGo(
            plant,
            IntStream.range(0, plant.stages()).mapToObj(stage -> Stage.of(plant, stage)).toList(),
            IntStream.range(0, plant.stages()).mapToObj(this::branches).toList(),
            solvers,
            cancellation);
  }

  /** Returns each iteration's bounds. */
  public List<Bounds> train(Progress progress) {
    return new TrainingLoop(costToGo, this::forward, options.forwardPaths())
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
      costs = costs.plus(Moments.of(follow(some, lots -> {}).costs()));
    }
    return costs.mean();
  }

  /** The policy's lots along one scenario, for each item in turn. */
  public List<Lots> lots(SolvedScenario scenario) {
    var byPeriod = new ArrayList<List<Lots>>();
    follow(List.of(scenario), byPeriod::add);
    return IntStream.range(0, plant.items.size())
        .boxed()
        .flatMap(item -> byPeriod.stream().map(lots -> lots.get(item)))
        .toList();
  }

  private List<Branch> branches(int stage) {
    int seen = stage - plant.outcomeDelay();
    Map<Branch, Integer> counts = new LinkedHashMap<>();
    for (SolvedScenario solved : scenarios) {
      List<Outcome> outcomes = seen < 0 ? List.of() : in(seen, solved.scenario().outcomes());
      LotLimits limits =
          stage < plant.horizon()
              ? LotLimits.of(plant, stage, in(stage, solved.setups()))
              : LotLimits.closed(plant.items.size());
      counts.merge(new Branch(outcomes, limits, 0), 1, Integer::sum);
    }
    return counts.keySet().stream()
        .sorted(alikeTogether())
        .map(
            branch ->
                new Branch(
                    branch.outcomes(),
                    branch.limits(),
                    (double) counts.getOrDefault(branch, 0) / scenarios.size()))
        .toList();
  }

  /** Making absorbs any demand, so returns decide the closing stock. Otherwise net demand does. */
  private Comparator<Branch> alikeTogether() {
    return IntStream.range(0, plant.items.size())
        .mapToObj(
            item ->
                Comparator.<Branch>comparingDouble(own -> own.limits().sizes().get(item).mostMade())
                    .thenComparingDouble(own -> own.limits().sizes().get(item).mostRemade()))
        .reduce(Comparator::thenComparing)
        .orElseThrow()
        .thenComparingDouble(
            branch ->
                branch.limits().sizes().get(0).mostMade() > 0
                    ? branch.returns(0)
                    : branch.demand(0) - branch.returns(0))
        .thenComparingDouble(branch -> branch.demand(0));
  }

  /** Each item's entry for one period. */
  private <T> List<T> in(int period, List<T> all) {
    var entries = new ArrayList<T>(plant.items.size());
    for (int item = 0; item < plant.items.size(); item++) {
      entries.add(line.partOf(item, all).get(period));
    }
    return entries;
  }

  private ForwardPass forward(int iteration) {
    return follow(
        options.independentDraws() ? mixedScenarios(iteration) : wholeScenarios(iteration),
        lots -> {});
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
    int stages = plant.stages();
    var paths = new ArrayList<SolvedScenario>();
    for (int path = 0; path < options.forwardPaths(); path++) {
      long start = (long) path * stages;
      IntFunction<SolvedScenario> source = stage -> scenarios.get(pick(iteration, start + stage));
      var outcomes = new ArrayList<Outcome>();
      var setups = new ArrayList<Setups>();
      for (int at = 0; at < plant.items.size() * plant.horizon(); at++) {
        int period = at % plant.horizon();
        outcomes.add(source.apply(period + plant.outcomeDelay()).scenario().outcomes().get(at));
        setups.add(source.apply(period).setups().get(at));
      }
      paths.add(new SolvedScenario(new Scenario(outcomes), setups));
    }
    return paths;
  }

  private int pick(int iteration, long draw) {
    return (int) (draws.uniform(Draws.Purpose.STUDY_FORWARD, iteration, draw) * scenarios.size());
  }

  private ForwardPass follow(List<SolvedScenario> paths, Consumer<List<Lots>> lotsTaken) {
    var pass =
        new ForwardPass(
            plant, costToGo.stages, Collections.nCopies(paths.size(), plant.openingStocks()));
    for (int period = 0; period < plant.horizon(); period++) {
      cancellation.check();
      try (StageLp lp = costToGo.open(period)) {
        for (int path = 0; path < paths.size(); path++) {
          List<Outcome> outcomes = in(period, paths.get(path).scenario().outcomes());
          LotLimits limits = LotLimits.of(plant, period, in(period, paths.get(path).setups()));
          List<PeriodResult> results =
              pass.advance(path, period, pass.solve(lp, path, period, outcomes, limits), outcomes);
          pass.charge(path, stillOwed(period, limits, results));
          lotsTaken.accept(results.stream().map(PeriodResult::lots).toList());
        }
      }
    }
    return pass;
  }

  /** A fixed setup is paid for, and takes its time, even if its lot turns out empty. */
  private double stillOwed(int index, LotLimits limits, List<PeriodResult> results) {
    Hours hours = plant.hours(index);
    double time = hours.most() - limits.lineTime();
    double paid = 0;
    for (int item = 0; item < results.size(); item++) {
      PeriodResult result = results.get(item);
      Period period = plant.items.get(item).period(index);
      time +=
          period.manufacturing().unitTime() * result.lots().manufacture()
              + period.remanufacturing().unitTime() * result.lots().remanufacture();
      paid += result.cost().setups() + result.cost().overtime();
    }
    return limits.setupCost() + (Double.isFinite(time) ? hours.costOf(time) : 0) - paid;
  }
}
