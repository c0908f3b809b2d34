package relot.solvers.internal.line;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Costs;
import relot.model.InfeasibleException;
import relot.model.InputException;
import relot.model.Lots;
import relot.model.PeriodResult;
import relot.model.Problem;
import relot.model.line.Line;
import relot.model.rules.LotRules;
import relot.model.rules.Rollout;
import relot.model.text.Words;
import relot.solvers.Engine;
import relot.solvers.KnownDataSolver;
import relot.solvers.LineItemException;
import relot.solvers.LineSchedule;
import relot.solvers.Scenarios;
import relot.solvers.Schedule;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.milp.LineMilp;
import relot.solvers.internal.milp.Tuning;

/**
 * Searches for a known line's best schedule, from the lots of its policy. One thread solves the
 * whole MILP, which gives the bound and proves small lines, while the caller's improves the plan
 * part by part.
 */
public final class ScheduleSearch {
  private static final double TOLERANCE = 1e-7;

  /**
   * In items times periods. Above the first the whole MILP may give no bound in time, and above the
   * second it is not tried.
   */
  private static final int LARGE = 1_500;

  private static final int TOO_LARGE = 8_000;

  private static final int SMALL = 60;

  private static final int FILL_RATE_ATTEMPTS = 4;

  private final Line line;
  private final List<Problem> items;

  private final boolean wholeLots;
  private final Tuning tuning;
  private final Deadline deadline;

  private ScheduleSearch(Line line, boolean wholeLots, Tuning tuning, Deadline deadline) {
    this.tuning = tuning;
    this.line = line;
    this.items = line.alone(line.horizon());

    this.wholeLots = wholeLots;
    this.deadline = deadline;
  }

  public static LineSchedule solve(Line line, Engine engine, Duration timeLimit) {
    if (!line.isShared()) {
      var solver = new KnownDataSolver(engine, timeLimit);
      List<Problem> alone = line.alone(line.horizon());
      List<Optional<ServiceLevel>> services = alone.stream().map(solver::serviceLevel).toList();
      Line priced = FillRateCosts.priced(line.withItems(alone), services);
      return new LineSchedule(
          priced,
          priced.items().stream()
              .map(item -> LineItemException.blaming(item.item(), () -> solver.solve(item)))
              .toList(),
          services);
    }
    var deadline = Deadline.after(timeLimit);
    var cancellation = new Cancellation();
    var training = new LineTraining(line, Deadline.after(timeLimit.dividedBy(4)), cancellation);
    LineSchedule found =
        from(
            training,
            training.train(new LineTraining.Observer() {}),
            false,
            deadline,
            cancellation);
    List<String> names = found.line().items().stream().map(Problem::item).toList();
    List<Integer> order = line.items().stream().map(item -> names.indexOf(item.item())).toList();
    return new LineSchedule(
        line.withItems(order.stream().map(found.line().items()::get).toList()),
        order.stream().map(found.schedules()::get).toList(),
        order.stream().map(found.services()::get).toList());
  }

  /**
   * The same for one of a study's many scenarios of a shared line. A small line is searched from
   * its firm lots alone, since training a policy would take longer than the proof.
   */
  public static List<Schedule> ofAScenario(Line line, Engine engine, Duration timeLimit) {
    if (line.items().size() * line.horizon() > SMALL) {
      return solve(line, engine, timeLimit).schedules();
    }
    List<List<Lots>> firm =
        line.items().stream()
            .map(item -> item.periods().stream().map(LotRules::firm).toList())
            .toList();
    return new ScheduleSearch(line, false, Tuning.SCIP_LEAN, Deadline.after(timeLimit))
        .run(firm, new double[0], new Cancellation());
  }

  /**
   * In the training's order. The backlog cost of an item that misses its fill rate is raised a few
   * times.
   */
  static LineSchedule from(
      LineTraining training,
      LineTraining.Trained trained,
      boolean wholeLots,
      Deadline deadline,
      Cancellation cancellation) {
    int count = training.line.items().size();
    List<List<Lots>> lots = Stream.<List<Lots>>generate(ArrayList::new).limit(count).toList();
    List<List<Lots>> start = lots;
    trained
        .policy()
        .simulate(
            Draws.Purpose.SIMULATION,
            1,
            (index, shares) ->
                IntStream.range(0, count)
                    .forEach(item -> start.get(item).add(shares.get(0).lots().get(item))));
    List<Optional<ServiceLevel>> services = training.services();
    for (int left = services.stream().anyMatch(Optional::isPresent) ? FILL_RATE_ATTEMPTS : 1;
        ;
        left--) {
      Line line = FillRateCosts.priced(training.line, services);
      List<Schedule> schedules =
          new ScheduleSearch(
                  line,
                  wholeLots,
                  Tuning.SCIP_THOROUGH,
                  Deadline.after(deadline.remaining().dividedBy(left)))
              .run(lots, trained.prices().prices(), cancellation);
      List<Optional<ServiceLevel>> asked = services;
      List<Optional<ServiceLevel>> served =
          IntStream.range(0, count)
              .mapToObj(
                  item ->
                      asked
                          .get(item)
                          .map(level -> served(level, line.items().get(item), schedules.get(item))))
              .toList();
      if (left == 1
          || served.stream().flatMap(Optional::stream).allMatch(level -> level.best().isEmpty())) {
        return new LineSchedule(line, schedules, served);
      }
      lots = schedules.stream().map(Schedule::lots).toList();
      services =
          served.stream()
              .map(
                  found ->
                      found.map(
                          level ->
                              new ServiceLevel(
                                  level.target(),
                                  level.backlogCost() * (level.best().isEmpty() ? 1 : 4),
                                  level.fillRate(),
                                  level.firstPeriod(),
                                  level.best())))
              .toList();
    }
  }

