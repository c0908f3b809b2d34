package relot.solvers.internal.line;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relot.model.Lazy;
import relot.model.line.Line;
import relot.solvers.ServiceLevel;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.simulation.Simulator;

/**
 * The backlog costs that stand in for a line's fill rates. Each starts as the one that serves its
 * item's target alone, and is raised while the other items crowd it out.
 */
final class FillRateCosts {
  private static final int MOST_ATTEMPTS = 4;
  private static final double MOST_RISE = 4;
  private static final double TOLERANCE = 0.003;

  /** A fill rate is measured on so many times the training paths. */
  private static final int MORE_PATHS = 4;

  private final Line line;
  private final List<Optional<ServiceLevel>> alone;
  private final List<Optional<ServiceLevel>> levels;
  private double[] unservedAlone = {};
  private double lastMissed = Double.POSITIVE_INFINITY;
  private int attempts;

  /**
   * @param alone each item's, if it has a fill rate
   */
  FillRateCosts(Line line, List<Optional<ServiceLevel>> alone) {
    this.line = line;
    this.alone = alone;
    levels = new ArrayList<>(alone);
  }

  /** The line with each fill rate replaced by its backlog cost. */
  static Line priced(Line line, List<Optional<ServiceLevel>> levels) {
    return line.withItems(
        IntStream.range(0, levels.size())
            .mapToObj(
                item ->
                    levels
                        .get(item)
                        .map(level -> level.applyTo(line.items().get(item)))
                        .orElse(line.items().get(item)))
            .toList());
  }

  List<Optional<ServiceLevel>> levels() {
    return levels;
  }

  /** Takes the mark to reach from a policy whose items have only been solved alone. */
  void measureAlone(LinePolicy policy, Cancellation cancellation) {
    unservedAlone =
        unserved(
            policy,
            item ->
                policy
                    .items
                    .get(item)
                    .simulateAlone(
                        Draws.Purpose.TRAINING, MORE_PATHS * policy.paths, cancellation));
  }

  /** Notes what a trained policy serves, and returns whether costs were raised for another try. */
  boolean raiseAfter(LinePolicy policy) {
    var together =
        new Lazy<>(
            () ->
                policy.simulate(
                    Draws.Purpose.TRAINING, MORE_PATHS * policy.paths, (index, shares) -> {}));
    double[] unserved = unserved(policy, item -> together.get().items.get(item));
    double[] lost =
        IntStream.range(0, unserved.length)
            .mapToDouble(item -> unserved[item] - unservedAlone[item])
            .toArray();
    double missed =
        IntStream.range(0, lost.length)
            .filter(item -> misses(item, lost[item]))
            .mapToDouble(item -> lost[item])
            .sum();
    attempts++;
    // On an overloaded line the items would only outbid each other.
    boolean again = missed > 0 && missed <= 0.9 * lastMissed && attempts < MOST_ATTEMPTS;
    lastMissed = missed;
    for (int item = 0; item < lost.length; item++) {
      if (alone.get(item).isPresent()) {
        ServiceLevel own = alone.get(item).get();
        double rise =
            again && misses(item, lost[item])
                ? Math.min(
                    MOST_RISE, Math.pow(unserved[item] / Math.max(1e-4, unservedAlone[item]), 1.5))
                : 1;
        levels.set(
            item,
            Optional.of(
                new ServiceLevel(
                    own.target(),
                    rise * levels.get(item).orElseThrow().backlogCost(),
                    Math.max(0, Math.min(1, own.fillRate() - lost[item])),
                    own.firstPeriod(),
                    own.best())));
      }
    }
    return again;
  }

  /** Whether an item falls clearly short of its target for the others' sake. */
  static boolean isCrowdedOut(ServiceLevel level) {
    return level.best().isEmpty() && level.target() - level.fillRate() > tolerance(level);
  }

  private boolean misses(int item, double by) {
    return alone.get(item).filter(level -> by > tolerance(level)).isPresent();
  }

  private static double tolerance(ServiceLevel level) {
    return Math.min(TOLERANCE, (1 - level.target()) / 5);
  }

  /**
   * The share of demand, for each item with a fill rate. Where the plant goes on, the opening stock
   * is let pass.
   */
  private double[] unserved(LinePolicy policy, IntFunction<Simulator> simulated) {
    return IntStream.range(0, alone.size())
        .mapToDouble(
            item ->
                alone
                    .get(item)
                    .map(
                        level ->
                            1
                                - simulated
                                    .apply(item)
                                    .fillRateFrom(
                                        line.continues()
                                            ? policy.periods.size() / 3
                                            : level.firstPeriod()))
                    .orElse(0.0))
        .toArray();
  }
}
