package relot.sddp;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.text.Words;
import relot.runtime.ServiceContext;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.Failures;
import relot.schemas.PastDecisions;
import relot.schemas.PlanBasis;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.LinePart;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.Training;
import relot.solvers.Advice;
import relot.solvers.LineAdvice;
import relot.solvers.LineItemException;
import relot.solvers.line.TrainedLine;

/**
 * Turns a line's requests into its plan. A live line's items get their own plans too, all in one
 * transaction, and one that cannot be planned is left out.
 */
final class LineHandler {
  private static final Logger LOG = LoggerFactory.getLogger(LineHandler.class);

  /** The replanner does so when a run with only some items fails. */
  private static final String PLANNED_WHOLE = "The line will be planned from all its items.";

  private final ServiceContext context;
  private final PublishedPlans published;
  private final LineStates states;

  /**
   * By item, the newest request that is waiting. A line takes long, so it skips what is outdated
   * already.
   */
  private final Map<String, Asked> newest = new ConcurrentHashMap<>();

  private record Asked(String key, LocalDate period, long version) {
    static Asked by(RunRequest request) {
      return new Asked(
          Topics.REQUESTS.key(request),
          request.getLive().getPeriodStart(),
          request.getLive().getVersion());
    }
  }

  LineHandler(ServiceContext context, PublishedPlans published) {
    this.context = context;
    this.published = published;
    this.states = new LineStates(context.cluster());
  }

  JobSpec spec(RunRequest request) {
    LinePart part = request.getLine();
    Requests.requireRunId(part.getRun());
    Requests.requirePlace(part);
    String key = Topics.REQUESTS.key(request);
    if (request.getLive() != null) {
      newest.put(request.getProblem().getItem(), Asked.by(request));
    }
    // A client that dies halfway leaves requests that would wait for the rest for ever.
    Instant deadline =
        request.getLive() == null ? request.getSubmittedAt().plus(Requests.DEFAULT_DEADLINE) : null;
    return new JobSpec(part.getRun(), part.getLine(), "lines", key, deadline, null)
        .asPart(part.getPosition(), 1, part.getTotal());
  }

  List<Outgoing> perform(List<RunRequest> records, Attempt attempt) {
    var job = new LineRequests(records);
    if (job.first.getLive() != null) {
      return performLive(job, attempt);
    }
    if (published.find(Topics.REQUESTS.key(job.first)).isPresent()) {
      return List.of();
    }
    Line line = job.line();
    LinePlan plan;
    try {
      plan =
          LinePlanMapping.toRecord(
              job,
              line,
              recommend(
                  job,
                  line,
                  new TrainedLine(line, RecommendationCache.planOptions(job.first), 0),
                  Optional.empty(),
                  attempt),
              context.clock().instant());
    } catch (LineItemException e) {
      throw e.reason();
    }
    attempt.afterCommit(() -> published.addOneOff(plan));
    return Stream.concat(
            Stream.of(Outgoing.of(Topics.LINE_PLANS, plan)),
            published.expire(plan.getMadeAt(), attempt).stream())
        .toList();
  }

  private List<Outgoing> performLive(LineRequests job, Attempt attempt) {
    // A later revision builds on this one, and one is soon planned.
    if (job.terms.getRevises() == null && job.all().stream().allMatch(this::isOutdated)) {
      return superseded(job, "The line has asked for a newer plan.");
    }
    job.all().forEach(request -> newest.remove(request.getProblem().getItem(), Asked.by(request)));
    var results = new ArrayList<Outgoing>();
    while (job.all().stream().anyMatch(this::isNew)) {
      try {
        Optional<LineStates.State> state = states.after(job);
        if (state.isEmpty()) {
          return superseded(job, PLANNED_WHOLE);
        }
        results.addAll(plans(job, state.get(), attempt));
        break;
      } catch (LineItemException e) {
        if (job.terms.getRevises() != null) {
          return superseded(job, PLANNED_WHOLE);
        }
        LOG.warn("Line {} is planned without {}", job.name(), e.getMessage());
        results.add(
            failure(
                Failures.of(context.name(), e.reason(), context.clock().instant()),
                job.leaveOut(e.item()).getRun(),
                e.item()));
      }
    }
    if (job.all().isEmpty()) {
      results.add(
          failure(
              Failures.of(
                  context.name(),
                  FailureKind.INVALID,
                  "None of the line's items could be planned. Their failures say why.",
                  context.clock().instant()),
              job.run(),
              job.name()));
    }
    return results;
  }

