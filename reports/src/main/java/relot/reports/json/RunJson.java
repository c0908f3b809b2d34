package relot.reports.json;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.model.text.Words;
import relot.runtime.run.RunView;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/** The {@code plan} result so far, as docs/results.md describes it. A field appears once known. */
public final class RunJson {
  private RunJson() {}

  public static ObjectNode of(RunView view) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    view.item().ifPresent(item -> json.put(view.isOfALine() ? "line" : "item", item));
    json.put("run", view.run()).put("status", Words.lowerCase(view.status()));
    view.submittedAt().ifPresent(at -> json.put("submitted_at", at.toString()));
    view.failure()
        .ifPresent(
            failure ->
                json.putObject("failure")
                    .put("kind", Words.lowerCase(failure.getKind()))
                    .put("service", failure.getService())
                    .put("message", failure.getMessage()));
    view.plan().ifPresent(plan -> json.setAll(PlanJson.of(plan, view.extras())));
    view.linePlan().ifPresent(plan -> json.setAll(LineJson.of(plan)));
    ArrayNode steps = json.putArray("progress");
    for (RunView.Step step : view.steps()) {
      steps
          .addObject()
          .put("step", step.name())
          .setAll(RecordJson.componentsOf(step).remove(List.of("name")));
    }
    addBounds(json.putArray("bounds"), view.bounds(Training.RECOMMENDATION));
    view.asked()
        .filter(asked -> asked.study() != null)
        .ifPresent(asked -> json.set("study", study(view, asked)));
    return json;
  }

  private static ObjectNode study(RunView view, RunView.Asked asked) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    view.policy().ifPresent(policy -> putPolicy(json, policy));
    view.gaps().ifPresent(report -> putGaps(json, report));
    view.gaps()
        .ifPresent(
            report ->
                json.put(
                    "proved",
                    report.getUnproved() == 0
                        && view.policy().map(StudyPolicy::getProved).orElse(true)));
    addBounds(json.putArray("bounds"), view.bounds(Training.STUDY));
    json.put("scenarios", asked.scenarios()).put("seed", asked.seed());
    return json.set("setups", RecordJson.of(view.setups()));
  }

  private static void putPolicy(ObjectNode json, StudyPolicy policy) {
    putTest(json, policy.getReported())
        .put("iterations", policy.getLast().getIteration())
        .put("reported_iteration", policy.getReported().getIteration())
        .put("last_lower_bound", policy.getLast().getLowerBound())
        .put("policy_cost", policy.getPolicyCost());
  }

  private static void putGaps(ObjectNode json, GapReport report) {
    json.put("perfect_information", report.getPerfectInformation());
    json.set("gap1", RecordJson.of(report.getGap1()));
    json.set("gap2", RecordJson.of(report.getGap2()));
    json.set("gap3", RecordJson.of(report.getGap3()));
    json.set("regret", RecordJson.of(report.getRegret()));
    json.put("counted", report.getCounted())
        .put("final", report.getFinal$())
        .put("zero_optima", report.getZeroOptima())
        .put("unproved", report.getUnproved())
        .put("solved_by_ortools", report.getSolvedByOrtools());
  }

  private static void addBounds(ArrayNode rows, List<IterationBounds> iterations) {
    for (IterationBounds bounds : iterations) {
      putTest(rows.addObject().put("iteration", bounds.getIteration()), bounds)
          .put("forward_mean", bounds.getForwardMean())
          .put("forward_sd", bounds.getForwardSd());
    }
  }

  private static ObjectNode putTest(ObjectNode json, IterationBounds bounds) {
    return json.put("lower_bound", bounds.getLowerBound())
        .put("uub", bounds.getUub())
        .put("gap_ratio", bounds.getGapRatio())
        .put("converged", bounds.getConverged())
        .put("crossed", bounds.getCrossed());
  }
}
