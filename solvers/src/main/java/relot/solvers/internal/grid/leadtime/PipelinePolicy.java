package relot.solvers.internal.grid.leadtime;

import java.util.Optional;
import java.util.function.Function;
import relot.model.Lots;
import relot.model.Stock;
import relot.solvers.Policy;
import relot.solvers.internal.grid.lattice.DemandView;
import relot.solvers.internal.grid.lattice.OneLeadTime;
import relot.solvers.internal.grid.search.LatticePolicy;
import relot.solvers.internal.grid.search.Position;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;

/**
 * Follows a lattice policy where the position is not the whole state: with lost sales and a lead
 * time, with two lead times, or with cores that are ordered well ahead. In the first two cases the
 * recursion overrates the uncertainty, which an offset corrects.
 */
public final class PipelinePolicy implements YieldingPolicy {
  /**
   * The more sales will be lost, the surer it is that a lot arrives to an empty shelf, and the less
   * safety stock it needs: this much less for each. Measured on the cases of Zipkin (2008).
   */
  private static final double SURER = 0.3;

  /** At most this share of what the lead time adds to the sd. */
  private static final double SUREST = 0.6;

  private final LatticePolicy lattice;
  private final CoreOrders orders;
  private final Optional<ShorterLeadTimeLots> quick;
  private final double offset;

  private PipelinePolicy(
      LatticePolicy lattice,
      CoreOrders orders,
      Optional<ShorterLeadTimeLots> quick,
      double offset) {
    this.lattice = lattice;
    this.orders = orders;
    this.quick = quick;
    this.offset = offset;
  }

  /** The policy for a problem, from the lattice policy of its form with one lead time. */
  public static YieldingPolicy of(DemandView view, LatticePolicy lattice) {
    var orders = new CoreOrders(view.problem, lattice);
    var policy =
        new PipelinePolicy(
            lattice,
            orders,
            OneLeadTime.differ(view.problem)
                ? Optional.of(new ShorterLeadTimeLots(view, lattice, orders))
                : Optional.empty(),
            0);
    return policy.overratesUncertainty() || OneLeadTime.ordersAhead(view.problem)
        ? policy
        : lattice;
  }

  public static Policy shifted(Policy policy, double offset) {
    return policy instanceof PipelinePolicy own
        ? new PipelinePolicy(own.lattice, own.orders, own.quick, offset)
        : policy;
  }

  public boolean overratesUncertainty() {
    return quick.isPresent() || (lattice.view().losesSales() && lattice.view().hasLeadTime);
  }

  /** What is added to the position, in sds of the demand over the lead time. */
  public double offset() {
    return offset;
  }

  @Override
  public Lots decide(int period, Stock stock) {
    if (quick.isPresent() && quick.get().appliesIn(period)) {
      return quick.get().decide(period, stock, extra(period));
    }
    Position position = position(period, stock);
    return withOrder(period, stock, position, lattice.decideAt(period, position));
  }

  @Override
  public Function<Stock, Preference> preferences(int period, double room) {
    Function<Position, Preference> atPosition = lattice.preferencesByPosition(period, room);
    if (quick.isPresent() && quick.get().appliesIn(period)) {
      return stock -> quick.get().preference(period, stock, extra(period), atPosition);
    }
    return stock -> {
      Position position = position(period, stock);
      Preference own = atPosition.apply(position);
      return new Preference(
          own.best(),
          own.cores(),
          own.cost(),
          lots -> withOrder(period, stock, position, own.withCores().apply(lots)));
    };
  }

  private Lots withOrder(int period, Stock stock, Position position, Lots lots) {
    return position.buys() ? lots : lots.withBuy(orders.order(period, stock, 0, position, lots));
  }

  private double extra(int period) {
    return offset * lattice.view().spread(period, lattice.view().leadAt(period));
  }

  private Position position(int period, Stock stock) {
    DemandView view = lattice.view();
    int lead = view.leadAt(period);
    double lost = view.lostBefore(period, stock, lead);
    double surer =
        !overratesUncertainty()
            ? 0
            : Math.min(
                SURER * lost,
                SUREST
                    * (view.spread(period, lead)
                        - view.problem.periodAt(period + lead).demand().sd()));
    return orders.position(
        period,
        stock,
        0,
        lattice.supply(period, stock) + lost + surer + extra(period),
        stock.returns() + stock.coresArriving(0),
        lattice.risk(stock, lead));
  }
}
