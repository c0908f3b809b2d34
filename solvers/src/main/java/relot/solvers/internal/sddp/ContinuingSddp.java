package relot.solvers.internal.sddp;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import relot.model.Problem;
import relot.solvers.Policy;
import relot.solvers.Progress;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Draws;
import relot.solvers.internal.grid.terminal.RepeatingTail;
import relot.solvers.internal.grid.terminal.TerminalValue;
import relot.solvers.internal.simulation.LongRuns;

/**
 * The {@code sddp} policy of a plant that goes on. The relaxation would make later setups all but
 * free, so its cuts take them at their {@link SetupPrices}. A decision pays a share of that price
 * on top of the setup, which trades the size of its lots against their lateness. The share is the
 * one that costs least on pilot paths.
 */
public final class ContinuingSddp implements AutoCloseable {
  /** The cuts of a later round are learned from at least so many periods. */
  private static final int PERIODS_TO_LEARN = 4;

  /** Training looks as far past the horizon as a lot lasts, up to so many periods. */
  private static final int LONGEST_COVER = 52;

  private static final List<Double> SHARES = List.of(0.0, 0.15, 0.3, 0.45, 0.6, 0.8);

  /** In training, and where the policy is only shown. */
  private static final double USUAL_SHARE = 0.15;

  private static final int PILOT_PATHS = 4;
  private static final int PILOT_PERIODS = 500;

  private final SddpPolicy ofHorizon;
  private final SddpPolicy ofTail;

  /** How far the index of the round that the long run follows lies ahead of the tail's own. */
  private final int skipped;

  private record Trained(SetupPrices prices, RelaxedSetupSddp cuts) {
    SddpPolicy policy(double share) {
      return cuts.policy(prices.onTop(share));
    }
  }

  public ContinuingSddp(
      Problem problem,
      Draws draws,
      TerminalValue later,
      Thoroughness thoroughness,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    RepeatingTail tail = later.tail();
    Trained horizon = train(problem, draws, later, thoroughness, solvers, cancellation);
    int middle = problem.horizon() / 2;
    boolean isAlike =
        tail.length == 1
            && problem.horizon() >= PERIODS_TO_LEARN
            && middle >= Math.max(problem.longestLeadTime(), dueFor(problem))
            && problem.periods().subList(middle, problem.horizon()).stream()
                .allMatch(tail.problem.period(1)::equals);
    int rounds =
        Math.min(
            tail.roundsIn(PERIODS_TO_LEARN + 2 * problem.longestLeadTime()),
            (Problem.MAX_PERIODS - 1) / tail.length);
    Trained steady =
        isAlike
            ? horizon
            : train(tail.repeated(rounds), draws, later, thoroughness, solvers, cancellation);
    skipped = isAlike ? middle - 1 : (rounds - 1) / 2 * tail.length;
    double share =
        thoroughness == Thoroughness.BRIEF
            ? USUAL_SHARE
            : SHARES.stream()
                .map(tried -> Map.entry(tried, pilotCost(steady, tried, tail, cancellation)))
                .min(Comparator.comparingDouble(Map.Entry::getValue))
                .orElseThrow()
                .getKey();
    ofHorizon = horizon.policy(share);
    ofTail = steady.policy(share);
  }

  /** For how many periods the opening stock has something due. */
  private static int dueFor(Problem problem) {
    return Math.max(
        problem.openingStock().underWay().size(), problem.openingStock().coresOnOrder().size());
  }

  /** The terminal value knows only the stock position, so it is kept a lead time further off. */
  private static Trained train(
      Problem problem,
      Draws draws,
      TerminalValue later,
      Thoroughness thoroughness,
      StageLp.Factory solvers,
      Cancellation cancellation) {
    RepeatingTail tail = later.tail();
    int cover = Math.min(LONGEST_COVER, new SetupPrices(problem, later.mostStock()).cover());
    int periods =
        Math.min(
            Problem.MAX_PERIODS,
            problem.horizon() + tail.length * tail.roundsIn(problem.longestLeadTime() + cover));
    Problem longer =
        problem.withPeriods(IntStream.range(0, periods).mapToObj(problem::periodAt).toList());
    var prices = new SetupPrices(longer, later.mostStock());
    var cuts =
        new RelaxedSetupSddp(
            prices.inPlaceOfSetups(),
            draws.of(longer),
            Optional.of(later),
            thoroughness,
            solvers,
            cancellation);
    cuts.train(Progress.NONE, prices.onTop(USUAL_SHARE), prices.lotMade(), prices.lotRemade());
    return new Trained(prices, cuts);
  }

  private double pilotCost(
      Trained steady, double share, RepeatingTail tail, Cancellation cancellation) {
    try (SddpPolicy policy = steady.policy(share)) {
      return LongRuns.follow(
              tail, inTail(policy), Draws.Purpose.PILOT, PILOT_PATHS, PILOT_PERIODS, cancellation)
          .cost()
          .costPerPeriod();
    }
  }

  public SddpPolicy ofHorizon() {
    return ofHorizon;
  }

  /** By the indexes of the tail's problem. */
  public Policy ofTail() {
    return inTail(ofTail);
  }

  private Policy inTail(SddpPolicy policy) {
    return (index, position) -> policy.decide(skipped + index, position);
  }

  @Override
  public void close() {
    ofHorizon.close();
    ofTail.close();
  }
}
