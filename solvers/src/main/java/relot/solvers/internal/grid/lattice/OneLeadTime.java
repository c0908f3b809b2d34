package relot.solvers.internal.grid.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.CorePurchase;
import relot.model.Distribution;
import relot.model.Operation;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;

/**
 * Gives both operations the longer lead time, which the recursion needs. The quicker one's lot then
 * stands for the one that is started later and arrives with the slower one's. So it has that later
 * period's terms, and its returns.
 *
 * <p>A purchase likewise stands for the one that arrives in time for that lot or, if that had to be
 * ordered earlier, for the next.
 */
public final class OneLeadTime {
  private static final OptionalDouble NO_LOT = OptionalDouble.of(0);

  private OneLeadTime() {}

  /** Whether there is anything to remake, and it takes another time than making does. */
  public static boolean differ(Problem problem) {
    return problem.hasCores() && gap(problem) != 0;
  }

  /** Whether cores must be ordered sooner than in the period before they are remade. */
  public static boolean ordersAhead(Problem problem) {
    return Stream.concat(problem.periods().stream(), problem.afterHorizon().stream())
        .anyMatch(period -> period.corePurchase().leadTime() > 1);
  }

  /** How many periods sooner a remade lot arrives than a new one: the least, if that varies. */
  public static int gap(Problem problem) {
    return Stream.concat(problem.periods().stream(), problem.afterHorizon().stream())
        .map(period -> period.manufacturing().leadTime() - period.remanufacturing().leadTime())
        .filter(gap -> gap != 0)
        .min(Comparator.comparingInt(Math::abs))
        .orElse(0);
  }

  /** The same, but 0 if there is nothing to remake. */
  static int gapInUse(Problem problem) {
    return differ(problem) ? gap(problem) : 0;
  }

  public static Problem of(Problem problem, Draws draws) {
    if (gap(problem) == 0 && !ordersAhead(problem)) {
      return problem;
    }
    int gap = gapInUse(problem);
    List<Period> all =
        IntStream.range(0, problem.horizon() + problem.afterHorizon().size())
            .mapToObj(index -> levelled(problem, index, gap))
            .toList();
    Stock opening = problem.openingStock();
    int early = Math.min(Math.max(0, gap), opening.coresOnOrder().size());
    List<Double> onOrder = opening.coresOnOrder().subList(early, opening.coresOnOrder().size());
    double cores =
        opening.returns()
            + returnsWithin(problem, draws, 0, remadeLater(problem, 0, gap))
            + (opening.coresArrivingAfter(-1) - opening.coresArrivingAfter(early - 1));
    return problem
        .withAfterHorizon(List.of())
        .withPeriods(all.subList(0, problem.horizon()))
        .withAfterHorizon(all.subList(problem.horizon(), all.size()))
        .withOpeningStock(
            opening.withOnHand(opening.serviceable(), cores).withCoresOnOrder(onOrder));
  }

  /**
   * The mean returns that a lot can use so many periods later, beyond those that it can use now.
   */
  public static double returnsWithin(Problem problem, Draws draws, int index, int periods) {
    double returns = 0;
    for (int ahead = 1; ahead <= periods; ahead++) {
      returns += draws.mean(Positions.lastSeen(problem, index + ahead)).returns();
    }
    return returns;
  }

  /**
   * The period in which a quick lot is started for one that no slow lot arrives for, because days
   * off delay those. It allows nothing but that lot.
   */
  static Optional<Period> standIn(Problem problem, int after, int served, int gap) {
    boolean remakes = gap > 0;
    return startsFor(problem, remakes, after + 1, served)
        .mapToObj(start -> later(problem, start))
        .filter(period -> gap != 0 && period.mostTime() > 0)
        .filter(period -> operation(period, remakes).firmLot().isEmpty())
        .findFirst()
        .map(
            period ->
                period
                    .withCorePurchase(CorePurchase.NONE)
                    .withFirmLots(
                        remakes ? NO_LOT : OptionalDouble.empty(),
                        remakes ? OptionalDouble.empty() : NO_LOT));
  }