  private static ServiceLevel served(ServiceLevel level, Problem item, Schedule schedule) {
    double fillRate =
        Rollout.fillRate(schedule.periods(), new Scenarios(item).mean(), level.firstPeriod());
    return new ServiceLevel(
        level.target(),
        level.backlogCost(),
        fillRate,
        level.firstPeriod(),
        fillRate < level.target() - 1e-9 ? OptionalDouble.of(fillRate) : OptionalDouble.empty());
  }

  private List<Schedule> run(List<List<Lots>> lots, double[] prices, Cancellation cancellation) {
    var parts = new FixAndOptimise(line, KnownPlan.of(line, items, lots), wholeLots);
    var partsEnd = new Cancellation();
    var wholeEnd = new Cancellation();
    CompletableFuture<LineMilp.Result> whole =
        CompletableFuture.supplyAsync(
            () -> solveWhole(lots, prices, partsEnd, wholeEnd),
            task -> new Thread(task, "line-bound").start());
    try {
      parts.run(deadline, partsEnd);
    } catch (CancellationException settled) {
      cancellation.check();
    } catch (RuntimeException | Error e) {
      wholeEnd.cancel();
      throw e;
    }
    LineMilp.Result solved = whole.join();
    KnownPlan found =
        solved.lots().isEmpty() ? parts.best() : KnownPlan.of(line, items, solved.lots());
    // A proved plan wins a tie, so that the result does not depend on how far the parts had got.
    KnownPlan best = parts.best().beats(found) || !found.fits() ? parts.best() : found;
    requireDemandMet(best, Double.isInfinite(solved.bound()));
    double cost = best.cost();
    boolean proved = cost <= solved.bound() + TOLERANCE * Math.max(cost, 1);
    List<List<PeriodResult>> charged = line.charged(best.results());
    double[] costs = charged.stream().mapToDouble(own -> Rollout.cost(own).total()).toArray();
    return IntStream.range(0, items.size())
        .mapToObj(
            item ->
                new Schedule(
                    charged.get(item),
                    costs[item],
                    costs[item] * (proved ? 1 : solved.bound() / cost),
                    proved,
                    best.lots(item).equals(lots.get(item)) && solved.lots().isEmpty()
                        ? Schedule.Method.GRID
                        : Schedule.Method.ORTOOLS))
        .toList();
  }

  private LineMilp.Result solveWhole(
      List<List<Lots>> start, double[] prices, Cancellation partsEnd, Cancellation cancellation) {
    int size = items.size() * line.horizon();
    double bound = size > LARGE ? boundAt(prices, cancellation) : 0;
    if (size > TOO_LARGE) {
      return new LineMilp.Result(List.of(), bound);
    }
    try (var milp = new LineMilp(line, items, wholeLots, tuning)) {
      milp.startFrom(start, (item, index) -> true);
      LineMilp.Result result = milp.solve(deadline, cancellation);
      return new LineMilp.Result(result.lots(), Math.max(bound, result.bound()));
    } finally {
      partsEnd.cancel();
    }
  }

  /**
   * The items' own optima with line time bought at these prices, less the capacity's worth. It
   * leaves out the changeovers.
   */
  private double boundAt(double[] prices, Cancellation cancellation) {
    // Backlog left at the end pays the last unit cost but takes no time, so that period has no
    // price.
    int last = line.horizon() - 1;
    double bound = -PriceSearch.worth(Arrays.copyOf(prices, last), line);
    for (int at = 0; at < items.size() && !deadline.hasPassed(); at++) {
      cancellation.check();
      Problem item = items.get(at);
      Problem priced =
          item.withPeriods(
              IntStream.rangeClosed(0, last)
                  .mapToObj(
                      index ->
                          Costs.withTimePriced(
                                  item.period(index), index == last ? 0 : prices[index])
                              .withCapacity(Double.POSITIVE_INFINITY))
                  .toList());
      bound +=
          new KnownDataSolver(
                  Engine.AUTO, deadline.remaining().dividedBy(Math.min(8, items.size() - at)))
              .solve(priced)
              .bound();
    }
    return Math.max(0, bound);
  }

  private void requireDemandMet(KnownPlan plan, boolean provedInfeasible) {
    for (int index = 0; index < line.horizon(); index++) {
      for (int item = 0; item < items.size(); item++) {
        double shortfall = plan.shortfall(item, index);
        if (shortfall > 0 && provedInfeasible) {
          throw new InfeasibleException(index + 1, shortfall).of(items.get(item).item());
        } else if (shortfall > 0) {
          throw new InputException(
              "No plan that meets all demand was found in the time: the best leaves %s short by %s in period %d. Add capacity, allow shortage with a backlog_cost, or raise the time limit of relot solve."
                  .formatted(items.get(item).item(), Words.number(shortfall), index + 1));
        }
      }
    }
  }
}
