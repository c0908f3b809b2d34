package relot.runtime.run;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;
import relot.model.Problem;
import relot.schemas.Requests;
import relot.schemas.Topics;
import relot.schemas.avro.Failure;
import relot.schemas.avro.FailureKind;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.GapReport;
import relot.schemas.avro.IterationBounds;
import relot.schemas.avro.LinePlan;
import relot.schemas.avro.Plan;
import relot.schemas.avro.RecordOrigin;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.StudySettings;
import relot.schemas.avro.Training;

/**
 * One run's result so far, folded from its {@link RunRecords records}. They may come in any order,
 * and more than once. It is not safe for use by two threads at once.
 */
public final class RunView {
  /** Where a run stands. */
  public enum Status {
    RUNNING,
    DONE,
    FAILED
  }

  /**
   * One step of a run, and how far its service has got.
   *
   * @param total 0 where it is not known in advance
   */
  public record Step(String name, String service, int done, int total, boolean finished) {}

  private static final String RECOMMENDER = "sddp-service";

  private final String run;
  private final BitSet drawn = new BitSet();
  private final SetupTally setups = new SetupTally();
  private final SortedMap<Integer, IterationBounds> recommendationBounds = new TreeMap<>();
  private final SortedMap<Integer, IterationBounds> studyBounds = new TreeMap<>();
  private @Nullable Asked asked;
  private @Nullable Plan plan;
  private @Nullable LinePlan linePlan;

  private @Nullable StudyPolicy policy;
  private @Nullable GapReport gaps;
  private @Nullable Failure failure;
  private boolean recommendationFailed;

  /** What is kept of the request, whose problem can be large. */
  public record Asked(
      String item,
      Instant at,
      int scenarios,
      long seed,
      @Nullable StudySettings study,
      boolean ofALine) {}

  public RunView(String run) {
    this.run = run;
  }

  /** Takes in a record if it is of this run, and says whether it was. */
  public boolean accept(SpecificRecordBase record) {
    if (!RunRecords.runOf(record).equals(Optional.of(run))) {
      return false;
    }
    if (record instanceof RunRequest request) {
      asked =
          new Asked(
              request.getLive() == null
                  ? Requests.subjectOf(request)
                  : request.getProblem().getItem(),
              request.getSubmittedAt(),
              request.getProblem().getScenarios(),
              request.getProblem().getSeed(),
              request.getOptions().getStudy(),
              request.getLine() != null && request.getLive() == null);
    } else if (record instanceof ScenarioBatch batch) {
      int first = batch.getFirstScenario();
      if (first >= 0 && first < Problem.MAX_SCENARIOS) {
        drawn.set(first, first + batch.getScenarios().size());
      }
    } else if (record instanceof FixedBatch batch) {
      setups.add(batch);
    } else if (record instanceof IterationBounds bounds) {
      boundsOf(bounds.getTraining()).put(bounds.getIteration(), bounds);
    } else if (record instanceof StudyPolicy trained) {
      policy = StudyPolicy.newBuilder(trained).setRecommendedCosts(List.of()).build();
    } else if (record instanceof Plan made && plan == null) {
      plan = made;
    } else if (record instanceof LinePlan made && linePlan == null) {
      linePlan = made;

    } else if (record instanceof GapReport report) {
      gaps = gaps == null || report.getCounted() > gaps.getCounted() ? report : gaps;
    } else if (record instanceof Failure failed) {
      failure = failure == null ? failed : failure;
      recommendationFailed |= endsRecommendation(failed);
    }
    return true;
  }

  public String run() {
    return run;
  }

  /** Or its line's name. Empty until the request or the plan has been seen. */
  public Optional<String> item() {
    return asked != null
        ? Optional.of(asked.item())
        : plan().map(Plan::getItem).or(() -> linePlan().map(LinePlan::getLine));
  }

  public Optional<Instant> submittedAt() {
    return asked != null ? Optional.of(asked.at()) : plan().map(Plan::getSubmittedAt);
  }

  /** A run with all its results is done, even if a cancellation came too late to stop it. */
  public Status status() {
    if ((asked != null || linePlan != null) && steps().stream().allMatch(Step::finished)) {
      return Status.DONE;
    }
    return failure == null ? Status.RUNNING : Status.FAILED;
  }

  /** The recommendation, then the study's steps if it was asked for. */
  public List<Step> steps() {
    var recommendation =
        new Step(
            "recommendation",
            RECOMMENDER,
            recommendationBounds.size(),
            0,
            plan != null || linePlan != null);
    if (asked == null || asked.study() == null) {
      return List.of(recommendation);
    }
    int scenarios = asked.scenarios();
    int iterations = policy == null ? asked.study().getIterations() : lastIteration(policy);
    boolean trained = policy != null && studyBounds.size() >= iterations;
    return List.of(
        recommendation,
        counting("scenarios", "scenario-generator", drawn.cardinality(), scenarios),
        counting("optima", "milp-fixer", setups.solved(), scenarios),
        new Step("training", "sddp-service", studyBounds.size(), iterations, trained),
        counting("gaps", "gap-evaluator", gaps == null ? 0 : gaps.getCounted(), scenarios));
  }

  /** Whether the plan is still to come, as it can be after the study has failed. */
  public boolean awaitsPlan() {
    return plan == null && linePlan == null && !recommendationFailed;
  }

  public Optional<Plan> plan() {
    return Optional.ofNullable(plan);
  }

  public Optional<LinePlan> linePlan() {
    return Optional.ofNullable(linePlan);
  }

  public boolean isOfALine() {
    return linePlan != null || (asked != null && asked.ofALine());
  }

  /** One training's iterations so far, in order. */
  public List<IterationBounds> bounds(Training training) {
    return List.copyOf(boundsOf(training).values());
  }

  public Optional<StudyPolicy> policy() {
    return Optional.ofNullable(policy);
  }

  /** The report that counts the most scenarios. */
  public Optional<GapReport> gaps() {
    return Optional.ofNullable(gaps);
  }

  /** Why the run failed, if it did. */
  public Optional<Failure> failure() {
    return status() == Status.FAILED ? Optional.ofNullable(failure) : Optional.empty();
  }

  public Optional<Asked> asked() {
    return Optional.ofNullable(asked);
  }

  public SetupTally.Summary setups() {
    return setups.summary();
  }

  private SortedMap<Integer, IterationBounds> boundsOf(Training training) {
    return training == Training.STUDY ? studyBounds : recommendationBounds;
  }

  /** Whether it ends more than the run's study. */
  public static boolean endsRecommendation(Failure failure) {
    RecordOrigin origin = failure.getOrigin();
    return failure.getKind() == FailureKind.CANCELLED
        || (failure.getService().equals(RECOMMENDER)
            && (origin == null || origin.getTopic().endsWith(Topics.REQUESTS.name())));
  }

  private static int lastIteration(StudyPolicy policy) {
    return policy.getLast().getIteration();
  }

  private static Step counting(String name, String service, int done, int total) {
    return new Step(name, service, done, total, done >= total && total > 0);
  }
}
