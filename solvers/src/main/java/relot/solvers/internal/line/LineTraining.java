package relot.solvers.internal.line;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.line.Family;
import relot.model.line.Line;
import relot.model.rules.BuildAhead;
import relot.solvers.Feasibility;
import relot.solvers.LineItemException;
import relot.solvers.Planner;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.ShortagePenalty;

/** Trains a line's policy, and its {@code mrp}. */
final class LineTraining {
  /**
   * Where the plant goes on, the line is shared for at least so many more periods, and so many in
   * all.
   */
  private static final int PERIODS_BEYOND = 6;

  private static final int LEAST_PERIODS = 16;

  /** Its items are in order of name, so that the order that they were given in changes nothing. */
  final Line line;

  private final Deadline deadline;
  private final Cancellation cancellation;
  private final FillRateCosts fillRates;

  record Trained(LinePolicy policy, PriceSearch.Result prices) {}

  /** Told of the work as it goes. */
  interface Observer {
    /** Each item has been solved alone, and nothing more. */
    default void alone(LinePolicy policy) {}

    /** Each item has been solved alone at the best prices. */
    default void priced(LinePolicy policy, PriceSearch.Result prices) {}

    /** After each round. The pass is made only if it is asked for. */
    default void round(PriceSearch.Result prices, Supplier<LinePolicy.Pass> pass) {}
  }

  LineTraining(Line given, Deadline deadline, Cancellation cancellation) {
    line = byName(given);
    this.deadline = deadline;
    this.cancellation = cancellation;
    fillRates =
        new FillRateCosts(
            line,
            line.alone(line.horizon()).parallelStream()
                .map(
                    item ->
                        LineItemException.blaming(
                            item.item(),
                            () -> {
                              cancellation.check();
                              Feasibility.check(item);
                              return Planner.serviceLevel(item);
                            }))
                .toList());
  }

  /** For each item, what its fill rate has come to so far. */
  List<Optional<ServiceLevel>> services() {
    return fillRates.levels();
  }

  Trained train(Observer observer) {
    LinePolicy policy = start(false);
    observer.alone(policy);
    fillRates.measureAlone(policy, cancellation);
    while (true) {
      Trained trained = learn(policy, observer);
      if (!fillRates.raiseAfter(policy)) {
        return trained;
      }
      policy = start(false);
    }
  }

  LinePolicy mrp() {
    LinePolicy policy = start(true);
    policy.learnPrices(round -> {});
    return policy;
  }

  private Trained learn(LinePolicy policy, Observer observer) {
    PriceSearch.Result prices = policy.learnPrices(best -> observer.round(best, policy::glance));
    if (line.isShared()) {
      observer.priced(policy, prices);
      policy.learnCrowding(prices.prices(), pass -> observer.round(prices, () -> pass));
    }
    return new Trained(policy, prices);
  }

  private LinePolicy start(boolean ofMeans) {
    int periods =
        line.continues()
            ? Math.min(
                Problem.MAX_PERIODS,
                Math.max(LEAST_PERIODS, line.horizon() + Math.max(PERIODS_BEYOND, reach() + 1)))
            : line.horizon();
    return new LinePolicy(
        line, problemsOf(line, services(), periods), ofMeans, deadline, cancellation);
  }

  /** What each item's recursion solves, over so many periods. */
  static List<Problem> problemsOf(Line line, List<Optional<ServiceLevel>> services, int periods) {
    return line.withItems(
            FillRateCosts.priced(line, services).items().stream()
                .map(item -> ShortagePenalty.applyTo(item, line))
                .map(Draws::withOwnSeed)
                .toList())
        .alone(periods);
  }

  static Line byName(Line line) {
    return line.withItems(
        line.items().stream().sorted(Comparator.comparing(Problem::item)).toList());
  }

  /** How many periods beyond the horizon a shutdown ends that it must build ahead for. */
  private int reach() {
    int horizon = line.horizon();
    double changeovers =
        Set.copyOf(line.families().values()).stream().mapToDouble(Family::setupTime).sum();
    return BuildAhead.reach(
        IntStream.range(horizon, line.periods().size())
            .mapToDouble(index -> line.hoursAt(index).capacity())
            .toArray(),
        ahead ->
            changeovers / 2
                + line.items().stream()
                    .mapToDouble(item -> BuildAhead.timeFor(item.periodAt(horizon + ahead)))
                    .sum());
  }
}
