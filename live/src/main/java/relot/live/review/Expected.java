package relot.live.review;

import java.util.Optional;
import relot.live.plan.PlanRequest;
import relot.live.plan.Snapshot;
import relot.model.Distribution;
import relot.model.Sampler;

/** A period's forecast of demand, with a range unless it is taken as certain. */
public record Expected(double mean, Optional<Range> range) {
  /** From the 5th percentile to the 95th. */
  public record Range(double low, double high) {
    boolean holds(double sales) {
      return low <= sales && sales <= high;
    }
  }

  /** Of the whole open period, before bookings. Nothing learned from no sales is no forecast. */
  public static Optional<Expected> ofOpenPeriod(Snapshot now, PlanRequest request) {
    boolean hasBasis = now.history().template().demandGiven() || !request.past().isEmpty();
    return request.periods().stream()
        .filter(period -> period.start().equals(now.days().first()))
        .map(period -> period.terms().demand())
        .filter(demand -> hasBasis || demand.mean() > 0)
        .findAny()
        .map(demand -> of(demand, now.history().template().wholeUnits()));
  }

  private static Expected of(Distribution demand, boolean wholeUnits) {
    Sampler draws = Sampler.of(demand, wholeUnits);
    return new Expected(
        demand.mean(),
        demand.sd() == 0
            ? Optional.empty()
            : Optional.of(new Range(draws.quantile(0.05), draws.quantile(0.95))));
  }
}
