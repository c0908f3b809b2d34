package relot.live.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.Stock;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.notes.Note;
import relot.model.text.Words;
import relot.planning.history.SalesHistory;
import relot.planning.rolling.History;
import relot.planning.rolling.ItemChoice;
import relot.planning.rolling.ResolvedProblem;
import relot.planning.rolling.Successions;
import relot.solvers.KnownDataSolver;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.ReorderPoint;
import relot.solvers.Schedule;
import relot.solvers.line.LinePlanner;

/**
 * Compares rolling replanning with {@code mrp} on the same forecasts, a reorder point and
 * hindsight.
 */
public final class Backtest {
  private final Map<String, Template> templates;
  private final Successions successions;
  private final History history;
  private final BacktestOptions options;
  private final DoubleConsumer progress;

  private final long firstScored;
  private final List<Note> notes = new ArrayList<>();
  private final Map<String, RuntimeException> failures = new LinkedHashMap<>();
  private final AtomicLong decided = new AtomicLong();

  /**
   * The solves of one item, or of a line's, under way. Each item's replays are the recommended
   * policy's, mrp's and the reorder point's.
   */
  private record Started(
      List<String> codes,
      Future<List<List<PolicyReplay>>> replays,
      Future<List<Schedule>> hindsight) {}

  private Backtest(
      Map<String, Template> templates,
      Successions successions,
      History history,
      BacktestOptions options,
      DoubleConsumer progress) {
    templates.forEach(
        (code, template) -> {
          if (!template.calendar().withoutStart().equals(history.calendar().withoutStart())) {
            throw new InputException(
                "%s has a calendar of its own, but a backtest adds up items over the same periods. Replay it apart, with --item."
                    .formatted(code));
          }
        });
    this.templates = templates;
    this.successions = successions;
    this.history = history;
    this.options = options;
    this.progress = progress;
    this.firstScored = firstScored();
    if (templates.values().stream()
        .anyMatch(
            each ->
                !each.openingStock().equals(Stock.EMPTY)
                    && !OpeningStock.isDated(each, firstScored))) {
      notes.add(Note.Kind.BACKTEST_STOCK.of(history.calendar().firstDay(firstScored)));
    }
  }

  /**
   * Replays the history. The result does not depend on the number of threads.
   *
   * @param progress told the share that is done, from any thread
   */
  public static BacktestResult run(
      Template template, History history, BacktestOptions options, DoubleConsumer progress) {
    var templates = new LinkedHashMap<String, Template>();
    history
        .itemsOf(options.items().isEmpty() ? template.item().stream().toList() : options.items())
        .forEach(code -> templates.put(code, template));
    return new Backtest(templates, new Successions(List.of(template)), history, options, progress)
        .run();
  }

  /** The same for each item of an item master that the history has, under its own costs. */
  public static BacktestResult run(
      ProblemFile master, History history, BacktestOptions options, DoubleConsumer progress) {
    if (master.allItems().size() > 1) {
      history.requireItemColumn();
    }
    var all = new LinkedHashMap<String, Template>();
    ItemChoice.among(master, options.items())
        .forEach(item -> all.put(ItemChoice.nameOf(item), item.template()));
    if (options.items().isEmpty() && all.keySet().stream().anyMatch(history::has)) {
      all.keySet().removeIf(code -> !history.has(code));
    }
    all.keySet().forEach(history::daysOf);
    return new Backtest(all, Successions.of(master), history, options, progress).run();
  }

  private BacktestResult run() {
    // A line's parallel work stays within the pool that it is started in.
    ExecutorService pool =
        line().isPresent()
            ? new ForkJoinPool(options.threads())
            : Executors.newFixedThreadPool(options.threads());
    try {
      List<ItemResult> items =
          line().map(name -> finish(start(name, pool)).toList()).orElseGet(() -> replayEach(pool));
      return new BacktestResult(
          history.calendar(),
          history.firstPeriod(),
          Math.toIntExact(firstScored - history.firstPeriod()),
          Math.toIntExact(history.lastPeriod() - firstScored + 1),
          items,
          failures,
          notes,
          line());
    } finally {
      pool.shutdownNow();
    }
  }

  /** An item that fails stops no other. */
  private List<ItemResult> replayEach(ExecutorService pool) {
    List<Started> started =
        templates.keySet().stream()
            .flatMap(code -> attempt(code, () -> Stream.of(startAlone(code, pool))))
            .toList();
    List<ItemResult> items =
        started.stream().flatMap(one -> attempt(one.codes().get(0), () -> finish(one))).toList();
    if (items.isEmpty()) {
      throw failures.values().iterator().next();
    }
    return items;
  }

  private <T> Stream<T> attempt(String code, Supplier<Stream<T>> work) {
    try {
      return work.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      failures.put(history.nameOf(code), e);
      return Stream.empty();
    }
  }

