package relot.solvers;

import java.util.List;
import relot.model.Lots;

/**
 * What to make now, and how good that is.
 *
 * @param policy the recommended policy, for later periods and other stocks
 * @param reports every policy that was simulated, all on the same paths
 * @param saving the mean of (mrp's cost − the recommended policy's cost), path by path, with no
 *     gain or loss from the stock that they leave at the end
 * @param warnings sentences for the planner, such as where capacity makes shortage likely
 */
public record Recommendation(
    PolicyName recommended,
    Policy policy,
    List<PolicyReport> reports,
    double saving,
    double savingStdError,
    List<String> warnings) {
  public Recommendation {
    reports = List.copyOf(reports);
    warnings = List.copyOf(warnings);
  }

  /** The lots for the first period. */
  public Lots decision() {
    return report(recommended).decision();
  }

  public PolicyReport report(PolicyName name) {
    return reports.stream()
        .filter(report -> report.name() == name)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(name + " was not among the candidates."));
  }
}
