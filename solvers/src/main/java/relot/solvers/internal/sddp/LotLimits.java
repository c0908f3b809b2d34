package relot.solvers.internal.sddp;

import relot.model.Costs;
import relot.model.Period;
import relot.model.Setups;
import relot.solvers.internal.CapacityFit;

/** What a stage's setups allow, and what they cost. Any limit may be infinite. */
public record LotLimits(double mostMade, double mostRemade, double lineTime, double setupCost) {
  static final LotLimits CLOSED = new LotLimits(0, 0, 0, 0);

  static LotLimits of(Period period, Setups setups) {
    return new LotLimits(
        setups.manufacturing() ? Double.POSITIVE_INFINITY : 0,
        setups.remanufacturing() ? Double.POSITIVE_INFINITY : 0,
        Math.max(0, CapacityFit.timeAfter(period, setups)),
        Costs.setups(period, setups));
  }
}
