package relot.solvers.internal.grid.lattice;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relot.model.Period;
import relot.model.Problem;
import relot.model.Stock;
import relot.solvers.internal.Draws;
import relot.solvers.internal.Positions;

/**
 * Gives both operations the longer lead time, which the recursion needs. The quicker one's lot then
 * stands for the one that is started later and arrives with the slower one's. So it has that later
 * period's terms, and its returns.
 */
public final class OneLeadTime {
  private OneLeadTime() {}

  /** Whether there is anything to remake, and it takes another time than making does. */
  public static boolean differ(Problem problem) {
    return gap(problem) != 0
        && (problem.openingStock().returns() > 0
            || Stream.concat(problem.periods().stream(), problem.afterHorizon().stream())
                .anyMatch(period -> period.returns().mean() > 0));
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
    if (gap(problem) == 0) {
      return problem;
    }
    int gap = differ(problem) ? gap(problem) : 0;
    List<Period> all =
        IntStream.range(0, problem.horizon() + problem.afterHorizon().size())
            .mapToObj(index -> levelled(problem, index, gap))
            .toList();
    Stock opening = problem.openingStock();
    return problem
        .withAfterHorizon(List.of())
        .withPeriods(all.subList(0, problem.horizon()))
        .withAfterHorizon(all.subList(problem.horizon(), all.size()))
        .withOpeningStock(
            opening.withOnHand(
                opening.serviceable(), opening.returns() + returnsWithin(problem, draws, 0, gap)));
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
        .with(own.demand(), seen ? own.returns() : remaking.returns());
  }

  private static Period later(Problem problem, int index) {
    return index < problem.horizon() ? problem.period(index) : problem.periodAt(index).repeated();
  }
}
