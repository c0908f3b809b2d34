package relot.dashboard.view;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import relot.schemas.avro.LinePeriod;
import relot.schemas.avro.LinePlan;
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
    if (extras.getLine() != null) {
      json.put("line", extras.getLine());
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

  static ObjectNode of(LinePlan plan) {
    LinePeriod now = plan.getPeriods().get(0);
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("line", plan.getLine())
            .put("load", now.getLoad())
            .put("capacity", now.getCapacity())
            .put("mean_cost", plan.getPolicy().getMeanCost())
            .put("warnings", plan.getWarnings().size())
            .put("made_at", plan.getMadeAt().toString());
    return plan.getLive() == null
        ? json
        : json.put("period_start", plan.getLive().getPeriodStart().toString());
  }
}
