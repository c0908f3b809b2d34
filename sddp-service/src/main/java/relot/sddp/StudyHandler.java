package relot.sddp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.line.Line;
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
import relot.solvers.Engine;
import relot.solvers.Policies;
import relot.solvers.Policy;
import relot.solvers.Scenarios;
import relot.solvers.SolvedScenario;
import relot.solvers.Study;
import relot.solvers.StudyOptions;
import relot.solvers.StudyResult;
import relot.solvers.line.LinePlanner;
import relot.solvers.line.ScenarioSolver;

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
    Line line = Studies.check(batch);
    StudyHeader study = batch.getStudy();
    studyOptions(study);
    requireRoom(line);
    return Optional.of(
        JobSpec.ofStudy(study.getRun(), line.name(), Studies.deadline(study))
            .asPart(
                batch.getFirstScenario(), batch.getScenarios().size(), Studies.scenarios(line)));
  }

  @Override
  public List<Outgoing> perform(List<FixedBatch> batches, Attempt attempt) {
    StudyHeader study = batches.get(0).getStudy();
    Line line = Studies.lineOf(study);
    List<SolvedScenario> scenarios = solvedScenarios(batches, line);
    var log = new TrainingLog(study.getRun(), line.name(), Training.STUDY);
    Engine engine = RecommendationCache.engine(study.getOptions());
    StudyResult result =
        Study.run(
            line,
            scenarios,
            studyOptions(study),
            engine,
            new ScenarioSolver(line, engine, Studies.timeLimit(study))
                .solve(new Scenarios(line).mean()),
            log.follow(attempt, cluster, study.getSubmittedAt()));
    LOG.info("Trained the study's policy in {} iterations.", result.last().iteration());

    List<Double> costs = recommendedCosts(study, line, scenarios);
    var records = new ArrayList<Outgoing>();
    int size = PERIODS_IN_RECORD / Studies.periods(line);
    for (int first = 0; first < scenarios.size(); first += size) {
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
              costs.subList(first, Math.min(costs.size(), first + size)),
              Studies.scrapOf(result.sddpLots()),
              Studies.scrapOf(result.milpLots()));
      records.add(Outgoing.of(Topics.POLICIES, policy));
    }
    return records;
  }

  private static List<SolvedScenario> solvedScenarios(List<FixedBatch> batches, Line line) {
    var scenarios = new ArrayList<SolvedScenario>(Studies.scenarios(line));
    for (FixedBatch batch : batches) {
      for (FixedScenario fixed : batch.getScenarios()) {
        Studies.requireLength("demand", fixed.getScenario().getDemand(), Studies.periods(line));
        scenarios.add(
            new SolvedScenario(Studies.toModel(fixed.getScenario()), Studies.setups(fixed)));
      }
    }
    return scenarios;
  }

  private List<Double> recommendedCosts(StudyHeader study, Line line, List<SolvedScenario> solved) {
    List<Scenario> scenarios = solved.stream().map(SolvedScenario::scenario).toList();
    if (line.isShared()) {
      return LinePlanner.costsIn(
          line, scenarios, RecommendationCache.planOptions(study.getOptions(), Optional.empty()));
    }
    double[] costs = new double[scenarios.size()];
    List<Problem> items = study.getLine() == null ? line.items() : line.alone(line.horizon());
    for (int item = 0; item < items.size(); item++) {
      Policy policy = recommendations.policy(study.getRun(), items.get(item), study.getOptions());
      for (int at = 0; at < costs.length; at++) {
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException();
        }
        var own = new Scenario(line.partOf(item, scenarios.get(at).outcomes()));
        costs[at] += Policies.cost(items.get(item), policy, own).total();
      }
    }
    return Arrays.stream(costs).boxed().toList();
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
  private static void requireRoom(Line line) {
    long neededMb = (BYTES_PER_PERIOD * Studies.scenarios(line) * Studies.periods(line)) >> 20;
    long heapMb = Runtime.getRuntime().maxMemory() >> 20;
    if (neededMb > heapMb) {
      throw new InputException(
          "a study of %,d scenarios of %d periods needs about %,d MB, and sddp-service has %,d MB. Ask for fewer scenarios, or give the services more memory with RELOT_JAVA_OPTS=-Xmx…."
              .formatted(Studies.scenarios(line), Studies.periods(line), neededMb, heapMb));
    }
  }
}
