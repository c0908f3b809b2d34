package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.rules.Solver;
import relot.solvers.Bounds;
import relot.solvers.Progress;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.grid.terminal.TerminalValue;

/**
 * Trains the {@code sddp} policy. Its cuts come from stage LPs with the setups relaxed, so they are
 * valid, and the lower bound holds for the sampled problem.
 */
public final class RelaxedSetupSddp {

  /** Few branches make iterations cheap, and the bound is then worth chasing to the end. */
  private static final int FEW_BRANCHES = 40;

  private final Problem problem;
  private final Draws draws;
  private final Thoroughness thoroughness;
  private final Optional<TerminalValue> terminalValue;
  private final StageLp.Factory solvers;
  private final List<LotLimits> limits = new ArrayList<>();
  private final List<List<Branch>> branches = new ArrayList<>();
  private final CostToGo costToGo;
  private final int policyPaths;
  private final int relaxedPaths;
  private final double stallTolerance;

  /**
   * @param terminalValue what follows the problem's horizon, if anything does
   */
  public RelaxedSetupSddp(
      Problem problem,
      Draws draws,
      Optional<TerminalValue> terminalValue,
      Thoroughness thoroughness,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    Solver.SDDP.require(problem);
    this.terminalValue = terminalValue;
    this.thoroughness = thoroughness;
    this.problem = problem;
    this.draws = draws;
    this.solvers = solvers;
    List<List<Branch>> outcomes =
        IntStream.range(0, problem.horizon())
            .mapToObj(period -> Strata.of(draws, period, LotLimits.CLOSED, thoroughness))
            .toList();
    var stages = new ArrayList<Stage>();
    for (int index = 0; index < Stage.count(problem); index++) {
      boolean decides = index < problem.horizon();
      LotLimits limit = decides ? tightLimits(index, outcomes) : LotLimits.CLOSED;
      Stage stage = Stage.of(problem, index);
      stages.add(decides ? stage.withSetupsSpread(problem.period(index), limit) : stage);
      limits.add(limit);
      int seen = Positions.lastSeen(problem, index);
      List<Branch> seenOutcomes =
          seen < 0 ? List.of(new Branch(0, 0, limit, 1)) : outcomes.get(seen);
      branches.add(
          seenOutcomes.stream()
              .map(branch -> new Branch(branch.demand(), branch.returns(), limit, branch.chance()))
              .toList());
    }
    costToGo = new CostToGo(problem, stages, branches, solvers, cancellation);
    terminalValue.ifPresent(later -> costToGo.endWith(later.cuts()));
    boolean small =
        thoroughness == Thoroughness.FULL
            && outcomes.stream().mapToInt(List::size).sum() <= FEW_BRANCHES;
    int share = thoroughness == Thoroughness.FULL ? 2 : 1;
    policyPaths = small ? 16 : 3 * share;
    relaxedPaths = small ? 16 : share;
    stallTolerance = small ? 1e-7 : 2e-4;
  }

  /** With setups the bound never meets the simulated cost, so training ends when it stalls. */
  private boolean isDone(List<Bounds> history) {
    if (history.size() <= thoroughness.stallWindow) {
      return false;
    }
    double now = history.get(history.size() - 1).lowerBound();
    double before = history.get(history.size() - 1 - thoroughness.stallWindow).lowerBound();
    return now - before <= stallTolerance * now || history.size() >= thoroughness.mostIterations;
  }

  /** Returns the lower bound that it ends on. */
  public double train(Progress progress) {
    List<Bounds> history =
        new TrainingLoop(problem, costToGo, this::forward, policyPaths).run(progress, this::isDone);
    return history.get(history.size() - 1).lowerBound();
  }

  /** What its bound takes the periods after the horizon to cost, by the closing stock. */
  public double costAfter(Stock closing) {
    return costToGo.cuts(Stage.count(problem) - 1).at(closing.serviceable(), closing.returns());
  }

  public SddpPolicy policy() {
    return policy(problem.wholeUnits());
  }

  private SddpPolicy policy(boolean wholeLots) {
    return new SddpPolicy(
        problem,
        IntStream.range(0, problem.horizon()).mapToObj(costToGo::cuts).toList(),
        solvers,
        wholeLots);
  }

  /**
   * Most paths follow the policy, to sharpen it. The rest follow the relaxation, to lift the bound.
   */
  private ForwardPass forward(int iteration) {
    int paths = policyPaths + relaxedPaths;
    var pass = new ForwardPass(problem, paths);
    try (SddpPolicy policy = policy(false)) {
      for (int period = 0; period < problem.horizon(); period++) {
        try (StageLp relaxed = costToGo.open(period)) {
          for (int path = 0; path < paths; path++) {
            Outcome outcome = draw((long) iteration * paths + path, period);
            Stock position = pass.position(path, outcome);
            Lots lots;
            if (path < policyPaths) {
              lots = policy.decide(period, position);
            } else {
              relaxed.solve(position.serviceable(), position.returns(), 0, limits.get(period));
              lots = ForwardPass.lotsOf(relaxed, position);
            }
            pass.advance(path, period, lots, outcome);
          }
        }
      }
    }
    pass.chargeClosing(this::costAfter);
    return pass;
  }

  private Outcome draw(long path, int period) {
    List<Branch> choices = branches.get(period + Stage.outcomeDelay(problem));
    double left = draws.uniform(Draws.Purpose.TRAINING, path, period);
    int pick = 0;
    while (pick < choices.size() - 1 && left > choices.get(pick).chance()) {
      left -= choices.get(pick++).chance();
    }
    return new Outcome(choices.get(pick).demand(), choices.get(pick).returns());
  }

  /**
   * The largest lots that an optimal policy can need; the tighter, the more of a setup is charged.
   */
  private LotLimits tightLimits(int index, List<List<Branch>> outcomes) {
    boolean backlogs = problem.shortage() == Shortage.BACKLOG;
    double wanted = backlogs ? Math.max(0, -problem.openingStock().serviceable()) : 0;
    wanted += terminalValue.map(TerminalValue::mostStock).orElse(0.0);
    double arrived = problem.openingStock().returns();
    for (int other = 0; other < problem.horizon(); other++) {
      if (backlogs || other >= index) {
        wanted += outcomes.get(other).stream().mapToDouble(Branch::demand).max().orElseThrow();
      }
      if (other <= Positions.lastSeen(problem, index)) {
        arrived += outcomes.get(other).stream().mapToDouble(Branch::returns).max().orElseThrow();
      }
    }
    Period period = problem.period(index);
    return new LotLimits(
        Math.min(wanted, CapacityFit.mostMade(period, 0, false)),
        Math.min(arrived, CapacityFit.mostRemade(period, 0, false)),
        period.capacity(),
        0);
  }
}
