package relot.solvers.internal.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relot.model.Period;
import relot.model.Problem;
import relot.solvers.internal.sddp.LotLimits.Sizes;

/**
 * A firm or minimum remanufacturing lot is cut down to the cores on hand, which is not convex. So
 * the cuts insist only on as much of it as there are sure to be cores for, and stay valid.
 */
final class SureCores {
  private SureCores() {}

  static List<List<Branch>> limit(Plant plant, List<List<Branch>> branches) {
    var limited = new ArrayList<>(branches);
    double[] carried = plant.openingStocks().stream().mapToDouble(own -> own.returns()).toArray();
    for (int stage = 0; stage < plant.horizon(); stage++) {
      double[] left = new double[carried.length];
      Arrays.fill(left, Double.POSITIVE_INFINITY);
      var own = new ArrayList<Branch>();
      for (Branch branch : branches.get(stage)) {
        var sizes = new ArrayList<Sizes>();
        for (Problem problem : plant.items) {
          int item = sizes.size();
          Period period = problem.period(stage);
          Sizes asked = branch.limits().sizes().get(item);
          double sure =
              carried[item] + branch.returns(item) + problem.openingStock().coresArriving(stage);
          sizes.add(
              asked.withLeastRemade(Math.min(asked.leastRemade(), sure + Stage.buyable(period))));
          double kept = period.disposalCost().isPresent() ? 0 : sure - asked.mostRemade();
          left[item] = Math.min(left[item], Math.max(0, kept));
        }
        own.add(
            sizes.equals(branch.limits().sizes())
                ? branch
                : branch.with(branch.limits().with(sizes)));
      }
      limited.set(stage, own);
      carried = left;
    }
    return limited;
  }
}
