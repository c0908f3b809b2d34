package relot.solvers.internal;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import relot.model.Distribution;
import relot.model.Outcome;
import relot.model.Problem;
import relot.model.Sampler;
import relot.model.Scenario;
import relot.model.Shortage;
import relot.model.Yields;
import relot.model.rules.Rule;

/** Random numbers as a pure function of seed, purpose, path and period, so order never matters. */
public final class Draws {
  /** Each purpose has its own stream, so no policy is judged on the paths it was trained on. */
  public enum Purpose {
    STUDY(1),
    STUDY_FORWARD(2),
    TRAINING(3),
    STRATA(4),
    SIMULATION(5),
    PILOT(6),
    LONG_RUN(7),
    LEAD_TIME(8);

    private final int stream;

    Purpose(int stream) {
      this.stream = stream;
    }
  }

  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private final Problem problem;
  private final long[] keys = new long[Purpose.values().length];
  private final List<Sampler> demand;
  private final List<Sampler> returns;
  private final Map<Sampler, List<Sampler.Atom>> atoms;
  private final Map<Distribution, Sampler> shared;
  private final boolean atMeanYield;
  private final boolean hasRandomYield;
  private final boolean isCertain;

  /** Where no shortage is allowed, lots have their mean yield: no plan could meet every draw. */
  public Draws(Problem problem) {
    this(
        problem,
        problem.shortage() == Shortage.FORBIDDEN,
        new ConcurrentHashMap<>(),
        new ConcurrentHashMap<>());
  }

  private Draws(
      Problem problem,
      boolean atMeanYield,
      Map<Distribution, Sampler> shared,
      Map<Sampler, List<Sampler.Atom>> atoms) {
    this.problem = problem;
    this.shared = shared;
    this.atMeanYield = atMeanYield;
    hasRandomYield = !atMeanYield && Rule.YIELD.isIn(problem);
    isCertain = problem.isKnown() && !hasRandomYield;
    for (Purpose purpose : Purpose.values()) {
      keys[purpose.stream - 1] = mix(mix(0, problem.seed()), purpose.stream);
    }
    this.atoms = atoms;
    this.demand =
        problem.periods().stream()
            .map(period -> sampler(shared, period.demand(), problem))
            .toList();
    this.returns =
        problem.periods().stream()
            .map(period -> sampler(shared, period.returns(), problem))
            .toList();
  }

  /** With one seed for all, a line's items would have their good and bad weeks together. */
  public static Problem withOwnSeed(Problem item) {
    return item.withSeed(
        item.seed()
            ^ UUID.nameUUIDFromBytes(item.item().getBytes(StandardCharsets.UTF_8))
                .getMostSignificantBits());
  }

  /** The draws of a problem in the same units, with the tables that are already built. */
  public Draws of(Problem other) {
    return new Draws(other, atMeanYield, shared, atoms);
  }

  /** The same draws, but every lot has its mean yield. */
  public Draws atMeanYield() {
    return new Draws(problem, true, shared, atoms);
  }

  public boolean hasRandomYield() {
    return hasRandomYield;
  }

  /** Whether all paths through the horizon are the same. */
  public boolean isCertain() {
    return isCertain;
  }

  /** How many of so many paths are needed. */
  public int paths(int wanted) {
    return isCertain ? 1 : wanted;
  }

  /** Each whole unit of a lot is good by chance, and a part of one has the mean yield. */
  public Yields yields(Purpose purpose, long path, int step) {
    if (!hasRandomYield) {
      return Yields.MEAN;
    }
    return (lot, earlier) -> {
      // Demand and returns take the positions from 0 up.
      long position = -1 - (((long) step << Integer.SIZE) + 2L * earlier + (lot.remade() ? 1 : 0));
      double units = Math.floor(lot.started());
      return Binomial.quantile(units, lot.yieldRate(), uniform(purpose, path, position))
          + (lot.started() - units) * lot.yieldRate();
    };
  }

  /** Also past the horizon, as {@link Problem#periodAt} is. */
  public Sampler demand(int period) {
    return period < demand.size()
        ? demand.get(period)
        : sampler(shared, problem.periodAt(period).demand(), problem);
  }

  public Sampler returns(int period) {
    return period < returns.size()
        ? returns.get(period)
        : sampler(shared, problem.periodAt(period).returns(), problem);
  }

  public List<Sampler.Atom> demandAtoms(int period) {
    return atoms.computeIfAbsent(demand(period), Sampler::atoms);
  }

  public List<Sampler.Atom> returnsAtoms(int period) {
    return atoms.computeIfAbsent(returns(period), Sampler::atoms);
  }

  public Outcome outcome(Purpose purpose, long path, int period) {
    return outcome(purpose, path, period, period);
  }

  /** For a period that comes round again, each time at a later step of the path. */
  public Outcome outcome(Purpose purpose, long path, int period, int step) {
    return new Outcome(
        demand(period).quantile(uniform(purpose, path, 2L * step)),
        returns(period).quantile(uniform(purpose, path, 2L * step + 1)));
  }

  /**
   * Each path's outcome in one period, as a Latin hypercube: each of as many equally likely ranges
   * as there are paths is drawn from once. A chance that depends on one draw is then right to
   * within one path.
   */
  public Outcome[] stratified(Purpose purpose, int paths, int period) {
    double[] ofDemand = shuffledStrata(purpose, paths, 4L * period);
    double[] ofReturns = shuffledStrata(purpose, paths, 4L * period + 2);
    var outcomes = new Outcome[paths];
    Arrays.setAll(
        outcomes,
        path ->
            new Outcome(
                demand(period).quantile(ofDemand[path]),
                returns(period).quantile(ofReturns[path])));
    return outcomes;
  }

  private double[] shuffledStrata(Purpose purpose, int paths, long position) {
    double[] shuffled = new double[paths];
    for (int path = 0; path < paths; path++) {
      int other = (int) ((path + 1) * uniform(purpose, path, position));
      shuffled[path] = shuffled[other];
      shuffled[other] =
          Math.min((path + uniform(purpose, path, position + 1)) / paths, Math.nextDown(1.0));
    }
    return shuffled;
  }

  /** Strictly between 0 and 1. */
  public double uniform(Purpose purpose, long path, long position) {
    long bits = mix(mix(keys[purpose.stream - 1], path), position);
    return ((bits >>> 12) + 0.5) * 0x1p-52;
  }

  public Scenario meanScenario() {
    return new Scenario(IntStream.range(0, problem.horizon()).mapToObj(this::mean).toList());
  }

  /** The mean of a period's draws, less the noise that summing probabilities leaves. */
  public Outcome mean(int period) {
    return new Outcome(
        mean(problem.periodAt(period).demand(), demand(period)),
        mean(problem.periodAt(period).returns(), returns(period)));
  }

  /** The stated mean, unless rounding or the cut-off at 0 moves it by more than a thousandth. */
  private static double mean(Distribution stated, Sampler drawn) {
    double actual = drawn.mean();
    boolean unmoved = stated.sd() > 0 && Math.abs(actual - stated.mean()) <= 1e-3 * stated.mean();
    return unmoved ? stated.mean() : actual;
  }

  private static Sampler sampler(
      Map<Distribution, Sampler> shared, Distribution distribution, Problem problem) {
    return shared.computeIfAbsent(distribution, key -> RecentSamplers.of(key, problem));
  }

  /** One SplitMix64 output, keyed by a counter. */
  private static long mix(long key, long counter) {
    long bits = key + (counter + 1) * GOLDEN_GAMMA;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
