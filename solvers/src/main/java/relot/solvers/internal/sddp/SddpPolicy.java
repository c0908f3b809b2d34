package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relot.model.Costs;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Setups;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.solvers.Policy;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Positions;

/** Tries the four setup choices against the cuts, and takes the cheapest. */
public final class SddpPolicy implements Policy, AutoCloseable {
  private static final List<Setups> CHOICES =
      List.of(new Setups(true, false), new Setups(false, true), Costs.BOTH_SETUPS);

  private static final Comparator<Solved> CHEAPEST_FIRST = Comparator.comparingDouble(Solved::cost);

  private final Problem problem;
  private final List<CutSet> cuts;
  private final StageLp.Factory solvers;
  private final boolean wholeLots;
  private final Map<Integer, List<Choice>> choices = new HashMap<>();
  private final List<StageLp> opened = new ArrayList<>();

  private record Choice(Lazy<StageLp> lp, LotLimits limits) {}

  private record Solved(double cost, Lots lots) {}

  SddpPolicy(Problem problem, List<CutSet> cuts, StageLp.Factory solvers, boolean wholeLots) {
    this.problem = problem;
    this.cuts = cuts;
    this.solvers = solvers;
    this.wholeLots = wholeLots;
  }

  @Override
  public Lots decide(int index, Stock stock) {
    Stock position = Positions.forStage(problem, stock);
    var solved = new ArrayList<Solved>(CHOICES.size());
    for (Choice choice : choices.computeIfAbsent(index, this::choicesIn)) {
      if (position.returns() > 0 || choice.limits().mostRemade() == 0) {
        StageLp lp = choice.lp().get();
        lp.reset();
        double cost = lp.solve(position.serviceable(), position.returns(), 0, choice.limits());
        solved.add(new Solved(cost, ForwardPass.lotsOf(lp, position)));
      }
    }
    solved.sort(CHEAPEST_FIRST);
    var best =
        new BestLots(
            problem.period(index),
            position.returns(),
            wholeLots,
            (made, remade) ->
                afterLots(
                    index, position.serviceable() + made + remade, position.returns() - remade));
    // Rounding only adds to a choice's cost, so the dearer ones can mostly be passed over.
    for (Solved choice : solved) {
      if (choice.cost() < best.cost()) {
        best.offer(choice.lots().manufacture(), choice.lots().remanufacture());
      }
    }
    return best.lots();
  }

  private List<Choice> choicesIn(int index) {
    Period period = problem.period(index);
    var possible = new ArrayList<Choice>();
    for (Setups setups : CHOICES) {
      if (CapacityFit.timeAfter(period, setups) >= 0) {
        LotLimits limits = LotLimits.of(period, setups);
        possible.add(new Choice(new Lazy<>(() -> open(index, limits)), limits));
      }
    }
    return possible;
  }

  /** Each choice starts from its basis at a typical position: warm, yet the same every time. */
  private StageLp open(int index, LotLimits limits) {
    Period period = problem.period(index);
    Stage stage = Stage.of(problem, index).whenChoosing();
    StageLp lp = solvers.open(stage, cuts.get(index));
    opened.add(lp);
    lp.solve(
        stage.lotsComeFirst() ? -period.demand().mean() : 0, period.returns().mean(), 0, limits);
    lp.mark();
    return lp;
  }

  private double afterLots(int index, double serviceable, double returns) {
    if (problem.timing() == Timing.DECIDE_FIRST) {
      return cuts.get(index).at(serviceable, returns);
    }
    double kept =
        problem.shortage() == Shortage.LOST_SALES ? Math.max(serviceable, 0) : serviceable;
    return problem.closingCost(index, serviceable, returns) + cuts.get(index).at(kept, returns);
  }

  /** Frees any native solvers. The policy opens new ones if it is asked again. */
  @Override
  public void close() {
    opened.forEach(StageLp::close);
    choices.clear();
    opened.clear();
  }
}
