package relot.runtime.run;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.PastPeriod;
import relot.schemas.avro.Percentiles;
import relot.schemas.avro.PeriodBands;
import relot.schemas.avro.PeriodForecast;
import relot.schemas.avro.Plan;
import relot.schemas.avro.PolicyResult;

/** A plan as JSON: the {@code plan} result without the run's progress and study. */
public final class PlanJson {
  private PlanJson() {}

  public static ObjectNode of(Plan plan) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("item", plan.getItem()).put("run", plan.getRun());
    json.put("submitted_at", plan.getSubmittedAt().toString());
    json.put("made_at", plan.getMadeAt().toString());
    putDecision(json, plan.getDecision());
    json.put("recommended", plan.getRecommended());
    json.putObject("saving")
        .put("mean", plan.getSaving())
        .put("std_error", plan.getSavingStdError());
    plan.getWarnings().forEach(json.putArray("warnings")::add);
    plan.getNotes().forEach(json.putArray("notes")::add);
    json.put("timing", word(plan.getTiming())).put("shortage", word(plan.getShortage()));
    json.putObject("opening_stock")
        .put("serviceable", plan.getOpeningStock().getServiceable())
        .put("returns", plan.getOpeningStock().getReturns());
    json.put("paths", plan.getPaths());
    ObjectNode policies = json.putObject("policies");
    plan.getPolicies().forEach(policy -> putPolicy(policies.putObject(policy.getName()), policy));
    addForecast(json.putArray("forecast"), plan.getForecast());
    if (plan.getLive() != null) {
      putLive(json.putObject("live"), plan.getLive());
    }
    return json;
  }

  /** An enum constant as results spell it. */
  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static void putDecision(ObjectNode json, LotSizes lots) {
    json.putObject("decision")
        .put("manufacture", lots.getManufacture())
        .put("remanufacture", lots.getRemanufacture());
  }

  private static void putPolicy(ObjectNode json, PolicyResult policy) {
    json.put("mean_cost", policy.getMeanCost())
        .put("std_error", policy.getStdError())
        .put("fill_rate", policy.getFillRate());
    if (policy.getLowerBound() != null) {
      json.put("lower_bound", policy.getLowerBound());
    }
    if (policy.getGrid() != null) {
      json.put("expected_cost", policy.getGrid().getExpectedCost())
          .put("step", policy.getGrid().getStep())
          .put("exact", policy.getGrid().getExact());
    }
    putDecision(json, policy.getDecision());
    json.put("cost_p95", policy.getCostP95()).put("line_use", policy.getLineUse());
    json.putObject("cost_split")
        .put("production", policy.getSplit().getProduction())
        .put("setups", policy.getSplit().getSetups())
        .put("holding", policy.getSplit().getHolding())
        .put("shortage", policy.getSplit().getShortage());
    ArrayNode periods = json.putArray("periods");
    policy.getPeriods().forEach(bands -> putBands(nextPeriod(periods), bands));
  }

  private static void putBands(ObjectNode json, PeriodBands bands) {
    putBand(json, "manufacture", bands.getManufacture());
    putBand(json, "remanufacture", bands.getRemanufacture());
    putBand(json, "serviceable", bands.getServiceable());
    putBand(json, "returns", bands.getReturns());
    putBand(json, "line_time", bands.getLineTime());
    json.put("manufacturing_setup_chance", bands.getManufacturingSetupChance())
        .put("remanufacturing_setup_chance", bands.getRemanufacturingSetupChance())
        .put("shortage_chance", bands.getShortageChance())
        .put("full_line_chance", bands.getFullLineChance());
  }

  private static void putBand(ObjectNode json, String name, Percentiles band) {
    json.putObject(name)
        .put("p5", band.getP5())
        .put("p50", band.getP50())
        .put("p95", band.getP95());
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
        .put("unit", word(live.getUnit()))
        .put("fitted", live.getFitted());
    ArrayNode past = json.putArray("past");
    for (PastPeriod period : live.getPast()) {
      past.addObject()
          .put("start", period.getStart().toString())
          .put("demand", period.getDemand())
          .put("returns", period.getReturns());
    }
  }

  private static ObjectNode nextPeriod(ArrayNode periods) {
    int number = periods.size() + 1;
    return periods.addObject().put("period", number);
  }
}
