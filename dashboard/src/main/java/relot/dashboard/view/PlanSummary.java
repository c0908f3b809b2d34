package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;

/** What a list shows of a plan. */
final class PlanSummary {
  private PlanSummary() {}

  static ObjectNode of(Plan plan, PlanExtras extras) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("manufacture", plan.getDecision().getManufacture())
            .put("remanufacture", plan.getDecision().getRemanufacture())
            .put("serviceable", plan.getOpeningStock().getServiceable())
            .put("returns", plan.getOpeningStock().getReturns())
            .put("warnings", plan.getWarnings().size())
            .put("made_at", plan.getMadeAt().toString());
    if (extras.getScrap() != null) {
      json.put("scrap", extras.getScrap());
    }
    if (!extras.getUnderWay().isEmpty()) {
      json.put("under_way", extras.getUnderWay().stream().mapToDouble(Double::doubleValue).sum());
    }
    if (plan.getLive() != null) {
      json.put("period_start", plan.getLive().getPeriodStart().toString());
    }
    plan.getPolicies().stream()
        .filter(policy -> policy.getName().equals(plan.getRecommended()))
        .forEach(
            policy ->
                json.put("mean_cost", policy.getMeanCost())
                    .put(
                        "shortage_chance",
                        policy.getPeriods().stream()
                            .mapToDouble(PeriodBands::getShortageChance)
                            .findFirst()
                            .orElse(0)));
    return json;
  }
}
