package relot.solvers.internal.line;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.solvers.Advice;
import relot.solvers.Bounds;
import relot.solvers.LineAdvice;
import relot.solvers.LineSchedule;
import relot.solvers.Moments;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.Progress;
import relot.solvers.Schedule;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.terminal.TerminalValue;
import relot.solvers.internal.simulation.Simulator;

/**
 * Trains a line's policy and its {@code mrp}, runs both on the same fresh paths, and says what came
 * of it.
 */
public final class LineComparison {
  /** A line gets the paths that were asked for as long as it has no more items than this. */
  private static final int ITEMS_AT_ALL_PATHS = 10;

  private static final int LEAST_PATHS = 100;

  /**
   * An item with returns, or with two lead times too, takes about so many times as long to decide.
   */
  private static final int WEIGHT_OF_RETURNS = 3;

  private static final int WEIGHT_OF_TWO_LEAD_TIMES = 20;

  private static final Duration KNOWN_DATA_TIME_LIMIT = Duration.ofSeconds(10);

  private final Line given;
  private final PlanOptions options;
  private final Consumer<Bounds> listener;
  private final Cancellation cancellation = new Cancellation();
  private final LineTables tables;
  private final Line line;
  private final int paths;

  /** As a schedule of one period, or empty. */
  private final List<List<Lots>> settledNow;

  public LineComparison(
      Line given,
      LineTables tables,
      Optional<List<Lots>> settled,
      PlanOptions options,
      Consumer<Bounds> listener) {
    this.given = given;
    this.options = options;
    this.listener = listener;
    this.tables = tables;
    line = LineTraining.byName(given);
    List<String> names = given.items().stream().map(Problem::item).toList();
    settledNow =
        settled.stream()
            .flatMap(
                lots ->
                    line.items().stream()
                        .map(item -> List.of(lots.get(names.indexOf(item.item())))))
            .toList();
    long weight = line.items().stream().mapToLong(LineComparison::weightOf).sum();
    paths =
        (int)
            Math.min(
                options.paths(),
                Math.max(LEAST_PATHS, (long) ITEMS_AT_ALL_PATHS * options.paths() / weight));
  }

  /** The lots that {@link #advice} gives where the line is shared and not all is known, by item. */
  public static Map<String, Lots> decisions(Line line, boolean ofMrp) {
    var training = new LineTraining(line, Deadline.never(), new Cancellation());
    List<Lots> lots =
        (ofMrp ? training.mrp() : training.train(new LineTraining.Observer() {}).policy())
            .decision();
    return IntStream.range(0, lots.size())
        .boxed()
        .collect(Collectors.toMap(item -> training.line.items().get(item).item(), lots::get));
  }

  /**
   * What is kept of the line's policy once it has been followed, so that its tables make room for
   * mrp's.
   */
  private record Followed(
      LineTraining training,
      List<Simulator> alone,
      double boundToTheEnd,
      LineOutcome outcome,
      Optional<LineSchedule> solved,
      boolean boundIsExact,
      List<Sharing.Caveats> caveats,
      List<Optional<TerminalValue>> closing) {}

  /** Whether it is shared, stops, and has nothing random, so that one schedule is best. */
  public static boolean hasOneSchedule(Line line) {
    return line.isShared()
        && !line.continues()
        && line.isKnown()
        && line.items().stream().allMatch(item -> new Draws(item).isCertain());
  }

