package relot.runtime.run;

import static relot.runtime.run.PlanJson.word;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.GapSpread;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.Training;

/** The parts of a run's JSON that do not come from its plan. A field appears once it is known. */
final class RunJson {
  private RunJson() {}

  static ObjectNode of(RunView view) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    view.item().ifPresent(item -> json.put("item", item));
    json.put("run", view.run()).put("status", word(view.status()));
    view.submittedAt().ifPresent(at -> json.put("submitted_at", at.toString()));
    view.failure()
        .ifPresent(
            failure ->
                json.putObject("failure")
                    .put("kind", word(failure.getKind()))
                    .put("service", failure.getService())
                    .put("message", failure.getMessage()));
    view.plan().ifPresent(plan -> json.setAll(PlanJson.of(plan)));
    ArrayNode steps = json.putArray("progress");
    for (RunView.Step step : view.steps()) {
      steps
          .addObject()
          .put("step", step.name())
          .put("service", step.service())
          .put("done", step.done())
          .put("total", step.total())
          .put("finished", step.finished());
    }
    addBounds(json.putArray("bounds"), view.bounds(Training.RECOMMENDATION));
    return json;
  }

  static ObjectNode study(RunView view) {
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
    return json;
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
    putSpread(json, "gap1", report.getGap1());
    putSpread(json, "gap2", report.getGap2());
    putSpread(json, "gap3", report.getGap3());
    putSpread(json, "regret", report.getRegret());
    json.put("counted", report.getCounted())
        .put("final", report.getFinal$())
        .put("zero_optima", report.getZeroOptima())
        .put("unproved", report.getUnproved())
        .put("solved_by_ortools", report.getSolvedByOrtools());
  }

  private static void putSpread(ObjectNode json, String name, GapSpread spread) {
    json.putObject(name).put("mean", spread.getMean()).put("sd", spread.getSd());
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
