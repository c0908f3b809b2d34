package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Outcome;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.line.Line;
import relot.model.rules.LotRules;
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

  private final Plant plant;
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
  private final int mostIterations;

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
    plant = new Plant(Line.of(problem));
    this.draws = draws;
    this.solvers = solvers;
    List<List<Branch>> outcomes =
        IntStream.range(0, problem.horizon())
            .mapToObj(period -> Strata.of(draws, period, thoroughness))
            .toList();
    var stages = new ArrayList<Stage>();
    for (int index = 0; index < plant.stages(); index++) {
      LotLimits limit =
          index < problem.horizon() ? tightLimits(index, outcomes) : LotLimits.closed(1);
      stages.add(Stage.withSetupsSpread(plant, index, limit));
      limits.add(limit);
      int seen = Positions.lastSeen(problem, index);
      branches.add(
          seen < 0
              ? List.of(Branch.choosing(limit))
              : outcomes.get(seen).stream().map(branch -> branch.with(limit)).toList());
    }
    costToGo = new CostToGo(plant, stages, branches, solvers, cancellation);
    terminalValue.ifPresent(later -> costToGo.endWith(later.cuts()));
    int allOutcomes = outcomes.stream().mapToInt(List::size).sum();
    boolean small = thoroughness != Thoroughness.BRIEF && allOutcomes <= FEW_BRANCHES;
    mostIterations = thoroughness.mostIterations(allOutcomes, plant.dimension);
    int share = thoroughness != Thoroughness.BRIEF ? 2 : 1;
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
    return now - before <= stallTolerance * now || history.size() >= mostIterations;
  }

  /** Returns the lower bound that it ends on. */
  public double train(Progress progress) {
    return train(progress, problem, 0, 0);
  }

  /**
   * The same for a policy that sees other costs than the cuts do, and that must know more stocks
   * than its own paths reach: every other path opens with up to so much more of each.
   */
  double train(Progress progress, Problem followed, double moreUnits, double moreCores) {
    var seen = new Plant(Line.of(followed));
    IntFunction<ForwardPass> forward =
        iteration -> forward(iteration, seen, openings(iteration, moreUnits, moreCores));
    List<Bounds> history =
        new TrainingLoop(costToGo, forward, policyPaths).run(progress, this::isDone);
    return history.get(history.size() - 1).lowerBound();
  }

  private List<List<Stock>> openings(int iteration, double moreUnits, double moreCores) {
    Stock opening = problem.openingStock();
    int paths = policyPaths + relaxedPaths;
    var openings = new ArrayList<List<Stock>>();
    for (int path = 0; path < paths; path++) {
      long number = (long) iteration * paths + path;
      // The periods' draws take the positions from 0 up.
      double units = path % 2 * moreUnits * draws.uniform(Draws.Purpose.TRAINING, number, -1);
      double cores = path % 2 * moreCores * draws.uniform(Draws.Purpose.TRAINING, number, -2);
      openings.add(
          List.of(opening.withOnHand(opening.serviceable() + units, opening.returns() + cores)));
    }
    return openings;
  }

  /** What its bound takes the periods after the horizon to cost, by the closing stock. */
  public double costAfter(Stock closing) {
    return costToGo.cuts(plant.stages() - 1).at(plant.state(problem.horizon(), List.of(closing)));
  }

  public SddpPolicy policy() {
    return policy(plant, problem.wholeUnits());
  }

  /** Against the same cuts, with other costs for its own lots. */
  SddpPolicy policy(Problem followed) {
    return policy(new Plant(Line.of(followed)), problem.wholeUnits());
  }

  private SddpPolicy policy(Plant followed, boolean wholeLots) {
    return new SddpPolicy(
        followed,
        IntStream.range(0, problem.horizon()).mapToObj(costToGo::cuts).toList(),
        solvers,
        wholeLots);
  }

  /**
   * Most paths follow the policy, to sharpen it. The rest follow the relaxation, to lift the bound.
   */
  private ForwardPass forward(int iteration, Plant followed, List<List<Stock>> openings) {
    int paths = openings.size();
    var pass = new ForwardPass(plant, costToGo.stages, openings);
    try (SddpPolicy policy = policy(followed, false)) {
      for (int period = 0; period < problem.horizon(); period++) {
        try (StageLp relaxed = costToGo.open(period)) {
          for (int path = 0; path < paths; path++) {
            List<Outcome> outcome = draw((long) iteration * paths + path, period);
            List<Lots> lots =
                path < policyPaths
                    ? List.of(policy.decide(period, pass.shown(path, outcome).get(0)))
                    : pass.solve(relaxed, path, period, outcome, limits.get(period));
            pass.advance(path, period, lots, outcome);
          }
        }
      }
    }
    pass.chargeClosing(this::costAfter);
    return pass;
  }

  private List<Outcome> draw(long path, int period) {
    List<Branch> choices = branches.get(period + plant.outcomeDelay());
    double left = draws.uniform(Draws.Purpose.TRAINING, path, period);
    int pick = 0;
    while (pick < choices.size() - 1 && left > choices.get(pick).chance()) {
      left -= choices.get(pick++).chance();
    }
    return choices.get(pick).outcomes();
  }

  /**
   * The largest lots that an optimal policy can need; the tighter, the more of a setup is charged.
   */
  private LotLimits tightLimits(int index, List<List<Branch>> outcomes) {
    boolean backlogs = problem.shortage() == Shortage.BACKLOG;
    double wanted = backlogs ? Math.max(0, -problem.openingStock().serviceable()) : 0;
    wanted += terminalValue.map(TerminalValue::mostStock).orElse(0.0);
    double arrived = problem.openingStock().returnsPosition();
    double offered = 0;
    double leastLots = 0;
    double worstYield = 1;
    for (int other = 0; other < problem.horizon(); other++) {
      List<Branch> own = outcomes.get(other);
      if (backlogs || other >= index) {
        wanted += own.stream().mapToDouble(branch -> branch.demand(0)).max().orElseThrow();
      }
      if (other <= Positions.lastSeen(problem, index)) {
        arrived += own.stream().mapToDouble(branch -> branch.returns(0)).max().orElseThrow();
      }
      Operation remaking = problem.period(other).remanufacturing();
      offered += other <= index ? problem.period(other).corePurchase().limit() : 0;
      leastLots += LotRules.smallest(remaking, false);
      worstYield = Math.min(worstYield, remaking.yieldRate());
    }
    Period period = problem.period(index);
    Operation making = period.manufacturing();
    double cores = arrived + Math.min(offered, wanted / worstYield + leastLots);
    Lots firm = LotRules.firm(period);
    var sizes =
        new LotLimits.Sizes(
            firm.manufacture(),
            Math.min(
                LotRules.atLeast(making, wanted / making.yieldRate(), false),
                CapacityFit.mostMade(period, 0, false)),
            Math.min(cores, firm.remanufacture()),
            Math.min(cores, CapacityFit.mostRemade(period, 0, false)));
    return new LotLimits(List.of(sizes), period.mostTime(), 0);
  }
}