  /** The periods from one on whose lots of an operation arrive for another, the latest first. */
  public static IntStream startsFor(Problem problem, boolean remakes, int first, int served) {
    return IntStream.iterate(served, start -> start >= first, start -> start - 1)
        .filter(start -> start + operation(problem.periodAt(start), remakes).leadTime() == served);
  }

  /**
   * How many periods after its own the last remanufacturing lot starts that arrives with a period's
   * slow lot. It is the gap unless days off are near.
   */
  public static int remadeLater(Problem problem, int index, int gap) {
    int arrival = index + problem.periodAt(index).leadTime();
    int next = index + 1;
    while (gap > 0 && next + problem.periodAt(next).remanufacturing().leadTime() <= arrival) {
      next++;
    }
    return next - 1 - index;
  }

  /**
   * The mean returns that come between one period's remanufacturing lot and the next one's, beyond
   * the one period's that the recursion draws.
   */
  static double returnsSkipped(Problem problem, Draws draws, int index, int gap) {
    int start = index + remadeLater(problem, index, gap);
    int next = index + 1 + remadeLater(problem, index + 1, gap);
    return returnsWithin(problem, draws, start + 1, next - start - 1);
  }

  /** Those that follow the remanufacturing lot before, or none if the next is the same lot. */
  private static Distribution returns(Problem problem, int index, int gap) {
    int before = index - 1 - Positions.lastSeen(problem, 0);
    if (before < 0) {
      return problem.period(index).returns();
    }
    int later = remadeLater(problem, index < problem.horizon() ? before : index, gap);
    return index < problem.horizon() && remadeLater(problem, before + 1, gap) < later
        ? Distribution.ZERO
        : problem.periodAt(index + later).returns();
  }

  private static Operation operation(Period period, boolean remakes) {
    return remakes ? period.remanufacturing() : period.manufacturing();
  }

  private static Operation unlessFirm(Operation operation) {
    return operation.firmLot().isPresent() ? operation : operation.withFirmLot(NO_LOT);
  }

  private static Period levelled(Problem problem, int index, int gap) {
    Period own = problem.periodAt(index);
    Period making = later(problem, index + Math.max(0, -gap));
    Period remaking = later(problem, index + Math.max(0, gap));
    int lead = gap == 0 ? own.manufacturing().leadTime() : own.leadTime();
    Operation made = making.manufacturing().withLeadTime(lead);
    Operation remade = remaking.remanufacturing().withLeadTime(lead);
    // Where days off delay the quick lots, a period may have none that arrives for it.
    boolean isMissed =
        gap != 0 && startsFor(problem, gap > 0, index, index + lead).findAny().isEmpty();
    return own.withOperations(
            isMissed && gap < 0 ? unlessFirm(made) : made,
            isMissed && gap > 0 ? unlessFirm(remade) : remade)
        .with(own.demand(), returns(problem, index, gap))
        .withCorePurchase(purchase(problem, index, Math.max(0, gap)));
  }

  private static CorePurchase purchase(Problem problem, int index, int remadeLater) {
    int ahead = problem.periodAt(index).corePurchase().leadTime() - remadeLater;
    int lead = ahead > 0 ? 1 : 0;
    int ordered = index + lead - ahead;
    if (index >= problem.horizon()) {
      ordered =
          problem.horizon()
              + Math.floorMod(ordered - problem.horizon(), problem.afterHorizon().size());
    }
    return ordered < 0
        ? CorePurchase.NONE
        : problem.periodAt(ordered).corePurchase().withLeadTime(lead);
  }

  private static Period later(Problem problem, int index) {
    return index < problem.horizon() ? problem.period(index) : problem.periodAt(index).repeated();
  }
}
