package relot.schemas;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.Amounts;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Scenario;
import relot.model.Setups;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.schemas.avro.DrawnScenario;
import relot.schemas.avro.FixedBatch;
import relot.schemas.avro.FixedScenario;
import relot.schemas.avro.LotSizes;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.ScenarioBatch;
import relot.schemas.avro.StudyHeader;
import relot.schemas.avro.StudyItem;
import relot.schemas.avro.StudyLine;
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

  /** In items times periods. A larger line's scenarios take long, and its total varies less. */
  private static final int SMALL_LINE = 30;

  private static final int LEAST_SCENARIOS = 20;
  private static final Duration LIMIT_OF_A_LARGE_LINE = Duration.ofSeconds(2);

  private Studies() {}

  /** The line with as many scenarios as suit its size, unless it asks for another number. */
  public static Line withUsualScenarios(Line line) {
    if (scenarios(line) != Problem.DEFAULT_SCENARIOS) {
      return line;
    }
    double share = Math.min(1, (double) SMALL_LINE / periods(line));
    int count =
        line.isKnown() ? 1 : Math.max(LEAST_SCENARIOS, (int) (scenarios(line) * share * share));
    return line.withItems(line.items().stream().map(item -> item.withScenarios(count)).toList());
  }

  /** A one-off run of a line, with the paths, scenarios and time limit that suit its size. */
  public static List<RunRequest> requestsFor(
      Line line, RunOptions options, List<Note> notes, Instant now) {
    options.setPaths(Requests.usualPaths(line.horizon()));
    if (options.getStudy() != null) {
      options.getStudy().setTimeLimitMs(usualTimeLimit(line).toMillis());
    }
    return Requests.oneOff(withUsualScenarios(line), options, notes, now);
  }

  /** For each of a line's scenarios. */
  public static Duration usualTimeLimit(Line line) {
    return periods(line) <= SMALL_LINE ? Requests.DEFAULT_TIME_LIMIT : LIMIT_OF_A_LARGE_LINE;
  }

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

  /**
   * A study's header.
   *
   * @param withForecast whether it holds the distributions
   */
  public static StudyHeader header(RunRequest request, Line line, boolean withForecast) {
    Function<Problem, ProblemSpec> toRecord =
        withForecast ? ProblemMapping::toRecord : ProblemMapping::toRecordWithoutForecast;
    var items = new ArrayList<StudyItem>();
    for (Problem item : line.items()) {
      Family family = line.families().get(item.item());
      items.add(
          new StudyItem(
              items.isEmpty() ? null : toRecord.apply(item),
              family == null ? null : Lines.toRecord(family)));
    }
    return new StudyHeader(
        request.getRun(),
        request.getSubmittedAt(),
        toRecord.apply(line.items().get(0)),
        request.getOptions(),
        request.getLine() == null
            ? null
            : new StudyLine(line.name(), Lines.termsOf(line.periods()), items));
  }

  /** What is studied. An item by itself is a line of one. */
  public static Line lineOf(StudyHeader study) {
    Problem first = ProblemMapping.toModel(study.getProblem());
    StudyLine line = study.getLine();
    if (line == null) {
      return Line.of(first);
    }
    var items = new ArrayList<Problem>();
    var families = new HashMap<String, Family>();
    for (StudyItem item : line.getItems()) {
      Problem own = item.getProblem() == null ? first : ProblemMapping.toModel(item.getProblem());
      items.add(own);
      if (item.getFamily() != null) {
        families.put(own.item(), Lines.toModel(item.getFamily()));
      }
    }
    return new Line(line.getLine(), Lines.periodsOf(line.getTerms()), items, families);
  }

  /** How many scenarios are drawn. */
  public static int scenarios(Line line) {
    return line.items().get(0).scenarios();
  }

  /** The length of a scenario's lists. */
  public static int periods(Line line) {
    return line.items().size() * line.horizon();
  }

  /** Checks the whole batch, and returns what it is of. */
  public static Line check(ScenarioBatch batch) {
    Line line = check(batch.getStudy(), batch.getFirstScenario(), batch.getScenarios().size());
    batch.getScenarios().forEach(scenario -> check(scenario, periods(line)));
    return line;
  }

  /** Checks the whole batch, and returns what it is of. */
  public static Line check(FixedBatch batch) {
    Line line = check(batch.getStudy(), batch.getFirstScenario(), batch.getScenarios().size());
    for (FixedScenario fixed : batch.getScenarios()) {
      check(fixed.getScenario(), periods(line));
      requireLength("manufacturing_setups", fixed.getManufacturingSetups(), periods(line));
      requireLength("remanufacturing_setups", fixed.getRemanufacturingSetups(), periods(line));
      Amounts.require("a scenario's optimum", fixed.getOptimum());
    }
    return line;
  }

  /** Empty if nothing is scrapped. */
  public static List<Double> scrapOf(List<Lots> lots) {
    return lots.stream().anyMatch(own -> own.scrap() > 0)
        ? lots.stream().map(Lots::scrap).toList()
        : List.of();
  }

  /** Frozen lots, with what is scrapped beside them. */
  public static List<Lots> toModel(List<LotSizes> lots, List<Double> scrap) {
    return IntStream.range(0, lots.size())
        .mapToObj(
            at ->
                ProblemMapping.toModel(lots.get(at))
                    .withScrap(at < scrap.size() ? scrap.get(at) : 0))
        .toList();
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

  private static Line check(StudyHeader study, int first, int count) {
    Requests.requireRunId(study.getRun());
    deadline(study);
    Line line = lineOf(study);
    requireRange(first, count, scenarios(line));
    return line;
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
