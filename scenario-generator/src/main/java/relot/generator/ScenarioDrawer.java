package relot.generator;

import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.rules.Rule;
import relot.model.rules.Solver;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.RunRequest;
import relot.solvers.Feasibility;
import relot.solvers.Planner;

/** Draws one study's scenarios. Every attempt makes the same batches, so a repeat is harmless. */
final class ScenarioDrawer implements JobHandler<RunRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(ScenarioDrawer.class);

  @Override
  public Optional<JobSpec> spec(RunRequest request) {
    if (request.getOptions().getStudy() == null) {
      return Optional.empty();
    }
    Requests.requireRunId(request.getRun());
    return Optional.of(
        JobSpec.ofStudy(
            request.getRun(),
            request.getProblem().getItem(),
            Studies.deadline(request.getSubmittedAt(), request.getOptions())));
  }

  @Override
  public List<Outgoing> perform(List<RunRequest> records, Attempt attempt) {
    RunRequest request = records.get(0);
    Problem whole = Requests.problemOf(request);
    Optional<String> beyond = Solver.STUDY.cannotFollow(whole);
    if (beyond.isPresent()) {
      throw new InputException(
          "the study cannot follow %s. Ask for the recommendation alone.".formatted(beyond.get()));
    }
    if (Rule.FILL_RATE.isIn(whole)) {
      // Regret is to be that of the policy that is recommended.
      request.getOptions().setPolicy(PolicyChoice.GRID);
    }
    Problem problem = Planner.priced(whole).withAfterHorizon(List.of());
    Feasibility.check(problem);
    var batches = new Batches(request, problem);
    int slot = request.getRun().hashCode() & 0xFFFF;
    for (int index = 0; index < batches.count(); index++) {
      attempt.publish(
          List.of(Outgoing.of(Topics.SCENARIOS, batches.draw(index)).inSlot(slot + index)));
    }
    LOG.info("Drew {} scenarios in {} batches.", problem.scenarios(), batches.count());
    return List.of();
  }
}
