package relot.solvers.internal.line;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.Feasibility;
import relot.solvers.Planner;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Lazy;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.simulation.Simulator;
import relot.solvers.line.LineItemException;

/**
 * Trains a line's policy. An item with a fill rate starts from the backlog cost that serves it
 * alone, which is raised while the other items crowd it out.
 */
final class LineTraining {
  /**
   * Where the plant goes on, the line is shared for at least so many more periods, and so many in
   * all.
   */
  private static final int PERIODS_BEYOND = 6;

  private static final int LEAST_PERIODS = 16;

  private static final int MOST_ATTEMPTS = 4;
  private static final int FILL_RATE_PATHS = 4;
  private static final double FILL_RATE_TOLERANCE = 0.003;

  /** Its items are in order of name, so that the order that they were given in changes nothing. */
  final Line line;

  private final Deadline deadline;
  private final Cancellation cancellation;
  private final List<Optional<ServiceLevel>> services;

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
    line =
        given.withItems(
            given.items().stream().sorted(Comparator.comparing(Problem::item)).toList());
    this.deadline = deadline;
    this.cancellation = cancellation;
    services =
        new ArrayList<>(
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

  Optional<ServiceLevel> service(int item) {
    return services.get(item);
  }

  /** The line with each fill rate replaced by its backlog cost. */
  Line priced() {
    return priced(line, services);
  }

  static Line priced(Line line, List<Optional<ServiceLevel>> services) {
    return line.withItems(
        IntStream.range(0, services.size())
            .mapToObj(
                item ->
                    services
                        .get(item)
                        .map(level -> level.applyTo(line.items().get(item)))
                        .orElse(line.items().get(item)))
            .toList());
  }

  Trained train(Observer observer) {
    LinePolicy policy = start(false);
    observer.alone(policy);
    List<Optional<ServiceLevel>> alone = List.copyOf(services);
    double[] unservedAlone =
        unserved(
            policy,
            item ->
                policy
                    .items
                    .get(item)
                    .simulateAlone(
                        Draws.Purpose.TRAINING, FILL_RATE_PATHS * policy.paths, cancellation));
    LinePolicy next = policy;
    double earlier = Double.POSITIVE_INFINITY;
    for (int attempt = 1; ; attempt++) {
      Trained trained = learn(next, observer);
      var together =
          new Lazy<>(
              () ->
                  trained.policy.simulate(
                      Draws.Purpose.TRAINING,
                      FILL_RATE_PATHS * policy.paths,
                      (index, shares) -> {}));
      double[] unserved = unserved(policy, item -> together.get().items.get(item));
      double[] excess =
          IntStream.range(0, unserved.length)
              .mapToDouble(item -> unserved[item] - unservedAlone[item])
              .toArray();
      double missed =
          IntStream.range(0, excess.length)
              .filter(item -> misses(item, excess[item]))
              .mapToDouble(item -> excess[item])
              .sum();
      boolean last = missed == 0 || missed > 0.9 * earlier || attempt == MOST_ATTEMPTS;
      for (int item = 0; item < excess.length; item++) {
        double rise =
            last || !misses(item, excess[item])
                ? 1
                : Math.min(4, Math.pow(unserved[item] / Math.max(1e-4, unservedAlone[item]), 1.5));
        revise(item, alone.get(item), rise, excess[item]);
      }
      if (last) {
        return trained;
      }
      earlier = missed;
      next = start(false);
    }
  }

  LinePolicy mrp() {
    LinePolicy policy = start(true);
    policy.learnPrices(round -> {});
    return policy;
  }

  /** Whether an item falls clearly short of its target for the others' sake. */
  boolean isCrowdedOut(int item) {
    return services
        .get(item)
        .filter(level -> level.best().isEmpty() && misses(item, level.target() - level.fillRate()))
        .isPresent();
  }

  private void revise(int item, Optional<ServiceLevel> alone, double rise, double lost) {
    services.set(
        item,
        alone.map(
            level ->
                new ServiceLevel(
                    level.target(),
                    services.get(item).orElseThrow().backlogCost() * rise,
                    Math.max(0, Math.min(1, level.fillRate() - lost)),
                    level.firstPeriod(),
                    level.best())));
  }

  private boolean misses(int item, double by) {
    return services
        .get(item)
        .filter(level -> by > Math.min(FILL_RATE_TOLERANCE, (1 - level.target()) / 5))
        .isPresent();
  }

  /**
   * The share of demand, for each item with a fill rate. Where the plant goes on, the opening stock
   * is let pass.
   */
  private double[] unserved(LinePolicy policy, IntFunction<Simulator> simulated) {
    return IntStream.range(0, services.size())
        .mapToDouble(
            item ->
                services
                    .get(item)
                    .map(
                        level ->
                            1
                                - simulated
                                    .apply(item)
                                    .fillRateFrom(
                                        line.continues()
                                            ? policy.capacity.length / 3
                                            : level.firstPeriod()))
                    .orElse(0.0))
        .toArray();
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
    Line costed =
        line.withItems(
            priced().items().stream()
                .map(ShortagePenalty::applyTo)
                .map(LineTraining::withOwnDraws)
                .toList());
    int periods =
        line.continues()
            ? Math.min(
                Problem.MAX_PERIODS, Math.max(LEAST_PERIODS, line.horizon() + PERIODS_BEYOND))
            : line.horizon();
    return new LinePolicy(line, costed.alone(periods), ofMeans, deadline, cancellation);
  }

  /** With one seed for all, every item would have its good and bad weeks together. */
  private static Problem withOwnDraws(Problem item) {
    return item.withSampling(
        item.scenarios(),
        item.seed()
            ^ UUID.nameUUIDFromBytes(item.item().getBytes(StandardCharsets.UTF_8))
                .getMostSignificantBits());
  }
}