  private Followed followPolicy() {
    LineTables.Tabled tabled = tables.policyFor(line, paths, listener, cancellation);
    LineTraining training = tabled.trained().training();
    LineTraining.Trained trained = tabled.trained().result();
    Optional<LineSchedule> solved =
        hasOneSchedule(line)
            ? Optional.of(
                ScheduleSearch.from(
                    training, trained, true, Deadline.after(KNOWN_DATA_TIME_LIMIT), cancellation))
            : Optional.empty();
    List<List<Lots>> schedule =
        solved
            .map(found -> found.schedules().stream().map(Schedule::lots).toList())
            .orElse(settledNow);
    List<Optional<TerminalValue>> closing =
        tabled.policy().items.stream().map(item -> item.grid().terminalValue()).toList();
    return new Followed(
        training,
        tabled.alone(),
        tabled.boundToTheEnd(),
        new LineOutcome(
            tabled.policy(),
            schedule,
            closing,
            line.horizon(),
            paths,
            true,
            options.dates(),
            cancellation),
        solved,
        solved.isPresent() || (trained.prices().exact() && !line.continues()),
        tabled.policy().items.stream()
            .map(item -> Sharing.Caveats.of(item, line.isShared()))
            .toList(),
        closing);
  }

  public LineAdvice advice() {
    Followed followed = followPolicy();
    LineOutcome outcome = followed.outcome;
    Optional<LineSchedule> solved = followed.solved;
    // With known data, mrp's plan for the means is the same schedule.
    LineOutcome mrp =
        solved.isPresent() || !line.isShared()
            ? outcome
            : new LineOutcome(
                tables.mrpFor(line, followed.training, cancellation),
                List.of(),
                followed.closing,
                line.horizon(),
                paths,
                false,
                Optional.empty(),
                cancellation);
    List<Optional<ServiceLevel>> services =
        solved.map(LineSchedule::services).orElse(followed.training.services());
    List<Problem> problems = FillRateCosts.priced(line, services).alone(line.horizon());
    List<Sharing> sharing =
        IntStream.range(0, problems.size())
            .mapToObj(
                item -> new Sharing(problems.get(item), followed.alone.get(item), outcome, item))
            .toList();
    List<Advice> advice =
        line.isShared()
            ? sharing.parallelStream()
                .map(
                    part ->
                        part.advice(
                            mrp,
                            followed.caveats.get(part.item()),
                            services.get(part.item()),
                            options.dates()))
                .toList()
            : line.alone(line.horizon()).stream()
                .map(item -> Planner.recommend(item, options, Progress.NONE).advice())
                .toList();
    Map<String, LineAdvice.Item> byName =
        sharing.stream()
            .collect(
                Collectors.toMap(
                    part -> part.problem().item(),
                    part -> part.with(advice.get(part.item()), line.isShared())));
    List<LineAdvice.Item> items =
        given.items().stream()
            .map(item -> Objects.requireNonNull(byName.get(item.item())))
            .toList();
    var warnings =
        new ArrayList<>(
            Note.dated(LineWarnings.about(given, outcome.loads, items), options.dates()));
    solved
        .filter(found -> !found.proved())
        .ifPresent(
            cut ->
                warnings.add(
                    Note.Kind.SOLVE_CUT_SHORT.of(
                        KNOWN_DATA_TIME_LIMIT.toSeconds(), Words.rounded(cut.bound(), 6))));
    if (!line.isShared()) {
      return SeparateItems.summed(line, options.paths(), advice, outcome, items, warnings);
    }
    Moments saving = outcome.savingOver(mrp);
    boolean exact = followed.boundIsExact;
    double bound =
        solved.map(LineSchedule::bound).orElse(outcome.pass.boundFrom(followed.boundToTheEnd));
    return new LineAdvice(
        outcome.score(),
        mrp.score(),
        new LineAdvice.Estimate(saving.mean(), saving.stdError()),
        Math.max(0, exact && solved.isEmpty() ? bound : Math.min(bound, outcome.cost.mean())),
        exact,
        (int) outcome.cost.count(),
        outcome.loads,
        outcome.months,
        items,
        warnings);
  }

  private static int weightOf(Problem item) {
    if (!item.hasCores()) {
      return 1;
    }
    return item.period(0).manufacturing().leadTime() == item.period(0).remanufacturing().leadTime()
        ? WEIGHT_OF_RETURNS
        : WEIGHT_OF_TWO_LEAD_TIMES;
  }
}
