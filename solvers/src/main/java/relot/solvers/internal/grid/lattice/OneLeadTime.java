package relot.solvers.internal.grid.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.CorePurchase;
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
  private OneLeadTime() {}

  /** Whether there is anything to remake, and it takes another time than making does. */
  public static boolean differ(Problem problem) {
    return gap(problem) != 0 && problem.hasCores();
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

  public static Problem of(Problem problem, Draws draws) {
    if (gap(problem) == 0 && !ordersAhead(problem)) {
      return problem;
    }
    int gap = differ(problem) ? gap(problem) : 0;
    List<Period> all =
        IntStream.range(0, problem.horizon() + problem.afterHorizon().size())
            .mapToObj(index -> levelled(problem, index, gap))
            .toList();
    Stock opening = problem.openingStock();
    int early = Math.min(Math.max(0, gap), opening.coresOnOrder().size());
    List<Double> onOrder = opening.coresOnOrder().subList(early, opening.coresOnOrder().size());
    double cores =
        opening.returns()
            + returnsWithin(problem, draws, 0, gap)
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

  private static Period levelled(Problem problem, int index, int gap) {
    Period own = problem.periodAt(index);
    Period making = later(problem, index + Math.max(0, -gap));
    Period remaking = later(problem, index + Math.max(0, gap));
    int lead = gap == 0 ? own.manufacturing().leadTime() : own.leadTime();
    boolean seen = index <= Positions.lastSeen(problem, 0);
    return own.withOperations(
            making.manufacturing().withLeadTime(lead),
            remaking.remanufacturing().withLeadTime(lead))
        .with(own.demand(), seen ? own.returns() : remaking.returns())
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
