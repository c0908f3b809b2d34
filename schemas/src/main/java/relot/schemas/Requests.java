package relot.schemas;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relot.model.InputException;
import relot.model.Problem;
import relot.model.input.PeriodCalendar;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.model.notes.Note;
import relot.schemas.avro.EngineChoice;
import relot.schemas.avro.FirstPeriod;
import relot.schemas.avro.LinePart;
import relot.schemas.avro.LineTerms;
import relot.schemas.avro.PolicyChoice;
import relot.schemas.avro.ProblemSpec;
import relot.schemas.avro.RunOptions;
import relot.schemas.avro.RunRequest;
import relot.schemas.avro.StudySettings;

/** Makes and checks requests. */
public final class Requests {
  /** For each scenario's solve. */
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofMinutes(1);

  /** For a whole study. */
  public static final Duration DEFAULT_DEADLINE = Duration.ofDays(1);

  /** Leaves room for what the first batch of a study adds to the problem. */
  private static final int MAX_REQUEST_BYTES = 900_000;

  /** For one item's period in a scenario, or in the frozen lots. */
  private static final long STUDY_BYTES_PER_PERIOD = 32;

  private static final Pattern RUN = Pattern.compile("[A-Za-z0-9._-]{1,100}");

  /** Made first, since Avro's builders fail until a codec has had the generated classes trusted. */
  private static final AvroCodec<RunRequest> CODEC = Topics.REQUESTS.codec();

  private static final int PATHS = 10_000;
  private static final int LONG_HORIZON = 104;

  private Requests() {}

  /** The {@code auto} policy on 10,000 paths, with the study at its defaults or without it. */
  public static RunOptions defaultOptions(boolean withStudy) {
    return new RunOptions(
        PolicyChoice.AUTO, PATHS, EngineChoice.AUTO, withStudy ? defaultStudy() : null);
  }

  /** A long horizon's cost varies less from path to path, so it needs fewer. */
  public static int usualPaths(int horizon) {
    return horizon > LONG_HORIZON ? PATHS / 4 : PATHS;
  }

  /** The paper's 40 iterations of 20 paths, under the default limits. */
  public static StudySettings defaultStudy() {
    return new StudySettings(
        40, 20, false, false, DEFAULT_TIME_LIMIT.toMillis(), DEFAULT_DEADLINE.toMillis());
  }

  /**
   * A request for a one-off run, under a new id.
   *
   * @throws InputException if it is too large for a record
   */
  public static RunRequest oneOff(
      Problem problem, RunOptions options, List<Note> notes, Instant now) {
    return oneOff(UUID.randomUUID().toString(), problem, options, null, notes, now);
  }

  /**
   * The same for a line, as one request for each item.
   *
   * @param notes for the line, which its first request carries
   */
  public static List<RunRequest> oneOff(
      Line line, RunOptions options, List<Note> notes, Instant now) {
    String run = UUID.randomUUID().toString();
    LineTerms terms = Lines.termsOf(line.periods());
    Notes.NOTES.set(terms, notes);
    int total = line.items().size();
    List<RunRequest> requests =
        IntStream.range(0, total)
            .mapToObj(
                at ->
                    oneOff(
                        run,
                        line.items().get(at).withScenarios(Studies.scenarios(line)),
                        options,
                        new LinePart(
                            line.name(),
                            run,
                            at,
                            total,
                            at == 0 ? terms : null,
                            Optional.ofNullable(line.families().get(line.items().get(at).item()))
                                .map(Lines::toRecord)
                                .orElse(null)),
                        List.of(),
                        now))
            .toList();
    if (options.getStudy() == null || hasRoomForAStudy(line, requests)) {
      return requests;
    }
    return oneOff(
        line,
        RunOptions.newBuilder(options).setStudy(null).build(),
        Stream.concat(notes.stream(), Stream.of(Note.Kind.LINE_BEYOND_STUDY.of())).toList(),
        now);
  }

