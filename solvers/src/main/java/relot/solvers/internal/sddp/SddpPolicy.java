package relot.solvers.internal.sddp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Setups;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.Timing;
import relot.solvers.Policy;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.Line;

/** Tries the four setup choices against the cuts, and takes the cheapest. */
public final class SddpPolicy implements Policy, AutoCloseable {
  private static final List<Setups> CHOICES =
      List.of(new Setups(true, false), new Setups(false, true), new Setups(true, true));

  private final Problem problem;
  private final List<CutSet> cuts;
  private final StageLp.Factory solvers;
  private final boolean wholeLots;
  private final Map<Integer, StageLp> opened = new HashMap<>();

  SddpPolicy(Problem problem, List<CutSet> cuts, StageLp.Factory solvers, boolean wholeLots) {
    this.problem = problem;
    this.cuts = cuts;
    this.solvers = solvers;
    this.wholeLots = wholeLots;
  }

  @Override
  public Lots decide(int index, Stock position) {
    Period period = problem.period(index);
    StageLp lp =
        opened.computeIfAbsent(
            index, stage -> solvers.open(Stage.of(problem, stage), cuts.get(stage)));
    var best =
        new BestLots(
            period,
            position,
            wholeLots,
            (serviceable, returns) -> afterLots(index, serviceable, returns));
    lp.reset();
    for (Setups setups : CHOICES) {
      if (Line.timeAfter(period, setups) >= 0
          && (position.returns() > 0 || !setups.remanufacturing())) {
        lp.solve(position.serviceable(), position.returns(), 0, Limits.of(period, setups));
        Lots lots = Walk.lotsOf(lp, position);
        best.offer(lots.manufacture(), lots.remanufacture());
      }
    }
    return best.lots();
  }

  private double afterLots(int index, double serviceable, double returns) {
    if (problem.timing() == Timing.DECIDE_FIRST) {
      return cuts.get(index).at(serviceable, returns);
    }
    Period period = problem.period(index);
    double held = Math.max(serviceable, 0);
    return period.serviceableHoldingCost() * held
        + problem.shortageRate(index) * (held - serviceable)
        + period.returnsHoldingCost() * returns
        + cuts.get(index)
            .at(problem.shortage() == Shortage.LOST_SALES ? held : serviceable, returns);
  }

  /** Frees any native solvers. The policy opens new ones if it is asked again. */
  @Override
  public void close() {
    opened.values().forEach(StageLp::close);
    opened.clear();
  }
}
