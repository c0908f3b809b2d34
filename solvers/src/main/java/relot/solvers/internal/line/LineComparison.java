package relot.solvers.internal.line;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
  private final LineTraining training;
  private final Line line;
  private final int paths;

  /** As a schedule of one period, or empty. */
  private final List<List<Lots>> settledNow;

  private List<Simulator> alone = List.of();
  private int rounds;
  private double boundToTheEnd;

  public LineComparison(
      Line given, Optional<List<Lots>> settled, PlanOptions options, Consumer<Bounds> listener) {
    this.given = given;
    this.options = options;
    this.listener = listener;
    training = new LineTraining(given, Deadline.never(), cancellation);
    line = training.line;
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

  private final class Reporter implements LineTraining.Observer {
    @Override
    public void alone(LinePolicy policy) {
      alone =
          policy.items.parallelStream()
              .map(item -> item.simulateAlone(Draws.Purpose.SIMULATION, paths, cancellation))
              .toList();
    }

    /**
     * A coarse lattice overrates each item's cost, by more than a large line's whole gap. What its
     * policy really costs is closer.
     */
    @Override
    public void priced(LinePolicy policy, PriceSearch.Result found) {
      boundToTheEnd = found.bound();
      if (!found.exact() || line.continues()) {
        double[] costs =
            policy.items.parallelStream()
                .mapToDouble(item -> item.costAt(found.prices(), paths, cancellation))
                .toArray();
        double simulated =
            Arrays.stream(costs).sum() - PriceSearch.worth(found.prices(), policy.line);
        boundToTheEnd =
            policy.items.stream().anyMatch(item -> item.grid().overratesUncertainty())
                ? simulated
                : Math.min(found.bound(), simulated);
      }
    }

    @Override
    public void round(PriceSearch.Result prices, Supplier<LinePolicy.Pass> pass) {
      LinePolicy.Pass made = pass.get();
      Moments cost = made.withinHorizon();
      listener.accept(
          new Bounds(
              ++rounds,
              Math.max(0, made.boundFrom(prices.bound())),
              cost.mean(),
              cost.sd(),
              (int) cost.count()));
    }
  }

  /**
   * What is kept of the line's policy once it has been followed, so that its tables make room for
   * mrp's.
   */
  private record Followed(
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
    LineTraining.Trained trained = training.train(new Reporter());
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
        trained.policy().items.stream().map(item -> item.grid().terminalValue()).toList();
    return new Followed(
        new LineOutcome(
            trained.policy(),
            schedule,
            closing,
            line.horizon(),
            paths,
            true,
            options.dates(),
            cancellation),
        solved,
        solved.isPresent() || (trained.prices().exact() && !line.continues()),
        trained.policy().items.parallelStream()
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
                training.mrp(),
                List.of(),
                followed.closing,
                line.horizon(),
                paths,
                false,
                Optional.empty(),
                cancellation);
    List<Optional<ServiceLevel>> services =
        solved.map(LineSchedule::services).orElse(training.services());
    List<Problem> problems = FillRateCosts.priced(line, services).alone(line.horizon());
    List<Sharing> sharing =
        IntStream.range(0, problems.size())
            .mapToObj(item -> new Sharing(problems.get(item), alone.get(item), outcome, item))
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
    double bound = solved.map(LineSchedule::bound).orElse(outcome.pass.boundFrom(boundToTheEnd));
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
