package relot.solvers.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relot.model.Cost;
import relot.model.Costs;
import relot.model.Lazy;
import relot.model.Lots;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.Policy;
import relot.solvers.internal.CapacityFit;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.search.Preference;
import relot.solvers.internal.grid.search.YieldingPolicy;

/** What each period's overtime saves beyond its cost, against having none in that period. */
public final class OvertimeSavings {
  private static final int PATHS = 200;

  private OvertimeSavings() {}

  /**
   * What each period's overtime saves.
   *
   * @param values a lattice policy, whose cost of all that follows is asked
   */
  public static List<Double> of(
      Problem problem, Draws draws, Policy followed, YieldingPolicy values) {
    int count = draws.paths(PATHS);
    var paths =
        new Simulator(problem, FreshPaths.of(problem, draws, Draws.Purpose.SIMULATION, count));
    var savings = new ArrayList<Double>();
    for (int index = 0; index < problem.horizon(); index++) {
      int at = index;
      Period period = problem.period(index);
      Period regular = period.within(period.capacity());
      var preferences = new Lazy<>(() -> values.preferences(at, regular.capacity()));
      Stock[] positions = paths.open(index);
      List<Lots> lots =
          Stream.of(positions).map(position -> followed.decide(at, position)).toList();
      double saved = 0;
      for (int path = 0; path < count; path++) {
        Lots chosen = lots.get(path);
        if (period.overtimeFor(chosen) > 0) {
          Preference without = preferences.get().apply(positions[path]);
          Lots best =
              CapacityFit.fit(
                  regular,
                  without.best().manufacture(),
                  without.best().remanufacture(),
                  without.cores(),
                  problem.wholeUnits());
          saved += without.costOf(best) - without.costOf(chosen) - Costs.overtime(period, chosen);
        }
      }
      savings.add(Math.max(0, saved / count));
      paths.advance(index, lots::get, path -> Cost.ZERO, (path, started) -> false);
    }
    return savings;
  }
}
