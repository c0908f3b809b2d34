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
import relot.solvers.Policy;
import relot.solvers.internal.BestLots;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.sddp.LotLimits.Sizes;

/** Tries the four setup choices against the cuts, and takes the cheapest. */
public final class SddpPolicy implements Policy, AutoCloseable {
  private static final List<Setups> CHOICES =
      List.of(new Setups(true, false), new Setups(false, true), Costs.BOTH_SETUPS);
  private static final Comparator<Solved> CHEAPEST_FIRST = Comparator.comparingDouble(Solved::cost);

  private final Plant plant;
  private final Problem problem;
  private final List<CutSet> cuts;
  private final StageLp.Factory solvers;
  private final boolean wholeLots;
  private final Map<Integer, Decisions> periods = new HashMap<>();
  private final List<StageLp> opened = new ArrayList<>();

  private record Choice(Lazy<StageLp> lp, Branch branch) {}

  private record Solved(double cost, Lots lots) {}

  /**
   * @param plant of one item
   */
  SddpPolicy(Plant plant, List<CutSet> cuts, StageLp.Factory solvers, boolean wholeLots) {
    this.plant = plant;
    this.problem = plant.items.get(0);
    this.cuts = cuts;
    this.solvers = solvers;
    this.wholeLots = wholeLots;
  }

  @Override
  public Lots decide(int index, Stock stock) {
    return periods.computeIfAbsent(index, Decisions::new).at(plant.position(index, List.of(stock)));
  }

  /** One period's. */
  private final class Decisions {
    private final int index;
    private final Period period;
    private final Stage stage;
    private final List<Choice> choices = new ArrayList<>();

    /** For what to scrap and buy beside given lots. */
    private final Lazy<StageLp> coresLp;

    Decisions(int index) {
      this.index = index;
      period = problem.period(index);
      stage = Stage.whenChoosing(plant, index);
      for (Setups setups : CHOICES) {
        if (CapacityFit.timeAfter(period, setups) >= 0) {
          var branch = Branch.choosing(LotLimits.of(plant, index, List.of(setups)));
          choices.add(new Choice(new Lazy<>(() -> open(branch)), branch));
        }
      }
      coresLp = new Lazy<>(() -> open(fixedAt(0, 0)));
    }

    Lots at(double[] position) {
      double cores =
          stage.cores(0, position)
              + (period.corePurchase().leadTime() == 0 ? period.corePurchase().most(wholeLots) : 0);
      var solved = new ArrayList<Solved>(CHOICES.size());
      for (Choice choice : choices) {
        if (cores > 0 || choice.branch().limits().sizes().get(0).mostRemade() == 0) {
          StageLp lp = choice.lp().get();
          lp.reset();
          double cost = lp.solve(position, choice.branch());
          solved.add(new Solved(cost, stage.lotsOf(lp, position).get(0)));
        }
      }
      solved.sort(CHEAPEST_FIRST);
      var best =
          new BestLots(
              period,
              cores,
              wholeLots,
              (made, remade) -> afterLots(position, withCores(position, made, remade)));
      // Rounding only adds to a choice's cost, so the dearer ones can mostly be passed over.
      for (Solved choice : solved) {
        if (choice.cost() < best.cost()) {
          best.offer(choice.lots().manufacture(), choice.lots().remanufacture());
        }
      }
      return withCores(position, best.lots().manufacture(), best.lots().remanufacture());
    }

    /** Two lots, with the scrap and the purchase that go best with them. */
    private Lots withCores(double[] position, double made, double remade) {
      if (period.disposalCost().isEmpty() && !period.corePurchase().isOffered()) {
        return new Lots(made, remade);
      }
      StageLp lp = coresLp.get();
      lp.reset();
      lp.solve(position, fixedAt(made, remade));
      Lots best = stage.lotsOf(lp, position).get(0);
      double spare = stage.cores(0, position) - remade;
      double buy =
          Math.min(
              period.corePurchase().most(wholeLots),
              wholeLots
                  ? Math.max(Math.rint(best.buy()), Math.ceil(-spare))
                  : Math.max(best.buy(), -spare));
      spare += period.corePurchase().leadTime() == 0 ? buy : 0;
      double scrap =
          wholeLots
              ? Math.min(Math.rint(best.scrap()), Math.floor(spare))
              : Math.min(best.scrap(), spare);
      return new Lots(made, remade, Math.max(0, scrap), Math.max(0, buy));
    }

    private Branch fixedAt(double made, double remade) {
      var sizes = new Sizes(made, made, remade, remade);
      return Branch.choosing(
          new LotLimits(List.of(sizes), sizes.leastTime(period) + period.mostTime(), 0));
    }

    /** Each LP starts from its basis at a typical position: warm, yet the same every time. */
    private StageLp open(Branch branch) {
      StageLp lp = solvers.open(stage, cuts.get(index));
      opened.add(lp);
      double[] typical = new double[plant.dimension];
      typical[0] = stage.lotsComeFirst ? -period.demand().mean() : 0;
      typical[1] = period.returns().mean();
      lp.solve(typical, branch);
      lp.mark();
      return lp;
    }

    /** The scrap, the purchase, and all that follows. */
    private double afterLots(double[] position, Lots lots) {
      double[] state = stage.after(position, List.of(lots));
      double cost = Costs.ofLots(period, new Lots(0, 0, lots.scrap(), lots.buy()));
      if (stage.lotsComeFirst) {
        cost += problem.closingCost(index, state[0], state[1]);
        state[0] = problem.shortage() == Shortage.LOST_SALES ? Math.max(state[0], 0) : state[0];
      }
      return cost + cuts.get(index).at(state);
    }
  }

  /** Frees any native solvers. The policy opens new ones if it is asked again. */
  @Override
  public void close() {
    opened.forEach(StageLp::close);
    periods.clear();
    opened.clear();
  }
}
