package relot.solvers.internal.grid.leadtime;

import java.util.Optional;
import java.util.function.Function;
import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Policy;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;

/**
 * Follows a lattice policy where the position is not the whole state: with lost sales and a lead
 * time, or with two lead times. The recursion then overrates the uncertainty, which an offset
 * corrects.
 *
 * @param offset added to the position, in sds of the demand over the lead time
 */
public record PipelinePolicy(
    LatticePolicy lattice, Optional<ShorterLeadTimeLots> quick, double offset)
    implements YieldingPolicy {

  /**
   * The more sales will be lost, the surer it is that a lot arrives to an empty shelf, and the less
   * safety stock it needs: this much less for each. Measured on the cases of Zipkin (2008).
   */
  private static final double SURER = 0.3;

  /** At most this share of what the lead time adds to the sd. */
  private static final double SUREST = 0.6;

  /** The policy for a problem, from the lattice policy of its form with one lead time. */
  public static YieldingPolicy of(DemandView view, LatticePolicy lattice) {
    boolean differ = OneLeadTime.differ(view.problem);
    return differ || (view.losesSales() && lattice.view().hasLeadTime)
        ? new PipelinePolicy(
            lattice,
            differ ? Optional.of(new ShorterLeadTimeLots(view, lattice)) : Optional.empty(),
            0)
        : lattice;
  }

  public static Policy shifted(Policy policy, double offset) {
    return policy instanceof PipelinePolicy own
        ? new PipelinePolicy(own.lattice, own.quick, offset)
        : policy;
  }

  @Override
  public Lots decide(int period, Stock stock) {
    return quick.isPresent() && quick.get().appliesIn(period)
        ? quick.get().decide(period, stock, extra(period))
        : lattice.decideAt(period, position(period, stock));
  }

  @Override
  public Function<Stock, Preference> preferences(int period, double room) {
    Function<Stock, Preference> atPosition = lattice.preferencesByPosition(period, room);
    return quick.isPresent() && quick.get().appliesIn(period)
        ? stock -> quick.get().preference(period, stock, extra(period), atPosition)
        : stock -> atPosition.apply(position(period, stock));
  }

  private double extra(int period) {
    return offset * lattice.view().spread(period, lattice.view().leadAt(period));
  }

  private Stock position(int period, Stock stock) {
    DemandView view = lattice.view();
    int lead = view.leadAt(period);
    double lost = view.lostBefore(period, stock, lead);
    double surer =
        Math.min(
            SURER * lost,
            SUREST
                * (view.spread(period, lead) - view.problem.periodAt(period + lead).demand().sd()));
    return new Stock(lattice.supply(period, stock) + lost + surer + extra(period), stock.returns());
  }
}
