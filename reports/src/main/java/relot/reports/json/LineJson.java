package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.model.text.Words;
import relot.schemas.avro.LineItemPlan;
import relot.schemas.avro.LinePlan;

/** A line's plan as JSON, as docs/results.md describes it. */
public final class LineJson {
  private static final String POLICY = "line";

  private LineJson() {}

  public static ObjectNode of(LinePlan plan) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("line", plan.getLine()).put("run", plan.getRun());
    json.put("submitted_at", plan.getSubmittedAt().toString())
        .put("made_at", plan.getMadeAt().toString());
    json.put("recommended", POLICY)
        .put("lower_bound", plan.getLowerBound())
        .put("lower_bound_exact", plan.getLowerBoundExact())
        .put("gap", gap(plan));
    json.putObject("saving")
        .put("mean", plan.getSaving())
        .put("std_error", plan.getSavingStdError());
    json.putObject("policies")
        .<ObjectNode>set(POLICY, RecordJson.of(plan.getPolicy()))
        .set("mrp", RecordJson.of(plan.getMrp()));
    json.set("warnings", RecordJson.of(plan.getWarnings()));
    json.set("notes", RecordJson.of(plan.getNotes()));
    json.put("timing", Words.lowerCase(plan.getTiming()))
        .put("after_horizon", plan.getContinues() ? "continue" : "stop")
        .put("paths", plan.getPaths());
    ArrayNode periods = json.putArray("periods");
    plan.getPeriods()
        .forEach(period -> PlanJson.nextPeriod(periods).setAll(RecordJson.fieldsOf(period)));
    plan.getItems().stream().map(LineJson::item).forEach(json.putArray("items")::add);
    if (plan.getLive() != null) {
      json.set("left_out", RecordJson.of(plan.getLeftOut()));
      json.set(
          "live", RecordJson.fieldsOf(plan.getLive()).retain("version", "period_start", "unit"));
    }
    return json;
  }

  /** How far the mean cost lies above the bound, as a share of the bound. */
  public static double gap(LinePlan plan) {
    return plan.getLowerBound() > 0
        ? Math.max(0, plan.getPolicy().getMeanCost() / plan.getLowerBound() - 1)
        : 0;
  }

  private static ObjectNode item(LineItemPlan item) {
    ObjectNode json = RecordJson.fieldsOf(item);
    ObjectNode decision = json.withObjectProperty("decision");
    if (item.getScrap() != null) {
      decision.put("scrap", item.getScrap());
    }
    if (item.getManufacturingLeadTime() + item.getRemanufacturingLeadTime() > 0) {
      PlanJson.putArrivals(
          decision, item.getManufacturingLeadTime(), item.getRemanufacturingLeadTime());
    }
    ArrayNode periods = json.putArray("periods");
    for (int index = 0; index < item.getMeanLineTime().size(); index++) {
      ObjectNode period = PlanJson.nextPeriod(periods);
      for (String figure : List.of("manufacture", "remanufacture", "line_time")) {
        if (json.path("mean_" + figure).has(index)) {
          period.set(figure, json.path("mean_" + figure).get(index));
        }
      }
    }
    if (item.getServiceLevel() == null) {
      json.remove("service_level");
    }
    return json.remove(
        List.of(
            "scrap",
            "manufacturing_lead_time",
            "remanufacturing_lead_time",
            "mean_manufacture",
            "mean_remanufacture",
            "mean_line_time"));
  }
}
