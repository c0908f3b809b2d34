package relot.sddp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.InputException;
import relot.model.Problem;
import relot.runtime.cluster.Cluster;
import relot.runtime.work.Attempt;
import relot.runtime.work.JobHandler;
import relot.runtime.work.JobSpec;
import relot.runtime.work.Outgoing;
import relot.schemas.ProblemMapping;
import relot.schemas.Studies;
import relot.schemas.Topics;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.StudySettings;
import relot.schemas.avro.Training;
import relot.solvers.Policies;
import relot.solvers.Policy;
import relot.solvers.SolvedScenario;
import relot.solvers.Study;
import relot.solvers.StudyOptions;
import relot.solvers.StudyResult;

/**
 * Runs the paper's SDDP once all of a run's scenarios are solved, taking them in scenario order.
 */
record StudyHandler(Cluster cluster, RecommendationCache recommendations)
    implements JobHandler<FixedBatch> {
  private static final Logger LOG = LoggerFactory.getLogger(StudyHandler.class);

  /** Heap for one period of one scenario: in its record, in the model and in the training. */
  private static final long BYTES_PER_PERIOD = 150;

  /** Bounds a policy record's size, and the work that it sets off in gap-evaluator. */
  private static final int PERIODS_IN_RECORD = 100_000;

  @Override
  public Optional<JobSpec> spec(FixedBatch batch) {
    Problem problem = Studies.check(batch);
    StudyHeader study = batch.getStudy();
    studyOptions(study);
    requireRoom(problem);
    return Optional.of(
        JobSpec.ofStudy(study.getRun(), problem.item(), Studies.deadline(study))
            .asPart(batch.getFirstScenario(), batch.getScenarios().size(), problem.scenarios()));
  }

  @Override
  public List<Outgoing> perform(List<FixedBatch> batches, Attempt attempt) {
    StudyHeader study = batches.get(0).getStudy();
    Problem problem = ProblemMapping.toModel(study.getProblem());
    List<SolvedScenario> scenarios = solvedScenarios(batches, problem);
    var log = new TrainingLog(study.getRun(), problem.item(), Training.STUDY);
    StudyResult result =
        Study.run(
            problem,
            scenarios,
            studyOptions(study),
            RecommendationCache.engine(study.getOptions()),
            Studies.timeLimit(study),
            log.follow(attempt, cluster, study.getSubmittedAt()));
    LOG.info("Trained the study's policy in {} iterations.", result.last().iteration());

    Policy recommended = recommendations.policy(study.getRun(), problem, study.getOptions());
    var records = new ArrayList<Outgoing>();
    int size = PERIODS_IN_RECORD / problem.horizon();
    for (int first = 0; first < scenarios.size(); first += size) {
      List<SolvedScenario> part =
          scenarios.subList(first, Math.min(scenarios.size(), first + size));
      var policy =
          new StudyPolicy(
              study.getRun(),
              Studies.deadline(study),
              log.toRecord(result.reported()),
              log.toRecord(result.last()),
              result.policyCost(),
              result.sddpLots().stream().map(ProblemMapping::toRecord).toList(),
              result.milpLots().stream().map(ProblemMapping::toRecord).toList(),
              result.proved(),
              first,
              costs(problem, recommended, part));
      records.add(Outgoing.of(Topics.POLICIES, policy));
    }
    return records;
  }

  private static List<SolvedScenario> solvedScenarios(List<FixedBatch> batches, Problem problem) {
    var scenarios = new ArrayList<SolvedScenario>(problem.scenarios());
    for (FixedBatch batch : batches) {
      for (FixedScenario fixed : batch.getScenarios()) {
        Studies.requireLength("demand", fixed.getScenario().getDemand(), problem.horizon());
        scenarios.add(
            new SolvedScenario(Studies.toModel(fixed.getScenario()), Studies.setups(fixed)));
      }
    }
    return scenarios;
  }

  private static List<Double> costs(Problem problem, Policy policy, List<SolvedScenario> part) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return part.stream()
        .map(solved -> Policies.cost(problem, policy, solved.scenario()).total())
        .toList();
  }

  private static StudyOptions studyOptions(StudyHeader study) {
    StudySettings settings = Studies.settings(study.getOptions());
    return new StudyOptions(
        settings.getIterations(),
        settings.getForwardPaths(),
        settings.getStopWhenConverged(),
        settings.getIndependentDraws());
  }

  /** Says so at the first batch, not after hours of solving. */
  private static void requireRoom(Problem problem) {
    long neededMb = (BYTES_PER_PERIOD * problem.scenarios() * problem.horizon()) >> 20;
    long heapMb = Runtime.getRuntime().maxMemory() >> 20;
    if (neededMb > heapMb) {
      throw new InputException(
          "a study of %,d scenarios of %d periods needs about %,d MB, and sddp-service has %,d MB. Ask for fewer scenarios, or give the services more memory with RELOT_JAVA_OPTS=-Xmx…."
              .formatted(problem.scenarios(), problem.horizon(), neededMb, heapMb));
    }
  }
}
