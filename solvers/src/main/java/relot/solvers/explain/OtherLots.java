package relot.solvers.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import relot.model.Arrivals;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.rules.LotRules;
import relot.solvers.Moments;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;
import relot.solvers.internal.Reach;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.grid.Grid;
import relot.solvers.internal.simulation.Calibration;
import relot.solvers.internal.simulation.FreshPaths;
import relot.solvers.internal.simulation.Simulator;

/**
 * What other first lots than the recommended ones would cost. Each is followed by the {@code grid}
 * policy on the same paths, and closing stock counts at what it is worth to the periods after.
 */
public final class OtherLots {
  private static final int PATHS = 2_000;
  private static final double SHARE = 0.2;

  /** The periods of demand that a lot is tried at, where none is recommended. */
  private static final List<Integer> COVERS = List.of(1, 2, 4, 8);

  /** How a lot differs from the recommended one. */
  public enum Change {
    RECOMMENDED,
    NONE,
    LESS,
    MORE,
    START
  }

  /**
   * Some lots, and what comes of them.
   *
   * @param extraCost over the recommended lots
   * @param shortageChance in the first period that a new lot can serve
   */
  public record Option(
      Change change, Lots lots, double extraCost, double stdError, double shortageChance) {}

  private final Problem problem;
  private final Cancellation cancellation = new Cancellation();
  private final Draws draws;
  private final Grid grid;
  private final FreshPaths paths;
  private final double returns;
  private final Lots recommended;
  private final Simulator usual;

  private OtherLots(Problem given, Lots recommended) {
    this.recommended = recommended;
    problem = ShortagePenalty.applyTo(given);
    draws = new Draws(given).of(problem);
    grid = Calibration.of(Grid.optimal(problem, draws, cancellation), problem, draws, cancellation);
    paths = FreshPaths.of(problem, draws, Draws.Purpose.SIMULATION, PATHS);
    returns =
        Math.max(
            0,
            Arrivals.usableCores(
                problem.period(0), Positions.first(problem, draws), recommended.buy()));
    usual = follow(recommended);
  }

  /**
   * The recommended lots, and then those others that the lot rules allow. They need not fit the
   * capacity. If nothing is recommended, the other is the cheapest of a few sizes.
   *
   * @param problem with a backlog cost in place of any fill rate
   */
  public static List<Option> of(Problem problem, Lots recommended) {
    return new OtherLots(problem, recommended).options();
  }

  private List<Option> options() {
    var options = new ArrayList<>(List.of(option(Change.RECOMMENDED, recommended)));
    var seen = new HashSet<>(Set.of(recommended));
    if (recommended.manufacture() + recommended.remanufacture() == 0) {
      cheapestStart(seen).ifPresent(options::add);
    }
    for (Change change : List.of(Change.NONE, Change.LESS, Change.MORE)) {
      double factor = change == Change.NONE ? 0 : change == Change.LESS ? 1 - SHARE : 1 + SHARE;
      Lots lots =
          allowed(
              factor * recommended.manufacture(), factor * recommended.remanufacture(), factor > 1);
      if (change == Change.MORE && lots.equals(recommended)) {
        // There are no more returns, so the rest is new units.
        lots = allowed(SHARE * recommended.remanufacture(), recommended.remanufacture(), true);
      }
      if (seen.add(lots)) {
        options.add(option(change, lots));
      }
    }
    return options;
  }

  private Optional<Option> cheapestStart(Set<Lots> seen) {
    var tried = new ArrayList<Option>();
    for (int periods : COVERS) {
      double size =
          IntStream.rangeClosed(1, periods)
              .mapToDouble(index -> problem.periodAt(index).demand().mean())
              .sum();
      for (Lots lots : List.of(allowed(size, 0, true), allowed(0, size, true))) {
        if (seen.add(lots)) {
          tried.add(option(Change.START, lots));
        }
      }
    }
    return tried.stream()
        .min(
            Comparator.<Option, Boolean>comparing(
                    option -> !CapacityFit.fits(problem.period(0), option.lots))
                .thenComparingDouble(Option::extraCost));
  }

  private Lots allowed(double made, double remade, boolean roundUp) {
    Period first = problem.period(0);
    boolean whole = problem.wholeUnits();
    double mostRemade =
        LotRules.atMost(first.remanufacturing(), returns - recommended.scrap(), whole);
    double lot =
        Math.min(
            Math.min(returns, mostRemade),
            roundUp
                ? LotRules.atLeast(first.remanufacturing(), remade, whole)
                : LotRules.atMost(first.remanufacturing(), remade, whole));
    // Cores that are bought for this very lot go with it.
    double unneeded =
        first.corePurchase().leadTime() == 0 ? Math.max(0, recommended.remanufacture() - lot) : 0;
    return new Lots(
        roundUp
            ? LotRules.atLeast(first.manufacturing(), made, whole)
            : LotRules.atMost(first.manufacturing(), made, whole),
        lot,
        recommended.scrap(),
        Math.max(0, recommended.buy() - unneeded));
  }

  private Option option(Change change, Lots lots) {
    Simulator other = lots.equals(recommended) ? usual : follow(lots);
    Moments extra =
        Moments.of(
            IntStream.range(0, draws.paths(PATHS))
                .mapToDouble(
                    path ->
                        other.costWith(path, grid.terminalValue())
                            - usual.costWith(path, grid.terminalValue()))
                .toArray());
    int served = Math.min(Reach.firstByMaking(problem), problem.horizon() - 1);
    return new Option(
        change,
        lots,
        extra.mean(),
        extra.stdError(),
        other.result().periods().get(served).shortageChance());
  }

  private Simulator follow(Lots first) {
    return new Simulator(
        problem,
        (index, position) -> index == 0 ? first : grid.policy().decide(index, position),
        paths,
        cancellation);
  }
}
