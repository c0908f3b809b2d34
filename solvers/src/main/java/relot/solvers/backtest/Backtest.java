package relot.solvers.backtest;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.Shortage;
import relot.model.input.ProblemFile;
import relot.model.input.Template;
import relot.model.text.Note;
import relot.model.text.Words;
import relot.solvers.KnownDataSolver;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.PolicyName;
import relot.solvers.Schedule;
import relot.solvers.rolling.History;
import relot.solvers.rolling.ItemChoice;
import relot.solvers.rolling.Trade;

/** Compares rolling replanning with {@code mrp} on the same forecasts, and with hindsight. */
public final class Backtest {
  private final Map<String, Template> templates;
  private final History history;
  private final BacktestOptions options;
  private final DoubleConsumer progress;

  private final long firstScored;
  private final List<Note> notes = new ArrayList<>();
  private final AtomicLong decided = new AtomicLong();

  /** One item's solves, under way. The replays are the recommended policy's and then mrp's. */
  private record Started(
      String code, Future<List<PolicyReplay>> replays, Future<Schedule> hindsight) {}

  private Backtest(
      Map<String, Template> templates,
      History history,
      BacktestOptions options,
      DoubleConsumer progress) {
    templates.forEach(
        (code, template) -> {
          if (template.shortage() == Shortage.FORBIDDEN) {
            throw new InputException(
                "real demand can exceed any plan, but %s has no shortage cost. Add shortage: {backlog_cost: …} or {lost_sale_cost: …}."
                    .formatted(history.nameOf(code)));
          }
          if (!template.calendar().withoutStart().equals(history.calendar().withoutStart())) {
            throw new InputException(
                "%s has a calendar of its own, but a backtest adds up items over the same periods. Replay it apart, with --item."
                    .formatted(code));
          }
        });
    this.templates = templates;
    this.history = history;
    this.options = options;
    this.progress = progress;
    this.firstScored = firstScored();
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
    return new Backtest(templates, history, options, progress).run();
  }

  /** The same for each item of an item master that the history has, under its own costs. */
  public static BacktestResult run(
      ProblemFile master, History history, BacktestOptions options, DoubleConsumer progress) {
    if (master.items().size() > 1) {
      history.requireItemColumn();
    }
    var all = new LinkedHashMap<String, Template>();
    ItemChoice.among(master, options.items())
        .forEach(item -> all.put(ItemChoice.nameOf(item), item.template()));
    if (options.items().isEmpty() && all.keySet().stream().anyMatch(history::has)) {
      all.keySet().removeIf(code -> !history.has(code));
    }
    all.keySet().forEach(history::daysOf);
    return new Backtest(all, history, options, progress).run();
  }

  private BacktestResult run() {
    ExecutorService pool = Executors.newFixedThreadPool(options.threads());
    try {
      List<Started> started =
          templates.entrySet().stream()
              .map(item -> start(item.getKey(), item.getValue(), pool))
              .toList();
      List<ItemResult> items = started.stream().map(this::finish).toList();
      return new BacktestResult(
          history.calendar(),
          history.firstPeriod(),
          Math.toIntExact(firstScored - history.firstPeriod()),
          Math.toIntExact(history.lastPeriod() - firstScored + 1),
          items,
          notes);
    } finally {
      pool.shutdownNow();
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

  private Started start(String code, Template template, ExecutorService pool) {
    var replay =
        new Replay(
            template.withItem(history.nameOf(code)),
            () -> history.trade(code),
            history.ownForecasts(code),
            firstScored,
            history.lastPeriod());
    PlanOptions plan =
        template.fillRate().isPresent() ? options.plan().only(PolicyName.GRID) : options.plan();
    long decisions = (long) templates.size() * replay.decisions();
    return new Started(
        code,
        pool.submit(
            () ->
                replay.follow(
                    List.of(problem -> recommend(problem, plan, decisions), Planner::baseline))),
        pool.submit(
            () ->
                new KnownDataSolver(options.plan().engine(), options.timeLimit())
                    .solve(replay.actual())));
  }

  private Lots recommend(Problem problem, PlanOptions plan, long decisions) {
    Lots lots = Planner.decision(problem, plan);
    progress.accept((double) decided.incrementAndGet() / decisions);
    return lots;
  }

  private ItemResult finish(Started started) {
    Trade totals = history.trade(started.code());
    return new ItemResult(
        history.nameOf(started.code()),
        history.total(started.code()),
        LongStream.rangeClosed(history.firstPeriod(), history.lastPeriod())
            .mapToObj(totals::in)
            .toList(),
        await(started.replays()).get(0),
        await(started.replays()).get(1),
        await(started.hindsight()));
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
