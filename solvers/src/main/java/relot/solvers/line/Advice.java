package relot.solvers.line;

import java.util.List;
import java.util.Optional;
import relot.solvers.PolicyName;
import relot.solvers.PolicyReport;
import relot.solvers.Recommendation;
import relot.solvers.ServiceLevel;

/** All that a {@link Recommendation} says, without the policy's tables. */
public record Advice(
    PolicyName recommended,
    List<PolicyReport> reports,
    double saving,
    double savingStdError,
    List<String> warnings,
    List<String> notes,
    Optional<ServiceLevel> service) {
  public static Advice of(Recommendation made) {
    return new Advice(
        made.recommended(),
        made.reports(),
        made.saving(),
        made.savingStdError(),
        made.warnings(),
        made.notes(),
        made.service());
  }

  public PolicyReport report(PolicyName name) {
    return reports.stream().filter(report -> report.name() == name).findFirst().orElseThrow();
  }

  public PolicyReport chosen() {
    return report(recommended);
  }
}
