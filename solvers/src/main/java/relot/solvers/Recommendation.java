package relot.solvers;

import java.util.List;
import java.util.Optional;
import relot.model.Lots;

/**
 * What to make now, and how good that is.
 *
 * @param policy the recommended policy, for later periods and other stocks
 * @param reports every policy that was simulated, all on the same paths
 * @param saving the mean of (mrp's cost − the recommended policy's cost), path by path, with no
 *     gain or loss from the stock that they leave at the end
 * @param warnings sentences for the planner, such as where capacity makes shortage likely
 * @param notes sentences on how the problem was solved
 * @param service present if the problem has a fill rate. All costs are then at its backlog cost
 */
public record Recommendation(
    PolicyName recommended,
    Policy policy,
    List<PolicyReport> reports,
    double saving,
    double savingStdError,
    List<String> warnings,
    List<String> notes,
    Optional<ServiceLevel> service) {
  public Recommendation {
    notes = List.copyOf(notes);
    reports = List.copyOf(reports);
    warnings = List.copyOf(warnings);
  }

  /** With no notes and no fill rate. */
  public Recommendation(
      PolicyName recommended,
      Policy policy,
      List<PolicyReport> reports,
      double saving,
      double savingStdError,
      List<String> warnings) {
    this(
        recommended,
        policy,
        reports,
        saving,
        savingStdError,
        warnings,
        List.of(),
        Optional.empty());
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