  private static boolean hasRoomForAStudy(Line line, List<RunRequest> requests) {
    return requests.stream().mapToLong(request -> CODEC.encode(request).length).sum()
            + STUDY_BYTES_PER_PERIOD * Studies.periods(line)
        <= MAX_REQUEST_BYTES;
  }

  /** The line that these requests, one for each of its items, are of. */
  public static Line lineOf(List<RunRequest> requests) {
    LinePart first = requests.get(0).getLine();
    return lineOf(requests, requests.stream().map(Requests::problemOf).toList(), first.getTerms());
  }

  /** Firm lots keep the time that they need, though a live line's has partly passed. */
  public static Line lineOf(List<RunRequest> requests, List<Problem> items, LineTerms terms) {
    String name = subjectOf(requests.get(0));
    List<SharedHours> periods = Lines.periodsOf(terms);
    Map<String, Family> families = Lines.familiesOf(requests);
    return requests.get(0).getLive() == null
        ? new Line(name, periods, items, families)
        : Line.fitting(name, periods, items, families);
  }

  /** The item that a request is for, or else its line. */
  public static String subjectOf(RunRequest request) {
    return request.getLine() == null ? request.getProblem().getItem() : request.getLine().getLine();
  }

  private static RunRequest oneOff(
      String run,
      Problem problem,
      RunOptions options,
      @Nullable LinePart line,
      List<Note> notes,
      Instant now) {
    RunRequest request = of(run, problem, options, now);
    request.setLine(line);
    Notes.NOTES.set(request, notes);
    return finished(request);
  }

  /** With no notes, and not yet {@link #finished}. */
  public static RunRequest of(String run, Problem problem, RunOptions options, Instant now) {
    return RunRequest.newBuilder()
        .setRun(run)
        .setSubmittedAt(now)
        .setProblem(ProblemMapping.toRecord(problem))
        .setOptions(options)
        .setAfterHorizon(ProblemMapping.afterHorizonOf(problem))
        .build();
  }

  /** The request. Throws {@link InputException} if it is too large for a record. */
  public static RunRequest finished(RunRequest request) {
    requireFits(request);
    return request;
  }

  /** The problem to recommend for. Throws {@link InputException} if it is not valid. */
  public static Problem problemOf(RunRequest request) {
    Problem problem = ProblemMapping.toModel(request.getProblem());
    ProblemSpec later = request.getAfterHorizon();
    return later == null ? problem : problem.withAfterHorizon(ProblemMapping.periodsOf(later));
  }

  /** A calendar that starts with the request's first period, if its periods have dates. */
  public static Optional<PeriodCalendar> datesOf(RunRequest request) {
    return Optional.ofNullable(request.getLive())
        .map(live -> new FirstPeriod(live.getPeriodStart(), live.getUnit()))
        .or(() -> Optional.ofNullable(request.getFirstPeriod()))
        .map(
            first ->
                PeriodCalendar.of(
                        PeriodCalendar.Unit.valueOf(first.getUnit().name()), ZoneOffset.UTC)
                    .withStart(Optional.of(first.getStart())));
  }

  private static void requireFits(RunRequest request) {
    int bytes = CODEC.encode(request).length;
    if (bytes > MAX_REQUEST_BYTES) {
      throw new InputException(
          "the problem takes %,d bytes as a Kafka record, and the limit is %,d. Give its discrete distributions fewer values, or use the same one in more periods."
              .formatted(bytes, MAX_REQUEST_BYTES));
    }
  }

  /** Throws {@link InputException} unless a request can have this place in a line. */
  public static void requirePlace(LinePart part) {
    if (part.getPosition() < 0
        || part.getTotal() < 1
        || (part.getPosition() == 0) == (part.getTerms() == null)) {
      throw new InputException(
          "the request's place in its line is not valid. Count from 0, and give the line's terms on the first request alone.");
    }
  }

  public static boolean isRunId(String run) {
    return RUN.matcher(run).matches();
  }

  /** Throws {@link InputException} unless the text can name a run. */
  public static void requireRunId(String run) {
    if (!isRunId(run)) {
      throw new InputException(
          "the run's id is not valid. Give 1 to 100 letters, digits, dots, dashes or underscores.");
    }
  }
}
