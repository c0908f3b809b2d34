package relot.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.rules.Rule;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.Requests;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.LinePart;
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
    JobSpec spec =
        JobSpec.ofStudy(
            request.getRun(),
            Requests.subjectOf(request),
            Studies.deadline(request.getSubmittedAt(), request.getOptions()));
    LinePart part = request.getLine();
    if (part == null) {
      return Optional.of(spec);
    }
    Requests.requirePlace(part);
    return Optional.of(spec.asPart(part.getPosition(), 1, part.getTotal()));
  }

  @Override
  public List<Outgoing> perform(List<RunRequest> records, Attempt attempt) {
    RunRequest request = records.get(0);
    Line whole =
        request.getLine() == null ? Line.of(Requests.problemOf(request)) : Requests.lineOf(records);
    if (whole.items().stream().anyMatch(Rule.FILL_RATE::isIn)) {
      // Regret is to be that of the policy that is recommended.
      request.getOptions().setPolicy(PolicyChoice.GRID);
    }
    Line line = studied(whole);
    var batches = new Batches(request, line);
    int slot = request.getRun().hashCode() & 0xFFFF;
    for (int index = 0; index < batches.count(); index++) {
      attempt.publish(
          List.of(Outgoing.of(Topics.SCENARIOS, batches.draw(index)).inSlot(slot + index)));
    }
    LOG.info("Drew {} scenarios in {} batches.", Studies.scenarios(line), batches.count());
    return List.of();
  }

  /** Closing at the horizon, with each fill rate at the cost that serves it on its own. */
  private static Line studied(Line whole) {
    var items = new ArrayList<Problem>();
    for (Problem alone : whole.alone(whole.horizon())) {
      Problem given = whole.items().get(items.size());
      items.add(
          Planner.serviceLevel(alone)
              .map(level -> level.applyTo(given))
              .orElse(given)
              .withAfterHorizon(List.of()));
    }
    Line line = whole.withItems(items);
    line.alone(line.horizon()).forEach(Feasibility::check);
    return line;
  }
}
