package relot.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.Problem;
import relot.runtime.ServiceContext;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.Failures;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LiveContext;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.Training;
import relot.solvers.Advice;
import relot.solvers.Progress;
import relot.solvers.Recommendation;

/** Turns one request into a plan, and hands a line's requests to {@link LineHandler}. */
final class RecommendationHandler implements JobHandler<RunRequest> {
  private static final Logger LOG = LoggerFactory.getLogger(RecommendationHandler.class);

  private final ServiceContext context;
  private final RecommendationCache recommendations;
  private final PublishedPlans published;
  private final LineHandler lines;

  RecommendationHandler(ServiceContext context, RecommendationCache recommendations) {
    this.context = context;
    this.recommendations = recommendations;
    this.published = new PublishedPlans(context.cluster());
    this.lines = new LineHandler(context, published);
  }

  @Override
  public Optional<JobSpec> spec(RunRequest request) {
    Requests.requireRunId(request.getRun());
    if (request.getLine() != null) {
      return Optional.of(lines.spec(request));
    }
    String queue = request.getLive() == null ? "one-off" : "live";
    // Taking turns by key, a job always sees the last plan committed under that key.
    String turn = Topics.REQUESTS.key(request);
    return Optional.of(
        new JobSpec(request.getRun(), request.getProblem().getItem(), queue, turn, null, null));
  }

  @Override
  public List<Outgoing> perform(List<RunRequest> records, Attempt attempt) {
    RunRequest request = records.get(0);
    if (request.getLine() != null) {
      return lines.perform(records, attempt);
    }
    Optional<PublishedPlans.LastPlan> last = published.find(Topics.REQUESTS.key(request));
    if (last.isPresent() && last.get().run().equals(request.getRun())) {
      return List.of();
    }
    LiveContext live = request.getLive();
    if (last.isPresent() && live != null && live.getVersion() <= last.get().version()) {
      return List.of(superseded(request, last.get()));
    }
    Problem problem = Requests.problemOf(request);
    Advice advice = recommend(request, problem, attempt).advice();
    Plan plan = PlanMapping.toRecord(request, problem, advice, context.clock().instant());
    var results = new ArrayList<Outgoing>();
    results.add(published.publish(request, plan, List.of(), attempt));
    results.addAll(published.expire(plan.getMadeAt(), attempt));
    return results;
  }

  @Override
  public void tookOver() {
    published.markStale();
  }

  @Override
  public void close() {
    published.close();
  }

  private Recommendation recommend(RunRequest request, Problem problem, Attempt attempt) {

    var log = new TrainingLog(request.getRun(), problem.item(), Training.RECOMMENDATION);
    Progress progress = log.follow(attempt, context.cluster(), request.getSubmittedAt());
    Recommendation recommendation = recommendations.make(request, problem, progress);
    LOG.info(
        "Plan for {}: make {} and remake {}.",
        problem.item(),
        recommendation.decision().manufacture(),
        recommendation.decision().remanufacture());
    return recommendation;
  }

  private Outgoing superseded(RunRequest request, PublishedPlans.LastPlan newer) {
    Failure failure =
        Failures.of(
            context.name(),
            FailureKind.SUPERSEDED,
            "The item already has a newer plan, from run %s. Nothing needs doing."
                .formatted(newer.run()),
            context.clock().instant());
    return Outgoing.of(
        Topics.FAILURES,
        Failures.ending(failure, request.getRun(), request.getProblem().getItem()));
  }
}
