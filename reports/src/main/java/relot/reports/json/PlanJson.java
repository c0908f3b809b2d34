package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relot.model.text.Words;
import relot.schemas.PlanHeaders;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LongRunCost;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PlanExtras;
import relot.schemas.avro.PolicyResult;

/** A plan as JSON: the {@code plan} result without the run's progress and study. */
public final class PlanJson {
  private PlanJson() {}

  public static ObjectNode of(Plan plan, PlanExtras extras) {
    Map<String, LongRunCost> longRuns = extras.getLongRuns();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("item", plan.getItem()).put("run", plan.getRun());
    json.put("submitted_at", plan.getSubmittedAt().toString());
    json.put("made_at", plan.getMadeAt().toString());
    ObjectNode decision = RecordJson.fieldsOf(plan.getDecision());
    ObjectNode supply = PlanHeaders.supplyOf(extras);
    Optional.ofNullable(supply.remove("scrap")).ifPresent(scrap -> decision.set("scrap", scrap));
    if (supply.has("lead_time")) {
      putArrivals(decision, extras.getManufacturingLeadTime(), extras.getRemanufacturingLeadTime());
    }
    json.set("decision", decision);
    json.setAll(supply);
    json.put("recommended", plan.getRecommended());
    json.putObject("saving")
        .put("mean", plan.getSaving())
        .put("std_error", plan.getSavingStdError());
    plan.getWarnings().forEach(json.putArray("warnings")::add);
    plan.getNotes().forEach(json.putArray("notes")::add);
    json.put("timing", Words.lowerCase(plan.getTiming()))
        .put("shortage", Words.lowerCase(plan.getShortage()))
        .put("after_horizon", extras.getContinues() ? "continue" : "stop");
    json.set("opening_stock", RecordJson.of(plan.getOpeningStock()));
    json.put("paths", plan.getPaths());
    ObjectNode policies = json.putObject("policies");
    plan.getPolicies().forEach(policy -> putPolicy(policies.putObject(policy.getName()), policy));
    policies.forEachEntry(
        (name, policy) ->
            Optional.ofNullable(longRuns.get(name))
                .ifPresent(
                    cost -> ((ObjectNode) policy).set("long_run", RecordJson.fieldsOf(cost))));
    addForecast(json.putArray("forecast"), plan.getForecast());
    if (plan.getLive() != null) {
      putLive(json.putObject("live"), plan.getLive());
    }
    return json;
  }

  private static void putPolicy(ObjectNode json, PolicyResult policy) {
    json.put("mean_cost", policy.getMeanCost())
        .put("std_error", policy.getStdError())
        .put("fill_rate", policy.getFillRate());
    if (policy.getLowerBound() != null) {
      json.put("lower_bound", policy.getLowerBound());
    }
    if (policy.getGrid() != null) {
      json.setAll(RecordJson.fieldsOf(policy.getGrid()));
    }
    json.set("decision", RecordJson.of(policy.getDecision()));
    json.put("cost_p95", policy.getCostP95()).put("line_use", policy.getLineUse());
    json.set("cost_split", RecordJson.of(policy.getSplit()));
    ArrayNode periods = json.putArray("periods");
    policy.getPeriods().forEach(bands -> nextPeriod(periods).setAll(RecordJson.fieldsOf(bands)));
  }

  private static void addForecast(ArrayNode periods, List<PeriodForecast> forecast) {
    for (PeriodForecast period : forecast) {
      nextPeriod(periods)
          .put("demand", period.getDemandMean())
          .put("demand_sd", period.getDemandSd())
          .put("returns", period.getReturnsMean())
          .put("returns_sd", period.getReturnsSd())
          .put("capacity", period.getCapacity());
    }
  }

  private static void putLive(ObjectNode json, LiveContext live) {
    json.put("version", live.getVersion())
        .put("period_start", live.getPeriodStart().toString())
        .put("unit", Words.lowerCase(live.getUnit()))
        .put("fitted", live.getFitted());
    json.set("past", RecordJson.of(live.getPast()));
  }

  static void putArrivals(ObjectNode decision, int makingLeadTime, int remakingLeadTime) {
    decision
        .put("manufacture_arrives", 1 + makingLeadTime)
        .put("remanufacture_arrives", 1 + remakingLeadTime);
  }

  static ObjectNode nextPeriod(ArrayNode periods) {
    int number = periods.size() + 1;
    return periods.addObject().put("period", number);
  }
}
