package relot.reports.json;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import relot.runtime.run.RunView;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.Training;

/** The {@code plan} result so far, as docs/results.md describes it. A field appears once known. */
public record RunResult(
    Optional<String> item,
    Optional<String> line,
    String run,
    RunView.Status status,
    Optional<Instant> submittedAt,
    Optional<Failed> failure,
    @JsonUnwrapped Optional<PlanResult> plan,
    @JsonUnwrapped Optional<LineResult> linePlan,
    List<Step> progress,
    List<StudyResult.Iteration> bounds,
    Optional<StudyResult> study) {

  public record Failed(FailureKind kind, String service, String message) {}

  public record Step(String step, String service, int done, int total, boolean finished) {}

  public static RunResult of(RunView view) {
    return new RunResult(
        view.item().filter(name -> !view.isOfALine()),
        view.item().filter(name -> view.isOfALine()),
        view.run(),
        view.status(),
        view.submittedAt(),
        view.failure()
            .map(failed -> new Failed(failed.getKind(), failed.getService(), failed.getMessage())),
        view.plan().map(PlanResult::of),
        view.linePlan().map(LineResult::of),
        view.steps().stream()
            .map(
                step ->
                    new Step(
                        step.name(), step.service(), step.done(), step.total(), step.finished()))
            .toList(),
        StudyResult.iterations(view.bounds(Training.RECOMMENDATION)),
        view.asked()
            .filter(asked -> asked.study() != null)
            .map(asked -> StudyResult.of(view, asked)));
  }
}
