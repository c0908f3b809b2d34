package relot.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import relot.model.Hours;
import relot.model.Problem;
import relot.model.input.ProblemFile;
import relot.model.line.Line;
import relot.model.line.SharedHours;
import relot.solvers.PlanOptions;
import relot.solvers.Planner;
import relot.solvers.line.LinePlanner;

/** What yield and buying add to the time of a decision, for a plant that goes on. */
final class CoreDecisions implements Benchmark {
  private static final double MOST_TIMES = 3;
  private static final int PERIODS = 13;
  private static final int LINE_ITEMS = 6;

  /**
   * @param purchase further keys of {@code core_purchase}
   */
  private record Case(
      String name, String timing, int demand, int making, int remaking, String purchase) {
    Problem problem(String item, boolean withCores) {
      return ProblemFile.parse(
              name,
              """
              item: %s
              periods: %d
              timing: %s
              after_horizon: continue
              demand: {normal: {mean: %d, sd: %s}}
              returns: {poisson: {mean: %s}}
              manufacturing: {unit_cost: 95, setup_cost: 60, unit_time: 0.06, lead_time: %d}
              remanufacturing: {unit_cost: 38, setup_cost: 30, unit_time: 0.08, lead_time: %d, yield: %s}
              holding_cost: {serviceable: 0.4, returns: 0.1}
              shortage: {backlog_cost: 14}
              opening_stock: {serviceable: %d, returns: %d}
              %s
              """
                  .formatted(
                      item,
                      PERIODS,
                      timing,
                      demand,
                      0.3 * demand,
                      0.7 * demand,
                      making,
                      remaking,
                      withCores ? 0.8 : 1,
                      (2 + making) * demand,
                      demand,
                      withCores ? "core_purchase: {unit_cost: 25, " + purchase + "}" : ""))
          .problem();
    }

    Line line(boolean withCores) {
      return new Line(
          name,
          Collections.nCopies(PERIODS, SharedHours.of(Hours.of(0.11 * demand * LINE_ITEMS))),
          IntStream.range(0, LINE_ITEMS)
              .mapToObj(item -> problem("item-" + item, withCores))
              .toList(),
          Map.of());
    }
  }

  @Override
  public void run(Setting setting, Consumer<Row> rows) {
    var ordered =
        new Case("a purchase lead time of 2", "decide_first", 60, 0, 0, "limit: 15, lead_time: 2");
    var mixed =
        new Case("lead times of 2, 1 and 2", "decide_first", 60, 2, 1, "limit: 15, lead_time: 2");
    for (Case each :
        List.of(
            new Case("no lead times", "decide_first", 60, 0, 0, "limit: 15"),
            new Case("no limit on purchases", "decide_first", 60, 0, 0, "limit: unlimited"),
            new Case("a slow item", "decide_first", 4, 0, 0, "limit: 2"),
            new Case("demand seen first", "observe_first", 60, 0, 0, "limit: 15"),
            ordered,
            mixed)) {
      rows.accept(
          row(
              "A decision with yield and buying: " + each.name,
              15,
              keys -> {
                Problem problem = each.problem("item", keys);
                return () -> Planner.decision(problem);
              }));
    }
    for (Case each : List.of(ordered, mixed)) {
      rows.accept(
          row(
              "The same for a line of %d items: %s".formatted(LINE_ITEMS, each.name),
              3,
              keys -> {
                Line line = each.line(keys);
                return () -> LinePlanner.decisions(line, PlanOptions.DEFAULTS);
              }));
    }
  }

  /** The medians of runs in turns, after as many that only warm the JVM. */
  private static Row row(String work, int runs, Function<Boolean, Runnable> decision) {
    List<Runnable> both = List.of(decision.apply(true), decision.apply(false));
    double[][] seconds = new double[2][runs];
    for (int run = 0; run < 2 * runs; run++) {
      for (int side = 0; side < 2; side++) {
        seconds[side][run % runs] = processorSeconds(both.get(side));
      }
    }
    Arrays.stream(seconds).forEach(Arrays::sort);
    double with = seconds[0][runs / 2];
    double without = seconds[1][runs / 2];
    return Row.against(
        work,
        Row.time(with) + ", " + Row.ratio(with / without),
        Row.time(without) + " (with neither)",
        "at most 3×",
        with <= MOST_TIMES * without);
  }

  /** On one thread, so that other work on the machine counts for little. */
  private static double processorSeconds(Runnable work) {
    var pool =
        new ForkJoinPool(
            1,
            ForkJoinPool.defaultForkJoinWorkerThreadFactory,
            null,
            false,
            1,
            1,
            1,
            any -> true,
            1,
            TimeUnit.MINUTES);
    try {
      return CompletableFuture.supplyAsync(
              () -> {
                long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
                work.run();
                return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start)
                    / 1e9;
              },
              pool)
          .join();
    } finally {
      pool.shutdown();
    }
  }
}
