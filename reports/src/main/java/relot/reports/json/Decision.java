package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relot.model.text.Words;
import relot.schemas.avro.CorePurchaseSpec;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.Plan;

/**
 * The lots to start now, and the cores to order. With a yield it has the good units to expect, and
 * with a lead time the periods that they arrive for, from 1.
 */
public record Decision(
    @JsonUnwrapped LotSizes lots,
    Optional<Double> scrap,
    Optional<Double> manufactureGood,
    Optional<Double> remanufactureGood,
    Optional<Integer> manufactureArrives,
    Optional<Integer> remanufactureArrives,
    Optional<Integer> buyArrives) {

  private record Terms(int leadTime, double yieldRate) {
    Optional<Double> good(double lot) {
      return Optional.of(Words.rounded(lot * yieldRate, 12)).filter(units -> yieldRate < 1);
    }
  }

  public static Decision of(Plan plan) {
    return of(
        plan.getDecision(),
        plan.getScrap(),
        new Terms(plan.getManufacturingLeadTime(), plan.getManufacturingYield()),
        new Terms(plan.getRemanufacturingLeadTime(), plan.getRemanufacturingYield()),
        plan.getCorePurchase());
  }

  public static Decision of(LineItemPlan plan) {
    return of(
        plan.getDecision(),
        plan.getScrap(),
        new Terms(plan.getManufacturingLeadTime(), plan.getManufacturingYield()),
        new Terms(plan.getRemanufacturingLeadTime(), plan.getRemanufacturingYield()),
        plan.getCorePurchase());
  }

  private static Decision of(
      LotSizes lots,
      @Nullable Double scrap,
      Terms making,
      Terms remaking,
      @Nullable CorePurchaseSpec purchase) {
    boolean takesTime = making.leadTime + remaking.leadTime > 0;
    return new Decision(
        lots,
        Optional.ofNullable(scrap),
        making.good(lots.getManufacture()),
        remaking.good(lots.getRemanufacture()),
        Optional.of(1 + making.leadTime).filter(period -> takesTime),
        Optional.of(1 + remaking.leadTime).filter(period -> takesTime),
        Optional.ofNullable(purchase).map(terms -> 1 + terms.getLeadTime()));
  }
}