  private long firstScored() {
    long periods = history.lastPeriod() - history.firstPeriod() + 1;
    String unit = Words.lowerCase(history.calendar().unit());
    if (periods <= options.warmUp()) {
      throw new InputException(
          "%s covers %s, and the warm-up takes %d. Give a longer history, or --warm-up %d or less."
              .formatted(
                  history.source(), Words.count(periods, unit), options.warmUp(), periods - 1));
    }
    if (periods - options.warmUp() > Problem.MAX_PERIODS) {
      notes.add(
          Note.Kind.LONGER_WARM_UP.of(Problem.MAX_PERIODS, unit, periods - Problem.MAX_PERIODS));
    }
    return history.firstPeriod() + Math.max(options.warmUp(), periods - Problem.MAX_PERIODS);
  }

  /** One item that was asked for has the line to itself. */
  private Optional<String> line() {
    return ItemChoice.lineOf(templates.values())
        .filter(
            name ->
                templates.size() > 1
                    || templates.values().stream().anyMatch(ItemChoice::needsItsLine));
  }

  private Replay replayOf(String code, Template template) {
    if (template.shortage() == Shortage.FORBIDDEN) {
      throw new InputException(
          "real demand can exceed any plan, but %s has no shortage cost. Add shortage: {backlog_cost: …} or {lost_sale_cost: …}."
              .formatted(history.nameOf(code)));
    }
    return new Replay(
        template.withItem(history.nameOf(code)),
        history,
        code,
        successions.lineageOf(code, history),
        firstScored);
  }

  private Started startAlone(String code, ExecutorService pool) {
    Template template = Objects.requireNonNull(templates.get(code));
    Replay replay = replayOf(code, template);
    PlanOptions plan =
        template.fillRate().isPresent() ? options.plan().only(PolicyName.GRID) : options.plan();
    long decisions = (long) templates.size() * replay.decisions();
    return new Started(
        List.of(code),
        pool.submit(
            () ->
                Replay.follow(
                    List.of(replay),
                    Optional.empty(),
                    List.of(
                        (one, rule) ->
                            counted(
                                List.of(Planner.decision(one.get(0).problem(), plan)), decisions),
                        (one, rule) -> List.of(Planner.baseline(one.get(0).problem())),
                        (one, rule) -> List.of(rule.get(0).decide(one.get(0).problem()))))),
        pool.submit(
            () ->
                List.of(
                    new KnownDataSolver(options.plan().engine(), options.timeLimit())
                        .solve(replay.actual().problem()))));
  }

  private Started start(String line, ExecutorService pool) {
    List<Replay> replays =
        templates.entrySet().stream()
            .map(item -> replayOf(item.getKey(), item.getValue()))
            .toList();
    return new Started(
        List.copyOf(templates.keySet()),
        pool.submit(
            () ->
                Replay.follow(
                    replays,
                    Optional.of(line),
                    List.of(
                        (items, rules) ->
                            counted(
                                LinePlanner.decisions(
                                    ResolvedProblem.lineOf(line, items), options.plan()),
                                replays.get(0).decisions()),
                        (items, rules) -> LinePlanner.baseline(ResolvedProblem.lineOf(line, items)),
                        (items, rules) ->
                            ReorderPoint.decide(ResolvedProblem.lineOf(line, items), rules)))),
        pool.submit(
            () ->
                LinePlanner.solve(
                        ResolvedProblem.lineOf(line, replays.stream().map(Replay::actual).toList()),
                        options.plan().engine(),
                        options.timeLimit())
                    .schedules()));
  }

  private List<Lots> counted(List<Lots> lots, long decisions) {
    progress.accept((double) decided.incrementAndGet() / decisions);
    return lots;
  }

  private Stream<ItemResult> finish(Started started) {
    List<List<PolicyReplay>> replays = await(started.replays());
    List<Schedule> hindsight = cheapest(await(started.hindsight()), replays);
    return IntStream.range(0, replays.size())
        .mapToObj(
            item -> {
              String code = started.codes().get(item);
              SalesHistory totals = history.salesHistory(code);
              return new ItemResult(
                  history.nameOf(code),
                  history.total(code),
                  LongStream.rangeClosed(history.firstPeriod(), history.lastPeriod())
                      .mapToObj(totals::in)
                      .toList(),
                  replays.get(item).get(0),
                  replays.get(item).get(1),
                  replays.get(item).get(2),
                  hindsight.get(item),
                  Objects.requireNonNull(templates.get(code)).periods().stream()
                      .anyMatch(Period::losesUnits));
            });
  }

  /** A search that was cut short may have missed a policy's own plan. */
  private static List<Schedule> cheapest(List<Schedule> found, List<List<PolicyReplay>> replays) {
    Stream<List<Schedule>> followed =
        IntStream.range(0, found.stream().allMatch(Schedule::proved) ? 0 : replays.get(0).size())
            .mapToObj(
                policy ->
                    IntStream.range(0, found.size())
                        .mapToObj(
                            item -> {
                              PolicyReplay replay = replays.get(item).get(policy);
                              return new Schedule(
                                  replay.periods(),
                                  replay.cost().total(),
                                  found.get(item).bound(),
                                  false,
                                  Schedule.Method.GRID);
                            })
                        .toList());
    return Stream.concat(Stream.of(found), followed)
        .min(Comparator.comparingDouble(plan -> plan.stream().mapToDouble(Schedule::cost).sum()))
        .orElseThrow();
  }

  private static <T> T await(Future<T> work) {
    try {
      return work.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The backtest was interrupted.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(e.getCause());
    }
  }
}
