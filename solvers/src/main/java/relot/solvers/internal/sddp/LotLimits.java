package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import relot.model.Costs;
import relot.model.Lots;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Setups;
import relot.model.line.Family;
import relot.model.rules.LotRules;
import relot.solvers.internal.CapacityFit;

/**
 * What a stage's setups allow, and what they cost. Any upper limit may be infinite.
 *
 * @param sizes by item
 * @param lineTime what the setups leave, with all the overtime
 */
record LotLimits(List<Sizes> sizes, double lineTime, double setupCost) {
  record Sizes(double leastMade, double mostMade, double leastRemade, double mostRemade) {
    static Sizes of(Period period, Setups setups) {
      Operation making = period.manufacturing();
      Operation remaking = period.remanufacturing();
      return new Sizes(
          setups.manufacturing() ? LotRules.smallest(making, false) : 0,
          setups.manufacturing() ? making.firmLot().orElse(Double.POSITIVE_INFINITY) : 0,
          setups.remanufacturing() ? LotRules.smallest(remaking, false) : 0,
          setups.remanufacturing() ? remaking.firmLot().orElse(Double.POSITIVE_INFINITY) : 0);
    }

    Sizes withLeastRemade(double least) {
      return new Sizes(leastMade, mostMade, least, mostRemade);
    }

    /** Without the setups. */
    double leastTime(Period period) {
      return period.manufacturing().unitTime() * leastMade
          + period.remanufacturing().unitTime() * leastRemade;
    }
  }

  static LotLimits closed(int items) {
    return new LotLimits(Collections.nCopies(items, new Sizes(0, 0, 0, 0)), 0, 0);
  }

  /** A setup makes a minimum lot a plain bound. The least lots get the time that they need. */
  static LotLimits of(Plant plant, int index, List<Setups> setups) {
    var sizes = new ArrayList<Sizes>();
    var running = new ArrayList<Lots>();
    double time = plant.hours(index).most();
    double leastTime = 0;
    double cost = 0;
    for (int item = 0; item < setups.size(); item++) {
      Period period = plant.items.get(item).period(index);
      Setups own = setups.get(item);
      sizes.add(Sizes.of(period, own));
      running.add(new Lots(own.manufacturing() ? 1 : 0, own.remanufacturing() ? 1 : 0));
      time = CapacityFit.timeAfter(period, own, time);
      leastTime += sizes.get(item).leastTime(period);
      cost += Costs.setups(period, own);
    }
    for (Family family : plant.periods.get(index).neededBy(running)) {
      time -= family.setupTime();
      cost += family.setupCost();
    }
    return new LotLimits(sizes, Math.max(leastTime, time), cost);
  }

  LotLimits with(List<Sizes> others) {
    return new LotLimits(others, lineTime, setupCost);
  }
}
