package relot.schemas;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import relot.model.Amounts;
import relot.model.InputException;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Setups;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyPolicy;
import relot.schemas.avro.StudySettings;

/** Checks a study's records, throwing {@link InputException}, and maps its scenarios. */
public final class Studies {
  /** Shared, since a large study holds millions. */
  private static final List<Setups> EVERY_SETUP =
      List.of(
          new Setups(false, false),
          new Setups(true, false),
          new Setups(false, true),
          new Setups(true, true));

  private Studies() {}

  /** The study's settings, once its limits are found to be in range. */
  public static StudySettings settings(RunOptions options) {
    StudySettings settings = options.getStudy();
    if (settings == null) {
      throw new InputException("the run asks for no study. Give its options a study.");
    }
    requireLimit("the time limit", settings.getTimeLimitMs());
    requireLimit("the deadline", settings.getDeadlineMs());
    return settings;
  }

  public static Instant deadline(Instant submittedAt, RunOptions options) {
    Instant deadline = submittedAt.plusMillis(settings(options).getDeadlineMs());
    if (deadline.isAfter(Instant.ofEpochMilli(Long.MAX_VALUE))) {
      throw new InputException("submitted_at is out of range. Give milliseconds since 1970.");
    }
    return deadline;
  }

  public static Instant deadline(StudyHeader study) {
    return deadline(study.getSubmittedAt(), study.getOptions());
  }

  public static Duration timeLimit(StudyHeader study) {
    return Duration.ofMillis(settings(study.getOptions()).getTimeLimitMs());
  }

  /** Checks the whole batch, and returns the problem that it carries. */
  public static Problem check(ScenarioBatch batch) {
    Problem problem =
        check(batch.getStudy(), batch.getFirstScenario(), batch.getScenarios().size());
    batch.getScenarios().forEach(scenario -> check(scenario, problem.horizon()));
    return problem;
  }

  /** Checks the whole batch, and returns the problem that it carries. */
  public static Problem check(FixedBatch batch) {
    Problem problem =
        check(batch.getStudy(), batch.getFirstScenario(), batch.getScenarios().size());
    for (FixedScenario fixed : batch.getScenarios()) {
      check(fixed.getScenario(), problem.horizon());
      requireLength("manufacturing_setups", fixed.getManufacturingSetups(), problem.horizon());
      requireLength("remanufacturing_setups", fixed.getRemanufacturingSetups(), problem.horizon());
      Amounts.require("a scenario's optimum", fixed.getOptimum());
    }
    return problem;
  }

  public static void check(StudyPolicy policy) {
    Requests.requireRunId(policy.getRun());
    requireRange(
        policy.getFirstScenario(), policy.getRecommendedCosts().size(), Problem.MAX_SCENARIOS);
    policy
        .getRecommendedCosts()
        .forEach(cost -> Amounts.require("a scenario's recommended cost", cost));
  }

  public static DrawnScenario toRecord(Scenario scenario) {
    return new DrawnScenario(
        scenario.outcomes().stream().map(Outcome::demand).toList(),
        scenario.outcomes().stream().map(Outcome::returns).toList());
  }

  public static Scenario toModel(DrawnScenario scenario) {
    var outcomes = new ArrayList<Outcome>();
    for (int period = 0; period < scenario.getDemand().size(); period++) {
      outcomes.add(
          new Outcome(scenario.getDemand().get(period), scenario.getReturns().get(period)));
    }
    return new Scenario(outcomes);
  }

  public static List<Setups> setups(FixedScenario fixed) {
    var setups = new ArrayList<Setups>();
    for (int period = 0; period < fixed.getManufacturingSetups().size(); period++) {
      int making = fixed.getManufacturingSetups().get(period) ? 1 : 0;
      int remaking = fixed.getRemanufacturingSetups().get(period) ? 2 : 0;
      setups.add(EVERY_SETUP.get(making + remaking));
    }
    return setups;
  }

  private static Problem check(StudyHeader study, int first, int count) {
    Requests.requireRunId(study.getRun());
    deadline(study);
    Problem problem = ProblemMapping.toModel(study.getProblem());
    requireRange(first, count, problem.scenarios());
    return problem;
  }

  private static void requireRange(int first, int count, int total) {
    if (first < 0 || count < 1 || (long) first + count > total) {
      throw new InputException(
          "the record holds %d scenarios from %d on, out of at most %d. Give at least one, counted from 0."
              .formatted(count, first, total));
    }
  }

  private static void check(DrawnScenario scenario, int periods) {
    requireLength("demand", scenario.getDemand(), periods);
    requireLength("returns", scenario.getReturns(), periods);
    scenario.getDemand().forEach(demand -> Amounts.require("a scenario's demand", demand));
    scenario.getReturns().forEach(returns -> Amounts.require("a scenario's returns", returns));
  }

  /** Throws unless a list has one value for each period. */
  public static void requireLength(String name, List<?> values, int periods) {
    if (values.size() != periods) {
      throw new InputException(
          "%s has %d values but the problem has %d periods. Give one for each period."
              .formatted(name, values.size(), periods));
    }
  }

  private static void requireLimit(String name, long millis) {
    if (millis < 1 || millis > Topics.RUN_RETENTION.toMillis()) {
      throw new InputException(
          "%s is %s seconds. Give more than 0, and at most %d (a week)."
              .formatted(name, millis / 1000.0, Topics.RUN_RETENTION.toSeconds()));
    }
  }
}