  private List<Outgoing> superseded(LineRequests job, String reason) {
    Failure failure =
        Failures.of(
            context.name(),
            FailureKind.SUPERSEDED,
            reason + " Nothing needs doing.",
            context.clock().instant());
    return List.of(failure(failure, job.run(), job.name()));
  }

  private boolean isOutdated(RunRequest request) {
    Asked own = Asked.by(request);
    Asked last = newest.getOrDefault(request.getProblem().getItem(), own);
    return last.version > own.version && last.period.equals(own.period) && last.key.equals(own.key);
  }

  private List<Outgoing> plans(LineRequests run, LineStates.State state, Attempt attempt) {
    LineRequests job = state.requests();
    Line line = state.line();
    var standing = new StandingLots(line, job.first.getLive().getPeriodStart());
    LineAdvice advice =
        recommend(
            job,
            line,
            state.trained(),
            standing.after(
                item ->
                    published
                        .find(item)
                        .map(PublishedPlans.LastPlan::basis)
                        .orElse(PlanBasis.NONE)
                        .history()),
            attempt);
    // Another copy, which reads the requests, could not know who was left out.
    if (job.isWhole()) {
      states.keep(state);
    }
    // An item may have left the line meanwhile, and been planned by another copy.
    published.markStale();
    Instant now = context.clock().instant();
    List<Problem> problems = line.alone(line.horizon());
    List<RunRequest> requests = job.all();
    var results = new ArrayList<Outgoing>();
    for (int item = 0; item < problems.size(); item++) {
      Advice own = advice.items().get(item).advice();
      RunRequest asked = requests.get(item);
      RunRequest request =
          isNew(asked)
              ? asked
              : run.all().contains(asked) ? null : reissued(asked, job, own.chosen().decision());
      if (request != null) {
        Plan plan = PlanMapping.toRecord(request, problems.get(item), own, now);
        results.add(
            published.publish(
                request, plan, standing.standsFor(item, own.chosen().decision()), attempt));
      }
    }
    if (job.terms.getLeads()) {
      results.add(Outgoing.of(Topics.LINE_PLANS, LinePlanMapping.toRecord(job, line, advice, now)));
    }
    return results;
  }

  /**
   * The request again, if others' news has changed its lots. The version is just above the last, so
   * that it passes for no later request of the item's.
   */
  private @Nullable RunRequest reissued(RunRequest request, LineRequests job, Lots lots) {
    PublishedPlans.LastPlan last = published.find(request.getProblem().getItem()).orElseThrow();
    long since = last.version() - request.getLive().getVersion();
    // A plan that is further ahead is of a later request, made off this line.
    if (since >= job.all().size()
        || last.basis().plans().stream()
            .limit(1)
            .map(PastDecisions::lotsOf)
            .anyMatch(lots::equals)) {
      return null;
    }
    RunRequest again =
        RunRequest.newBuilder(request).setRun(request.getRun() + "." + (since + 1)).build();
    again.getLive().setVersion(last.version() + 1);
    return again;
  }

  private boolean isNew(RunRequest request) {
    return published
        .find(request.getProblem().getItem())
        .filter(last -> last.version() >= request.getLive().getVersion())
        .isEmpty();
  }

  private LineAdvice recommend(
      LineRequests job,
      Line line,
      TrainedLine trained,
      Optional<List<Lots>> standing,
      Attempt attempt) {
    var log = new TrainingLog(job.run(), job.name(), Training.RECOMMENDATION);
    LineAdvice advice =
        trained.recommend(
            line, standing, log.followLine(attempt, context.cluster(), job.first.getSubmittedAt()));
    LOG.info("Planned line {} with {}.", job.name(), Words.count(line.items().size(), "item"));
    return advice;
  }

  private static Outgoing failure(Failure failure, String run, String subject) {
    return Outgoing.of(Topics.FAILURES, Failures.ending(failure, run, subject));
  }
}
