package relot.solvers;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import relot.model.Problem;
import relot.model.rules.Rule;

/** Which policies run for a problem, and which of them is recommended. */
final class PolicySelection {
  /** Beyond this, in periods times the lead time, its training would end long before it is good. */
  private static final int MOST_UNDER_WAY_FOR_SDDP = 500;

  private final Problem problem;
  private final Set<PolicyName> candidates;
  private final Set<PolicyName> eligible;

  /**
   * @param problem with its fill rate, if it has one
   */
  PolicySelection(Problem problem, Set<PolicyName> candidates) {
    this.problem = problem;
    this.candidates = candidates;
    // Only grid is known to serve a fill rate, and only its recursion values the closing stock.
    eligible =
        Rule.FILL_RATE.isIn(problem) || onlyShowsSddp() ? Set.of(PolicyName.GRID) : candidates;
  }

  boolean runsGrid() {
    return eligible.contains(PolicyName.GRID);
  }

  boolean runsSddp() {
    return candidates.contains(PolicyName.SDDP)
        && (!candidates.contains(PolicyName.GRID)
            || problem.horizon() * problem.longestLeadTime() <= MOST_UNDER_WAY_FOR_SDDP);
  }

  /** Whether no simulation is needed to tell that {@code grid} is recommended. */
  boolean isSettledOnGrid() {
    return !(runsSddp() && eligible.contains(PolicyName.SDDP));
  }

  /** Whether the plant goes on, so that {@code sddp} and the simulation only serve to compare. */
  boolean onlyShowsSddp() {
    return problem.continues() && candidates.contains(PolicyName.GRID);
  }

  /** The cheapest that may be recommended. A tie goes to {@code grid}, whose setups are exact. */
  <T> T best(List<T> simulated, Function<T, PolicyReport> report) {
    return simulated.stream()
        .filter(each -> eligible.contains(report.apply(each).name()))
        .min(
            Comparator.comparing(
                report, Comparator.comparingDouble(PolicySelection::handicappedCost)))
        .orElseThrow();
  }

  private static double handicappedCost(PolicyReport report) {
    return report.simulation().meanCost() * (report.name() == PolicyName.GRID ? 1 - 1e-9 : 1);
  }
}
