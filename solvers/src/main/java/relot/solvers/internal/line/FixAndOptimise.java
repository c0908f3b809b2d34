package relot.solvers.internal.line;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import relot.model.Lots;
import relot.model.Problem;
import relot.model.line.Line;
import relot.solvers.internal.Cancellation;
import relot.solvers.internal.Deadline;
import relot.solvers.internal.ShortagePenalty;
import relot.solvers.internal.milp.LineMilp;
import relot.solvers.internal.milp.Tuning;

/**
 * Improves a known line's plan by solving small parts of its MILP: some items' setups in some
 * periods are free, and all others stay as they are. The parts grow while they are quick to solve.
 */
final class FixAndOptimise {
  /** The quantities of at most so many items' periods may change at once. */
  private static final int MOST_ITEM_PERIODS = 900;

  private static final int FIRST_SETUPS = 60;
  private static final int LEAST_SETUPS = 12;
  private static final Duration TIME_FOR_A_PART = Duration.ofSeconds(3);

  private final Line line;
  private final boolean wholeLots;
  private final Random random = new Random(1);
  private KnownPlan best;
  private double setups = FIRST_SETUPS;

  /** The period where the next run of periods begins, so that they sweep the horizon. */
  private int next;

  FixAndOptimise(Line line, KnownPlan start, boolean wholeLots) {
    this.line = line;
    this.best = start;
    this.wholeLots = wholeLots;
  }

  KnownPlan best() {
    return best;
  }

  /** Ends early once a part would be the whole. */
  void run(Deadline deadline, Cancellation cancellation) {
    int count = Math.min(best.items().size(), Math.max(2, MOST_ITEM_PERIODS / line.horizon()));
    for (int round = 0;
        !deadline.hasPassed() && setups < (double) best.items().size() * line.horizon();
        round++) {
      List<Integer> some = someItems(count);
      // Mostly all of them over a few periods, and now and then a few of them over many.
      int periods =
          (int)
              Math.min(
                  line.horizon(),
                  Math.max(2, Math.rint(round % 3 == 2 ? Math.sqrt(4 * setups) : setups / count)));
      int first =
          round % 3 == 2
              ? random.nextInt(line.horizon() - periods + 1)
              : Math.min(next, line.horizon() - periods);
      if (round % 3 != 2) {
        next = first + periods == line.horizon() ? 0 : first + (periods + 1) / 2;
      }
      double free = Math.max(2, setups / periods);
      Duration left = deadline.remaining();
      var limit = Deadline.after(left.compareTo(TIME_FOR_A_PART) < 0 ? left : TIME_FOR_A_PART);
      boolean improved =
          improve(
              some,
              (at, index) -> at < free && index >= first && index < first + periods,
              limit,
              cancellation);
      setups =
          limit.hasPassed()
              ? Math.max(LEAST_SETUPS, 0.8 * setups)
              : improved ? setups : 1.08 * setups;
    }
  }

  /** In random order, but led by one that falls short if any does. */
  private List<Integer> someItems(int count) {
    List<Integer> all = new ArrayList<>(IntStream.range(0, best.items().size()).boxed().toList());
    Collections.shuffle(all, random);
    all.stream()
        .filter(
            item ->
                IntStream.range(0, line.horizon())
                    .anyMatch(index -> best.shortfall(item, index) > 0))
        .findFirst()
        .ifPresent(item -> Collections.swap(all, 0, all.indexOf(item)));
    return all.subList(0, count);
  }

  private boolean improve(
      List<Integer> some,
      BiPredicate<Integer, Integer> isFree,
      Deadline limit,
      Cancellation cancellation) {
    KnownPlan plan = best;

    boolean fallsShort = plan.shortfall() > 0;
    List<Problem> items =
        some.stream()
            .map(plan.items()::get)
            .map(item -> fallsShort ? ShortagePenalty.applyTo(item, line) : item)
            .toList();
    try (var milp =
        new LineMilp(plan.leftFor(some, items), items, wholeLots, Tuning.SCIP_FOR_PARTS)) {
      milp.startFrom(some.stream().map(plan::lots).toList(), isFree);
      List<List<Lots>> lots = milp.solve(limit, cancellation).lots();
      KnownPlan found = lots.isEmpty() ? plan : plan.with(some, lots);
      boolean better = found.beats(plan);
      best = better ? found : plan;
      return better;
    }
  }
}
